package org.rfind.estimate.internal.channel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.Complex_F64;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.rfind.Antenna;
import org.rfind.Plain;
import org.rfind.Site;
import org.rfind.Synthetic;
import org.rfind.Vec3;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.estimate.internal.profile.RandomBands;

/**
 * The kernel works in the space of its few unknowns. The oracle writes out one covariance over all tones of all antennas, from
 * M7 and M9 to M11, and takes the rays by generalized least squares.
 */
class RayLikelihoodProperties {
    private static final Site SITE = Synthetic.office()
            .receive("own transmit", new Vec3(1.5, 5.9, 1.05), new Vec3(1.5, 6.2, 1.25))
            .tagPhaseSigmaDeg(20)
            .build();

    private static final Geometry GEOMETRY = new Geometry(SITE);
    private static final Likeness SCATTERED = Likeness.of(NearEchoes.Kind.SCATTERED, GEOMETRY);
    private static final Likeness LEVEL = Likeness.of(NearEchoes.Kind.LEVEL, GEOMETRY);

    /** A guess as M10 and M22 state it. */
    private record Stated(NearEchoes.Kind kind, List<Double> tapShares, double weight) {}

    /** What the oracle makes of the tones under one guess. */
    private record Dense(double logLikelihood, double scale, SimpleMatrix rays, SimpleMatrix rayCovariance) {}

    private record Heard(int index, int port, Antenna antenna, Band band, EchoPower power, double trialM) {
        double cellM() {
            return Math.min(1.36, Synthetic.C / band.spanHz());
        }
    }

    /** All the guesses are solved together. One build serves two places, so that a stale mirror would show. */
    @Property(seed = "1", tries = 80)
    void itIsTheGaussianOfTheWholeModel(
            @ForAll @IntRange(min = 1, max = 4) int n,
            @ForAll @IntRange(min = 3, max = 14) int tones,
            @ForAll boolean mirrors,
            @ForAll long seed) {
        Random random = new Random(seed);
        Synthetic places = new Synthetic(seed);
        List<Stated> stated = mirrors ? withMirrors() : withoutMirrors();
        NearEchoes[] guesses = NearEchoes.joint(GEOMETRY, mirrors).toArray(NearEchoes[]::new);
        assertEquals(stated.size(), guesses.length);
        int g = random.nextInt(mirrors && random.nextBoolean() ? 2 : guesses.length);
        assertEquals(Math.log(stated.get(g).weight), guesses[g].logWeight(), 1e-12);

        int[] antennas = random.ints(0, 4).distinct().limit(n).sorted().toArray();
        Vec3 first = places.place();
        Heard[] heard = IntStream.range(0, n)
                .mapToObj(i -> hear(i, antennas[i], tones, first, random))
                .toArray(Heard[]::new);
        WhiteningFilter[] filters =
                Stream.of(heard).map(RayLikelihoodProperties::filter).toArray(WhiteningFilter[]::new);
        EchoPower[] powers = Stream.of(heard).map(Heard::power).toArray(EchoPower[]::new);
        AntennaBlocks blocks = new AntennaBlocks(guesses, 4);
        RayLikelihood likelihood = new RayLikelihood(blocks, g, 4);
        blocks.build(filters, powers, antennas, n);
        blocks.invert();
        likelihood.build(filters, powers, antennas, n);

        for (Vec3 tag : List.of(first, places.place())) {
            Match[] matches = Stream.generate(Match::new).limit(n).toArray(Match[]::new);
            for (Heard a : heard) {
                double[] tagM = {tag.x(), tag.y(), tag.z()};
                filters[a.index].aimMirrors(
                        a.band, a.power.rayAmplitude(), new FloorAndCeiling(GEOMETRY), a.port, tagM);
                filters[a.index].match(a.band, a.trialM, matches[a.index]);
            }
            blocks.fit(matches);
            blocks.solve(filters);
            Dense dense = dense(heard, stated.get(g), tag);
            assertEquals(dense.logLikelihood, likelihood.evaluate(filters, matches), 1e-4);
            Rays rays = new Rays(n);
            double[][] rayCovariance = new double[n][n];
            likelihood.raysInto(rays, rayCovariance);
            assertEquals(dense.scale, rays.scale, 1e-6);
            for (int i = 0; i < n; i++) {
                assertEquals(dense.rays.get(i, 0), rays.real[i], 1e-6);
                assertEquals(Plain.imag(dense.rays, i, 0), rays.imag[i], 1e-6);
            }
            Plain.assertClose(dense.rayCovariance, new SimpleMatrix(rayCovariance), 1e-6);
        }
    }

