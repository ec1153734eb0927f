package org.rfind;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfind.estimate.RigModel;
import org.rfind.internal.calibration.CalibrationData;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;
import org.rfind.internal.survey.Beams;
import org.rfind.internal.survey.Placement;
import org.rfind.internal.survey.Survey;

/** The {@link RigModel} of a calibration, for a site that may have been moved since. */
final class FittedRig implements RigModel {
    private final Placement placement;
    private final @Nullable Beams beams;
    private final int[] ports;
    private final Legs legs;
    private final RigTerms terms;
    private final double[] termsM;
    private final double[][] covarianceM2;
    private final double[] aimedAtM = {Double.NaN, 0, 0};
    private final double[] carriedBackM = new double[3];

    FittedRig(CalibrationData calibration, Placement placement, int antennas) {
        Rig rig = calibration.rig();
        Survey survey = calibration.surveyOrExact();
        this.placement = placement;
        beams = calibration.beams();
        ports = IntStream.range(0, antennas).map(placement::calibratedPort).toArray();
        legs = new Legs(rig);
        terms = new RigTerms(rig);
        termsM = new double[RigTerms.count(rig)];
        covarianceM2 = new double[termsM.length][termsM.length];
        for (int i = 0; i < termsM.length; i++) {
            termsM[i] = survey.termM(i);
            for (int j = 0; j < termsM.length; j++) {
                covarianceM2[i][j] = survey.covarianceM2(i, j);
            }
        }
    }

    @Override
    public void pathOffsetsAt(double[] positionM, double[] intoM) {
        aim(positionM);
        for (int a = 0; a < ports.length; a++) {
            intoM[a] = terms.pathM(ports[a], termsM);
        }
    }

    @Override
    public void pathCovarianceAt(double[] positionM, double[][] intoM2) {
        aim(positionM);
        terms.pathCovariance(covarianceM2, ports, intoM2);
    }

    @Override
    public void logAmplitudesAt(double[] positionM, double[] into) {
        aim(positionM);
        for (int a = 0; a < ports.length; a++) {
            into[a] = (beams == null ? 0 : beams.logGain(legs, ports[a])) - Math.log(legs.spreadingM2(ports[a]));
        }
    }

    @Override
    public double logAmplitudeSigmaAt(double[] positionM) {
        if (beams == null) {
            return Double.POSITIVE_INFINITY;
        }
        aim(positionM);
        double sum = 0;
        for (int port : ports) {
            sum += beams.logGainSigma(legs, port);
        }
        return sum / ports.length;
    }

    @Override
    public double echoRatioAt(double[] positionM) {
        aim(positionM);
        double sum = 0;
        for (int port : ports) {
            sum += beams == null ? 0 : beams.echoRatio(legs, port);
        }
        return sum / ports.length;
    }

    private void aim(double[] positionM) {
        if (!Arrays.equals(positionM, aimedAtM)) {
            System.arraycopy(positionM, 0, aimedAtM, 0, 3);
            placement.motion().carryBack(positionM, carriedBackM);
            terms.aim(legs.aim(carriedBackM));
        }
    }
}
