package org.rfind.sim.internal.scene;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.rfind.Vec3;

/** Random draws that several stages need. */
public final class Draws {
    /** Any odd number with well-mixed bits, but not the step of {@link SplittableRandom}, whose streams would then overlap. */
    private static final long MIXER = 0xD1342543DE82EF95L;

    private Draws() {}

    /** A stream for one purpose, so that turning one fault on leaves the others' draws as they were. */
    public static RandomGenerator stream(long seed, String purpose) {
        return new SplittableRandom(seed ^ (MIXER * purpose.hashCode()));
    }

    /** A vector with a standard deviation of 1 on each axis. */
    public static Vec3 gaussian(RandomGenerator random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    /** A unit vector that is as likely to point one way as another. */
    public static Vec3 direction(RandomGenerator random) {
        return Directions.unit(gaussian(random));
    }
}
