package org.rfind.estimate.internal.best;

import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.ambiguity.Cycles;
import org.rfind.estimate.internal.ambiguity.Hypotheses;
import org.rfind.estimate.internal.ambiguity.SweepCycles;
import org.rfind.estimate.internal.position.GaussianMixture;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.internal.math.Normal;

/** The factors of a fix's confidence: M25, M26 and their counterparts in M28 and M29. */
final class Confidence {
    /** A hypothesis that is less likely than this is neither counted nor listed. */
    static final double NEGLIGIBLE_PROBABILITY = 1e-4;

    private Confidence() {}

    /** The sum in M25: the winner's probability, with that of the hypotheses that differ only in which antennas they use. */
    static double ofWinner(Hypotheses hypotheses) {
        GaussianMixture places = hypotheses.places();
        double sum = 0;
        for (int slot = 0; slot < places.count(); slot++) {
            sum += hypotheses.agree(places.best(), slot) ? places.probability(slot) : 0;
        }
        return sum;
    }

    /**
     * μ of M26: the probability that any of the hypotheses is right. The search always has a winner, even where only unlikely
     * cycles fit the bounds, or the paths miss each other. This says how much of the antennas' own belief they account for.
     */
    static double modelled(Geometry geometry, SweepCycles cycles, Hypotheses hypotheses) {
        GaussianMixture places = hypotheses.places();
        double mass = 0;
        double winnerHasRays = 1;
        for (int slot = 0; slot < places.count(); slot++) {
            double belief = 1;
            double hasRays = 1;
            int spare = -geometry.dimensions;
            for (int a = 0; a < geometry.antennas; a++) {
                Cycles own = cycles.of(a);
                int cycle = hypotheses.cycle(slot, a);
                if (cycle != Hypotheses.LEFT_OUT) {
                    belief *= own.probability(cycle);
                    hasRays *= own.rayProbability();
                    spare++;
                } else if (cycles.isUsable(a)) {
                    belief *= Math.min(1, Priors.HEALTHY_BUT_WRONG_ODDS + 1 - own.rayProbability());
                }
            }
            // Spare antennas that check each other show by themselves that the rays are real.
            winnerHasRays = slot == places.best() && spare < Priors.CHECKING_ANTENNAS ? hasRays : winnerHasRays;
            if (places.probability(slot) > NEGLIGIBLE_PROBABILITY) {
                mass += belief
                        * Math.pow(Priors.AGREEMENT_ODDS, spare)
                        * pathsMeet(places.place(slot).chiSquare(), spare);
            }
        }
        return winnerHasRays * mass / (mass + Priors.UNMODELLED_ODDS * geometry.dimensions);
    }

    /** μ of M29, from the misfit of the likeliest place. */
    static double modelledWithoutCycles(Geometry geometry, SweepCycles cycles, double chiSquare) {
        double hasRays = 1;
        for (int a = 0; a < geometry.antennas; a++) {
            hasRays *= cycles.isUsable(a) ? cycles.of(a).rayProbability() : 1;
        }
        double meet = pathsMeet(chiSquare, cycles.usableCount());
        return hasRays * meet / (meet + Priors.UNMODELLED_ODDS);
    }

    /** N(v) of M28: with no cycle to be right, the confidence is that of an error of this variance being so small. */
    static double withinHalfAWavelength(double wavenumber, double varianceM2) {
        return Normal.within(Math.PI / wavenumber / Math.sqrt(varianceM2));
    }

    /** g(χ², n) of M26. */
    private static double pathsMeet(double chiSquare, int freePaths) {
        return Math.exp(-Math.max(0, chiSquare - Priors.FREE_CHI_SQUARE * freePaths) / 2);
    }
}
