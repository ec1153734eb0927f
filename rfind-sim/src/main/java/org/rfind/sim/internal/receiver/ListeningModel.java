package org.rfind.sim.internal.receiver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.LinkProfile;
import org.rfind.internal.math.Physics;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.sim.internal.propagation.Complex;
import org.rfind.sim.internal.scene.SceneSpec;
import org.rfind.sim.internal.scene.TagSpec;
import org.rfind.sim.internal.tag.BackscatterReply;
import org.rfind.sim.internal.tag.FreeRunningReader;
import org.rfind.sim.internal.tag.TagPopulation;

/** The physics behind a simulated listening radio: a reader that runs by itself, the tags, a switch, and two synthesizers. */
public final class ListeningModel {
    private static final int CHUNK_SAMPLES = BasebandModel.CHUNK_SAMPLES;

    /** What a switch lets through of the ports that are not chosen. */
    private static final double CROSSTALK = Physics.amplitudeRatio(-40);

    /** One tone at one port, and what leaks in from each other port of the switch. */
    private record Stream(StreamRenderer own, List<StreamRenderer> crosstalk) {}

    private final SceneSpec scene;
    private final ListeningCapabilities radio;
    private final TagPopulation tags;
    private final LinkBudget linkBudget;
    private final SplittableRandom random;
    private final OscillatorError oscillator;
    private final float[] envelope = new float[CHUNK_SAMPLES];
    private final float[] reflecting = new float[CHUNK_SAMPLES];
    private final float[] steady = new float[CHUNK_SAMPLES];
    private final List<Stream> streams = new ArrayList<>();
    private @Nullable FreeRunningReader reader;
    private double carrierHz = 915e6;
    private double[] tonesHz = {880e6};
    private double eirpDbm = Double.NEGATIVE_INFINITY;
    private List<String> view;
    private long now;

    public ListeningModel(SceneSpec scene, ListeningCapabilities radio) {
        this.scene = scene;
        this.radio = radio;
        tags = new TagPopulation(scene, radio.sampleRateHz(), scene.seed());
        linkBudget = new LinkBudget(scene);
        random = new SplittableRandom(scene.seed() ^ 0x115E7L);
        oscillator = new OscillatorError(radio.sampleRateHz(), radio.settleS(), random.split());
        view = radio.views().get(0);
        Arrays.fill(steady, 1);
    }

    public long now() {
        return now;
    }

    public int streams() {
        return tonesHz.length * view.size();
    }

    /** A tag that was there before keeps its state. */
    public void setTags(List<TagSpec> present) {
        tags.setTags(present);
    }

    /** Starts the reader afresh on a link, or with null turns it off. */
    public void setReader(@Nullable LinkProfile link, Consumer<String> epcs) {
        double conductedDbm = linkBudget.conductedDbm(FreeRunningReader.eirpDbm());
        reader = link == null ? null : new FreeRunningReader(tags, radio.sampleRateHz(), conductedDbm, link, epcs);
        streams.clear();
    }

    public void tune(double[] frequenciesHz, double dbm) {
        tonesHz = frequenciesHz;
        eirpDbm = dbm;
        oscillator.retune(now);
        streams.clear();
    }

    public void mute() {
        eirpDbm = Double.NEGATIVE_INFINITY;
        streams.clear();
    }

    public void select(List<String> ports) {
        view = ports;
        streams.clear();
    }

    /** Lets samples pass unheard. */
    public void skip(long count) {
        for (long until = now + count; now < until; ) {
            now += runReader((int) Math.min(CHUNK_SAMPLES, until - now));
        }
    }

    public void receive(int count, float[][] i, float[][] q, int offset) {
        for (int done = 0; done < count; ) {
            int length = runReader(Math.min(CHUNK_SAMPLES, count - done));
            if (streams.isEmpty()) {
                tuneStreams();
            }
            render(length, i, q, offset + done);
            now += length;
            done += length;
        }
    }

