package org.rfind.internal.tracking;

import org.ejml.data.DMatrix3x3;

/** One guess at a tag's carrier cycles, followed over time, and the evidence for it. */
final class CycleTrack {
    final MotionFilter filter = new MotionFilter();
    /** The covariance of the last fix that it took. */
    final DMatrix3x3 fixCovariance = new DMatrix3x3();

    boolean alive;

    /** The log evidence of the places that the tag has left. */
    double settled;
    /** The mean log probability that the sweeps from its present place gave it. */
    double present;

    double logWeight() {
        return alive ? settled + present : Double.NEGATIVE_INFINITY;
    }

    /** Sweeps from one place see the same echoes, so they are averaged rather than multiplied. */
    void observe(double probability, int sweepsHere) {
        present += (Math.log(probability) - present) / sweepsHere;
    }
}
