package org.rfind.sim;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.internal.Checks;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioResult;
import org.rfind.sim.internal.receiver.ListeningModel;
import org.rfind.source.Inventory;

/**
 * A listening radio in a {@link Scene}, with a commercial reader that inventories the room by itself. Its clock moves only as it is
 * used. Each retune leaves a new phase that rings, drifts and wanders, and its switch isolates by 40 dB. It follows the rules of
 * {@link ListeningRadio} on threads.
 */
public final class SimulatedListeningRadio implements ListeningRadio {
    private final ListeningCapabilities capabilities;
    private final ListeningModel model;
    private final long retuneSamples;
    private final long switchSamples;
    /** What other threads have asked for. */
    private final Queue<Runnable> changes = new ConcurrentLinkedQueue<>();

    private boolean[] clipped;
    private volatile boolean running;
    private volatile boolean closed;

    private SimulatedListeningRadio(Builder b) {
        capabilities = ListeningCapabilities.builder(b.sampleRateHz, b.views)
                .radiates(false)
                .clockWaits(true)
                .tonesPerDwell(b.tonesPerDwell, b.spanHz)
                .build();
        capabilities.antennas().forEach(b.scene.site()::indexOf);
        model = new ListeningModel(b.scene.spec(), capabilities);
        model.setTags(b.scene.tags().stream().map(Tag::spec).toList());
        model.setReader(b.link, epc -> {});
        retuneSamples = Math.round(b.retuneS * b.sampleRateHz);
        switchSamples = Math.round(b.switchS * b.sampleRateHz);
        clipped = new boolean[b.views.get(0).size()];
    }

    /** Starts from one channel behind a switch, at 2 MS/s, with a reader that runs Miller-4 at 274 kHz. */
    public static Builder builder(Scene scene) {
        return new Builder(scene);
    }

    /** Replaces the tags in the room, from any thread. A tag that stays keeps its state. */
    public void setTags(List<Tag> tags) {
        List<Tag> copy = List.copyOf(tags);
        changes.add(() -> model.setTags(copy.stream().map(Tag::spec).toList()));
    }

    /**
     * The room's reader. While an inventory lasts, the reader runs on the observer's link, and reports each EPC on the thread that
     * uses this radio. Afterwards it is off.
     */
    public Inventory reader() {
        return new Inventory() {
            @Override
            public void inventory(Observer observer) {
                Encoding encoding = Stream.of(Encoding.values())
                        .filter(known -> known.cyclesPerBit() == observer.cyclesPerBit())
                        .findFirst()
                        .orElseThrow();
                LinkProfile link = withLongPilot(encoding, observer.blfHz());
                changes.add(() -> model.setReader(link, observer::read));
                observer.setRunning(true);
                while (!observer.isStopped() && !closed) {
                    LockSupport.parkNanos(1_000_000);
                }
                changes.add(() -> model.setReader(null, epc -> {}));
            }

            @Override
            public void close() {}
        };
    }

    /** Lets time pass unheard, as in a gap in the samples. */
    public void skip(long samples) {
        applyChanges();
        model.skip(samples);
    }

    @Override
    public ListeningCapabilities capabilities() {
        return capabilities;
    }

    @Override
    public void start() {
        if (closed || running) {
            throw new IllegalStateException(closed ? "the radio is closed" : "the radio is started already");
        }
        running = true;
        show(0);
    }

    @Override
    public RadioResult tune(double[] tonesHz, double eirpDbm) {
        requireRunning();
        capabilities.check(tonesHz, eirpDbm);
        skip(retuneSamples);
        model.tune(tonesHz.clone(), eirpDbm);
        return RadioResult.OK;
    }

    @Override
    public RadioResult select(int view) {
        requireRunning();
        show(Checks.between("the view", view, 0, capabilities.views().size() - 1));
        skip(switchSamples);
        return RadioResult.OK;
    }