    private int runReader(int most) {
        int count = most;
        if (reader == null) {
            Arrays.fill(envelope, 0, count, 0);
        } else {
            count = reader.send(now, most, envelope);
            if (reader.carrierHz() != carrierHz) {
                carrierHz = reader.carrierHz();
                streams.clear();
            }
        }
        tags.feed(now, envelope, count);
        return count;
    }

    private void render(int count, float[][] i, float[][] q, int offset) {
        for (int s = 0; s < streams.size(); s++) {
            streams.get(s).own().begin(i[s], q[s], offset, count);
        }
        for (BackscatterReply reply : tags.replies()) {
            if (reply.startSample() < now + count && reply.endSample() > now) {
                reply.render(now, count, reflecting);
                for (int s = 0; s < streams.size(); s++) {
                    streams.get(s).own().addReply(reply, reflecting, i[s], q[s], offset, count);
                    for (StreamRenderer other : streams.get(s).crosstalk()) {
                        other.addReply(reply, reflecting, i[s], q[s], offset, count);
                    }
                }
            }
        }
        oscillator.turn(now, count, streams.size(), i, q, offset);
        for (int s = 0; s < streams.size(); s++) {
            streams.get(s).own().finish(now, steady, envelope, i[s], q[s], offset, count);
        }
    }

    private void tuneStreams() {
        for (double toneHz : tonesHz) {
            for (int channel = 0; channel < view.size(); channel++) {
                LinkBudget.Levels own = levels(view.get(channel), toneHz);
                Complex leakage = own.leakage();
                List<StreamRenderer> crosstalk = new ArrayList<>();
                for (String other : othersOnSwitch(channel)) {
                    LinkBudget.Levels levels = levels(other, toneHz);
                    leakage = leakage.plus(levels.leakage().times(CROSSTALK));
                    crosstalk.add(renderer(other, toneHz, levels, CROSSTALK));
                }
                LinkBudget.Levels all = new LinkBudget.Levels(own.gain(), leakage, own.noisePerHz(), own.blocker());
                streams.add(new Stream(renderer(view.get(channel), toneHz, all, 1), crosstalk));
            }
        }
    }

    private List<String> othersOnSwitch(int channel) {
        return radio.views().stream()
                .filter(ports -> channel < ports.size())
                .map(ports -> ports.get(channel))
                .filter(port -> !view.contains(port))
                .distinct()
                .toList();
    }

    private LinkBudget.Levels levels(String port, double toneHz) {
        boolean reference = port.equals(ListeningCapabilities.REFERENCE);
        double toneDbm = eirpDbm - Physics.decibels(tonesHz.length);
        LinkBudget.Levels levels = linkBudget.sensing(
                reference ? 0 : scene.site().indexOf(port),
                now / radio.sampleRateHz(),
                toneHz,
                toneDbm,
                carrierHz,
                reader == null ? Double.NEGATIVE_INFINITY : FreeRunningReader.eirpDbm());
        if (!reference) {
            return levels;
        }
        // The tap is padded to be about as strong as an antenna's leakage.
        double tap = LinkBudget.REFERENCE_AMPLITUDE * Physics.amplitudeRatio(Math.min(0, toneDbm + 3));
        return new LinkBudget.Levels(
                Complex.ZERO, Complex.polar(tap, -Physics.radiansPerMetre(toneHz)), levels.noisePerHz(), 0);
    }

    private StreamRenderer renderer(String port, double toneHz, LinkBudget.Levels levels, double share) {
        int antenna = port.equals(ListeningCapabilities.REFERENCE)
                ? -1
                : linkBudget.antennaOf(scene.site().indexOf(port), now / radio.sampleRateHz());
        StreamRenderer renderer = new StreamRenderer(radio.sampleRateHz(), random.split());
        renderer.tune(antenna, toneHz, levels, Complex.polar(share, 0), carrierHz);
        return renderer;
    }
}
