package org.rfind.estimate.internal.profile;

import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.PhaseMode;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.Priors;
import org.rfind.internal.math.ComplexArray;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.IndexSort;
import org.rfind.internal.math.Phasor;
import org.rfind.internal.math.Physics;

/**
 * The tones yₖ of M1: a working copy of one antenna's tones that rises in frequency, has no repeats, has the tag's motion
 * taken out (M2), and is scaled to a mean power of 1.
 */
public final class Band {
    /** Tones this close are repeats of one. */
    private static final double SAME_TONE_HZ = 1;

    /** With fewer tones than this, one of them cannot be called wild against the others. */
    private static final int FEWEST_TO_JUDGE = 12;

    public final double[] frequencyHz;
    /** Radians for each metre of path. */
    public final double[] wavenumber;

    public final double[] real;
    public final double[] imag;
    /** The noise variance. Where that was not given, it is just its shape over the band until {@link #setMeanVariance}. */
    public final double[] variance;

    /** When each tone was read, or the mean of those times. It is NaN where a read has none, and after {@link #thin}. */
    final double[] timeS;

    private int count;
    private double motionVarianceM2;
    private boolean noiseGiven;
    private double rms;

    /** z at the last path that was asked for, since several steps in a row want the same. The path is NaN once it is stale. */
    private final ComplexArray turned;

    private double turnedM = Double.NaN;
    private final Phasor sum = new Phasor();
    private final double[] key;
    private final int[] order;

    public Band(int capacity) {
        frequencyHz = new double[capacity];
        wavenumber = new double[capacity];
        real = new double[capacity];
        imag = new double[capacity];
        variance = new double[capacity];
        timeS = new double[capacity];
        turned = new ComplexArray(capacity);
        key = new double[capacity];
        order = new int[capacity];
    }

    /**
     * Loads the tones, and returns whether there are two or more with any signal.
     *
     * @param motion the path's change by each tone's time, which is taken out
     */
    public boolean load(Tones tones, PhaseMode mode, @Nullable Motion motion) {
        if (tones.count() > real.length) {
            throw new BadInputException(tones.count() + " tones, but the estimator was built for " + real.length);
        }
        noiseGiven = true;
        for (int k = 0; k < tones.count(); k++) {
            key[k] = tones.frequencyHz(k);
            noiseGiven &= tones.noiseVariance(k) > 0 && tones.noiseVariance(k) < Double.POSITIVE_INFINITY;
        }
        IndexSort.sort(key, order, tones.count());
        count = 0;
        for (int i = 0; i < tones.count(); i++) {
            int k = order[i];
            double re = tones.real(k);
            double im = tones.imag(k);
            if (re == 0 && im == 0) {
                continue; // How some equipment writes a lost tone.
            }
            if (motion != null && !motion.isStill()) {
                double angle = Physics.radiansPerMetre(key[k]) * motion.pathChangeM(tones.timeS(k));
                double turned = re * FastTrig.cos(angle) - im * FastTrig.sin(angle);
                im = re * FastTrig.sin(angle) + im * FastTrig.cos(angle);
                re = turned;
            }
            append(key[k], re, im, noiseGiven ? tones.noiseVariance(k) : 1 / tones.gain(k), tones.timeS(k), mode);
        }
        motionVarianceM2 = motion == null || motion.isStill() ? 0 : motion.varianceM2(meanTimeS());
        return count >= 2 && normalize();
    }

    public int count() {
        return count;
    }

    public boolean isNoiseGiven() {
        return noiseGiven;
    }

    /** What the scaling divided by, in the channel's own unit. */
    public double rms() {
        return rms;
    }

    public double spanHz() {
        return frequencyHz[count - 1] - frequencyHz[0];
    }

    public double meanWavenumber() {
        return mean(wavenumber);
    }

    public double meanVariance() {
        return mean(variance);
    }

    /** What the error of the motion that was taken out adds to the path's variance (M3). */
    public double motionVarianceM2() {
        return motionVarianceM2;
    }

    double meanTimeS() {
        return mean(timeS);
    }

    /** How far a rate of 1 m/s moves the profile's peak against the phase. It is large where the hops are in order. */
    double peakShiftS() {
        double middle = meanWavenumber();
        double cross = 0;
        double squares = 0;
        for (int k = 0; k < count; k++) {
            cross += (wavenumber[k] - middle) * timeS[k];
            squares += (wavenumber[k] - middle) * (wavenumber[k] - middle);
        }
        return middle * cross / squares;
    }

    /** Scales the noise to a level that was estimated, and keeps its shape. */
    public void setMeanVariance(double level) {
        double scale = level / meanVariance();
        for (int k = 0; k < count; k++) {
            variance[k] *= scale;
        }
    }

    /** The mean power that the best ray of this path leaves, noise included, with all tones counting alike. */
    public double residualPower(double pathM) {
        double energy = 0;
        for (int k = 0; k < count; k++) {
            energy += real[k] * real[k] + imag[k] * imag[k];
        }
        project(pathM, sum);
        return (energy - sum.power() / count) / count;
    }

