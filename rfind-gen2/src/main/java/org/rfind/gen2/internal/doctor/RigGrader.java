package org.rfind.gen2.internal.doctor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RigReport.Result;
import org.rfind.gen2.internal.doctor.RigProbe.StreamLevels;
import org.rfind.gen2.internal.doctor.RigProbe.Visit;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.RadioRules;
import org.rfind.radio.SampleBuffer;

/** Judges a rig by its own leakage, with no tag and no calibration. */
public final class RigGrader {

    /** The leakage must stand this far out of the noise of its mean, which gives its phase to about 2°. */
    private static final double HEARD_DB = 30;

    private static final double NOISE_WARN_DBFS = -45;
    private static final double NOISE_FAIL_DBFS = -25;
    private static final double PEAK_WARN = 0.7;
    private static final double PEAK_FAIL = 0.98;
    private static final double PHASE_FAIL_DEG = 10;

    /** A frontend may take delays out in whole samples. */
    private static final double DELAY_WARN_SAMPLES = 1;

    /** Beyond that, a quarter of a chip between two streams costs a reply 4 dB or so. */
    private static final double DELAY_FAIL_CHIPS = 0.25;

    private final RigProbe probe;
    private final List<Verdict> verdicts = new ArrayList<>();

    private RigGrader(RigProbe probe) {
        this.probe = probe;
    }

    /** Starts and stops the radio, and leaves it open. */
    public static List<Verdict> run(RadioFrontend radio, RadioRules rules, LinkProfile link) {
        RigProbe probe = new RigProbe(radio, rules);
        probe.run();
        RigGrader grader = new RigGrader(probe);
        grader.rules();
        grader.faults();
        if (!probe.visits.isEmpty()) {
            grader.turnaround(link);
            grader.streams().forEach(grader::levels);
            grader.streams().forEach((stream, name) -> grader.delay(stream, name, link));
            grader.phase();
        }
        return grader.verdicts;
    }

    private void rules() {
        String tones = probe.rules.allowsSensingTone()
                ? "tones at " + Text.fixed(probe.sensingEirpDbm, 1) + " dBm"
                : "no sensing tone";
        add("rules", Result.OK, probe.rules + ": carrier at " + Text.fixed(probe.carrierEirpDbm, 1) + " dBm, " + tones);
        probe.ruleWarnings.forEach(warning -> add("rules", Result.WARN, warning));
    }

    private void faults() {
        int unlocks = probe.faults.getOrDefault(RadioResult.UNLOCKED, 0);
        String of = " of " + probe.attempts() + " tunings";
        if (unlocks > 0) {
            add("locks", Result.FAIL, "unlocked on " + unlocks + of + "; check the reference clock");
        } else {
            add("locks", probe.visits.isEmpty() ? Result.SKIPPED : Result.OK, "locked on " + probe.visits.size() + of);
        }
        Map<RadioResult, Integer> others = new LinkedHashMap<>(probe.faults);
        others.remove(RadioResult.UNLOCKED);
        int count = others.values().stream().mapToInt(n -> n).sum();
        String kinds = others.keySet().stream().map(Json::name).collect(Collectors.joining(", ", " (", ")"));
        add(
                "streaming",
                grade(count, 1, probe.attempts() / 2.0),
                "faults on " + count + of + (count > 0 ? kinds + "; check the link and the host's load" : ""));
    }

    private void turnaround(LinkProfile link) {
        long[] lags =
                probe.visits.stream().mapToLong(Visit::lagSamples).sorted().toArray();
        long lag = lags[lags.length / 2];
        double declaredS = probe.radio.turnaroundS();
        double t2S = LinkTiming.T2_MAX_CYCLES / link.blfHz();
        String detail = microseconds(lag / probe.radio.sampleRateHz()) + " measured, " + microseconds(declaredS)
                + " declared, and T2 is " + microseconds(t2S) + " at most on " + link;
        if (lag > probe.radio.samples(declaredS)) {
            add("turnaround", Result.FAIL, detail + "; the radio is slower than it declares");
        } else if (declaredS > t2S) {
            add("turnaround", Result.WARN, detail + "; the reader will use scheduled mode");
        } else {
            add("turnaround", Result.OK, detail);
        }
    }

    /** The streams that a transmitter should reach, with their names. */
    private Map<Integer, String> streams() {
        Map<Integer, String> names = new LinkedHashMap<>(Map.of(SampleBuffer.CARRIER, "carrier"));
        if (probe.rules.allowsSensingTone()) {
            List<String> antennas = probe.radio.antennas();
            antennas.forEach(id -> names.put(probe.samples.stream(0, antennas.indexOf(id)), id));
            if (isCabled()) {
                names.put(probe.samples.referenceStream(0), "reference");
            }
        }
        return names;
    }

