package org.rfind.sim;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Checks;
import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.internal.receiver.BasebandModel;
import org.rfind.sim.internal.receiver.LinkBudget;
import org.rfind.sim.internal.scene.TagSpec;

/**
 * A radio whose samples come from a {@link Scene}. Its clock moves only as samples are received, so a run repeats exactly
 * on any machine. A reader gets nothing from it but samples. It follows the rules of {@link RadioFrontend} on threads, but
 * it allocates.
 */
public final class SimulatedRadio implements RadioFrontend {
    /** Something that happens at a sample. */
    private record Event(long at, long order, Runnable action) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and the array is its own.
    private record Burst(long from, float[] envelope) {
        long until() {
            return from + envelope.length;
        }
    }

    private final Capabilities capabilities;
    private final BasebandModel model;
    private final long turnaround;
    private final long retune;
    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingLong(Event::at).thenComparingLong(Event::order));
    private final Deque<Burst> bursts = new ArrayDeque<>();
    private final float[] envelope = new float[BasebandModel.CHUNK_SAMPLES];
    private final AtomicReference<@Nullable List<TagSpec>> arrivingTags = new AtomicReference<>();
    private long eventCount;
    private long now;
    private boolean gateOpen;
    private int streams;
    private volatile boolean running;
    private volatile boolean closed;

    private SimulatedRadio(Builder b) {
        capabilities = b.capabilities.build();
        now = capabilities.samples(b.startS);
        model = new BasebandModel(b.scene.spec(), capabilities, b.newPhaseAtRetune, now);
        model.setTags(specs(b.scene.tags()));
        turnaround = capabilities.samples(capabilities.turnaroundS());
        retune = capabilities.samples(capabilities.retuneS());
    }

    /** The default radio: 1 MS/s, one tone a hop from a shared oscillator, retunes of 1 ms, and a turnaround of 20 µs. */
    public static SimulatedRadio of(Scene scene) {
        return builder(scene).build();
    }

    /** Starts from the defaults of {@link #of}. */
    public static Builder builder(Scene scene) {
        return builder(scene, 1e6);
    }

    public static Builder builder(Scene scene, double sampleRateHz) {
        return new Builder(scene, sampleRateHz);
    }

    /** Replaces the tags in the room, from any thread. A tag that stays keeps its state. */
    public void setTags(List<Tag> tags) {
        arrivingTags.set(specs(tags));
    }

    @Override
    public Capabilities capabilities() {
        return capabilities;
    }

    @Override
    public void start(int tonesPerHop) {
        if (closed || running) {
            throw new IllegalStateException(closed ? "the radio is closed" : "the radio is started already");
        }
        streams = new SampleBuffer(
                        capabilities,
                        Checks.between("the tones in a hop", tonesPerHop, 1, capabilities.maxTonesPerHop()),
                        0)
                .streams();
        running = true;
    }

    @Override
    public long earliestSample() {
        if (!running) {
            throw new IllegalStateException("the radio is not started");
        }
        return now + turnaround;
    }

    @Override
    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        capabilities.checkCarrier(frequencyHz, eirpDbm);
        if (atSample < earliestSample()) {
            return RadioResult.LATE;
        }
        schedule(atSample, () -> model.tuneCarrier(frequencyHz, Double.NEGATIVE_INFINITY, now));
        schedule(atSample + retune, () -> model.tuneCarrier(frequencyHz, eirpDbm, now));
        return RadioResult.OK;
    }

    @Override
    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        capabilities.checkSensing(frequenciesHz, eirpDbm);
        if (atSample < earliestSample() && capabilities.timedRetune()) {
            return RadioResult.LATE;
        }
        double[] tones = frequenciesHz.clone();
        long at = capabilities.timedRetune() ? atSample : now;
        schedule(at, () -> model.tuneSensing(tones, eirpDbm, false, now));
        schedule(at + retune, () -> model.tuneSensing(tones, eirpDbm, true, now));
        if (!capabilities.timedRetune()) {
            advance(now + retune, null, 0);
        }
        return RadioResult.OK;
    }

    @Override
    public RadioResult transmit(long atSample, float[] samples, int count) {
        Checks.between("the number of samples", count, 0, samples.length);
        if (atSample < earliestSample()) {
            return RadioResult.LATE;
        }
        Checks.require(
                bursts.isEmpty() || atSample >= bursts.getLast().until(), "bursts must come in order, and not overlap");
        bursts.add(new Burst(atSample, Arrays.copyOf(samples, count)));
        return RadioResult.OK;
    }

    @Override
    public RadioResult gateSensing(long fromSample, long untilSample) {
        Checks.require(untilSample >= fromSample, "a gate cannot shut before it opens");
        if (fromSample < earliestSample()) {
            return RadioResult.LATE;
        }
        schedule(fromSample, () -> gateOpen = true);
        schedule(untilSample, () -> gateOpen = false);
        return RadioResult.OK;
    }

    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        if (fromSample < earliestSample() - turnaround) {
            return RadioResult.OVERFLOW;
        }
        Checks.require(
                into.streams() == streams && count >= 0 && offset >= 0 && count <= into.capacity() - offset,
                "the buffer does not fit these streams and samples");
        List<TagSpec> arrived = arrivingTags.getAndSet(null);
        if (arrived != null) {
            model.setTags(arrived);
        }
        advance(fromSample, null, 0);
        advance(fromSample + count, into, offset);
        return RadioResult.OK;
    }

    @Override
    public void stop() {
        if (running) {
            running = false;
            bursts.clear();
            events.clear();
            gateOpen = false;
            // Stopping and starting take time, in which the tags lose power.
            advance(now + capabilities.samples(1e-3), null, 0);
        }
    }

    @Override
    public void close() {
        closed = true;
        running = false;
    }

    /** By the truth, how many slots so far held no reply, one, and several. */
    long[] slotsByReplies() {
        return model.slotsByReplies();
    }

    private static List<TagSpec> specs(List<Tag> tags) {
        return tags.stream().map(Tag::spec).toList();
    }

    private void schedule(long at, Runnable action) {
        events.add(new Event(at, eventCount++, action));
    }

    private void advance(long until, @Nullable SampleBuffer into, int offset) {
        for (long start = now; now < until; ) {
            while (!events.isEmpty() && events.element().at() <= now) {
                events.remove().action().run();
            }
            long end = Math.min(
                    Math.min(until, now + BasebandModel.CHUNK_SAMPLES),
                    events.isEmpty() ? until : events.element().at());
            takeEnvelope(end);
            model.advance(now, (int) (end - now), envelope, gateOpen, into, offset + (int) (now - start));
            now = end;
        }
    }

    private void takeEnvelope(long end) {
        Arrays.fill(envelope, 0, (int) (end - now), 0);
        while (!bursts.isEmpty() && bursts.element().from() < end) {
            Burst burst = bursts.element();
            long from = Math.max(now, burst.from());
            System.arraycopy(burst.envelope(), (int) (from - burst.from()), envelope, (int) (from - now), (int)
                    (Math.min(end, burst.until()) - from));
            if (burst.until() > end) {
                break;
            }
            bursts.remove();
        }
    }

    /** Collects a simulated radio's settings. It serves one thread. */
    public static final class Builder {
        private final Scene scene;
        private final Capabilities.Builder capabilities;
        private boolean newPhaseAtRetune;
        private double startS;

        private Builder(Scene scene, double sampleRateHz) {
            this.scene = scene;
            capabilities = Capabilities.builder(sampleRateHz, scene.site().antennaIds())
                    .radiates(false)
                    .clockWaits(true)
                    .turnaroundS(20e-6)
                    .sensesCarrier(true)
                    .carrierEirpRangeDbm(0, 40)
                    .toneOffsetRangeHz(LinkBudget.GUARD_HZ, 4e9);
        }

        /** Starts the clock at this time of the scene, to reach a late knock without making all the samples before it. */
        public Builder startS(double seconds) {
            startS = Checks.between("the radio's start in seconds", seconds, 0, 1e6);
            return this;
        }

        public Builder retuneS(double seconds) {
            capabilities.retuneS(seconds);
            return this;
        }

        /** With false, a retune happens at once and blocks until it is done. */
        public Builder timedRetune(boolean timed) {
            capabilities.timedRetune(timed);
            return this;
        }

        /** The default suits a radio that answers from its own processor. A host on Ethernet needs 300 µs or more. */
        public Builder turnaroundS(double seconds) {
            capabilities.turnaroundS(seconds);
            return this;
        }

        /** Makes it a wideband radio. Its streams are made as a perfect channelizer would give them. */
        public Builder tonesPerHop(int most) {
            capabilities.tonesPerHop(most, 4e9);
            return this;
        }

        /** Leaves a new phase on the tones at each retune, as separate synthesizers do, and declares what removes it. */
        public Builder newPhaseAtRetune(PhaseReference reference) {
            newPhaseAtRetune = true;
            capabilities.phaseReference(reference);
            return this;
        }

        public SimulatedRadio build() {
            return new SimulatedRadio(this);
        }
    }
}
