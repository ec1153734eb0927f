package org.rfind.internal.tracking;

import java.util.Arrays;
import java.util.stream.Stream;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.rfind.Status;
import org.rfind.Vec3;
import org.rfind.estimate.FixEstimate;
import org.rfind.internal.Verdict;
import org.rfind.internal.math.LogWeights;

/**
 * One tag's rival tracks, each on other carrier cycles. Each is a filter of M32 in docs/method.md.
 * Evidence adds up only as the tag moves to new echoes.
 */
public final class TagTracks {
    private static final int RIVALS = 8;

    /** The tag meets new echoes after moving this far, and each new place counts for this much of an independent one. */
    private static final double NEW_PLACE_M = 0.2;

    private static final double PLACE_WORTH = 0.6;
    private static final int MOST_SWEEPS_AVERAGED = 40;

    /** The probability of a track that a fix does not list, and the most by which history can outweigh a newcomer. */
    private static final double UNLISTED = 1e-3;

    private static final double LONGEST_LEAD = 9;

    /** In squared sigmas. */
    private static final double GATE = 30;

    /** The share of a fix's covariance that is new at each sweep. The rest is echoes, which stay. */
    private static final double FRESH_SHARE = 0.5;

    /** A track that is predicted no better than this can no longer tell its cycles from the next. */
    private static final double LOST_M = 0.15;

    /** A tag has not moved unless it has gone this many of its fix's 3D sigmas. */
    private static final double MOVED_SIGMAS = 4;

    /** Keeps a known axis from making a covariance singular. */
    private static final double LEAST_VARIANCE_M2 = 1e-12;

    /** How far off a tag is taken to be, on each axis, that no track follows and of which no fix has said more. Hand-set. */
    private static final double ANYWHERE_M = 1;

    public final String epc;
    private double timeS = Double.NEGATIVE_INFINITY;

    private final CycleTrack[] tracks =
            Stream.generate(CycleTrack::new).limit(RIVALS).toArray(CycleTrack[]::new);
    /** Stands for every place that no track follows. */
    private final CycleTrack elsewhere = new CycleTrack();

    /** The mean squared distance of those places from the last fix, on each axis. */
    private final double[] elsewhereM2 = {ANYWHERE_M * ANYWHERE_M, ANYWHERE_M * ANYWHERE_M, ANYWHERE_M * ANYWHERE_M};

    private final double[] lastFixM = new double[3];
    private final boolean[] known = new boolean[3];

    private final boolean[] taken = new boolean[FixEstimate.MAX_HYPOTHESES];
    private final DMatrix3 place = new DMatrix3();
    private final DMatrix3x3 covariance = new DMatrix3x3();
    private final DMatrix3 anchor = new DMatrix3();
    private int anchored = -1;
    private int sweepsHere;

    public TagTracks(String epc) {
        this.epc = epc;
    }

    /** That of its last fix. */
    public double timeS() {
        return timeS;
    }

    /** A time before the last starts the tracks afresh. */
    public void update(double atS, FixEstimate fix, double agility) {
        boolean anyAlive = false;
        for (CycleTrack track : tracks) {
            track.alive &= atS >= timeS;
            if (track.alive) {
                track.filter.predict(atS - timeS, agility);
                track.alive = CommonOps_DDF3.trace(track.filter.positionCovariance)
                        < 3 * LOST_M * LOST_M + CommonOps_DDF3.trace(track.fixCovariance);
                anyAlive |= track.alive;
            }
        }
        timeS = atS;
        if (!anyAlive) {
            elsewhere.settled = 0;
            sweepsHere = 0;
            anchored = -1;
        }
        sweepsHere = Math.min(MOST_SWEEPS_AVERAGED, sweepsHere + 1);
        Arrays.fill(taken, false);
        int first = bestIndex();
        for (int i = 0; i < RIVALS; i++) {
            follow(tracks[(first + i) % RIVALS], fix);
        }
        double listed = 0;
        for (int h = 0; h < hypotheses(fix); h++) {
            listed += probability(fix, h);
            if (!taken[h]) {
                spawn(fix, h);
            }
        }
        elsewhere.alive = true;
        elsewhere.observe(Math.max(UNLISTED, 1 - listed), sweepsHere);
        measureElsewhere(fix, 1 - listed);
        settleIfMoved();
    }