    private void levels(int stream, String name) {
        String range =
                "from " + dbfs(values(stream, StreamLevels::leakagePower).min().orElseThrow()) + " to "
                        + dbfs(values(stream, StreamLevels::leakagePower).max().orElseThrow());
        if (hears(stream)) {
            add("leakage " + name, Result.OK, range);
        } else {
            add("leakage " + name, Result.FAIL, range + ", lost in the noise; check the cables, gains and any switch");
        }
        double noise = values(stream, StreamLevels::noisePower).max().orElseThrow();
        add(
                "noise " + name,
                grade(Physics.decibels(noise), NOISE_WARN_DBFS, NOISE_FAIL_DBFS),
                "up to " + dbfs(noise) + " while transmitting");
        double peak = values(stream, StreamLevels::peak).max().orElseThrow();
        add(
                "clipping " + name,
                grade(peak, PEAK_WARN, PEAK_FAIL),
                "peak " + dbfs(peak * peak) + (peak < PEAK_WARN ? "" : "; lower the gain or part the antennas"));
    }

    private void delay(int stream, String name, LinkProfile link) {
        PulseTimer timer = probe.timers.get(stream);
        if (!hears(stream) || !(3 * timer.sigmaSamples() < DELAY_WARN_SAMPLES)) {
            add("delay " + name, Result.SKIPPED, "the leakage is too weak to time");
            return;
        }
        double rateHz = probe.radio.sampleRateHz();
        double late = timer.lateSamples();
        double failSamples = DELAY_WARN_SAMPLES + DELAY_FAIL_CHIPS * rateHz / (2 * link.blfHz());
        Result result = grade(Math.abs(late), DELAY_WARN_SAMPLES, failSamples);
        String detail = Text.fixed(1e6 * Math.abs(late) / rateHz, 1) + " us " + (late < 0 ? "early" : "late");
        String cure = (late < 0 ? "; take that from" : "; add that to")
                + " this receiver's delay (delay_s in a USRP's rig file)";
        add("delay " + name, result, result == Result.OK ? detail : detail + cure);
    }

    private void phase() {
        if (!probe.rules.allowsSensingTone()) {
            add("phase", Result.SKIPPED, probe.rules + " allows no tone, so the sensing receivers are not checked");
        } else if (probe.radio.phaseReference() == PhaseReference.LEAKAGE) {
            add("phase", Result.SKIPPED, "the leakage is this radio's reference, so only a tag can check it");
        } else {
            for (int antenna = 0; antenna < probe.radio.antennas().size(); antenna++) {
                phase(
                        probe.samples.stream(0, antenna),
                        "phase " + probe.radio.antennas().get(antenna));
            }
        }
    }

    private void phase(int stream, String check) {
        List<Double> changesDeg = new ArrayList<>();
        Map<Double, Double> firstRad = new LinkedHashMap<>();
        for (Visit visit : probe.visits) {
            double rad = visit.streams().get(stream).phaseRad()
                    - (isCabled()
                            ? visit.streams()
                                    .get(probe.samples.referenceStream(0))
                                    .phaseRad()
                            : 0);
            Double first = firstRad.putIfAbsent(visit.toneHz(), rad);
            if (first != null) {
                changesDeg.add(Math.abs(Math.toDegrees(FastTrig.wrap(rad - first))));
            }
        }
        if (changesDeg.isEmpty() || !hears(stream) || (isCabled() && !hears(probe.samples.referenceStream(0)))) {
            add(check, Result.SKIPPED, "no tone was heard twice");
            return;
        }
        double worstDeg = changesDeg.stream().mapToDouble(deg -> deg).max().orElseThrow();
        add(
                check,
                grade(worstDeg, PHASE_FAIL_DEG, PHASE_FAIL_DEG),
                "changes by up to " + Text.fixed(worstDeg, 1) + " degrees over " + changesDeg.size() + " retunes");
    }

    private boolean isCabled() {
        return probe.radio.phaseReference() == PhaseReference.REFERENCE_STREAM;
    }

    private boolean hears(int stream) {
        double least = Physics.powerRatio(HEARD_DB) / probe.samplesPerMean;
        return values(stream, levels -> levels.leakagePower() - least * levels.noisePower())
                .allMatch(excess -> excess > 0);
    }

    private DoubleStream values(int stream, ToDoubleFunction<StreamLevels> value) {
        return probe.visits.stream().map(visit -> visit.streams().get(stream)).mapToDouble(value);
    }

    private void add(String check, Result result, String detail) {
        verdicts.add(new Verdict(check, result, detail));
    }

    /** NaN fails. */
    private static Result grade(double value, double warnFrom, double failFrom) {
        return value < warnFrom ? Result.OK : value < failFrom ? Result.WARN : Result.FAIL;
    }

    private static String dbfs(double power) {
        return Text.fixed(Physics.decibels(power), 1) + " dBFS";
    }

    private static String microseconds(double seconds) {
        return Text.fixed(seconds * 1e6, 0) + " us";
    }
}
