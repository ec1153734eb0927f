package org.rfind.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;

/**
 * One guess at how well a rig was measured, for M36. The weights and sizes are set by hand.
 *
 * @param tapeM the error of each aerial's place, on each axis
 * @param patternM the size of the terms by which a phase centre moves with direction
 * @param blunder an aerial that is much further off than the rest, or -1 for none
 * @param weight how likely the guess is before any reference is seen
 */
record SurveyPrior(double tapeM, double patternM, int blunder, double weight) {
    /** A size, and how likely it is. */
    record Level(double value, double weight) {}

    /** From a laboratory's survey to a careless one, where the site does not say. */
    static final List<Level> TAPES = List.of(
            new Level(0, 0.5),
            new Level(0.0015, 0.1),
            new Level(0.003, 0.12),
            new Level(0.006, 0.14),
            new Level(0.012, 0.11),
            new Level(0.025, 0.03));

    /** The last is what circular antennas do to a site that does not name their polarization. */
    private static final List<Level> PATTERNS =
            List.of(new Level(0, 0.5), new Level(0.002, 0.3), new Level(0.005, 0.17), new Level(0.015, 0.03));

    /** A stated accuracy may be too proud. */
    private static final Level BOASTING = new Level(3, 0.03);

    /** A slip of the pen or of the tape, at any one aerial. */
    private static final Level BLUNDER = new Level(0.03, 0.003);

    /** A port's constant is the cables', of which nothing is known. */
    private static final double CONSTANT_SIGMA_M = 1;

    /** Those in which all aerials were measured alike. */
    static List<SurveyPrior> even(OptionalDouble statedM) {
        List<Level> tapes = statedM.isEmpty()
                ? TAPES
                : List.of(
                        new Level(statedM.getAsDouble(), 1 - BOASTING.weight),
                        new Level(statedM.getAsDouble() * BOASTING.value, BOASTING.weight));
        List<SurveyPrior> priors = new ArrayList<>();
        for (Level tape : tapes) {
            for (Level pattern : PATTERNS) {
                priors.add(new SurveyPrior(tape.value, pattern.value, -1, tape.weight * pattern.weight));
            }
        }
        return priors;
    }

    SurveyPrior withBlunderAt(int aerial) {
        return new SurveyPrior(tapeM, patternM, aerial, weight * BLUNDER.weight);
    }

    /** By term. */
    double[] sigmasM(Rig rig) {
        double[] sigmaM = new double[RigTerms.count(rig)];
        Arrays.fill(sigmaM, CONSTANT_SIGMA_M);
        for (int aerial = 0; aerial < rig.aerials(); aerial++) {
            for (int term = 0; term < RigTerms.PER_AERIAL; term++) {
                // Nobody can put a tape to a phase centre, which lies somewhere along the boresight.
                sigmaM[RigTerms.ofAerial(aerial, term)] = term >= 3
                        ? patternM
                        : Math.hypot(
                                Math.hypot(tapeM, aerial == blunder ? BLUNDER.value : 0),
                                patternM * rig.aerial(aerial).boresight().get(term));
            }
        }
        return sigmaM;
    }
}
