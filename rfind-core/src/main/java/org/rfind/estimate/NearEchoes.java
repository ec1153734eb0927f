package org.rfind.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One guess at the echoes within a resolution cell of the direct ray, which are the ones that move it.
 *
 * @param tapPowers each tap's power, as a share of all the echo power
 * @param level whether they come off floor and ceiling, and so are alike at antennas of one height
 */
record NearEchoes(List<Double> tapPowers, boolean level) {
    private static final double[] STRENGTHS = {0.15, 0.7};
    private static final double[][] PROFILES = {
        {0, 0.65, 0.27, 0.07, 0.01}, {0, 0.02, 0.68, 0.25, 0.05}, {0, 0.01, 0.04, 0.7, 0.25}
    };

    /** Weak or strong, and early, middling or late. For several antennas each is also level or not. */
    static NearEchoes[] guesses(boolean severalAntennas) {
        List<NearEchoes> guesses = new ArrayList<>();
        for (double strength : STRENGTHS) {
            for (double[] profile : PROFILES) {
                List<Double> powers = Arrays.stream(profile)
                        .map(share -> share * strength)
                        .boxed()
                        .toList();
                guesses.add(new NearEchoes(powers, false));
                if (severalAntennas) {
                    guesses.add(new NearEchoes(powers, true));
                }
            }
        }
        return guesses.toArray(NearEchoes[]::new);
    }
}
