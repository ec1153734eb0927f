package org.rfind.estimate.internal.channel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.Complex_F64;
import org.ejml.simple.SimpleMatrix;
import org.rfind.Antenna;
import org.rfind.Plain;
import org.rfind.Site;
import org.rfind.Synthetic;
import org.rfind.Vec3;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.estimate.internal.profile.RandomBands;
import org.rfind.internal.math.HermitianMatrix;

/**
 * The kernel works in the space of its few unknowns. The oracle writes out one covariance over all tones of all antennas, from
 * M7 and M9 to M11, and takes the rays by generalized least squares.
 */
class RayLikelihoodProperties {
    private static final Site SITE = Synthetic.office()
            .receive("own transmit", new Vec3(1.5, 5.9, 1.05), new Vec3(1.5, 6.2, 1.25))
            .tagPhaseSigmaDeg(20)
            .build();

    private record Heard(int index, Antenna antenna, Band band, EchoPower power, double trialM) {
        double cellM() {
            return Math.min(1.36, Synthetic.C / band.spanHz());
        }
    }

    @Property(seed = "1", tries = 120)
    void itIsTheGaussianOfTheWholeModel(
            @ForAll @IntRange(min = 1, max = 4) int n,
            @ForAll @IntRange(min = 3, max = 14) int tones,
            @ForAll NearEchoes.Kind kind,
            @ForAll long seed) {
        Random random = new Random(seed);
        Geometry geometry = new Geometry(SITE);
        Vec3 tag = new Synthetic(seed).place();
        boolean mirrored = kind == NearEchoes.Kind.MIRRORED;
        List<List<Double>> profiles = mirrored ? List.of(Priors.MIRRORED_TAP_SHARES) : Priors.TAP_SHARES;
        List<Double> strengths = mirrored ? Priors.MIRRORED_NEAR_ECHO_SHARES : Priors.NEAR_ECHO_SHARES;
        int guess = random.nextInt(profiles.size() * strengths.size());
        List<Double> tapShares = profiles.get(guess % profiles.size()).stream()
                .map(share -> share * strengths.get(guess / profiles.size()))
                .toList();

        int[] antennas = random.ints(0, 4).distinct().limit(n).sorted().toArray();
        Heard[] heard = new Heard[n];
        WhiteningFilter[] filters = new WhiteningFilter[n];
        Match[] matches = new Match[n];
        for (int i = 0; i < n; i++) {
            Antenna antenna = SITE.antennas().get(antennas[i]);
            Band band = RandomBands.of(tones, antenna.pathM(tag), random);
            heard[i] = new Heard(i, antenna, band, new EchoPower(), antenna.pathM(tag) + 0.3 * random.nextGaussian());
            heard[i].power.setTo(band, antenna.pathM(tag), 0.01);
            filters[i] = new WhiteningFilter();
            filters[i].build(band, new LateEchoes().covariance(band), heard[i].power);
            filters[i].aimMirrors(
                    band, heard[i].power.rayAmplitude(), new FloorAndCeiling(geometry), antennas[i], new double[] {
                        tag.x(), tag.y(), tag.z()
                    });
            matches[i] = new Match();
            filters[i].match(band, heard[i].trialM, matches[i]);
        }
        RayLikelihood likelihood =
                new RayLikelihood(NearEchoes.guesses(kind, geometry).toList().get(guess), 4);
        double[][] rayCovariance = new double[n][n];
        EchoPower[] powers = Stream.of(heard).map(Heard::power).toArray(EchoPower[]::new);
        likelihood.build(
                filters, powers, antennas, n, new HermitianMatrix(RayLikelihood.mostUnknowns(4)), rayCovariance);
        Rays rays = new Rays(n);
        double logLikelihood = likelihood.evaluate(matches, rays);

        SimpleMatrix covariance = Plain.complex(n * tones, n * tones, (row, column) -> {
            Heard a = heard[row / tones];
            Heard b = heard[column / tones];
            int k = row % tones;
            int l = column % tones;
            Complex_F64 sum = nearEchoes(a, k, b, l, kind, tapShares);
            sum = a.index == b.index ? sum.plus(lateEchoesAndNoise(a, k, l)) : sum;
            return mirrored ? sum.plus(mirrors(a, k, b, l, tag)) : sum;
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

        assertEquals(scale, rays.scale, 1e-6);
        assertEquals(
                -Plain.logDeterminant(covariance) / 2
                        - Plain.logDeterminant(information) / 2
                        - freedom
                        - (Priors.SCALE_SHAPE + freedom) * Math.log(scale),
                logLikelihood,
                1e-4);
        for (int i = 0; i < n; i++) {
            assertEquals(alpha.get(i, 0), rays.real[i], 1e-6);
            assertEquals(Plain.imag(alpha, i, 0), rays.imag[i], 1e-6);
        }
        Plain.assertClose(information.invert().extractMatrix(0, n, 0, n), new SimpleMatrix(rayCovariance), 1e-6);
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
        Vec3 transmit = a.antenna.transmit();
        double out = transmit.equals(b.antenna.transmit()) ? 1 : level(kind, transmit.minus(b.antenna.transmit()));
        double back = level(kind, a.antenna.position().minus(b.antenna.position()));
        boolean same = a.index == b.index;
        double likeness = same ? 1 : Priors.TRANSMIT_LEG_SHARE * out + (1 - Priors.TRANSMIT_LEG_SHARE) * back;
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