    /** The noise is made louder than the echoes, so that the first pass takes C as it is. */
    @Property(seed = "2", tries = 30)
    void oneAntennaAveragesOverItsGuesses(@ForAll @IntRange(min = 3, max = 14) int tones, @ForAll long seed) {
        Vec3 tag = new Synthetic(seed).place();
        Heard heard = hear(0, 0, tones, tag, new Random(seed));
        heard.band.setMeanVariance(1);
        heard.power.setTo(heard.band, heard.antenna.pathM(tag), 0.01);
        AntennaLikelihood likelihood = new AntennaLikelihood(GEOMETRY);
        likelihood.build(heard.band, heard.antenna.pathM(tag), 0.01);
        AntennaLikelihood.Refinement refinement = new AntennaLikelihood.Refinement();
        double logLikelihood = likelihood.evaluate(heard.band, heard.trialM, refinement);

        double sum = 0;
        Complex_F64 ray = new Complex_F64();
        for (Stated guess : Stream.concat(of(NearEchoes.Kind.SCATTERED, 1), Stream.of(weak(3)))
                .toList()) {
            Dense dense = dense(new Heard[] {heard}, guess, tag);
            double term = guess.weight / 6 * Math.exp(dense.logLikelihood);
            sum += term;
            ray = ray.plus(new Complex_F64(term * dense.rays.get(0, 0), term * Plain.imag(dense.rays, 0, 0)));
        }
        double power = ray.getMagnitude2() / (sum * sum);
        assertEquals(Math.log(sum * Math.min(1, power / Priors.FAINT_RAY_POWER)), logLikelihood, 1e-4);
        assertEquals(-Math.atan2(ray.imaginary, ray.real) / heard.band.meanWavenumber(), refinement.shiftM(), 1e-6);
    }

    /** A few antennas get all the factors that they need. Sixteen in a ring do not. */
    @Test
    void theFactorsGiveTheLikenessOfM10() {
        Site.Builder ring = Site.builder().transmit(new Vec3(1.5, 5, 1.2)).bounds(SITE.bounds());
        for (int a = 0; a < 16; a++) {
            ring.receive(
                    "rx" + a,
                    new Vec3(1.5, 5 + 0.6 * Math.cos(a * Math.PI / 8), 1.2 + 0.6 * Math.sin(a * Math.PI / 8)));
        }
        assertEquals(0, worstMiss(SITE, NearEchoes.Kind.SCATTERED), 0.01);
        assertEquals(0, worstMiss(SITE, NearEchoes.Kind.LEVEL), 0.01);
        assertEquals(0, worstMiss(ring.build(), NearEchoes.Kind.SCATTERED), 1e-6);
        assertEquals(0, worstMiss(ring.build(), NearEchoes.Kind.LEVEL), 0.33);
    }

    private static double worstMiss(Site site, NearEchoes.Kind kind) {
        Likeness fitted = Likeness.of(kind, new Geometry(site));
        double worst = 0;
        for (int a = 0; a < site.antennas().size(); a++) {
            assertTrue(fitted.sharedPart(a) < 1 + 1e-9);
            for (int b = 0; b < a; b++) {
                Antenna one = site.antennas().get(a);
                Antenna other = site.antennas().get(b);
                double out = one.transmit().equals(other.transmit())
                        ? 1
                        : level(kind, one.transmit().minus(other.transmit()));
                double back = level(kind, one.position().minus(other.position()));
                double stated = Priors.TRANSMIT_LEG_SHARE * out + (1 - Priors.TRANSMIT_LEG_SHARE) * back;
                worst = Math.max(worst, Math.abs(stated - likeness(fitted, a, b)));
            }
        }
        return worst;
    }

