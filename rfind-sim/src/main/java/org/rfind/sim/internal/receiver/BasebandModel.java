package org.rfind.sim.internal.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.math.Physics;
import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.internal.propagation.Complex;
import org.rfind.sim.internal.scene.SceneSpec;
import org.rfind.sim.internal.scene.TagSpec;
import org.rfind.sim.internal.tag.BackscatterReply;
import org.rfind.sim.internal.tag.TagPopulation;

/** The physics behind a simulated radio: given what is sent, stretch by stretch, it runs the tags and makes the samples. */
public final class BasebandModel {
    public static final int CHUNK_SAMPLES = 4096;

    /** A rig that changes is looked at again this often, as well as at each retune. */
    private static final double REFRESH_S = 10e-3;

    private final TagPopulation tags;
    private final boolean rigChanges;
    private final Capabilities radio;
    private final LinkBudget linkBudget;
    private final SplittableRandom random;
    private final boolean newPhaseAtRetune;
    private final StreamRenderer[] streams;
    private final float[] reflecting = new float[CHUNK_SAMPLES];
    private final float[] gate = new float[CHUNK_SAMPLES];
    private double carrierHz = 915e6;
    private double carrierEirpDbm = Double.NEGATIVE_INFINITY;
    private double[] tonesHz = {};
    private double sensingEirpDbm;
    private Complex[] tonePhasors = {};
    private Complex carrierPhasor = Complex.ONE;
    private double tunedS;

    public BasebandModel(SceneSpec scene, Capabilities radio, boolean newPhaseAtRetune, long startSample) {
        this.radio = radio;
        this.newPhaseAtRetune = newPhaseAtRetune;
        rigChanges = scene.faults().changesCables() || !scene.faults().knocks().isEmpty();
        // Radios that start at different times must not repeat each other's noise.
        long seed = scene.seed() ^ Long.reverse(startSample);
        tags = new TagPopulation(scene, radio.sampleRateHz(), seed);
        linkBudget = new LinkBudget(scene);
        random = new SplittableRandom(seed ^ 0x9015EL);
        streams = new StreamRenderer[new SampleBuffer(radio, radio.maxTonesPerHop(), 0).streams()];
        Arrays.setAll(streams, stream -> new StreamRenderer(radio.sampleRateHz(), random.split()));
        tuneCarrier(carrierHz, carrierEirpDbm, startSample);
    }

    /** A tag that was there before keeps its state. */
    public void setTags(List<TagSpec> present) {
        tags.setTags(present);
    }

    /** By the truth, how many slots so far held no reply, one, and several. */
    public long[] slotsByReplies() {
        return tags.slotsByReplies();
    }

    public void tuneCarrier(double frequencyHz, double eirpDbm, long sample) {
        carrierHz = frequencyHz;
        carrierEirpDbm = eirpDbm;
        tags.tune(frequencyHz, linkBudget.conductedDbm(eirpDbm), sample);
        carrierPhasor = randomPhasor();
        tuneStreams(sample);
    }

    /** Until the oscillator has settled, its phase is anywhere. */
    public void tuneSensing(double[] frequenciesHz, double eirpDbm, boolean settled, long sample) {
        tonesHz = frequenciesHz;
        sensingEirpDbm = eirpDbm;
        tonePhasors = new Complex[tonesHz.length];
        Arrays.fill(tonePhasors, newPhaseAtRetune || !settled ? randomPhasor() : Complex.ONE);
        tuneStreams(sample);
    }

    /** Lets a stretch of at most {@link #CHUNK_SAMPLES} samples pass, and renders it if there is a buffer. */
    public void advance(
            long from, int count, float[] envelope, boolean gateOpen, @Nullable SampleBuffer into, int offset) {
        // A step in the leakage, however small, would swamp a reply that was on the air.
        if (rigChanges && tags.replies().isEmpty() && from / radio.sampleRateHz() >= tunedS + REFRESH_S) {
            tuneStreams(from);
        }
        tags.feed(from, envelope, count);
        if (into == null) {
            return;
        }
        Arrays.fill(gate, 0, count, gateOpen ? 1 : 0);
        for (int s = 0; s < into.streams(); s++) {
            streams[s].begin(into.i(s), into.q(s), offset, isToneOn(s, gateOpen) ? count : 0);
        }
        for (BackscatterReply reply : tags.replies()) {
            if (reply.startSample() < from + count && reply.endSample() > from) {
                reply.render(from, count, reflecting);
                for (int s = 0; s < into.streams(); s++) {
                    if (isToneOn(s, gateOpen)) {
                        streams[s].addReply(reply, reflecting, into.i(s), into.q(s), offset, count);
                    }
                }
            }
        }
        for (int s = 0; s < into.streams(); s++) {
            if (!isToneOn(s, gateOpen)) {
                Arrays.fill(into.i(s), offset, offset + count, 0);
                Arrays.fill(into.q(s), offset, offset + count, 0);
            }
            streams[s].finish(
                    from, streams[s].followsCarrier() ? envelope : gate, envelope, into.i(s), into.q(s), offset, count);
        }
    }

    private boolean isToneOn(int stream, boolean gateOpen) {
        return gateOpen || streams[stream].followsCarrier();
    }

    private void tuneStreams(long sample) {
        tunedS = sample / radio.sampleRateHz();
        streams[SampleBuffer.CARRIER].tune(
                linkBudget.antennaOf(0, tunedS),
                carrierHz,
                linkBudget.carrier(0, tunedS, carrierHz, carrierEirpDbm),
                carrierPhasor,
                carrierHz);
        SampleBuffer layout = new SampleBuffer(radio, radio.maxTonesPerHop(), 0);
        for (int tone = 0; tone < radio.maxTonesPerHop(); tone++) {
            boolean sent = tone < tonesHz.length;
            double toneHz = sent ? tonesHz[tone] : radio.minFrequencyHz() / 2;
            double eirpDbm = sent ? sensingEirpDbm - Physics.decibels(tonesHz.length) : Double.NEGATIVE_INFINITY;
            Complex phasor = sent ? tonePhasors[tone] : Complex.ONE;
            double noisePerHz = 0;
            for (int port = 0; port < radio.antennas().size(); port++) {
                LinkBudget.Levels levels = toneHz == carrierHz
                        ? linkBudget.carrier(port, tunedS, toneHz, carrierEirpDbm)
                        : linkBudget.sensing(port, tunedS, toneHz, eirpDbm, carrierHz, carrierEirpDbm);
                streams[layout.stream(tone, port)].tune(
                        linkBudget.antennaOf(port, tunedS), toneHz, levels, phasor, carrierHz);
                noisePerHz = levels.noisePerHz();
            }
            if (radio.phaseReference() == PhaseReference.REFERENCE_STREAM) {
                Complex copy =
                        Complex.polar(sent ? LinkBudget.REFERENCE_AMPLITUDE : 0, -Physics.radiansPerMetre(toneHz));
                streams[layout.referenceStream(tone)].tune(
                        -1, toneHz, new LinkBudget.Levels(Complex.ZERO, copy, noisePerHz, 0), phasor, carrierHz);
            }
        }
    }

    private Complex randomPhasor() {
        return Complex.polar(1, random.nextDouble(Physics.TWO_PI));
    }
}
