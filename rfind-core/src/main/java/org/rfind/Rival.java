package org.rfind;

import org.rfind.internal.Text;

/** Another place that the tag of a {@link Fix} could be: on other carrier cycles, or at the mirror image. Immutable. */
public final class Rival {
    private final Vec3 position;
    private final Covariance covariance;
    private final double probability;

    Rival(Vec3 position, Covariance covariance, double probability) {
        this.position = position;
        this.covariance = covariance;
        this.probability = probability;
    }

    /** In metres. */
    public Vec3 position() {
        return position;
    }

    /** Of the position, if this is the right place. */
    public Covariance covariance() {
        return covariance;
    }

    /** The probability that this is the right place, from 0 to 1. */
    public double probability() {
        return probability;
    }

    @Override
    public String toString() {
        return position + " with probability " + Text.fixed(probability, 4);
    }
}
