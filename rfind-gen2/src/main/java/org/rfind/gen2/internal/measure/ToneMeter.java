package org.rfind.gen2.internal.measure;

import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.internal.phy.ChannelMeter;
import org.rfind.gen2.internal.phy.ReplyReceiver;
import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.SampleBuffer;
import org.rfind.source.HealthCounters;

/** Measures a decoded reply at every tone and antenna, and keeps out those that are clipped or disturbed. */
public final class ToneMeter {
    /** A tone is spoiled where its scatter is this far above its stream's usual, and this large against its own power. */
    private static final double SPOILED_RISE = 5;

    private static final double SPOILED_SHARE = 0.1;
    private static final double MEMORY = 32;

    /** A short reply's scatter is a rough figure, so it may not claim to be far below the usual. */
    private static final double LEAST_OF_USUAL = 0.6;

    private static final double SIGNAL_SNR = 12;

    /** With less than this share of its stream's usual leakage, a tone was not on, whatever the radio said. */
    private static final double LEAST_LEAKAGE = 1e-3;

    private final SampleBuffer samples;
    private final double sampleRateHz;
    private final ReplyReceiver receiver;
    private final HealthCounters counters;
    private final ChannelMeter meter;
    private final PhaseReference reference;
    private final int antennas;
    private final double[] usualScatter;
    private final double[] usualLeakage;
    private final int[] seen;

    public ToneMeter(
            Capabilities radio,
            int tonesPerHop,
            SampleBuffer samples,
            ReplyReceiver receiver,
            HealthCounters counters) {
        this.samples = samples;
        sampleRateHz = radio.sampleRateHz();
        this.receiver = receiver;
        this.counters = counters;
        meter = new ChannelMeter(samples.capacity());
        reference = radio.phaseReference();
        antennas = radio.antennas().size();
        usualScatter = new double[antennas * tonesPerHop];
        usualLeakage = new double[usualScatter.length];
        seen = new int[usualScatter.length];
    }

    /** Adds the reply that the receiver has just finished, as far as it lies before sample {@code until} of its window. */
    public void add(Measurement into, long windowStart, int until) {
        double length = Math.min(receiver.end(), until) - receiver.start();
        double share = length / (into.length += length);
        into.timeS += share * ((windowStart + receiver.start() + length / 2) / sampleRateHz - into.timeS);
        into.carrierReal += share * (receiver.real() - into.carrierReal);
        into.carrierImag += share * (receiver.imag() - into.carrierImag);
        for (int tone = 0; tone < into.tonesHz().length; tone++) {
            double referenceReal = 1;
            double referenceImag = 0;
            if (reference == PhaseReference.REFERENCE_STREAM) {
                measure(samples.referenceStream(tone), until);
                referenceReal = meter.clipped() ? 0 : meter.leakageReal();
                referenceImag = meter.clipped() ? 0 : meter.leakageImag();
            }
            for (int antenna = 0; antenna < antennas; antenna++) {
                measure(samples.stream(tone, antenna), until);
                boolean leakage = reference == PhaseReference.LEAKAGE;
                double variance = believedVariance(tone * antennas + antenna, antenna);
                if (variance > 0) {
                    merge(
                            into,
                            tone * antennas + antenna,
                            variance,
                            leakage ? meter.leakageReal() : referenceReal,
                            leakage ? meter.leakageImag() : referenceImag);
                }
            }
        }
    }

    private void measure(int stream, int until) {
        meter.measure(receiver, samples.i(stream), samples.q(stream), until);
    }

    /** The variance to believe of the channel that was just measured, or NaN if it must be dropped. */
    private double believedVariance(int k, int antenna) {
        counters.noteClipping(antenna, meter.clipped());
        if (meter.clipped()) {
            counters.add(Counter.CLIPPED_TONES);
            return Double.NaN;
        }
        counters.noteSignal(antenna, meter.power() > SIGNAL_SNR * meter.variance());
        double usual = usualScatter[k];
        boolean settled = seen[k] >= 4 && usual > 0;
        seen[k] = (int) Math.min(MEMORY, seen[k] + 1);
        usualScatter[k] +=
                ((settled ? Math.min(meter.pairVariance(), SPOILED_RISE * usual) : meter.pairVariance()) - usual)
                        / seen[k];
        double leakage = meter.leakageReal() * meter.leakageReal() + meter.leakageImag() * meter.leakageImag();
        usualLeakage[k] += (leakage - usualLeakage[k]) / seen[k];
        boolean disturbed = meter.pairVariance() > SPOILED_RISE * usual
                && meter.pairVariance() - usual > SPOILED_SHARE * meter.power();
        if (settled && (disturbed || leakage < LEAST_LEAKAGE * usualLeakage[k])) {
            counters.add(Counter.SPOILED_TONES);
            return Double.NaN;
        }
        return settled && meter.pairVariance() > 0
                ? meter.variance() * Math.max(1, LEAST_OF_USUAL * usual / meter.pairVariance())
                : meter.variance();
    }

    /** Turns the channel back by the reference's phase, and averages it with any earlier reply of the slot. */
    private void merge(Measurement into, int k, double variance, double referenceReal, double referenceImag) {
        double scale = 1 / Math.sqrt(referenceReal * referenceReal + referenceImag * referenceImag);
        double re = (meter.real() * referenceReal + meter.imag() * referenceImag) * scale;
        double im = (meter.imag() * referenceReal - meter.real() * referenceImag) * scale;
        if (!Double.isFinite(re + im + variance)) {
            return;
        }
        double share = Double.isNaN(into.variance[k]) ? 1 : into.variance[k] / (into.variance[k] + variance);
        into.real[k] = share * re + (1 - share) * into.real[k];
        into.imag[k] = share * im + (1 - share) * into.imag[k];
        into.variance[k] = share * variance;
    }
}
