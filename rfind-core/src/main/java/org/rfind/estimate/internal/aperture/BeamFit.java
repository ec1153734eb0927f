package org.rfind.estimate.internal.aperture;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rfind.Antenna;
import org.rfind.Vec3;
import org.rfind.internal.math.LogWeights;
import org.rfind.internal.math.Physics;

/**
 * What the replies' strength says of a trial place: a tag that answers is near and in front, and answers loudest in the
 * middle of a beam. This is what tells heights apart when stacked antennas pass a shelf. It serves one thread.
 */
final class BeamFit {
    /** Guesses at how much of the spreading loss shows. A chip that has power to spare reflects less of it. */
    private static final double[] SPREADING_SHARES = {0.5, 0.75, 1};

    /** Guesses at the beams' loss over both legs, 90° off the boresight, from a small patch to a large panel. */
    private static final double[] BEAM_LOSSES_DB = {4, 10, 20, 40};

    /** Strength fades over longer distances than phase does, so it takes this many looks to give one independent value. */
    private static final double LOOKS_PER_VALUE = 2;

    /** No model of a beam is better than this. */
    private static final double LEAST_ERROR_DB2 = 1;

    /** The variance of one antenna's gain against the others', as a share of a look's. */
    private static final double GAIN_VARIANCE_SHARE = 0.15;

    /** The odds of a tag behind the antennas, and the cosine over which front turns into back. */
    private static final double BEHIND_ODDS = 1e-3;

    private static final double EDGE_COSINE = 0.05;

    /** Inside this range an antenna is no point, and nearer is no likelier. */
    private static final double NEAR_FIELD_M = 0.3;

    private record Look(int view, Vec3 transmit, Vec3 receive, Vec3 out, Vec3 back, double weight, double levelDb) {}

    private final Look[] looks;
    private final int dimensions;
    private final double totalWeight;
    private final boolean aimed;
    private final boolean measured;
    private final double[] logLikelihoods = new double[SPREADING_SHARES.length * BEAM_LOSSES_DB.length];
    /** By view: the weight, and the weighted sums of level, spreading and cosine. */
    private final double[][] sums;
    /** The sums of their products, about each view's mean and then with the views' differences. */
    private final double[][] scatter = new double[4][4];

    BeamFit(Looks all, int dimensions) {
        this.dimensions = dimensions;
        Map<Looks.View, Integer> views = new HashMap<>();
        looks = all.groups.stream()
                .map(group -> look(
                        group,
                        views.computeIfAbsent(Looks.View.of(group.get(0)), view -> views.size()),
                        all.trust(group)))
                .toArray(Look[]::new);
        sums = new double[views.size()][4];
        totalWeight = all.count();
        aimed = Arrays.stream(looks).allMatch(look -> look.back.length() > 0);
        // A log without RSSI gives every read the same level.
        measured = Arrays.stream(looks).anyMatch(look -> Math.abs(look.levelDb - looks[0].levelDb) > 1e-6);
    }

    /** The log of the prior times the likelihood, but for a constant. */
    double logWeight(Vec3 place) {
        double logRange = 0;
        double[] values = {1, 0, 0, 0};
        clear();
        for (Look look : looks) {
            Vec3 out = place.minus(look.transmit);
            Vec3 back = place.minus(look.receive);
            double outM = Math.max(1e-3, out.length());
            double backM = Math.max(1e-3, back.length());
            double logSpreading = Math.log(Math.max(NEAR_FIELD_M * NEAR_FIELD_M, outM * backM));
            values[1] = look.levelDb;
            values[2] = -20 / Math.log(10) * logSpreading;
            values[3] = (out.dot(look.out) / outM + back.dot(look.back) / backM) / 2;
            logRange += look.weight * logSpreading / 2;
            add(look, values);
        }
        // Jeffreys' prior: phase measures the direction and 1 over the range, so all values of those are as likely.
        double logWeight = -(dimensions + 1) * logRange / totalWeight;
        if (aimed) {
            logWeight += Math.log(BEHIND_ODDS + 1 / (1 + Math.exp(-meanCosine() / EDGE_COSINE)));
        }
        return aimed && measured ? logWeight + logLikelihood() : logWeight;
    }

    private void clear() {
        for (int view = 0; view < sums.length; view++) {
            Arrays.fill(sums[view], 0);
        }
        for (double[] row : scatter) {
            Arrays.fill(row, 0);
        }
    }

    private void add(Look look, double[] values) {
        for (int i = 0; i < 4; i++) {
            sums[look.view][i] += look.weight * values[i];
            for (int j = 1; j <= i; j++) {
                scatter[i][j] += look.weight * values[i] * values[j];
            }
        }
    }

    private double meanCosine() {
        double sum = 0;
        for (int view = 0; view < sums.length; view++) {
            sum += sums[view][3];
        }
        return sum / totalWeight;
    }

    /** The tag's gain, the antennas' gains and the size of the errors are integrated out, and the guesses averaged. */
    private double logLikelihood() {
        removeGains();
        int guess = 0;
        for (double spreading : SPREADING_SHARES) {
            for (double beamDb : BEAM_LOSSES_DB) {
                double squares = scatter[1][1]
                        + spreading * (spreading * scatter[2][2] - 2 * scatter[2][1])
                        + beamDb * (beamDb * scatter[3][3] - 2 * scatter[3][1] + 2 * spreading * scatter[3][2]);
                logLikelihoods[guess++] = -totalWeight
                        / LOOKS_PER_VALUE
                        / 2
                        * Math.log(LEAST_ERROR_DB2 + Math.max(0, squares) / totalWeight);
            }
        }
        return LogWeights.sum(logLikelihoods, guess);
    }

    private void removeGains() {
        double[] shared = new double[4];
        for (int view = 0; view < sums.length; view++) {
            double[] own = sums[view];
            double kept = 1 / (1 + GAIN_VARIANCE_SHARE * own[0]);
            for (int i = 0; i < 4 && own[0] > 0; i++) {
                shared[i] += kept * own[i];
                for (int j = 1; j <= i; j++) {
                    scatter[i][j] -= (1 - kept) * own[i] * own[j] / own[0];
                }
            }
        }
        for (int i = 1; i < 4; i++) {
            for (int j = 1; j <= i; j++) {
                scatter[i][j] -= shared[i] * shared[j] / shared[0];
            }
        }
    }

    /** Where only one of a port's two boresights is given, it serves for both. With neither, they are zero. */
    private static Look look(List<Station> group, int view, double weight) {
        Antenna antenna = group.get(group.size() / 2).first.antenna();
        return new Look(
                view,
                Vectors.mean(group.stream().map(Station::transmit).toList()),
                Vectors.mean(group.stream().map(Station::receive).toList()),
                antenna.transmitBoresight().or(antenna::boresight).orElse(Vec3.ZERO),
                antenna.boresight().or(antenna::transmitBoresight).orElse(Vec3.ZERO),
                weight,
                group.stream()
                        .mapToDouble(s -> 2 * Physics.decibels(s.amplitude()))
                        .average()
                        .orElseThrow());
    }
}
