package org.rfind.sim.internal.receiver;

import java.util.random.RandomGenerator;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;
import org.rfind.sim.internal.propagation.Complex;
import org.rfind.sim.internal.tag.BackscatterReply;

/** Makes one stream's samples: leakage with its phase noise, the tags' reflections, thermal noise, and overload. */
final class StreamRenderer {
    /** The leakage's phase also wanders: by so many radians, over about so long. */
    private static final double WANDER_RAD = 3e-4;

    private static final double WANDER_S = 2e-3;

    private final RandomGenerator random;
    private final double rateHz;
    private final double phaseSigma;
    private final double wanderKept;
    private final double wanderSigma;
    private LinkBudget.Levels levels = new LinkBudget.Levels(Complex.ZERO, Complex.ZERO, 0, 0);
    private int antenna = -1;
    private double frequencyHz;
    private double blockerRadPerSample;
    private boolean followsCarrier;
    private double wander;

    StreamRenderer(double sampleRateHz, RandomGenerator random) {
        this.random = random;
        rateHz = sampleRateHz;
        phaseSigma = Math.sqrt(LinkBudget.PHASE_NOISE_PER_HZ * rateHz);
        wanderKept = Math.exp(-1 / (WANDER_S * rateHz));
        wanderSigma = WANDER_RAD * Math.sqrt(1 - wanderKept * wanderKept);
    }

    /**
     * Tunes it.
     *
     * @param antennaIndex -1 for a cable, which hears no tag
     * @param phasor the oscillator's unknown phase
     */
    void tune(int antennaIndex, double toneHz, LinkBudget.Levels tuned, Complex phasor, double carrierHz) {
        antenna = antennaIndex;
        frequencyHz = toneHz;
        levels = new LinkBudget.Levels(
                tuned.gain().times(phasor), tuned.leakage().times(phasor), tuned.noisePerHz(), tuned.blocker());
        blockerRadPerSample = Physics.TWO_PI * (carrierHz - toneHz) / rateHz;
        followsCarrier = toneHz == carrierHz;
    }

    /** Whether its tone is the carrier itself. */
    boolean followsCarrier() {
        return followsCarrier;
    }

    /** Starts the samples with the leakage alone, at full amplitude. */
    void begin(float[] i, float[] q, int offset, int count) {
        double re = levels.leakage().re();
        double im = levels.leakage().im();
        for (int n = offset; n < offset + count; n++) {
            // One draw drives both the white and the slow part, as one noise source behind two filters would.
            double draw = random.nextGaussian();
            wander = wanderKept * wander + wanderSigma * draw;
            double phase = wander + phaseSigma * draw;
            i[n] = (float) (re - im * phase);
            q[n] = (float) (im + re * phase);
        }
    }

    void addReply(BackscatterReply reply, float[] reflecting, float[] i, float[] q, int offset, int count) {
        Complex step = antenna < 0
                ? Complex.ZERO
                : reply.channel().at(antenna, frequencyHz).times(levels.gain()).times(2);
        float re = (float) step.re();
        float im = (float) step.im();
        for (int n = 0; n < count; n++) {
            i[offset + n] += re * reflecting[n];
            q[offset + n] += im * reflecting[n];
        }
    }

    /** Scales what is there by the tone's amplitude, and adds what the receiver adds. */
    void finish(long from, float[] amplitude, float[] carrierEnvelope, float[] i, float[] q, int offset, int count) {
        double sigma = Math.sqrt(levels.noisePerHz() * rateHz / 2);
        // The channel filter takes the carrier's leakage out again, unless it is in band or has overloaded the
        // converter.
        boolean blocked =
                levels.blocker() + Math.sqrt(levels.leakage().power()) > 1 || Math.abs(blockerRadPerSample) < Math.PI;
        for (int n = 0; n < count; n++) {
            double re = i[offset + n] * amplitude[n] + sigma * random.nextGaussian();
            double im = q[offset + n] * amplitude[n] + sigma * random.nextGaussian();
            if (blocked && levels.blocker() > 0) {
                re += levels.blocker() * carrierEnvelope[n] * FastTrig.cos(blockerRadPerSample * (from + n));
                im += levels.blocker() * carrierEnvelope[n] * FastTrig.sin(blockerRadPerSample * (from + n));
            }
            i[offset + n] = (float) (re > 1 ? 1 : re < -1 ? -1 : re);
            q[offset + n] = (float) (im > 1 ? 1 : im < -1 ? -1 : im);
        }
    }
}
