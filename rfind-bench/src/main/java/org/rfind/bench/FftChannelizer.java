package org.rfind.bench;

import static org.rfind.radio.internal.channelize.LowPass.TAPS_PER_PHASE;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import org.rfind.radio.Channelizer;
import org.rfind.radio.Comb;
import org.rfind.radio.internal.channelize.LowPass;
import org.rfind.radio.internal.channelize.Phasors;

/**
 * The baseline for {@link Channelizer}: the same filter by overlap-save. The tones share one wide FFT. Each weighs only the
 * bins within the narrow rate of it, beyond which the filter is 80 dB down, and folds them into one narrow inverse FFT.
 */
final class FftChannelizer {
    /** At a decimation of 32 the wide FFT has 2,048 points, the most that JTransforms runs on the calling thread. */
    private static final int NARROW_POINTS = 64;

    private static final int KEPT = NARROW_POINTS - (TAPS_PER_PHASE - 1);

    private final int decimation;
    private final int widePoints;
    private final FloatFFT_1D wideFft;
    private final FloatFFT_1D narrowFft = new FloatFFT_1D(NARROW_POINTS);
    private final float[] spectrum;
    private final float[] narrow = new float[2 * NARROW_POINTS];
    private final Tone[] tones;

    /**
     * @param decimation a power of two, at most 32
     * @param offsetsHz what the comb was tuned to
     */
    FftChannelizer(int decimation, double wideRateHz, double[] offsetsHz, Comb comb) {
        this.decimation = decimation;
        widePoints = NARROW_POINTS * decimation;
        wideFft = new FloatFFT_1D(widePoints);
        spectrum = new float[2 * widePoints];
        tones = new Tone[offsetsHz.length];
        Arrays.setAll(tones, k -> new Tone(offsetsHz[k] / wideRateHz, comb.phaseRad(k)));
    }

    /** As {@link Channelizer#split}, with no offset. */
    void split(float[] wideI, float[] wideQ, long fromSample, int count, float[][] i, float[][] q) {
        for (int done = 0; done < count; done += KEPT) {
            int size = Math.min(KEPT, count - done);
            int wideSize = (size + TAPS_PER_PHASE - 1) * decimation;
            int from = done * decimation;
            for (int n = 0; n < wideSize; n++) {
                spectrum[2 * n] = wideI[from + n];
                spectrum[2 * n + 1] = wideQ[from + n];
            }
            Arrays.fill(spectrum, 2 * wideSize, spectrum.length, 0);
            wideFft.complexForward(spectrum);
            for (int k = 0; k < tones.length; k++) {
                tones[k].filter();
                tones[k].derotate((fromSample + done - TAPS_PER_PHASE / 2) * decimation, size, i[k], q[k], done);
            }
        }
    }

    private final class Tone {
        private final long anglePerSample;
        private final double phaseRad;
        private final int firstBin;
        private final float[] gainRe = new float[2 * NARROW_POINTS];
        private final float[] gainIm = new float[2 * NARROW_POINTS];
        private final float[] turnRe = new float[KEPT];
        private final float[] turnIm = new float[KEPT];

        Tone(double turnsPerSample, double phaseRad) {
            this.phaseRad = phaseRad;
            anglePerSample = Phasors.angle(turnsPerSample);
            firstBin = (int) Math.round(turnsPerSample * widePoints) - NARROW_POINTS;
            double[] taps = LowPass.taps(decimation);
            for (int bin = 0; bin < gainRe.length; bin++) {
                double stepRad = 2 * Math.PI * ((double) (firstBin + bin) / widePoints - turnsPerSample);
                double re = 0;
                double im = 0;
                for (int n = 0; n < taps.length; n++) {
                    re += taps[n] * Math.cos(stepRad * n);
                    im += taps[n] * Math.sin(stepRad * n);
                }
                gainRe[bin] = (float) (re / widePoints);
                gainIm[bin] = (float) (im / widePoints);
            }
            Phasors.fill(0, -Phasors.radians(anglePerSample * decimation), KEPT, turnRe, turnIm);
        }

        void filter() {
            Arrays.fill(narrow, 0);
            for (int bin = 0; bin < gainRe.length; bin++) {
                int from = 2 * ((firstBin + bin) & (widePoints - 1));
                int to = 2 * ((firstBin + bin) & (NARROW_POINTS - 1));
                narrow[to] += spectrum[from] * gainRe[bin] - spectrum[from + 1] * gainIm[bin];
                narrow[to + 1] += spectrum[from] * gainIm[bin] + spectrum[from + 1] * gainRe[bin];
            }
            narrowFft.complexInverse(narrow, false);
        }

        void derotate(long firstWideSample, int size, float[] i, float[] q, int offset) {
            double startRad = phaseRad + Phasors.radians(anglePerSample * firstWideSample);
            float cos = (float) Math.cos(startRad);
            float sin = (float) Math.sin(startRad);
            for (int m = 0; m < size; m++) {
                float re = cos * turnRe[m] + sin * turnIm[m];
                float im = cos * turnIm[m] - sin * turnRe[m];
                i[offset + m] = narrow[2 * m] * re - narrow[2 * m + 1] * im;
                q[offset + m] = narrow[2 * m] * im + narrow[2 * m + 1] * re;
            }
        }
    }
}
