package org.rfind.gen2;

import java.util.List;
import java.util.stream.Collectors;
import org.rfind.gen2.internal.doctor.Verdict;
import org.rfind.internal.Json;

/** What a {@link RigCheck} found. Later releases may add checks. Immutable. */
public final class RigReport {
    /** How a check came out. */
    public enum Result {
        OK,
        /** The rig can be used, but something deserves a look or limits what a reader can do. */
        WARN,
        /** The rig should be mended before a reader uses it. */
        FAIL,
        /** The check does not apply to this radio and these rules, or too little was heard to make it. */
        SKIPPED
    }

    /** The outcome of one check. Immutable. */
    public static final class Finding {
        private final Verdict verdict;

        private Finding(Verdict verdict) {
            this.verdict = verdict;
        }

        /**
         * The check's name. Those of the whole radio are {@code rules}, {@code locks}, {@code streaming} and {@code
         * turnaround}. Those of one receiver are {@code leakage}, {@code noise}, {@code clipping}, {@code delay} and {@code phase},
         * followed by a space and the antenna's id, {@code carrier} or {@code reference}: for example {@code noise
         * rx0}. A name can come more than once, and {@code phase} stands alone where it is skipped for every antenna.
         */
        public String check() {
            return verdict.check();
        }

        public Result result() {
            return verdict.result();
        }

        /** What was measured, and often what to do about it. It is for people, and its wording may change. */
        public String detail() {
            return verdict.detail();
        }

        @Override
        public String toString() {
            return Json.name(result()) + " " + check() + ": " + detail();
        }
    }

    private final List<Finding> findings;

    RigReport(List<Verdict> verdicts) {
        findings = verdicts.stream().map(Finding::new).toList();
    }

    /** Whether no check failed. Warnings and skipped checks do not count against a rig. */
    public boolean passed() {
        return findings(Result.FAIL).isEmpty();
    }

    /** Every finding, in the order of the checks. Where no burst got through, those that need samples are left out. */
    public List<Finding> findings() {
        return findings;
    }

    /** The findings that have this result. */
    public List<Finding> findings(Result result) {
        return findings.stream().filter(finding -> finding.result() == result).toList();
    }

    /** One line for each finding, to log or to give as a test's message. */
    @Override
    public String toString() {
        return findings.stream().map(Finding::toString).collect(Collectors.joining("\n"));
    }
}
