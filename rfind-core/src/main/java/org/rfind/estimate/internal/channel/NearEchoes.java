package org.rfind.estimate.internal.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

    private static final double WEAK_SHARE = Priors.NEAR_ECHO_SHARES.get(0);
    private static final double STRONG_SHARE = Priors.NEAR_ECHO_SHARES.get(1);

    private final Kind kind;
    private final double logWeight;
    private final double[] tapShare;
    private final double[] tuningVariance;
    /** The shares of the echoes' and the tuning's variance that are in D. The first is by antenna. */
    private final double[] ownEchoShare;

    private final double ownTuningShare;
    private final int[] sourceTap;
    /** A source's entry in U is the first of these times √P, plus the second times ā. */
    private final double[][] sourceEcho;

    private final double[] sourceTuning;

    /** With no likeness, it is for an antenna on its own. */
    NearEchoes(
            Kind kind,
            List<Double> tapShares,
            double nearShare,
            double logWeight,
            @Nullable Likeness between,
            Geometry geometry) {
        this.kind = kind;
        this.logWeight = logWeight;
        boolean alone = between == null;
        Likeness likeness = between == null ? Likeness.none() : between;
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

    /** The guesses of M22, those with mirrors first. */
    static List<NearEchoes> joint(Geometry geometry, boolean mirrors) {
        Likeness scattered = Likeness.of(Kind.SCATTERED, geometry);
        List<NearEchoes> all = new ArrayList<>();
        if (mirrors) {
            for (double share : Priors.MIRRORED_NEAR_ECHO_SHARES) {
                all.add(new NearEchoes(
                        Kind.MIRRORED,
                        Priors.MIRRORED_TAP_SHARES,
                        share,
                        Priors.MIRROR_LOG_WEIGHT,
                        scattered,
                        geometry));
            }
        }
        List<Kind> kinds = geometry.antennas > 1 ? List.of(Kind.SCATTERED, Kind.LEVEL) : List.of(Kind.SCATTERED);
        if (mirrors) {
            // The mirrored guesses explain most weak echoes, so one guess can stand for all the other weak ones.
            all.add(weak(kinds.size() * Priors.TAP_SHARES.size(), scattered, geometry));
        }
        for (Kind kind : kinds) {
            Likeness likeness = kind == Kind.SCATTERED ? scattered : Likeness.of(kind, geometry);
            all.addAll(of(kind, mirrors ? List.of(STRONG_SHARE) : Priors.NEAR_ECHO_SHARES, likeness, geometry));
        }
        return all;
    }

    /** The guesses of M14, for an antenna on its own. All of Φ is then in D, and there are no sources. */
    static List<NearEchoes> alone(Geometry geometry) {
        List<NearEchoes> all = new ArrayList<>(of(Kind.SCATTERED, List.of(STRONG_SHARE), null, geometry));
        all.add(weak(Priors.TAP_SHARES.size(), null, geometry));
        return all;
    }

    /** One scattered guess that stands for so many weak ones, with the mean of their taps' shares. */
    private static NearEchoes weak(int replaced, @Nullable Likeness likeness, Geometry geometry) {
        List<Double> shares = IntStream.range(0, WhiteningFilter.TAPS)
                .mapToObj(tap -> Priors.TAP_SHARES.stream().collect(Collectors.averagingDouble(taps -> taps.get(tap))))
                .toList();
        return new NearEchoes(Kind.SCATTERED, shares, WEAK_SHARE, Math.log(replaced), likeness, geometry);
    }

    /** Early, middling and late, at each of these strengths. */
    private static List<NearEchoes> of(
            Kind kind, List<Double> nearShares, @Nullable Likeness likeness, Geometry geometry) {
        return nearShares.stream()
                .flatMap(share -> Priors.TAP_SHARES.stream()
                        .map(taps -> new NearEchoes(kind, taps, share, 0, likeness, geometry)))
                .toList();
    }

    /** The log of its weight ω in M14 and M22. */
    double logWeight() {
        return logWeight;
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
