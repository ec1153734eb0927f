package org.rfind.sim;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.math.Physics;
import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.SampleBuffer;

/** The physics behind a simulated radio: given what is sent, stretch by stretch, it runs the tags and makes the samples. */
final class Airwaves {
    static final int CHUNK = 4096;

    private static final double REFERENCE_AMPLITUDE = 0.25;

    final TagField field;

    private final Capabilities radio;
    private final ReceiveChain chain;
    private final SplittableRandom random;
    private final boolean newPhaseAtRetune;
    private final StreamRenderer[] streams;
    private final float[] reflecting = new float[CHUNK];
    private final float[] gate = new float[CHUNK];
    private double carrierHz = 915e6;
    private double carrierEirpDbm = Double.NEGATIVE_INFINITY;
    private double[] tonesHz = {};
    private double sensingEirpDbm;
    private Complex[] toneTurns = {};

    Airwaves(Scene scene, Capabilities radio, boolean newPhaseAtRetune) {
        this.radio = radio;
        this.newPhaseAtRetune = newPhaseAtRetune;
        field = new TagField(scene, radio.sampleRateHz());
        chain = new ReceiveChain(scene);
        random = new SplittableRandom(scene.seed() ^ 0x9015EL);
        streams = new StreamRenderer[new SampleBuffer(radio, radio.maxTonesPerHop(), 0).streams()];
        Arrays.setAll(streams, stream -> new StreamRenderer(radio.sampleRateHz(), random.split()));
        tuneCarrier(carrierHz, carrierEirpDbm, 0);
    }

    void tuneCarrier(double frequencyHz, double eirpDbm, long sample) {
        carrierHz = frequencyHz;
        carrierEirpDbm = eirpDbm;
        field.tune(frequencyHz, chain.conductedDbm(eirpDbm), sample);
        streams[SampleBuffer.CARRIER].tune(
                0, frequencyHz, chain.carrier(0, frequencyHz, eirpDbm), randomTurn(), frequencyHz);
        tuneStreams();
    }

    /** Until the oscillator has settled, its phase is anywhere. */
    void tuneSensing(double[] frequenciesHz, double eirpDbm, boolean settled) {
        tonesHz = frequenciesHz;
        sensingEirpDbm = eirpDbm;
        toneTurns = new Complex[tonesHz.length];
        Arrays.fill(toneTurns, newPhaseAtRetune || !settled ? randomTurn() : Complex.ONE);
        tuneStreams();
    }

    /** Lets a stretch of at most {@link #CHUNK} samples pass, and renders it if there is a buffer. */
    void pass(long from, int count, float[] envelope, boolean gateOpen, @Nullable SampleBuffer into, int offset) {
        field.feed(from, envelope, count);
        if (into == null) {
            return;
        }
        Arrays.fill(gate, 0, count, gateOpen ? 1 : 0);
        for (int s = 0; s < into.streams(); s++) {
            streams[s].begin(into.i(s), into.q(s), offset, isLit(s, gateOpen) ? count : 0);
        }
        for (Backscatter reply : field.replies) {
            if (reply.start() < from + count && reply.end() > from) {
                reply.render(from, count, reflecting);
                for (int s = 0; s < into.streams(); s++) {
                    if (isLit(s, gateOpen)) {
                        streams[s].addReply(reply, reflecting, into.i(s), into.q(s), offset, count);
                    }
                }
            }
        }
        for (int s = 0; s < into.streams(); s++) {
            if (!isLit(s, gateOpen)) {
                Arrays.fill(into.i(s), offset, offset + count, 0);
                Arrays.fill(into.q(s), offset, offset + count, 0);
            }
            streams[s].finish(
                    from, streams[s].followsCarrier() ? envelope : gate, envelope, into.i(s), into.q(s), offset, count);
        }
    }

    private boolean isLit(int stream, boolean gateOpen) {
        return gateOpen || streams[stream].followsCarrier();
    }

    private void tuneStreams() {
        SampleBuffer layout = new SampleBuffer(radio, radio.maxTonesPerHop(), 0);
        for (int tone = 0; tone < radio.maxTonesPerHop(); tone++) {
            boolean sent = tone < tonesHz.length;
            double toneHz = sent ? tonesHz[tone] : radio.minFrequencyHz() / 2;
            double eirpDbm = sent ? sensingEirpDbm - Physics.decibels(tonesHz.length) : Double.NEGATIVE_INFINITY;
            Complex turn = sent ? toneTurns[tone] : Complex.ONE;
            double noisePerHz = 0;
            for (int antenna = 0; antenna < radio.antennas().size(); antenna++) {
                ReceiveChain.Budget budget = toneHz == carrierHz
                        ? chain.carrier(antenna, toneHz, carrierEirpDbm)
                        : chain.sensing(antenna, toneHz, eirpDbm, carrierHz, carrierEirpDbm);
                streams[layout.stream(tone, antenna)].tune(antenna, toneHz, budget, turn, carrierHz);
                noisePerHz = budget.noisePerHz();
            }
            if (radio.phaseReference() == PhaseReference.REFERENCE_STREAM) {
                Complex copy = Complex.polar(sent ? REFERENCE_AMPLITUDE : 0, -Physics.radiansPerMetre(toneHz));
                streams[layout.referenceStream(tone)].tune(
                        -1, toneHz, new ReceiveChain.Budget(Complex.ZERO, copy, noisePerHz, 0), turn, carrierHz);
            }
        }
    }

    private Complex randomTurn() {
        return Complex.polar(1, random.nextDouble(Physics.TWO_PI));
    }
}