    @Override
    public RadioResult receive(int count, float[][] i, float[][] q, int offset) {
        requireRunning();
        int streams = model.streams();
        Checks.fitStreams(i, q, streams, count, offset);
        applyChanges();
        model.receive(count, i, q, offset);
        clipped = new boolean[clipped.length];
        for (int s = 0; s < streams; s++) {
            for (int n = offset; n < offset + count; n++) {
                clipped[s % clipped.length] |= Math.abs(i[s][n]) >= 1 || Math.abs(q[s][n]) >= 1;
            }
        }
        return RadioResult.OK;
    }

    @Override
    public boolean clipped(int port) {
        return clipped[port];
    }

    @Override
    public double timeS() {
        return model.now() / capabilities.sampleRateHz();
    }

    @Override
    public void mute() {
        requireRunning();
        model.mute();
    }

    @Override
    public void stop() {
        running = false;
        model.mute();
    }

    @Override
    public void close() {
        closed = true;
        running = false;
    }

    private void show(int view) {
        model.select(capabilities.views().get(view));
        clipped = new boolean[capabilities.views().get(view).size()];
    }

    private void applyChanges() {
        for (Runnable change; (change = changes.poll()) != null; ) {
            change.run();
        }
    }

    private void requireRunning() {
        if (!running) {
            throw new IllegalStateException("the radio is not started");
        }
    }

    private static LinkProfile withLongPilot(Encoding encoding, double blfHz) {
        return LinkProfile.builder(encoding, blfHz).longPilot(true).build();
    }

    /** Collects a simulated listening radio's settings. It serves one thread. */
    public static final class Builder {
        private final Scene scene;
        private double sampleRateHz = 2e6;
        private List<List<String>> views;
        private @Nullable LinkProfile link = withLongPilot(Encoding.MILLER_4, 274e3);
        private int tonesPerDwell = 1;
        private double spanHz;
        private double retuneS = 10e-3;
        private double switchS = 2e-3;

        private Builder(Scene scene) {
            this.scene = scene;
            views = ports().map(List::of).toList();
        }

        public Builder sampleRateHz(double rateHz) {
            sampleRateHz = rateHz;
            return this;
        }

        /** The antennas share one channel through a switch, and the reference has a second. */
        public Builder twoChannels() {
            return views(scene.site().antennaIds().stream()
                    .map(id -> List.of(id, ListeningCapabilities.REFERENCE))
                    .toList());
        }

        /** Each port has a channel of its own. */
        public Builder noSwitch() {
            return views(List.of(ports().toList()));
        }

        /** Any wiring; see {@link ListeningCapabilities#views}. Ports at one place in their views share a switch. */
        public Builder views(List<List<String>> ports) {
            views = ports;
            return this;
        }

        /** The link on which the room's reader runs from the start. */
        public Builder link(LinkProfile readerLink) {
            link = readerLink;
            return this;
        }

        /** Leaves the room's reader off until {@link SimulatedListeningRadio#reader} starts it. */
        public Builder readerOff() {
            link = null;
            return this;
        }

        /** Makes it a wide radio. Its streams are made as a perfect channelizer would give them. */
        public Builder tonesPerDwell(int most, double mostSpanHz) {
            tonesPerDwell = most;
            spanHz = mostSpanHz;
            return this;
        }

        /** The air time that a retune takes. The default is 10 ms. */
        public Builder retuneS(double seconds) {
            retuneS = Checks.between("the retune time in s", seconds, 0, 1);
            return this;
        }

        /** The air time that working the switch takes. The default is 2 ms. */
        public Builder switchS(double seconds) {
            switchS = Checks.between("the switch's time in s", seconds, 0, 1);
            return this;
        }

        public SimulatedListeningRadio build() {
            return new SimulatedListeningRadio(this);
        }

        private Stream<String> ports() {
            return Stream.concat(scene.site().antennaIds().stream(), Stream.of(ListeningCapabilities.REFERENCE));
        }
    }
}
