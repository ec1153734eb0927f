package org.rfind.estimate.internal.profile;

import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.PhaseMode;
import org.rfind.estimate.Tones;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.IndexSort;
import org.rfind.internal.math.Physics;

/** A working copy of one antenna's tones that rises in frequency, has no repeats, and is scaled to a mean power of 1. */
public final class Band {
    private static final double SAME_TONE_HZ = 1;

    /** Against the other tones' mean residual power. Echoes and noise reach it on about one tone in 10,000. */
    private static final double WILD = 12;

    private static final int FEWEST_TO_JUDGE = 12;

    public final double[] frequencyHz;
    /** Radians for each metre of path. */
    public final double[] wavenumber;

    public final double[] real;
    public final double[] imag;
    /** The noise variance; where {@link #noiseKnown} is false, just its shape over the band. */
    public final double[] variance;

    public int count;
    public boolean noiseKnown;
    /** What the scaling divided by. */
    public double rms;

    /** The last {@link #project}ion. */
    public double sumReal;

    public double sumImag;

    private final double[] key;
    private final int[] order;

    public Band(int capacity) {
        frequencyHz = new double[capacity];
        wavenumber = new double[capacity];
        real = new double[capacity];
        imag = new double[capacity];
        variance = new double[capacity];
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
        noiseKnown = true;
        for (int k = 0; k < tones.count(); k++) {
            key[k] = tones.frequencyHz(k);
            noiseKnown &= tones.noiseVariance(k) > 0 && tones.noiseVariance(k) < Double.POSITIVE_INFINITY;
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
            append(key[k], re, im, noiseKnown ? tones.noiseVariance(k) : 1 / tones.gain(k), mode);
        }
        return count >= 2 && normalize();
    }

    public double spanHz() {
        return frequencyHz[count - 1] - frequencyHz[0];
    }

    public double meanWavenumber() {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += wavenumber[k];
        }
        return sum / count;
    }

    public double meanVariance() {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += variance[k];
        }
        return sum / count;
    }

    /**
     * The power that the best ray of this path leaves beyond noise, with the noisy tones counting less. The sums then hold
     * that ray's amplitude.
     */
    public double unexplainedPower(double pathM, double noiseScale) {
        double re = 0;
        double im = 0;
        double energy = 0;
        double weights = 0;
        for (int k = 0; k < count; k++) {
            double weight = 1 / (noiseScale * variance[k] + 0.1);
            double cos = weight * FastTrig.cos(wavenumber[k] * pathM);
            double sin = weight * FastTrig.sin(wavenumber[k] * pathM);
            re += real[k] * cos - imag[k] * sin;
            im += real[k] * sin + imag[k] * cos;
            energy += weight * (real[k] * real[k] + imag[k] * imag[k] - 0.8 * noiseScale * variance[k]);
            weights += weight;
        }
        sumReal = re / weights;
        sumImag = im / weights;
        return energy / weights - sumReal * sumReal - sumImag * sumImag;
    }

    /**
     * Drops the one tone that lies far further from a ray of this path than all the others do, as one that another
     * transmitter hit. Echoes spread over every tone, so they do not do that. Returns whether there was one.
     */
    public boolean dropWildTone(double pathM) {
        project(pathM);
        double rayReal = sumReal / count;
        double rayImag = sumImag / count;
        int wildest = 0;
        double most = 0;
        double total = 0;
        for (int k = 0; k < count; k++) {
            double cos = FastTrig.cos(wavenumber[k] * pathM);
            double sin = FastTrig.sin(wavenumber[k] * pathM);
            double re = real[k] * cos - imag[k] * sin - rayReal;
            double im = real[k] * sin + imag[k] * cos - rayImag;
            double excess = re * re + im * im - (noiseKnown ? WILD * variance[k] : 0);
            total += re * re + im * im;
            wildest = excess > most ? k : wildest;
            most = Math.max(most, excess);
        }
        if (count < FEWEST_TO_JUDGE || !(most * (count - 1) > WILD * (total - most))) {
            return false;
        }
        count--;
        for (int k = wildest; k < count; k++) {
            put(k, frequencyHz[k + 1], real[k + 1], imag[k + 1], variance[k + 1]);
        }
        double before = rms;
        normalize();
        rms *= before;
        return true;
    }

    /** Sums the tones as turned back by a path: Eq. 2 at one point. */
    public void project(double pathM) {
        double re = 0;
        double im = 0;
        for (int k = 0; k < count; k++) {
            double cos = FastTrig.cos(wavenumber[k] * pathM);
            double sin = FastTrig.sin(wavenumber[k] * pathM);
            re += real[k] * cos - imag[k] * sin;
            im += real[k] * sin + imag[k] * cos;
        }
        sumReal = re;
        sumImag = im;
    }

    /** Negates each tone that points away from a ray of this path and phase. */
    public void alignSigns(double pathM, double phaseRad) {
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
            put(bins++, meanHz, re / weights, im / weights, 1 / weights);
        }
        count = bins;
    }

    private void append(double toneHz, double re, double im, double noise, PhaseMode mode) {
        int last = count - 1;
        if (last < 0 || toneHz - frequencyHz[last] > SAME_TONE_HZ) {
            put(count++, toneHz, re, im, noise);
            return;
        }
        double sign = mode == PhaseMode.MODULO_PI && re * real[last] + im * imag[last] < 0 ? -1 : 1;
        double share = variance[last] / (variance[last] + noise);
        real[last] += share * (sign * re - real[last]);
        imag[last] += share * (sign * im - imag[last]);
        variance[last] = share * noise;
    }

    private void put(int k, double toneHz, double re, double im, double noise) {
        frequencyHz[k] = toneHz;
        wavenumber[k] = Physics.radiansPerMetre(toneHz);
        real[k] = re;
        imag[k] = im;
        variance[k] = noise;
    }

    private boolean normalize() {
        double power = 0;
        for (int k = 0; k < count; k++) {
            power += (real[k] * real[k] + imag[k] * imag[k]) / count;
        }
        rms = Math.sqrt(power);
        double scale = 1 / rms;
        for (int k = 0; k < count; k++) {
            real[k] *= scale;
            imag[k] *= scale;
            variance[k] /= noiseKnown ? power : 1;
        }
        return scale > 0 && Double.isFinite(scale);
    }
}
