package org.rfind.estimate.internal.rig;

import java.util.Arrays;
import org.rfind.Vec3;
import org.rfind.estimate.internal.Priors;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.LogWeights;
import org.rfind.internal.math.Phasor;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.WindUp;

/**
 * M34, for a tag that may lean too far for its wind-up to be linear. It tries dipoles all over the sphere, weighs each by how well it
 * explains the rays' strengths, and gives the mean and the covariance of the wind-up under those weights. That is slow, so
 * the answer at one place stands for all.
 */
final class Tumble extends Orientation {
    /** Over half the sphere, since a dipole has no head. They are about 6° apart. */
    private static final int DIPOLES = 600;

    private static final double NEGLIGIBLE_PROBABILITY = 1e-5;

    private final double[] phaseRad;
    private final double[][] covarianceRad2;
    private final double[] logAmplitude;
    private final Vec3[] dipoles = new Vec3[DIPOLES];
    private final double[] logPrior = new double[DIPOLES];
    private final double[] logWeight = new double[DIPOLES];
    private final double[] probability = new double[DIPOLES];
    private final double[][] dipolePhaseRad;
    private final double[][] dipoleLogAmplitude;
    private final Phasor coupling = new Phasor();
    private boolean tried;

    Tumble(Rig rig) {
        super(rig);
        phaseRad = new double[antennas];
        logAmplitude = new double[antennas];
        covarianceRad2 = new double[antennas][antennas];
        dipolePhaseRad = new double[DIPOLES][antennas];
        dipoleLogAmplitude = new double[DIPOLES][antennas];
        for (int i = 0; i < DIPOLES; i++) {
            double lean = Math.acos(1 - (i + 0.5) / DIPOLES);
            dipoles[i] = leaning(lean, i * GOLDEN_ANGLE_RAD);
            logPrior[i] =
                    LogWeights.add(-Math.pow(lean / sigmaRad, 2) / 2, -Math.pow((Math.PI - lean) / sigmaRad, 2) / 2);
        }
    }

    @Override
    void restart() {
        super.restart();
        tried = false;
    }

    /** At a tag's first place it tries every dipole, and weighs them by the prior alone. */
    @Override
    void moved() {
        if (tried) {
            return;
        }
        tried = true;
        for (int i = 0; i < DIPOLES; i++) {
            double sum = 0;
            for (int a = 0; a < antennas; a++) {
                windUp.couple(a, dipoles[i], coupling);
                dipolePhaseRad[i][a] = Math.atan2(coupling.imag(), coupling.real());
                dipoleLogAmplitude[i][a] = WindUp.logAmplitude(coupling);
                sum += dipoleLogAmplitude[i][a];
            }
            // A tag near the null would not have answered.
            logWeight[i] = logPrior[i] + Math.min(0, 2 * (sum / antennas - Priors.SILENT_COUPLING_LOG));
        }
        average();
    }

    @Override
    void settle(double[] positionM, double[] excess, double[] ownVariance, double commonVariance) {
        restart();
        aim(positionM);
        for (int i = 0; i < DIPOLES; i++) {
            double squares = 0;
            double sum = 0;
            double weights = 0;
            int count = 0;
            for (int a = 0; a < antennas; a++) {
                if (!Double.isNaN(excess[a])) {
                    double off = excess[a] - dipoleLogAmplitude[i][a];
                    squares += off * off / ownVariance[a];
                    sum += off / ownVariance[a];
                    weights += 1 / ownVariance[a];
                    count++;
                }
            }
            double chiSquare = squares - sum * sum / (weights + 1 / commonVariance);
            logWeight[i] -= (Priors.STRENGTH_SHAPE + count) / 2 * Math.log1p(chiSquare / Priors.STRENGTH_SHAPE);
        }
        average();
    }

    @Override
    double phaseRad(int antenna) {
        return phaseRad[antenna];
    }

    @Override
    double covarianceRad2(int antenna, int other) {
        return covarianceRad2[antenna][other];
    }

    @Override
    double logAmplitude(int antenna) {
        return logAmplitude[antenna];
    }

    /** The amplitudes have been fitted to the rays. */
    @Override
    double commonLogVariance() {
        return 0;
    }

    @Override
    double ownLogVariance() {
        return legRad2;
    }

    /** With one hand all phases may go right round together, so they are unwrapped about the first antenna's mean. */
    private void average() {
        LogWeights.normalize(logWeight, DIPOLES, probability);
        double real = 0;
        double imag = 0;
        for (int i = 0; i < DIPOLES; i++) {
            real += probability[i] * FastTrig.cos(dipolePhaseRad[i][0]);
            imag += probability[i] * FastTrig.sin(dipolePhaseRad[i][0]);
        }
        double centreRad = Math.atan2(imag, real);
        Arrays.fill(phaseRad, 0);
        Arrays.fill(logAmplitude, 0);
        for (int i = 0; i < DIPOLES; i++) {
            double[] phases = dipolePhaseRad[i];
            phases[0] = centreRad + FastTrig.wrap(phases[0] - centreRad);
            for (int a = 0; a < antennas; a++) {
                phases[a] = phases[0] + FastTrig.wrap(phases[a] - phases[0]);
                phaseRad[a] += probability[i] * phases[a];
                logAmplitude[a] += probability[i] * dipoleLogAmplitude[i][a];
            }
        }
        for (int a = 0; a < antennas; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = 0;
                for (int i = 0; i < DIPOLES; i++) {
                    sum += probability[i] < NEGLIGIBLE_PROBABILITY
                            ? 0
                            : probability[i]
                                    * (dipolePhaseRad[i][a] - phaseRad[a])
                                    * (dipolePhaseRad[i][b] - phaseRad[b]);
                }
                covarianceRad2[a][b] = sum;
                covarianceRad2[b][a] = sum;
            }
        }
    }
}