    private static double likeness(Likeness fitted, int a, int b) {
        return IntStream.range(0, fitted.factors())
                .mapToDouble(factor -> fitted.loading(a, factor) * fitted.loading(b, factor))
                .sum();
    }

    private static List<Stated> withoutMirrors() {
        return Stream.of(NearEchoes.Kind.SCATTERED, NearEchoes.Kind.LEVEL)
                .flatMap(kind -> Stream.concat(of(kind, 0), of(kind, 1)))
                .toList();
    }

    private static List<Stated> withMirrors() {
        Stream<Stated> mirrored = Priors.MIRRORED_NEAR_ECHO_SHARES.stream()
                .map(share -> new Stated(
                        NearEchoes.Kind.MIRRORED,
                        times(share, Priors.MIRRORED_TAP_SHARES),
                        Math.exp(Priors.MIRROR_LOG_WEIGHT)));
        return Stream.of(mirrored, Stream.of(weak(6)), of(NearEchoes.Kind.SCATTERED, 1), of(NearEchoes.Kind.LEVEL, 1))
                .flatMap(some -> some)
                .toList();
    }

    private static Stream<Stated> of(NearEchoes.Kind kind, int strength) {
        return Priors.TAP_SHARES.stream()
                .map(taps -> new Stated(kind, times(Priors.NEAR_ECHO_SHARES.get(strength), taps), 1));
    }

    private static Stated weak(double weight) {
        List<Double> sums = IntStream.range(0, 5)
                .mapToObj(tap -> Priors.TAP_SHARES.stream()
                        .mapToDouble(taps -> taps.get(tap))
                        .sum())
                .toList();
        return new Stated(NearEchoes.Kind.SCATTERED, times(Priors.NEAR_ECHO_SHARES.get(0) / 3, sums), weight);
    }

    private static List<Double> times(double factor, List<Double> shares) {
        return shares.stream().map(share -> factor * share).toList();
    }

    private static Heard hear(int index, int port, int tones, Vec3 tag, Random random) {
        Antenna antenna = SITE.antennas().get(port);
        Band band = RandomBands.of(tones, antenna.pathM(tag), random);
        EchoPower power = new EchoPower();
        power.setTo(band, antenna.pathM(tag), 0.01);
        return new Heard(index, port, antenna, band, power, antenna.pathM(tag) + 0.3 * random.nextGaussian());
    }

    private static WhiteningFilter filter(Heard heard) {
        WhiteningFilter filter = new WhiteningFilter();
        filter.build(heard.band, new LateEchoes().covariance(heard.band), heard.power);
        return filter;
    }

    private static Dense dense(Heard[] heard, Stated guess, Vec3 tag) {
        int n = heard.length;
        int tones = heard[0].band.count();
        SimpleMatrix covariance = Plain.complex(n * tones, n * tones, (row, column) -> {
            Heard a = heard[row / tones];
            Heard b = heard[column / tones];
            int k = row % tones;
            int l = column % tones;
            Complex_F64 sum = nearEchoes(a, k, b, l, guess.kind, guess.tapShares);
            sum = a.index == b.index ? sum.plus(lateEchoesAndNoise(a, k, l)) : sum;
            return guess.kind == NearEchoes.Kind.MIRRORED ? sum.plus(mirrors(a, k, b, l, tag)) : sum;
        });
        SimpleMatrix z = Plain.complex(n * tones, 1, (row, column) -> {
            Heard a = heard[row / tones];
            int k = row % tones;
            return new Complex_F64(a.band.real[k], a.band.imag[k])
                    .times(Plain.phasor(1, a.band.wavenumber[k] * a.trialM));
        });
        SimpleMatrix ones = Plain.complex(n * tones, n, (row, ray) -> new Complex_F64(row / tones == ray ? 1 : 0, 0));
        SimpleMatrix precision = covariance.invert();
        SimpleMatrix information = ones.transpose().mult(precision).mult(ones);
        SimpleMatrix alpha = information.solve(ones.transpose().mult(precision).mult(z));
        SimpleMatrix residual = z.minus(ones.mult(alpha));
        double freedom = n * tones - n;
        double scale = (Priors.SCALE_SHAPE
                        + residual.transpose().mult(precision).mult(residual).get(0, 0))
                / (Priors.SCALE_SHAPE + freedom);
        double logLikelihood = -Plain.logDeterminant(covariance) / 2
                - Plain.logDeterminant(information) / 2
                - freedom
                - (Priors.SCALE_SHAPE + freedom) * Math.log(scale);
        return new Dense(logLikelihood, scale, alpha, information.invert().extractMatrix(0, n, 0, n));
    }

