package org.rfind.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfind.Vec3;
import org.rfind.internal.math.SymmetricInverse;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;

/**
 * The weighted least squares of M35, for one belief about the references. Each reference's own phase and the error of its place
 * are integrated out, so they appear only as a covariance between its ports.
 */
final class SurveyEquations {
    /**
     * How far the references' paths are off, for other reasons than the rig.
     *
     * @param echoFactor the factor on the rays' own covariance
     * @param ownSigmaM a tag's own phase, as a path that all ports share
     * @param placeSigmaM the error of its place, on each axis
     */
    record Noise(double echoFactor, double ownSigmaM, double placeSigmaM) {}

    /** The terms' Gaussian posterior, and the log of the sightings' likelihood, but for a constant. */
    static final class Posterior {
        final double[] meanM;
        final double[][] covarianceM2;
        double logEvidence;

        Posterior(int terms) {
            meanM = new double[terms];
            covarianceM2 = new double[terms][terms];
        }
    }

    /** Stands for a prior of no width, which has no inverse. */
    private static final double LEAST_VARIANCE_M2 = 1e-12;

    /** A port is taken to have had so many more rays that were just as the noise has them. */
    private static final double USUAL_RAYS = 4;

    private final Noise noise;
    private final List<Sighting> sightings;
    private final List<double[][]> weights = new ArrayList<>();
    private final Legs legs;
    private final RigTerms terms;
    private final double[][] information;
    private final double[] gradient;
    private double logConstant;

    SurveyEquations(Rig rig, List<Sighting> sightings, Noise noise) {
        this.noise = noise;
        this.sightings = sightings;
        legs = new Legs(rig);
        terms = new RigTerms(rig);
        gradient = new double[RigTerms.count(rig)];
        information = new double[gradient.length][gradient.length];
        sightings.forEach(this::add);
    }

    /** For independent priors about 0, with these sigmas. */
    Posterior solve(double[] priorSigmaM) {
        int n = gradient.length;
        Posterior posterior = new Posterior(n);
        double logDeterminants = 0;
        for (int i = 0; i < n; i++) {
            double varianceM2 = Math.max(LEAST_VARIANCE_M2, priorSigmaM[i] * priorSigmaM[i]);
            System.arraycopy(information[i], 0, posterior.covarianceM2[i], 0, n);
            posterior.covarianceM2[i][i] += 1 / varianceM2;
            logDeterminants += Math.log(varianceM2);
        }
        logDeterminants += SymmetricInverse.invert(posterior.covarianceM2, n);
        Arrays.setAll(posterior.meanM, i -> dot(posterior.covarianceM2[i], gradient));
        posterior.logEvidence = logConstant + (dot(posterior.meanM, gradient) - logDeterminants) / 2;
        return posterior;
    }