    public TrackState snapshot() {
        CycleTrack best = tracks[bestIndex()];
        double[] logWeights = Stream.concat(Stream.of(tracks), Stream.of(elsewhere))
                .mapToDouble(CycleTrack::logWeight)
                .toArray();
        double[] weights = new double[logWeights.length];
        LogWeights.normalize(logWeights, logWeights.length, weights);
        double confidence = Math.min(1, weights[bestIndex()]);
        double[] own = new double[9];
        Arrays.setAll(
                own,
                i -> best.filter.positionCovariance.get(i / 3, i % 3)
                        + best.fixCovariance.get(i / 3, i % 3) * (1 - FRESH_SHARE / 2));
        Status status = Verdict.of(confidence, own);
        for (int t = 0; status != Status.OK && t < RIVALS; t++) {
            Vec3 apart = tracks[t].filter.position().minus(best.filter.position());
            for (int i = 0; i < 9; i++) {
                own[i] += weights[t] * apart.get(i / 3) * apart.get(i % 3);
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            double apartM = lastFixM[axis] - best.filter.position.get(axis, 0);
            own[4 * axis] += status == Status.OK ? 0 : weights[RIVALS] * (elsewhereM2[axis] + apartM * apartM);
        }
        Arrays.setAll(own, i -> known[i / 3] || known[i % 3] ? 0 : own[i]);
        return new TrackState(
                best.filter.position(),
                best.filter.velocity(),
                own,
                best.filter.velocityCovariance(),
                confidence,
                status);
    }

    /** An ambiguous fix's covariance spans all its doubt, so what its listed places leave of that is the spread of the rest. */
    private void measureElsewhere(FixEstimate fix, double unlisted) {
        for (int axis = 0; axis < 3; axis++) {
            lastFixM[axis] = fix.positionM(axis);
            known[axis] = fix.covarianceM2(axis, axis) == 0;
            double restM2 = fix.covarianceM2(axis, axis);
            for (int h = 0; h < fix.hypothesisCount(); h++) {
                double apartM = fix.hypothesisPositionM(h, axis) - lastFixM[axis];
                restM2 -= probability(fix, h) * (fix.hypothesisCovarianceM2(h, axis, axis) + apartM * apartM);
            }
            if (fix.status() != Status.OK && fix.hypothesisCount() == 0) {
                // One wide blur, of which the track holds all but this share.
                elsewhereM2[axis] = restM2 * FRESH_SHARE / 2;
            } else if (fix.status() != Status.OK && unlisted > UNLISTED && restM2 > 0) {
                elsewhereM2[axis] = restM2 / unlisted;
            }
        }
    }

    private int bestIndex() {
        int best = 0;
        for (int i = 1; i < RIVALS; i++) {
            best = tracks[i].logWeight() > tracks[best].logWeight() ? i : best;
        }
        return best;
    }

    private void follow(CycleTrack track, FixEstimate fix) {
        int nearest = -1;
        double least = GATE;
        for (int h = 0; track.alive && h < hypotheses(fix); h++) {
            load(fix, h);
            double distance = track.filter.distance(place, covariance);
            if (distance < least) {
                least = distance;
                nearest = h;
            }
        }
        if (nearest < 0) {
            track.observe(UNLISTED, sweepsHere);
        } else if (taken[nearest]) {
            track.alive = false; // It has run into a likelier track.
        } else {
            taken[nearest] = true;
            load(fix, nearest);
            track.fixCovariance.setTo(covariance);
            CommonOps_DDF3.scale(FRESH_SHARE, covariance);
            track.filter.correct(place, covariance);
            track.observe(Math.max(UNLISTED, probability(fix, nearest)), sweepsHere);
        }
    }

    /** A newcomer has the history of everywhere that was not followed. */
    private void spawn(FixEstimate fix, int hypothesis) {
        int weakest = 0;
        for (int i = 1; i < RIVALS; i++) {
            weakest = tracks[i].logWeight() < tracks[weakest].logWeight() ? i : weakest;
        }
        double present =
                Math.log(UNLISTED) + Math.log(Math.max(UNLISTED, probability(fix, hypothesis)) / UNLISTED) / sweepsHere;
        CycleTrack track = tracks[weakest];
        if (elsewhere.settled + present > track.logWeight()) {
            load(fix, hypothesis);
            track.filter.start(place, covariance);
            track.fixCovariance.setTo(covariance);
            track.alive = true;
            track.settled = elsewhere.settled;
            track.present = present;
            anchored = anchored == weakest ? -1 : anchored;
        }
    }

    private void settleIfMoved() {
        int best = bestIndex();
        CommonOps_DDF3.subtract(tracks[best].filter.position, anchor, place);
        // Far enough, and further than its own noise could have taken it.
        double neededM2 = Math.max(
                NEW_PLACE_M * NEW_PLACE_M,
                MOVED_SIGMAS * MOVED_SIGMAS * CommonOps_DDF3.trace(tracks[best].fixCovariance));
        boolean moved = anchored == best && CommonOps_DDF3.dot(place, place) > neededM2;
        if (moved) {
            double lead = tracks[best].settled + PLACE_WORTH * tracks[best].present;
            for (CycleTrack track : tracks) {
                track.settled = Math.max(-LONGEST_LEAD, track.settled + PLACE_WORTH * track.present - lead);
            }
            elsewhere.settled = Math.max(-LONGEST_LEAD, elsewhere.settled + PLACE_WORTH * elsewhere.present - lead);
            sweepsHere = 0;
        }
        if (moved || anchored != best) {
            anchor.setTo(tracks[best].filter.position);
            anchored = best;
        }
    }

    /** An estimator that lists no hypotheses has just its answer. */
    private static int hypotheses(FixEstimate fix) {
        return Math.max(1, fix.hypothesisCount());
    }

    private static double probability(FixEstimate fix, int h) {
        return fix.hypothesisCount() == 0 ? fix.confidence() : fix.hypothesisProbability(h);
    }

    private void load(FixEstimate fix, int h) {
        boolean listed = fix.hypothesisCount() > 0;
        for (int i = 0; i < 3; i++) {
            place.unsafe_set(i, 0, listed ? fix.hypothesisPositionM(h, i) : fix.positionM(i));
            for (int j = 0; j < 3; j++) {
                covariance.unsafe_set(
                        i,
                        j,
                        (listed ? fix.hypothesisCovarianceM2(h, i, j) : fix.covarianceM2(i, j))
                                + (i == j ? LEAST_VARIANCE_M2 : 0));
            }
        }
    }
}
