package org.rfind.estimate.internal.best;

import java.util.Arrays;
import org.rfind.LeftOut;
import org.rfind.PhaseMode;
import org.rfind.Status;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.internal.ambiguity.Cycles;
import org.rfind.estimate.internal.ambiguity.Hypotheses;
import org.rfind.estimate.internal.ambiguity.SweepCycles;
import org.rfind.estimate.internal.position.BroadSearch;
import org.rfind.estimate.internal.position.FittedPosition;
import org.rfind.estimate.internal.position.GaussianMixture;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.Paths;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.internal.Verdict;

/** Turns hypotheses into a fix: its confidence (M25), its covariance (M27, M28), and the answer where there are none (M29). */
final class FixReport {
    private final Geometry geometry;
    private final UnseenEchoes unseen;
    private final BroadSearch broad;
    private final PositionFit fit;
    private final Paths paths;
    private final GaussianMixture cover = new GaussianMixture(BroadSearch.COMPONENTS);
    private final FittedPosition likeliest = new FittedPosition();
    private final double[] meanM = new double[3];
    private final double[] covarianceM2 = new double[9];

    FixReport(Geometry geometry) {
        this.geometry = geometry;
        unseen = new UnseenEchoes(geometry);
        broad = new BroadSearch(geometry);
        fit = new PositionFit(geometry);
        paths = new Paths(geometry.antennas);
    }

    /** The trust is a factor on the confidence, for a doubt that the cycles do not show. */
    void write(SweepCycles cycles, Hypotheses hypotheses, double trust, FixEstimate into) {
        GaussianMixture places = hypotheses.places();
        if (places.count() == 0) {
            writeWithoutCycles(cycles, trust, into);
            return;
        }
        FittedPosition winner = places.place(places.best());
        double modelled =
                Confidence.modelled(geometry, cycles, hypotheses) * trust * hypotheses.unshadowed(places.best());
        double confidence = Math.min(1, Confidence.ofWinner(hypotheses) * modelled);
        if (Verdict.of(confidence, winner.covarianceM2) == Status.OK) {
            System.arraycopy(winner.covarianceM2, 0, covarianceM2, 0, 9);
            into.set(winner.positionM, covarianceM2, confidence, Status.OK);
        } else {
            spreadAbout(winner.positionM, places, modelled, cycles, covarianceM2);
            into.set(winner.positionM, covarianceM2, confidence, Status.AMBIGUOUS);
        }
        into.setShadowed(hypotheses.unshadowed(places.best()) < Verdict.OK_CONFIDENCE);
        // A narrow band lists no hypotheses: a tracker would add them up over sweeps with the same unseen echoes.
        if (unseen.matter(cycles)) {
            addUnseenEchoes(winner.positionM, cycles, covarianceM2);
            setBlurred(winner.positionM, covarianceM2, confidence, cycles, into);
        } else {
            list(hypotheses, modelled, into);
        }
        for (int antenna = 0; antenna < geometry.antennas; antenna++) {
            into.setStraySigmas(antenna, hypotheses.straySigmas(places.best())[antenna]);
            if (cycles.isUsable(antenna) && hypotheses.cycle(places.best(), antenna) == Hypotheses.LEFT_OUT) {
                into.leaveOut(antenna, LeftOut.DISAGREES);
            }
        }
    }

    /** M29, for a narrow band, an unknown phase, or antennas in a line: each path as one Gaussian over all its cycles. */
    private void writeWithoutCycles(SweepCycles cycles, double trust, FixEstimate into) {
        double rightCycles = 1;
        paths.reset(cycles.commonVarianceM2());
        for (int a = 0; a < geometry.antennas; a++) {
            if (cycles.isUsable(a)) {
                Cycles own = cycles.of(a);
                paths.add(a, own.meanM(), own.spreadM2());
                rightCycles *= geometry.phaseMode == PhaseMode.SLOPE_ONLY ? 1 : own.probability(own.best());
            }
        }
        broad.search(paths, cover);
        if (cover.count() == 0) {
            return;
        }
        cover.mean(meanM);
        geometry.clamp(meanM);
        fit.solve(paths, cover.place(cover.best()).positionM, likeliest);
        double modelled = Confidence.modelledWithoutCycles(geometry, cycles, likeliest.chiSquare()) * trust;
        spreadAbout(meanM, cover, modelled, cycles, covarianceM2);
        if (unseen.matter(cycles)) {
            addUnseenEchoes(meanM, cycles, covarianceM2);
        }
        setBlurred(meanM, covarianceM2, modelled * rightCycles, cycles, into);
    }

    /** M27: the expected squared error of an answer, over the places and over the chance that the tag is anywhere else. */
    private void spreadAbout(
            double[] answerM, GaussianMixture places, double modelled, SweepCycles cycles, double[] intoM2) {
        Arrays.fill(intoM2, 0);
        places.addSpreadAbout(answerM, modelled, intoM2);
        // Paths that no place in the bounds can have widen it further.
        double beyondM = 0;
        for (int a = 0; a < geometry.antennas; a++) {
            if (cycles.isUsable(a)) {
                beyondM = Math.max(beyondM, geometry.outsideM(a, cycles.of(a).meanM()) / 2);
            }
        }
        for (int axis : geometry.freeAxes) {
            intoM2[4 * axis] += (1 - modelled) * (geometry.anywhereM2(axis, answerM[axis]) + beyondM * beyondM);
        }
    }

    /** M28: adds the spread of the places that such echoes could pass off as this one. */
    private void addUnseenEchoes(double[] answerM, SweepCycles cycles, double[] toM2) {
        unseen.pathsAbout(answerM, cycles, paths);
        broad.search(paths, cover);
        cover.addSpreadAbout(answerM, 1, toM2);
    }

    /** The confidence is held to that of lying within half a wavelength of the answer. */
    private static void setBlurred(
            double[] answerM, double[] spreadM2, double confidence, SweepCycles cycles, FixEstimate into) {
        double held = Math.min(
                confidence, Confidence.withinHalfAWavelength(cycles.meanWavenumber(), Verdict.trace(spreadM2)));
        into.set(answerM, spreadM2, held, Verdict.of(held, spreadM2));
    }

    private static void list(Hypotheses hypotheses, double modelled, FixEstimate into) {
        GaussianMixture places = hypotheses.places();
        for (int i = 0; i < places.count(); i++) {
            int slot = places.ranked(i);
            if (places.probability(slot) > Confidence.NEGLIGIBLE_PROBABILITY) {
                FittedPosition place = places.place(slot);
                double probability = Math.min(1, places.probability(slot) * modelled);
                if (hypotheses.agree(places.best(), slot)) {
                    into.addAgreeingHypothesis(place.positionM, place.covarianceM2, probability);
                } else {
                    into.addHypothesis(place.positionM, place.covarianceM2, probability);
                }
            }
        }
    }
}
