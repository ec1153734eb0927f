package org.rfind.internal.anchors;

import org.rfind.internal.rig.Rig;

/** All that is known of a rig after a round of anchors. */
final class Round {
    final RigBelief belief;
    final DriftTrend trend;
    final Events events;

    /** By port: the log of the gain since calibration, as from another transmit power. */
    final double[] gainNp;

    /** What all paths may have changed by, where the only anchor left has changed and nothing says whose fault that is. */
    double disputedM;

    /** Whether so many anchors have changed that it must be the rig, or the room. */
    boolean overwhelmed;

    Round(Rig rig, int anchors) {
        belief = new RigBelief(rig);
        trend = new DriftTrend(rig.ports());
        gainNp = new double[rig.ports()];
        events = new Events(rig, anchors);
    }

    void copyFrom(Round other) {
        belief.copyFrom(other.belief);
        trend.copyFrom(other.trend);
        events.copyFrom(other.events);
        System.arraycopy(other.gainNp, 0, gainNp, 0, gainNp.length);
        disputedM = other.disputedM;
        overwhelmed = other.overwhelmed;
    }
}
