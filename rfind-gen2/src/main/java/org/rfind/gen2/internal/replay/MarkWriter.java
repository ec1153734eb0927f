package org.rfind.gen2.internal.replay;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.internal.Text;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.internal.record.MarkSink;
import org.rfind.source.ReadJob;

/**
 * Tells a recorder which replies were measured, and whose they were. {@link MarkPlayer} follows these lines, so a stored
 * recording does not depend on how a later reader schedules or judges its slots. With no recorder it allocates nothing.
 */
public final class MarkWriter {
    static final String JOB = "job";
    static final String LINK = "link";
    static final String RN16 = "rn16";
    static final String EPC = "epc";
    static final String READ = "read";
    static final String SUM = "sum";
    static final String ASIDE = "aside";
    static final String END_OF_SWEEP = "sweep";
    static final String VOID_SWEEP = "void";
    static final String DROP = "drop";
    static final String PASS = "pass";
    static final String START_OF_ROUND = "anchors";
    static final String END_OF_ROUND = "round";
    static final String CLOCK = "clock";

    private final @Nullable MarkSink sink;
    private boolean sweepOpen;
    private boolean sweepOpenBeforeRound;
    private boolean inAside;

    public MarkWriter(RadioFrontend frontend) {
        sink = frontend instanceof MarkSink recorder ? recorder : null;
    }

    public void job(long startSample, ReadJob job, ReaderPlan plan) {
        if (sink != null) {
            LinkProfile link = plan.link();
            sweepOpen = false;
            inAside = false;
            write(JOB, startSample, job.calibrates() ? 1 : 0);
            write(
                    LINK,
                    link.encoding(),
                    Text.exact(link.blfHz()),
                    link.longPilot() ? 1 : 0,
                    Text.exact(link.rtcalS()),
                    Text.exact(link.clockTolerance()),
                    plan.mostReplyBits());
        }
    }

    public void rn16(long windowStart, int samples, int sensedSamples, Measurement begun) {
        if (sink != null) {
            String frequenciesHz = DoubleStream.concat(
                            DoubleStream.of(begun.carrierHz()), Arrays.stream(begun.tonesHz()))
                    .mapToObj(Text::exact)
                    .collect(Collectors.joining(" "));
            write(RN16, windowStart, samples, sensedSamples, begun.carrierHop(), frequenciesHz);
        }
    }

    public void epc(long windowStart, int samples, int sensedSamples) {
        if (sink != null) {
            write(EPC, windowStart, samples, sensedSamples);
        }
    }

    public void read(Measurement measurement) {
        name(READ, measurement);
    }

    public void sum(Measurement measurement) {
        name(SUM, measurement);
    }

    public void beginAside() {
        if (sink != null) {
            inAside = true;
            write(ASIDE);
        }
    }

    public void endSweep(boolean kept) {
        if (sweepOpen || inAside) {
            write(kept ? END_OF_SWEEP : VOID_SWEEP);
        }
        sweepOpen &= inAside;
        inAside = false;
    }

    public void dropSweep(String epc) {
        if (sink != null) {
            write(DROP, epc);
        }
    }

    public void beginRound() {
        if (sink != null) {
            sweepOpenBeforeRound = sweepOpen;
            sweepOpen = false;
            write(START_OF_ROUND);
        }
    }

    public void endRound() {
        if (sink != null) {
            sweepOpen = sweepOpenBeforeRound;
            write(END_OF_ROUND);
        }
    }

    /** Comes before a round that opens a job, and does not count toward its duration. */
    public void stopClock() {
        if (sink != null) {
            write(CLOCK);
        }
    }

    /** Comes after that round. */
    public void startClock(long sample) {
        if (sink != null) {
            write(CLOCK, sample);
        }
    }

    public void pass(long untilSample) {
        if (sink != null) {
            write(PASS, untilSample);
        }
    }

    private void name(String kind, Measurement measurement) {
        if (sink != null) {
            sweepOpen |= !inAside;
            write(kind, measurement.name());
        }
    }

    private void write(Object... words) {
        if (sink != null) {
            sink.mark(Arrays.stream(words).map(String::valueOf).collect(Collectors.joining(" ")));
        }
    }
}
