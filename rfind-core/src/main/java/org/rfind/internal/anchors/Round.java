package org.rfind.internal.anchors;

import org.rfind.internal.rig.Rig;

/** All that is known of a rig after a round of anchors. */
final class Round {
    final RigBelief belief;
    final DriftTrend trend;
    final Events events;

    /** Whether so many anchors have changed that it must be the rig, or the room. */
    boolean overwhelmed;

    Round(Rig rig, int anchors) {
        belief = new RigBelief(rig);
        trend = new DriftTrend(rig.ports());
        events = new Events(rig, anchors);
    }

    void copyFrom(Round other) {
        belief.copyFrom(other.belief);
        trend.copyFrom(other.trend);
        events.copyFrom(other.events);
        overwhelmed = other.overwhelmed;
    }
}
