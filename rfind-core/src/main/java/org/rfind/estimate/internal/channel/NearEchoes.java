package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;

/**
 * M10: one guess at the echoes within about a resolution cell of the direct ray, which are the ones that move it. It gives each
 * tap a covariance Φ between the antennas, which share the echoes of the transmit leg and the tag's own tuning. Immutable.
 *
 * <p>Φ is given as D + U·Uᵀ. The diagonal D is each antenna's own variance. Each column of U is a <i>source</i>: an unknown of
 * variance 1 that adds to one tap at every antenna.
 */
final class NearEchoes {
    enum Kind {
        /** Off the {@link FloorAndCeiling} of the bounds, which fixes their delays. The taps are then the rest. */
        MIRRORED,
        /** Off furniture, and so different at each antenna. */
        SCATTERED,
        /** Off a floor and a ceiling at unknown heights, and so alike at antennas of one height. */
        LEVEL
    }

    /** Keeps the covariance of a tap that has no power invertible. */
    private static final double LEAST_TAP_POWER = 1e-7;

    private final Kind kind;
    private final double[] tapShare;
    private final double[] tuningVariance;
    /** The shares of the echoes' and the tuning's variance that are in D. The first is by antenna. */
    private final double[] ownEchoShare;

    private final double ownTuningShare;
    private final int[] sourceTap;
    /** A source's entry in U is the first of these times √P, plus the second times ā. */
    private final double[][] sourceEcho;

    private final double[] sourceTuning;

    private NearEchoes(
            Kind kind, List<Double> tapShares, double nearShare, Likeness likeness, boolean alone, Geometry geometry) {
        this.kind = kind;
        tapShare = tapShares.stream().mapToDouble(share -> share * nearShare).toArray();
        tuningVariance = Priors.TUNING_SHARES.stream()
                .mapToDouble(share -> share * geometry.tagPhaseVariance)
                .toArray();
        ownEchoShare = IntStream.range(0, geometry.antennas)
                .mapToDouble(antenna -> Priors.OWN_TAP_FACTOR - likeness.sharedPart(antenna))
                .toArray();
        ownTuningShare = Priors.OWN_TAP_FACTOR - (alone ? 0 : 1);
        int most = tapShare.length * (likeness.factors() + 1);
        int[] taps = new int[most];
        sourceEcho = new double[most][geometry.antennas];
        sourceTuning = new double[most];
        int count = 0;
        for (int tap = 0; tap < tapShare.length; tap++) {
            for (int factor = 0; factor < likeness.factors() && tapShare[tap] > 0; factor++) {
                for (int antenna = 0; antenna < geometry.antennas; antenna++) {
                    sourceEcho[count][antenna] = Math.sqrt(tapShare[tap]) * likeness.loading(antenna, factor);
                }
                taps[count++] = tap;
            }
            if (!alone && tuningVariance[tap] > 0) {
                sourceTuning[count] = Math.sqrt(tuningVariance[tap]);
                taps[count++] = tap;
            }
        }
        sourceTap = Arrays.copyOf(taps, count);
    }

    /** Weak or strong, and, without mirrors, early, middling or late. */
    static Stream<NearEchoes> guesses(Kind kind, Geometry geometry) {
        return guesses(kind, Likeness.of(kind, geometry), false, geometry);
    }

    /** The scattered guesses for an antenna on its own. All of Φ is then in D, and there are no sources. */
    static Stream<NearEchoes> guessesAlone(Geometry geometry) {
        return guesses(Kind.SCATTERED, Likeness.none(), true, geometry);
    }

    private static Stream<NearEchoes> guesses(Kind kind, Likeness likeness, boolean alone, Geometry geometry) {
        boolean mirrored = kind == Kind.MIRRORED;
        List<List<Double>> profiles = mirrored ? List.of(Priors.MIRRORED_TAP_SHARES) : Priors.TAP_SHARES;
        return (mirrored ? Priors.MIRRORED_NEAR_ECHO_SHARES : Priors.NEAR_ECHO_SHARES)
                .stream()
                        .flatMap(share -> profiles.stream()
                                .map(taps -> new NearEchoes(kind, taps, share, likeness, alone, geometry)));
    }

    boolean hasMirrors() {
        return kind == Kind.MIRRORED;
    }

    /** An entry of D. */
    double ownVariance(int tap, int antenna, EchoPower power) {
        return tapShare[tap] * power.echoes() * ownEchoShare[antenna]
                + tuningVariance[tap] * power.rayAmplitude() * power.rayAmplitude() * ownTuningShare
                + LEAST_TAP_POWER;
    }

    int sources() {
        return sourceTap.length;
    }

    /** The tap that a source adds to. The sources are in the order of their taps. */
    int tapOf(int source) {
        return sourceTap[source];
    }

    /** An entry of U: how much of a source reaches an antenna. */
    double reach(int source, int antenna, EchoPower power) {
        return sourceEcho[source][antenna] * power.echoAmplitude() + sourceTuning[source] * power.rayAmplitude();
    }
}