    /** Where a reference was, by the paths that the rig's terms leave unexplained. */
    Survey.Place refine(int reference, Posterior rig) {
        Sighting sighting = sightings.get(reference);
        int[] ports = sighting.ports();
        double[][] rigM2 = aim(sighting, rig);
        double[] residualM = residualM(sighting, rig);
        double priorM2 = noise.placeSigmaM * noise.placeSigmaM;
        double[] shiftM = new double[3];
        double[] sigmaM = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            double[] slope = Arrays.stream(ports)
                    .mapToDouble(port -> priorM2 * legs.pathGradient(port, along))
                    .toArray();
            double[] gain = times(weights.get(reference), slope);
            shiftM[axis] = dot(gain, residualM);
            sigmaM[axis] = Math.sqrt(Math.max(0, priorM2 - dot(gain, slope) + dot(gain, times(rigM2, gain))));
        }
        return new Survey.Place(
                sighting.name(),
                sighting.place(),
                new Vec3(shiftM[0], shiftM[1], shiftM[2]),
                new Vec3(sigmaM[0], sigmaM[1], sigmaM[2]));
    }

    /**
     * By port: the variance of one more tag's path, beyond what the estimator expects of its echoes. The noise's factor gives that for
     * all ports together, and each port's own residuals then raise or lower it.
     */
    double[] unexplainedM2(int portCount, Posterior rig) {
        double[] squares = new double[portCount];
        double[] freedom = new double[portCount];
        double[] rayM2 = new double[portCount];
        int[] rays = new int[portCount];
        for (int reference = 0; reference < sightings.size(); reference++) {
            Sighting sighting = sightings.get(reference);
            double[][] rigM2 = aim(sighting, rig);
            double[] residualM = residualM(sighting, rig);
            for (int a = 0; a < residualM.length; a++) {
                double[] weight = weights.get(reference)[a];
                Sighting.Ray ray = sighting.rays().get(a);
                squares[ray.port()] += Math.pow(dot(weight, residualM), 2) / weight[a];
                // The fit has used up some of each residual.
                freedom[ray.port()] += Math.max(0, 1 - dot(weight, times(rigM2, weight)) / weight[a]);
                rayM2[ray.port()] += ray.covarianceM2().get(a);
                rays[ray.port()]++;
            }
        }
        double[] varianceM2 = new double[portCount];
        Arrays.setAll(varianceM2, port -> {
            double factor = noise.echoFactor * (squares[port] + USUAL_RAYS) / (freedom[port] + USUAL_RAYS);
            return Math.max(0, factor - 1) * rayM2[port] / Math.max(1, rays[port]);
        });
        return varianceM2;
    }

    /** Aims the terms at a sighting, and returns the covariance that the rig gives its paths. */
    private double[][] aim(Sighting sighting, Posterior rig) {
        int[] ports = sighting.ports();
        double[][] rigM2 = new double[ports.length][ports.length];
        terms.aim(legs.aim(sighting.place())).pathCovariance(rig.covarianceM2, ports, rigM2);
        return rigM2;
    }

    private double[] residualM(Sighting aimedAt, Posterior rig) {
        return aimedAt.rays().stream()
                .mapToDouble(ray -> ray.pathM() - terms.pathM(ray.port(), rig.meanM))
                .toArray();
    }

    private void add(Sighting sighting) {
        terms.aim(legs.aim(sighting.place()));
        int[] ports = sighting.ports();
        double[] pathM =
                sighting.rays().stream().mapToDouble(Sighting.Ray::pathM).toArray();
        double[][] weight = covariance(sighting, ports);
        double logDeterminant = SymmetricInverse.invert(weight, ports.length);
        double[] weighted = times(weight, pathM);
        logConstant -= (logDeterminant + dot(pathM, weighted)) / 2;
        weights.add(weight);
        for (int a = 0; a < ports.length; a++) {
            for (int i = 0; i < RigTerms.PER_PORT; i++) {
                int row = terms.index(ports[a], i);
                double coefficient = terms.coefficient(ports[a], i);
                gradient[row] += coefficient * weighted[a];
                for (int b = 0; b < ports.length; b++) {
                    for (int j = 0; j < RigTerms.PER_PORT; j++) {
                        information[row][terms.index(ports[b], j)] +=
                                coefficient * weight[a][b] * terms.coefficient(ports[b], j);
                    }
                }
            }
        }
    }

    private double[][] covariance(Sighting sighting, int[] ports) {
        double[][] covarianceM2 = new double[ports.length][ports.length];
        for (int a = 0; a < ports.length; a++) {
            for (int b = 0; b < ports.length; b++) {
                covarianceM2[a][b] = noise.ownSigmaM * noise.ownSigmaM
                        + noise.echoFactor
                                * sighting.rays().get(a).covarianceM2().get(b);
                for (int axis = 0; axis < 3; axis++) {
                    covarianceM2[a][b] += noise.placeSigmaM
                            * noise.placeSigmaM
                            * legs.pathGradient(ports[a], axis)
                            * legs.pathGradient(ports[b], axis);
                }
            }
        }
        return covarianceM2;
    }

    private static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
