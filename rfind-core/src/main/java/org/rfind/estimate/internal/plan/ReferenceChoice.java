package org.rfind.estimate.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.rig.TiltForecast;
import org.rfind.internal.Verdict;
import org.rfind.internal.math.SymmetricInverse;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;
import org.rfind.internal.survey.SurveyForecast;

/**
 * Adds references one at a time, each where it shrinks the fixes' error most. A survey that leaves the rig's terms the covariance Σ
 * adds tr(QΣ) to the fixes' mean squared error, for one matrix Q. One more reference, whose paths have the coefficients H and the
 * noise R, takes tr((HΣHᵀ + R)⁻¹ HΣQΣHᵀ) from that. Each fix counts against the error that it would have anyway, or else the
 * bounds' far corners would decide alone.
 */
final class ReferenceChoice {
    private final SurveyForecast survey;
    private final Legs legs;
    private final RigTerms terms;
    private final int[] ports;
    private final Map<Vec3, double[][]> noiseM2 = new HashMap<>();

    /** Q. */
    private final double[][] cost;

    ReferenceChoice(Rig rig, Conditions conditions) {
        legs = new Legs(rig);
        terms = new RigTerms(rig);
        ports = IntStream.range(0, rig.ports()).toArray();
        // A wide tilt is slow to forecast, and hardly changes which of the rig's terms matter.
        Site site = rig.site();
        Rig upright = new Rig(site.toBuilder()
                .tagTiltSigmaDeg(Math.min(site.tagTiltSigmaDeg(), Priors.LINEAR_TILT_DEG))
                .build());
        FixForecast fixes = new FixForecast(upright, new TiltForecast(upright), conditions, List.of(), false);
        survey = fixes.survey();
        cost = new double[RigTerms.count(rig)][RigTerms.count(rig)];
        Stands.ofTags(rig).forEach(place -> addCost(fixes, place));
    }

    /** These references and then more, up to so many in all, or as many as there is room for. */
    List<Vec3> extend(List<Vec3> placed, int count, Stands stands) {
        List<Vec3> references = new ArrayList<>(placed);
        while (references.size() < count) {
            double[][] covarianceM2 = survey.covarianceM2(references);
            double[][] weighted = times(covarianceM2, times(cost, covarianceM2));
            Vec3 best = null;
            double mostGain = Double.NEGATIVE_INFINITY;
            for (Vec3 place : stands.clearOf(references)) {
                double gain = gain(place, covarianceM2, weighted);
                best = gain > mostGain ? place : best;
                mostGain = Math.max(mostGain, gain);
            }
            if (best == null) {
                break;
            }
            references.add(best);
        }
        return references;
    }

    private double gain(Vec3 place, double[][] covarianceM2, double[][] weighted) {
        double[][] weight = new double[ports.length][ports.length];
        double[][] seen = new double[ports.length][ports.length];
        terms.aim(legs.aim(place));
        terms.pathCovariance(covarianceM2, ports, weight);
        terms.pathCovariance(weighted, ports, seen);
        double[][] noise = noiseM2.computeIfAbsent(place, survey::noiseM2);
        for (int a : ports) {
            for (int b : ports) {
                weight[a][b] += noise[a][b];
            }
        }
        SymmetricInverse.invert(weight, ports.length);
        double sum = 0;
        for (int a : ports) {
            for (int b : ports) {
                sum += weight[a][b] * seen[a][b];
            }
        }
        return sum;
    }

    /** A fix with the covariance C and the Jacobian G moves by CGᵀV⁻¹H for each metre of the terms. */
    private void addCost(FixForecast fixes, Vec3 place) {
        double[] fixM2 = fixes.covarianceM2(place);
        double[][] weight = fixes.pathCovarianceM2(place);
        for (int a : ports) {
            for (int b : ports) {
                weight[a][b] += fixes.ownPhaseM2();
            }
        }
        SymmetricInverse.invert(weight, ports.length);
        terms.aim(legs.aim(place));
        double anywayM2 = Verdict.trace(fixM2);
        for (int axis = 0; axis < 3; axis++) {
            double[] moves = new double[cost.length];
            for (int a : ports) {
                double gain = 0;
                for (int b : ports) {
                    for (int other = 0; other < 3; other++) {
                        gain += fixM2[3 * axis + other] * legs.pathGradient(b, other) * weight[b][a];
                    }
                }
                for (int i = 0; i < RigTerms.PER_PORT; i++) {
                    moves[terms.index(a, i)] += gain * terms.coefficient(a, i);
                }
            }
            for (int i = 0; i < moves.length; i++) {
                addTimes(moves[i] / anywayM2, moves, cost[i]);
            }
        }
    }

    private static double[][] times(double[][] left, double[][] right) {
        double[][] product = new double[left.length][left.length];
        for (int i = 0; i < left.length; i++) {
            for (int k = 0; k < left.length; k++) {
                addTimes(left[i][k], right[k], product[i]);
            }
        }
        return product;
    }

    private static void addTimes(double factor, double[] row, double[] to) {
        for (int j = 0; j < row.length; j++) {
            to[j] += factor * row[j];
        }
    }
}
