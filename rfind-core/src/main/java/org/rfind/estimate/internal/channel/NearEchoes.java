package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One guess at the echoes within a resolution cell of the direct ray, which are the ones that move it.
 *
 * @param tapPowers each tap's power, as a share of all the echo power
 */
public record NearEchoes(List<Double> tapPowers, Kind kind) {
    public enum Kind {
        /** Off furniture, and so different at each antenna. */
        SCATTERED,
        /** Off a floor and a ceiling at unknown heights, and so alike at antennas of one height. */
        LEVEL,
        /** Off a floor and a ceiling at the bottom and top of the bounds, which fixes their delays; the taps are the rest. */
        MIRRORED
    }

    private static final double[][] PROFILES = {
        {0, 0.65, 0.27, 0.07, 0.01}, {0, 0.02, 0.68, 0.25, 0.05}, {0, 0.01, 0.04, 0.7, 0.25}
    };
    private static final double[] EVEN_PROFILE = {0, 0.25, 0.3, 0.3, 0.15};

    /** Weak or strong, and early, middling or late. */
    public static Stream<NearEchoes> guesses(Kind kind) {
        if (kind == Kind.MIRRORED) {
            return Stream.of(0.03, 0.2).map(strength -> of(EVEN_PROFILE, strength, kind));
        }
        return Stream.of(0.15, 0.7)
                .flatMap(strength -> Stream.of(PROFILES).map(profile -> of(profile, strength, kind)));
    }

    private static NearEchoes of(double[] profile, double strength, Kind kind) {
        return new NearEchoes(
                Arrays.stream(profile).map(share -> share * strength).boxed().toList(), kind);
    }
}
