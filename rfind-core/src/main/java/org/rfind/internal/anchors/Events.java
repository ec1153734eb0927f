package org.rfind.internal.anchors;

import java.util.Arrays;
import org.rfind.internal.rig.Rig;

/** What may have happened by a round of anchors, each as a switch with a number. */
final class Events {
    private final int aerials;
    private final int ports;
    private final boolean[] on;

    Events(Rig rig, int anchors) {
        aerials = rig.aerials();
        ports = rig.ports();
        on = new boolean[2 * aerials + ports + anchors];
    }

    int count() {
        return on.length;
    }

    /** An aerial was knocked. */
    int knock(int aerial) {
        return aerial;
    }

    /** Its cable's delay jumped. */
    int cableJump(int aerial) {
        return aerials + aerial;
    }

    /** A port has changed past all correction. */
    int lostPort(int port) {
        return 2 * aerials + port;
    }

    /** An anchor has moved, or something is in its way. */
    int badAnchor(int anchor) {
        return 2 * aerials + ports + anchor;
    }

    /** A jump is over by the next round, since the belief then holds it. The other events last. */
    boolean isJump(int event) {
        return event < 2 * aerials;
    }

    boolean has(int event) {
        return on[event];
    }

    boolean hasJumped(int aerial) {
        return on[knock(aerial)] || on[cableJump(aerial)];
    }

    void toggle(int event) {
        on[event] = !on[event];
    }

    void copyFrom(Events other) {
        System.arraycopy(other.on, 0, on, 0, on.length);
    }

    void clearJumps() {
        Arrays.fill(on, 0, 2 * aerials, false);
    }
}
