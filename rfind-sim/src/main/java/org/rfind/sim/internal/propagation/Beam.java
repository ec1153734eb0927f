package org.rfind.sim.internal.propagation;

import java.util.random.RandomGenerator;
import org.rfind.Polarization;
import org.rfind.Vec3;
import org.rfind.internal.math.Physics;
import org.rfind.sim.internal.scene.Draws;
import org.rfind.sim.internal.scene.SceneSpec.AntennaFlaws;

/**
 * What one antenna sends in each direction. Directions and fields are in its own frame, where x is the boresight and z is up.
 *
 * <p>A perfect antenna has the same polarization in every direction, by Ludwig's third definition: the field on the
 * boresight is turned the shortest way until it is square to the ray. A real one has three flaws. It sends a little of the
 * opposite polarization. Off the boresight, the field in the plane of the boresight and the ray falls faster than the field
 * across that plane. And its wavefront is not quite a sphere.
 */
final class Beam {
    private static final double BACK_LOBE = 0.02;

    /** Each antenna's axial ratios, in dB, lie within this share of the stated ones. */
    private static final double AXIAL_RATIO_SPREAD = 0.3;

    /** The root of the sum of squares of the five terms of {@link #extraPathM}, at 60° from the boresight. */
    private static final double TERMS_AT_60_DEG = Math.sqrt(1 + 0.75 * 0.75 + 0.75);

    /** How far the phase centre slides along the boresight for each hertz, as a share of its stated variation. */
    private static final double SLIDE_PER_HZ = 0.4 / 100e6;

    private static final Vec3 X = new Vec3(1, 0, 0);
    private static final Vec3 Y = new Vec3(0, 1, 0);
    private static final Vec3 Z = new Vec3(0, 0, 1);

    private final double peakGain;
    private final double exponent;
    private final Field onBoresight;
    private final double imbalanceAt60Db;
    private final Vec3 evenTermsM;
    private final Vec3 oddTermsM;
    private final double slideMPerHz;

    Beam(Polarization polarization, double gainDbi, AntennaFlaws flaws, RandomGenerator random) {
        peakGain = Physics.powerRatio(gainDbi);
        // A cosⁿ beam has the directivity 2(n + 1); a patch loses about 2 dB of that to heat.
        exponent = Math.max(0, peakGain * Physics.powerRatio(2) / 2 - 1);
        double axialRatio = Physics.amplitudeRatio(flaws.axialRatioDb() * spread(random));
        onBoresight = mixed(
                polarization, Complex.polar((axialRatio - 1) / (axialRatio + 1), random.nextDouble(Physics.TWO_PI)));
        imbalanceAt60Db = flaws.offAxisRatioDb() * spread(random);
        evenTermsM = Draws.gaussian(random).times(flaws.phaseCentreM() / TERMS_AT_60_DEG);
        oddTermsM = Draws.gaussian(random).times(flaws.phaseCentreM() / TERMS_AT_60_DEG);
        slideMPerHz = random.nextGaussian() * flaws.phaseCentreM() * SLIDE_PER_HZ;
    }

    /** The gain in power, at an angle from the boresight that has this cosine. */
    double gain(double ahead) {
        return peakGain * Math.max(BACK_LOBE, Math.pow(Math.max(0, ahead), exponent));
    }

    /** The field towards a unit vector, without the gain. */
    Field field(Vec3 direction) {
        double sin = Math.sqrt(direction.y() * direction.y() + direction.z() * direction.z());
        Vec3 outward = sin < 1e-9 ? Y : new Vec3(0, direction.y() / sin, direction.z() / sin);
        Vec3 around = X.cross(outward);
        double imbalance = imbalanceAt60Db == 0 ? 1 : Physics.amplitudeRatio(-imbalanceAt60Db * offAxis(direction));
        double scale = Math.sqrt(2 / (1 + imbalance * imbalance));
        return Field.of(
                onBoresight.along(outward).times(scale * imbalance),
                around.cross(direction),
                onBoresight.along(around).times(scale),
                around);
    }

    /**
     * What the phase centre's variation adds to a ray's length. It has no term that is linear in the direction, since that
     * would be an antenna in another place, which is the survey's error.
     */
    double extraPathM(Vec3 direction) {
        double off = offAxis(direction);
        double y = direction.y();
        double z = direction.z();
        return evenTermsM.dot(new Vec3(off * off, y * y - z * z, 2 * y * z)) + off * oddTermsM.dot(new Vec3(0, y, z));
    }

    /** How that changes with the frequency. */
    double extraPathMPerHz(Vec3 direction) {
        return slideMPerHz * direction.x();
    }

    /** It is 0 on the boresight, 1 at 60° from it, and 2 from 90° on. */
    private static double offAxis(Vec3 direction) {
        return 2 * (1 - Math.max(0, direction.x()));
    }

    private static double spread(RandomGenerator random) {
        return 1 + AXIAL_RATIO_SPREAD * random.nextDouble(-1, 1);
    }

    /** A field of unit power that has this much of the opposite polarization for each unit of its own. */
    private static Field mixed(Polarization polarization, Complex opposite) {
        double scale = 1 / Math.sqrt(1 + opposite.power());
        Complex sum = Complex.ONE.plus(opposite).times(scale / Math.sqrt(2));
        Complex difference = Complex.ONE.plus(opposite.times(-1)).times(scale / Math.sqrt(2));
        return switch (polarization) {
            case RHCP -> Field.of(sum, Y, difference.times(new Complex(0, -1)), Z);
            case LHCP -> Field.of(sum, Y, difference.times(new Complex(0, 1)), Z);
            case VERTICAL -> Field.of(opposite.times(scale), Y, Complex.ONE.times(scale), Z);
            case HORIZONTAL -> Field.of(Complex.ONE.times(scale), Y, opposite.times(scale), Z);
        };
    }
}
