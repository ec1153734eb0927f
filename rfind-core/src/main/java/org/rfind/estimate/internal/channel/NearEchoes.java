package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;

/**
 * M10: one guess at the echoes within about a resolution cell of the direct ray, which are the ones that move it. It gives each
 * tap a covariance between the antennas, which share the echoes of the transmit leg and the tag's own tuning. Immutable.
 */
final class NearEchoes {
    enum Kind {
        /** Off furniture, and so different at each antenna. */
        SCATTERED,
        /** Off a floor and a ceiling at unknown heights, and so alike at antennas of one height. */
        LEVEL,
        /** Off the {@link FloorAndCeiling} of the bounds, which fixes their delays. The taps are then the rest. */
        MIRRORED
    }

    /** Keeps the covariance of a tap that has no power invertible. */
    private static final double LEAST_TAP_POWER = 1e-7;

    private final Kind kind;
    private final double[] tapShare;
    private final double[] tuningVariance;
    /** ρ, by antenna. */
    private final double[][] likeness;

    private NearEchoes(Kind kind, List<Double> tapShares, double nearShare, Geometry geometry) {
        this.kind = kind;
        tapShare = tapShares.stream().mapToDouble(share -> share * nearShare).toArray();
        tuningVariance = Priors.TUNING_SHARES.stream()
                .mapToDouble(share -> share * geometry.tagPhaseVariance)
                .toArray();
        likeness = new double[geometry.antennas][geometry.antennas];
        for (int a = 0; a < geometry.antennas; a++) {
            for (int b = 0; b < geometry.antennas; b++) {
                double out = Arrays.equals(geometry.transmit[a], geometry.transmit[b])
                        ? 1
                        : legLikeness(kind, geometry.transmit[a], geometry.transmit[b]);
                double back = legLikeness(kind, geometry.receive[a], geometry.receive[b]);
                likeness[a][b] = a == b ? 1 : Priors.TRANSMIT_LEG_SHARE * out + (1 - Priors.TRANSMIT_LEG_SHARE) * back;
            }
        }
    }

    /** Weak or strong, and, without mirrors, early, middling or late. */
    static Stream<NearEchoes> guesses(Kind kind, Geometry geometry) {
        if (kind == Kind.MIRRORED) {
            return Priors.MIRRORED_NEAR_ECHO_SHARES.stream()
                    .map(share -> new NearEchoes(kind, Priors.MIRRORED_TAP_SHARES, share, geometry));
        }
        return Priors.NEAR_ECHO_SHARES.stream()
                .flatMap(share -> Priors.TAP_SHARES.stream().map(taps -> new NearEchoes(kind, taps, share, geometry)));
    }

    boolean hasMirrors() {
        return kind == Kind.MIRRORED;
    }

    /** Writes Φ of one tap, for the first {@code n} of these antennas and their echo powers. */
    void tapCovariance(int tap, EchoPower[] powers, int[] antennas, int n, double[][] into) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double echoes = tapShare[tap]
                        * Math.sqrt(powers[i].echoes() * powers[j].echoes())
                        * likeness[antennas[i]][antennas[j]];
                into[i][j] = echoes + tuningVariance[tap] * powers[i].rayAmplitude() * powers[j].rayAmplitude();
                into[j][i] = into[i][j];
            }
            into[i][i] = Priors.OWN_TAP_FACTOR * into[i][i] + LEAST_TAP_POWER;
        }
    }

    private static double legLikeness(Kind kind, double[] aM, double[] bM) {
        double height = (aM[2] - bM[2]) / Priors.LEVEL_HEIGHT_M;
        double width = Math.hypot(aM[0] - bM[0], aM[1] - bM[1]) / Priors.LEVEL_WIDTH_M;
        return kind == Kind.LEVEL ? Priors.LEVEL_SHARE * Math.exp(-height * height - width * width) : 0;
    }
}
