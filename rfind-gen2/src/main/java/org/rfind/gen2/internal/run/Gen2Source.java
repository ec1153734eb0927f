package org.rfind.gen2.internal.run;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.rfind.gen2.Health;
import org.rfind.gen2.internal.health.CheckedRadio;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.mac.Interrogator;
import org.rfind.gen2.internal.measure.MeasurementSource;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.gen2.internal.plan.ReaderSettings;
import org.rfind.gen2.internal.replay.MarkPlayer;
import org.rfind.gen2.internal.replay.MarkWriter;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.internal.record.MarkSource;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadJob;
import org.rfind.source.ReadSink;
import org.rfind.source.ReadSource;

/** Our own Gen2 reader on a {@link RadioFrontend}, or the replay of one. */
public final class Gen2Source implements ReadSource {
    private static final int BACKLOG = 512;

    private final RadioFrontend frontend;
    private final ReaderPlan plan;
    private final HealthCounters counters;
    private final CheckedRadio radio;
    private final MarkWriter marks;
    private final MeasurementSource measurements;

    public Gen2Source(RadioFrontend frontend, ReaderSettings settings) {
        this.frontend = frontend;
        plan = new ReaderPlan(settings, frontend.capabilities());
        counters = new HealthCounters(
                Stream.concat(plan.radio().antennas().stream(), Stream.of("carrier"))
                        .toList(),
                Health.Counter.values());
        radio = new CheckedRadio(frontend, counters);
        marks = new MarkWriter(frontend);
        measurements = frontend instanceof MarkSource recording
                ? new MarkPlayer(recording, plan.radio(), radio, counters)
                : new Interrogator(plan, radio, counters, marks);
    }

    @Override
    public List<String> antennas() {
        return plan.radio().antennas();
    }

    @Override
    public HealthCounters counters() {
        return counters;
    }

    @Override
    public void run(ReadJob job, ReadSink sink) {
        int batches = makesRounds() && !clockWaits() ? 2 * BACKLOG : BACKLOG;
        MeasurementPool pool = new MeasurementPool(plan, measurements.tonesPerHop(), batches, sink, counters, marks);
        try {
            radio.start(job, measurements.tonesPerHop());
            measurements.run(job, pool);
        } catch (SlotAbort e) {
            // Asked to stop, or the recording has ended.
        }
    }

    @Override
    public void endJob() {
        frontend.stop();
    }

    /** A replay has the recording's tones instead of the plan's. */
    @Override
    public List<Double> tonesHz() {
        return replays() ? List.of() : plan.hops().allTonesHz().boxed().toList();
    }

    @Override
    public boolean clockWaits() {
        return plan.radio().clockWaits();
    }

    @Override
    public int backlog() {
        return BACKLOG;
    }

    @Override
    public boolean needsCalibration() {
        return replays() || !plan.hops().onCarrier() || plan.radio().sensesCarrier();
    }

    @Override
    public boolean makesRounds() {
        return !plan.anchors().isEmpty();
    }

    @Override
    public boolean marksPasses() {
        return true;
    }

    @Override
    public OptionalDouble passS(int tags, boolean epcsKnown) {
        return measurements.passS(tags, epcsKnown);
    }

    @Override
    public void requestRound() {
        measurements.requestRound();
    }

    @Override
    public void close() {
        frontend.close();
    }

    private boolean replays() {
        return frontend instanceof MarkSource;
    }
}