    /**
     * Drops the one tone that lies far further from a ray of this path than all the others do, as one that another
     * transmitter hit. Echoes spread over every tone, so they do not do that. Returns whether there was one.
     */
    public boolean dropWildTone(double pathM) {
        project(pathM, sum);
        double rayReal = sum.real() / count;
        double rayImag = sum.imag() / count;
        ComplexArray z = turnedBack(pathM);
        int wildest = 0;
        double most = 0;
        double total = 0;
        for (int k = 0; k < count; k++) {
            double re = z.real[k] - rayReal;
            double im = z.imag[k] - rayImag;
            double excess = re * re + im * im - (noiseGiven ? Priors.WILD_TONE_RATIO * variance[k] : 0);
            total += re * re + im * im;
            wildest = excess > most ? k : wildest;
            most = Math.max(most, excess);
        }
        if (count < FEWEST_TO_JUDGE || !(most * (count - 1) > Priors.WILD_TONE_RATIO * (total - most))) {
            return false;
        }
        count--;
        for (int k = wildest; k < count; k++) {
            put(k, frequencyHz[k + 1], real[k + 1], imag[k + 1], variance[k + 1], timeS[k + 1]);
        }
        double before = rms;
        normalize();
        rms *= before;
        return true;
    }

    /** z of M1: the tones as turned back by a path. The result is the band's own, and holds until its next call. */
    public ComplexArray turnedBack(double pathM) {
        if (pathM != turnedM) {
            turnedM = pathM;
            for (int k = 0; k < count; k++) {
                double cos = FastTrig.cos(wavenumber[k] * pathM);
                double sin = FastTrig.sin(wavenumber[k] * pathM);
                turned.set(k, real[k] * cos - imag[k] * sin, real[k] * sin + imag[k] * cos);
            }
        }
        return turned;
    }

    /** Sums the tones as turned back by a path: the paper's Eq. 2 at one point. */
    public void project(double pathM, Phasor into) {
        ComplexArray z = turnedBack(pathM);
        double re = 0;
        double im = 0;
        for (int k = 0; k < count; k++) {
            re += z.real[k];
            im += z.imag[k];
        }
        into.set(re, im);
    }

    /** Negates each tone that points away from a ray of this path and phase. */
    void alignSigns(double pathM, double phaseRad) {
        turnedM = Double.NaN;
        for (int k = 0; k < count; k++) {
            double angle = wavenumber[k] * pathM - phaseRad;
            if (real[k] * FastTrig.cos(angle) - imag[k] * FastTrig.sin(angle) < 0) {
                real[k] = -real[k];
                imag[k] = -imag[k];
            }
        }
    }

    /** Averages neighbours down to at most {@code most} tones. Rays within a few metres of the path are kept. */
    public void thin(int most, double pathM) {
        if (count <= most) {
            return;
        }
        double binHz = spanHz() / (most - 1);
        double firstHz = frequencyHz[0];
        int bins = 0;
        for (int from = 0, to = 0; from < count; from = to) {
            double weights = 0;
            double meanHz = 0;
            long bin = Math.round((frequencyHz[from] - firstHz) / binHz);
            for (; to < count && Math.round((frequencyHz[to] - firstHz) / binHz) == bin; to++) {
                weights += 1 / variance[to];
                meanHz += frequencyHz[to] / variance[to];
            }
            meanHz /= weights;
            double re = 0;
            double im = 0;
            for (int k = from; k < to; k++) {
                double angle = Physics.radiansPerMetre(frequencyHz[k] - meanHz) * pathM;
                re += (real[k] * FastTrig.cos(angle) - imag[k] * FastTrig.sin(angle)) / variance[k];
                im += (real[k] * FastTrig.sin(angle) + imag[k] * FastTrig.cos(angle)) / variance[k];
            }
            put(bins++, meanHz, re / weights, im / weights, 1 / weights, Double.NaN);
        }
        count = bins;
        turnedM = Double.NaN;
    }

    private double mean(double[] values) {
        double total = 0;
        for (int k = 0; k < count; k++) {
            total += values[k];
        }
        return total / count;
    }

    private void append(double toneHz, double re, double im, double noise, double atS, PhaseMode mode) {
        int last = count - 1;
        if (last < 0 || toneHz - frequencyHz[last] > SAME_TONE_HZ) {
            put(count++, toneHz, re, im, noise, atS);
            return;
        }
        double sign = mode == PhaseMode.MODULO_PI && re * real[last] + im * imag[last] < 0 ? -1 : 1;
        double share = variance[last] / (variance[last] + noise);
        real[last] += share * (sign * re - real[last]);
        imag[last] += share * (sign * im - imag[last]);
        variance[last] = share * noise;
        timeS[last] += share * (atS - timeS[last]);
    }

    private void put(int k, double toneHz, double re, double im, double noise, double atS) {
        frequencyHz[k] = toneHz;
        wavenumber[k] = Physics.radiansPerMetre(toneHz);
        real[k] = re;
        imag[k] = im;
        variance[k] = noise;
        timeS[k] = atS;
    }

    private boolean normalize() {
        turnedM = Double.NaN;
        double power = 0;
        for (int k = 0; k < count; k++) {
            power += (real[k] * real[k] + imag[k] * imag[k]) / count;
        }
        rms = Math.sqrt(power);
        double scale = 1 / rms;
        for (int k = 0; k < count; k++) {
            real[k] *= scale;
            imag[k] *= scale;
            variance[k] /= noiseGiven ? power : 1;
        }
        return scale > 0 && Double.isFinite(scale);
    }
}