    /** M7 and M9. */
    private static Complex_F64 lateEchoesAndNoise(Heard a, int k, int l) {
        double apart = a.band.wavenumber[k] - a.band.wavenumber[l];
        double unresolved =
                Priors.USUAL_ECHO_POWER * Math.pow(Math.max(0, 1 - 1.36 * a.band.spanHz() / Synthetic.C), 2);
        double noise = a.band.variance[k] + Priors.TONE_FLOOR_POWER + Priors.UNRESOLVED_NOISE_SHARE * unresolved;
        return Plain.phasor(Priors.LATE_ECHO_SHARE * a.power.echoes(), -apart * Priors.LATE_START_CELLS * a.cellM())
                .divide(new Complex_F64(1, apart * Priors.LATE_DECAY_M))
                .plus(new Complex_F64(k == l ? noise : 0, 0));
    }

    /** M10. */
    private static Complex_F64 nearEchoes(Heard a, int k, Heard b, int l, NearEchoes.Kind kind, List<Double> shares) {
        boolean same = a.index == b.index;
        double likeness = same ? 1 : likeness(kind == NearEchoes.Kind.LEVEL ? LEVEL : SCATTERED, a.port, b.port);
        Complex_F64 sum = new Complex_F64();
        for (int tap = 0; tap < shares.size(); tap++) {
            double power = shares.get(tap) * Math.sqrt(a.power.echoes() * b.power.echoes()) * likeness
                    + Priors.TUNING_SHARES.get(tap)
                            * Math.pow(Math.toRadians(SITE.tagPhaseSigmaDeg()), 2)
                            * a.power.rayAmplitude()
                            * b.power.rayAmplitude();
            double turn = a.band.wavenumber[k] * a.cellM() - b.band.wavenumber[l] * b.cellM();
            sum = sum.plus(Plain.phasor(
                    same ? Priors.OWN_TAP_FACTOR * power + 1e-7 : power, -turn * Priors.TAP_CELLS.get(tap)));
        }
        return sum;
    }

    private static double level(NearEchoes.Kind kind, Vec3 apart) {
        double exponent = Math.pow(apart.z() / Priors.LEVEL_HEIGHT_M, 2)
                + Math.pow(Math.hypot(apart.x(), apart.y()) / Priors.LEVEL_WIDTH_M, 2);
        return kind == NearEchoes.Kind.LEVEL ? Priors.LEVEL_SHARE * Math.exp(-exponent) : 0;
    }

    /** M11. */
    private static Complex_F64 mirrors(Heard a, int k, Heard b, int l, Vec3 tag) {
        Complex_F64 sum = new Complex_F64();
        for (double heightM :
                new double[] {SITE.bounds().min().z(), SITE.bounds().max().z()}) {
            Complex_F64 other = bounce(b, l, tag, heightM);
            other.setTo(Priors.MIRROR_POWER_RATIO * other.real, -Priors.MIRROR_POWER_RATIO * other.imaginary);
            sum = sum.plus(bounce(a, k, tag, heightM).times(other));
        }
        return sum;
    }

    private static Complex_F64 bounce(Heard a, int k, Vec3 tag, double heightM) {
        Vec3 image = new Vec3(tag.x(), tag.y(), 2 * heightM - tag.z());
        Complex_F64 sum = new Complex_F64();
        for (Vec3 end : List.of(a.antenna.transmit(), a.antenna.position())) {
            sum = sum.plus(Plain.phasor(
                    a.power.rayAmplitude() * Math.pow(end.distanceTo(tag) / end.distanceTo(image), 3),
                    -a.band.wavenumber[k] * (end.distanceTo(image) - end.distanceTo(tag))));
        }
        return sum;
    }
}
