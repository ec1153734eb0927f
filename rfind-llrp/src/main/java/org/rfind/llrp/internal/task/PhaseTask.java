package org.rfind.llrp.internal.task;

import java.util.List;
import org.rfind.TagRead;
import org.rfind.llrp.LlrpCounter;
import org.rfind.llrp.internal.session.Settings;
import org.rfind.llrp.internal.session.Task;
import org.rfind.llrp.internal.wire.Capabilities;
import org.rfind.llrp.internal.wire.Channels;
import org.rfind.llrp.internal.wire.RoSpec;
import org.rfind.llrp.internal.wire.TagReport;
import org.rfind.source.ReadJob;

/** One job of a source of phase reads: it turns reports into timed reads, at the frequencies of this connection's table. */
final class PhaseTask implements Task {
    /** So many reads with no phase, and none with one, are no accident. */
    private static final int MOST_WITHOUT_PHASE = 50;

    /** A report's RSSI is a signed byte, and Impinj's finer one means the same. */
    private static final double LARGEST_RSSI_DBM = 128;

    private final PhaseReader source;
    private final Settings settings;
    private final ReadJob job;
    private final SweepWindows windows;
    private final AirClock clock;
    private Channels channels = new Channels(false, 0, List.of());

    /** The time at which the job would have begun, had the reader never been away. */
    private double originS;

    private long sweepsAtStart;
    private int withoutPhase;
    private boolean hadPhase;
    private boolean hadUnusable;

    PhaseTask(PhaseReader source, ReadJob job, SweepWindows windows, AirClock clock) {
        this.source = source;
        this.job = job;
        this.windows = windows;
        this.clock = clock;
        settings = source.settings();
    }

    @Override
    public boolean isStopped() {
        return job.isStopped();
    }

    @Override
    public boolean isFinite() {
        return Double.isFinite(job.seconds());
    }

    @Override
    public boolean isDone() {
        return windows.isDone();
    }

    @Override
    public RoSpec plan(Capabilities reader) {
        source.meet(reader);
        channels = reader.channels();
        Planner planner = new Planner(settings, reader);
        return planner.roSpec(planner.usualMode(), true);
    }

    @Override
    public void greeted(double stampS) {
        clock.anchor(stampS);
    }

    @Override
    public void started() {
        originS = clock.nowS() - windows.airS();
        sweepsAtStart = windows.sweeps();
        windows.begin(source.windowS(channels), channels.hops() ? channels.size() : 1);
    }

    /** The reader may come back restarted, with other phases or another table, so no sweep spans two connections. */
    @Override
    public void ended() {
        windows.drop();
    }

    @Override
    public boolean madeProgress() {
        return windows.sweeps() > sweepsAtStart;
    }

    @Override
    public void read(TagReport report) {
        double timeS = clock.timeOf(report.stampS());
        advanceTo(timeS);
        int channelIndex =
                channels.hops() || report.channelIndex() != 0 ? report.channelIndex() : settings.channelIndex();
        if (Double.isNaN(report.phaseRad()) || report.merged()) {
            count(LlrpCounter.READS_WITHOUT_PHASE);
            withoutPhase++;
            requirePhase(withoutPhase >= MOST_WITHOUT_PHASE);
        } else if (!settings.ports().contains(report.port())
                || channelIndex < 1
                || channelIndex > channels.size()
                || !(Math.abs(report.rssiDbm()) <= LARGEST_RSSI_DBM)) {
            noteUnusable(report);
        } else {
            hadPhase = true;
            double frequencyHz = channels.frequenciesHz().get(channelIndex - 1);
            String antenna = Integer.toString(report.port());
            windows.add(TagRead.ofRssi(report.epc(), antenna, frequencyHz, report.rssiDbm(), report.phaseRad())
                    .withTimeS(timeS));
        }
    }

    @Override
    public void idle() {
        advanceTo(clock.nowS());
    }

    @Override
    public void setPlugged(int port, boolean connected) {
        source.counters().setSilent(settings.ports().indexOf(port), !connected);
    }

    @Override
    public void count(LlrpCounter counter) {
        source.counters().add(counter);
    }

    private void advanceTo(double timeS) {
        double beforeS = windows.airS();
        windows.advanceTo(timeS - originS);
        source.addAirTime(windows.airS() - beforeS);
        requirePhase(withoutPhase > 0 && windows.isDone());
    }

    private void noteUnusable(TagReport report) {
        count(LlrpCounter.UNUSABLE_READS);
        if (!hadUnusable) {
            hadUnusable = true;
            settings.warn("sends reads that cannot be used, such as one on port " + report.port() + " and channel "
                    + report.channelIndex() + " of " + channels.size() + ", at " + report.rssiDbm() + " dBm");
        }
    }

    private void requirePhase(boolean byNow) {
        if (byNow && !hadPhase) {
            throw settings.failure("reads tags, but reports no phase for single reads although it was asked to;"
                    + " update its firmware, or use it to power the tags for a radio that listens along");
        }
    }
}
