package org.rfind.estimate.internal.channel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.rfind.internal.math.HermitianMatrix;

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

    private static SimpleMatrix dense(HermitianMatrix m, int n) {
        return Plain.complex(
                n,
                n,
                (k, l) -> l <= k
                        ? new Complex_F64(m.real[k][l], m.imag[k][l])
                        : new Complex_F64(m.real[l][k], -m.imag[l][k]));
    }
}
