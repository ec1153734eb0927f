package org.rfind.internal.anchors;

import java.util.Arrays;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;
import org.rfind.internal.rig.Rig;

/**
 * The Kalman filter's state in M41: how far each aerial has shifted and each port's cables have drifted since calibration, with
 * their covariance. One more entry stands for the own phase of the anchor in hand.
 */
final class RigBelief {
    final double[] meanM;
    final double[][] covarianceM2;

    private final Rig rig;
    private final int own;
    private final double[] gain;
    private double misfit;

    RigBelief(Rig rig) {
        this.rig = rig;
        own = 3 * rig.aerials() + rig.ports();
        meanM = new double[own + 1];
        covarianceM2 = new double[own + 1][own + 1];
        gain = new double[own + 1];
    }

    static int shift(int aerial, int axis) {
        return 3 * aerial + axis;
    }

    int drift(int port) {
        return 3 * rig.aerials() + port;
    }

    void copyFrom(RigBelief other) {
        System.arraycopy(other.meanM, 0, meanM, 0, meanM.length);
        for (int i = 0; i < meanM.length; i++) {
            System.arraycopy(other.covarianceM2[i], 0, covarianceM2[i], 0, meanM.length);
        }
    }

    double shiftM(int aerial) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += meanM[shift(aerial, axis)] * meanM[shift(aerial, axis)];
        }
        return Math.sqrt(sum);
    }

    /** What it adds to a port's path toward a place in these directions, by aerial. */
    double pathM(int port, double[][] direction) {
        return along(meanM, port, direction);
    }

    void widenShift(int aerial, double varianceM2) {
        for (int axis = 0; axis < 3; axis++) {
            covarianceM2[shift(aerial, axis)][shift(aerial, axis)] += varianceM2;
        }
    }

    /** All aerials may have shifted alike. */
    void widenAllShifts(double varianceM2) {
        for (int i = 0; i < 3 * rig.aerials(); i++) {
            for (int j = i % 3; j < 3 * rig.aerials(); j += 3) {
                covarianceM2[i][j] += varianceM2;
            }
        }
    }

    /** An aerial's cable is in the path of every port that uses it. */
    void widenCable(int aerial, double varianceM2) {
        for (int a = 0; a < rig.ports(); a++) {
            for (int b = 0; b < rig.ports() && rig.uses(a, aerial); b++) {
                covarianceM2[drift(a)][drift(b)] += rig.uses(b, aerial) ? varianceM2 : 0;
            }
        }
    }

    /** Forgets the last anchor's own phase, and gives the next one's this variance. */
    void nextAnchor(double ownVarianceM2) {
        meanM[own] = 0;
        Arrays.fill(covarianceM2[own], 0);
        for (double[] row : covarianceM2) {
            row[own] = 0;
        }
        covarianceM2[own][own] = ownVarianceM2;
    }

    /** Learns from one path that is known but for whole cycles, and returns the log of its density. */
    double update(int port, double[][] direction, double pathM, double varianceM2, double cycleM) {
        for (int i = 0; i < gain.length; i++) {
            gain[i] = along(covarianceM2[i], port, direction) + covarianceM2[i][own];
        }
        double spreadM2 = along(gain, port, direction) + gain[own] + varianceM2;
        double perM = Physics.TWO_PI / cycleM;
        double missM = FastTrig.wrap((pathM - pathM(port, direction) - meanM[own]) * perM) / perM;
        for (int i = 0; i < gain.length; i++) {
            double share = gain[i] / spreadM2;
            meanM[i] += share * missM;
            double[] row = covarianceM2[i];
            for (int j = 0; share != 0 && j < gain.length; j++) {
                row[j] -= share * gain[j];
            }
        }
        misfit = missM * missM / spreadM2;
        return -(misfit + Math.log(Physics.TWO_PI * spreadM2)) / 2;
    }

    /** By how many sigmas, squared, the last update missed. */
    double misfit() {
        return misfit;
    }

    private double along(double[] state, int port, double[][] direction) {
        int transmit = rig.transmit(port);
        int receive = rig.receive(port);
        double sum = state[drift(port)];
        for (int axis = 0; axis < 3; axis++) {
            sum -= direction[transmit][axis] * state[shift(transmit, axis)]
                    + direction[receive][axis] * state[shift(receive, axis)];
        }
        return sum;
    }
}
