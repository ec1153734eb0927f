package org.rfind.estimate;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.CarrierPhase;
import org.rfind.Limits;
import org.rfind.internal.Checks;

/**
 * One antenna's calibrated channels, in any order and with any repeats. A path of length d has the channel
 * a·exp(-j2πfd/c), with a real and positive. It is sized once, allocates nothing after that, and serves one thread.
 */
public final class Tones {
    private final double[] frequencyHz;
    private final double[] real;
    private final double[] imag;
    private final double[] noiseVariance;
    private final double[] gain;
    private final double[] timeS;
    private final long[] carrierHop;
    private final double[] carrierFrequencyHz;
    private final double[] carrierPhaseRad;
    private int count;
    private double calibrationEchoPower;
    private double pathVarianceM2;
    private @Nullable Boolean calibrated;

    public Tones(int capacity) {
        frequencyHz = new double[Checks.between("the number of tones", capacity, 1, Limits.MAX_TONES)];
        real = new double[capacity];
        imag = new double[capacity];
        noiseVariance = new double[capacity];
        gain = new double[capacity];
        timeS = new double[capacity];
        carrierHop = new long[capacity];
        carrierFrequencyHz = new double[capacity];
        carrierPhaseRad = new double[capacity];
    }

    public void clear() {
        count = 0;
        calibrationEchoPower = 0;
        pathVarianceM2 = 0;
        calibrated = null;
    }

    /** Replaces the content with copies of these arrays, which are of one length. The noise is then estimated. */
    public Tones set(double[] frequenciesHz, double[] reals, double[] imags) {
        Checks.require(
                reals.length == frequenciesHz.length && imags.length == reals.length, "the arrays differ in length");
        clear();
        for (int tone = 0; tone < reals.length; tone++) {
            add(frequenciesHz[tone], reals[tone], imags[tone], Double.NaN);
        }
        return this;
    }

    /**
     * Adds a tone and returns its index.
     *
     * @param variance E|noise|², or NaN where it is not known
     */
    public int add(double toneHz, double channelReal, double channelImag, double variance) {
        if (count == real.length) {
            throw new BadInputException("more than " + count + " tones, which is this buffer's capacity");
        }
        frequencyHz[count] = Checks.positive("a tone's frequency", toneHz);
        real[count] = Checks.finite("a channel's real part", channelReal);
        imag[count] = Checks.finite("a channel's imaginary part", channelImag);
        Checks.require(!(variance < 0), "a noise variance is negative");
        noiseVariance[count] = variance;
        gain[count] = 1;
        timeS[count] = Double.NaN;
        carrierPhaseRad[count] = Double.NaN;
        return count++;
    }

    /** The power gain that calibration divided out, which shapes noise that has to be estimated. The default is 1. */
    public void setGain(int tone, double powerGain) {
        gain[index(tone)] = powerGain;
    }

    /** When the tone was measured, from the instant that the position is for. */
    public void setTimeS(int tone, double seconds) {
        timeS[index(tone)] = seconds;
    }

    /** What the power carrier showed of the same reply; see {@link CarrierPhase}. */
    public void setCarrier(int tone, long hop, double carrierHz, double phaseRad) {
        carrierHop[index(tone)] = hop;
        carrierFrequencyHz[tone] = carrierHz;
        carrierPhaseRad[tone] = phaseRad;
    }

    /**
     * Says whether a calibration has taken this antenna's gain out, so that an estimator may compare its amplitude with the other
     * antennas'. Where it has not been said since {@link #clear}, tones count as calibrated if they were given a {@linkplain
     * #setCalibrationEchoPower calibration's echoes}.
     */
    public void setCalibrated(boolean gainIsKnown) {
        calibrated = gainIsKnown;
    }

    /** The power of the echoes that remain in the calibration, against the direct ray's. */
    public void setCalibrationEchoPower(double ratio) {
        calibrationEchoPower = ratio;
    }

    /** An error of this antenna's path that the tones cannot show, as from a pose or a calibration that is off. */
    public void setPathVarianceM2(double varianceM2) {
        pathVarianceM2 = varianceM2;
    }

    public int count() {
        return count;
    }

    public double frequencyHz(int tone) {
        return frequencyHz[index(tone)];
    }

    public double real(int tone) {
        return real[index(tone)];
    }

    public double imag(int tone) {
        return imag[index(tone)];
    }

    /** NaN where it is not known. */
    public double noiseVariance(int tone) {
        return noiseVariance[index(tone)];
    }

    public double gain(int tone) {
        return gain[index(tone)];
    }

    /** NaN where it is not known. */
    public double timeS(int tone) {
        return timeS[index(tone)];
    }

    public long carrierHop(int tone) {
        return carrierHop[index(tone)];
    }

    public double carrierFrequencyHz(int tone) {
        return carrierFrequencyHz[index(tone)];
    }

    /** NaN where the carrier was not measured. */
    public double carrierPhaseRad(int tone) {
        return carrierPhaseRad[index(tone)];
    }

    /** See {@link #setCalibrated}. */
    public boolean isCalibrated() {
        return calibrated != null ? calibrated : calibrationEchoPower > 0;
    }

    public double calibrationEchoPower() {
        return calibrationEchoPower;
    }

    public double pathVarianceM2() {
        return pathVarianceM2;
    }

    private int index(int tone) {
        return Objects.checkIndex(tone, count);
    }
}
