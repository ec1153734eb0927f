package org.rfind.estimate.internal.channel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.Complex_F64;
import org.ejml.simple.SimpleMatrix;
import org.rfind.PhaseMode;
import org.rfind.Plain;
import org.rfind.Synthetic;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.estimate.internal.profile.RandomBands;
import org.rfind.internal.math.ComplexArray;

class LateEchoesProperties {
    /** The oracle adds up an echo every 2 cm. One instance serves two bands, so that a stale matrix would show. */
    @Property(seed = "1", tries = 30)
    void theClosedFormOfM7IsItsIntegral(@ForAll @IntRange(min = 2, max = 8) int tones, @ForAll long seed) {
        Random random = new Random(seed);
        LateEchoes late = new LateEchoes();
        for (int round = 0; round < 2; round++) {
            Band band = RandomBands.of(tones, 5, random);
            double stepM = 0.02;
            double startM = Priors.LATE_START_CELLS * Math.min(1.36, Synthetic.C / band.spanHz());
            SimpleMatrix echoes = Plain.complex(tones, 5000, (k, echo) -> {
                double behindM = (echo + 0.5) * stepM;
                double power = Math.exp(-behindM / Priors.LATE_DECAY_M) * stepM / Priors.LATE_DECAY_M;
                return Plain.phasor(Math.sqrt(power), -band.wavenumber[k] * (startM + behindM));
            });
            Plain.assertClose(echoes.mult(echoes.transpose()), dense(late.covariance(band), tones), 5e-5);
        }
    }

    @Property(seed = "2", tries = 50)
    void whatM8LearnsIsACovarianceWithItsPowerWhereTheEchoIs(@ForAll long seed) {
        Random random = new Random(seed);
        double pathM = random.nextDouble(2, 10);
        double delayM = random.nextDouble(6, 20);
        Tones tones = new Tones(23);
        for (int k = 0; k < 23; k++) {
            double hz = 790e6 + 10e6 * k;
            double wavenumber = 2 * Math.PI * hz / Synthetic.C;
            Complex_F64 h =
                    Plain.phasor(1, -wavenumber * pathM).plus(Plain.phasor(0.5, -wavenumber * (pathM + delayM)));
            tones.add(hz, h.real, h.imaginary, 1e-4);
        }
        Band band = new Band(23);
        band.load(tones, PhaseMode.ABSOLUTE, null);
        SimpleMatrix echo = Plain.complex(23, 1, (k, j) -> Plain.phasor(1.0 / 23, -band.wavenumber[k] * delayM));
        LateEchoes late = new LateEchoes();
        late.restart(band);
        SimpleMatrix before = dense(late.covariance(band), 23);
        late.learn(band, pathM, 1 / band.rms());
        SimpleMatrix after = dense(late.covariance(band), 23);

        assertEquals(1, after.trace() / after.getNumRows(), 1e-8);
        assertTrue(after.eig().getEigenvalues().stream().allMatch(value -> value.real > -1e-8));
        assertTrue(echo.transpose().mult(before).mult(echo).get(0, 0) < 0.12);
        assertTrue(echo.transpose().mult(after).mult(echo).get(0, 0) > 0.35);
        late.restart(band);
        Plain.assertClose(before, dense(late.covariance(band), 23), 1e-12);
    }

    /** One instance serves evenly spaced tones, which take a short cut, and then the same with one lost. */
    @Property(seed = "3", tries = 20)
    void itIsThePlainSumsOfM8(@ForAll long seed) {
        Random random = new Random(seed);
        LateEchoes late = new LateEchoes();
        for (int lost : new int[] {-1, random.nextInt(1, 22), -1}) {
            Tones tones = new Tones(23);
            for (int k = 0; k < 23; k++) {
                if (k != lost) {
                    tones.add(790e6 + 10e6 * k, random.nextGaussian(), random.nextGaussian(), 0.01);
                }
            }
            Band band = new Band(23);
            band.load(tones, PhaseMode.ABSOLUTE, null);
            late.restart(band);
            SimpleMatrix exponential = dense(late.covariance(band), band.count());
            late.learn(band, 4, 0.3);
            double[] shares = plainShares(band, 4, 0.3);
            SimpleMatrix expected = exponential.scale(1 - Arrays.stream(shares).sum());
            for (int bin = 0; bin < shares.length; bin++) {
                double share = shares[bin];
                double delayM = binDelayM(bin);
                expected = expected.plus(Plain.complex(band.count(), band.count(), (k, l) -> {
                    double gap = band.wavenumber[k] - band.wavenumber[l];
                    return Plain.phasor(share / (1 + Priors.BIN_BLUR_CELLS2 * Math.pow(gap * 1.36, 2)), -gap * delayM);
                }));
            }
            Plain.assertClose(expected, dense(late.covariance(band), band.count()), 1e-7);
        }
    }

    private static double[] plainShares(Band band, double pathM, double ray) {
        int n = band.count();
        double[] powers = new double[(int) ((n - 1 - Priors.FIRST_BIN_CELLS) / Priors.BIN_CELLS)];
        for (int bin = 0; bin < powers.length; bin++) {
            Complex_F64 sum = new Complex_F64();
            for (int k = 0; k < n; k++) {
                double taper = Math.cos(Priors.TAPER_SPAN_RAD * (band.frequencyHz[k] - 900e6) / 220e6);
                sum = sum.plus(new Complex_F64(band.real[k], band.imag[k])
                        .times(Plain.phasor(1, band.wavenumber[k] * pathM))
                        .minus(new Complex_F64(ray, 0))
                        .times(Plain.phasor(taper * taper, band.wavenumber[k] * binDelayM(bin))));
            }
            powers[bin] = sum.getMagnitude2();
        }
        double total = Arrays.stream(powers).sum();
        return Arrays.stream(powers)
                .map(power -> power > 0.01 * total ? Priors.LEARNT_SHARE * power / total : 0)
                .toArray();
    }

    private static double binDelayM(int bin) {
        return (Priors.FIRST_BIN_CELLS + bin * Priors.BIN_CELLS) * 1.36;
    }

    private static SimpleMatrix dense(ComplexArray[] columns, int n) {
        return Plain.complex(
                n,
                n,
                (k, l) -> l <= k
                        ? new Complex_F64(columns[l].real[k], columns[l].imag[k])
                        : new Complex_F64(columns[k].real[l], -columns[k].imag[l]));
    }
}
