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
        on = new boolean[jumps() + ports + anchors];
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

    /** All the aerials were shifted together, as on one frame. */
    int bump() {
        return 2 * aerials;
    }

    /** A port has changed past all correction. */
    int lostPort(int port) {
        return jumps() + port;
    }

    /** An anchor has moved, or something is in its way. */
    int badAnchor(int anchor) {
        return jumps() + ports + anchor;
    }

    /** A jump is over by the next round, since the belief then holds it. The other events last. */
    boolean isJump(int event) {
        return event < jumps();
    }

    boolean has(int event) {
        return on[event];
    }

    boolean hasJumped(int aerial) {
        return on[knock(aerial)] || on[cableJump(aerial)] || on[bump()];
    }

    void toggle(int event) {
        on[event] = !on[event];
    }

    void copyFrom(Events other) {
        System.arraycopy(other.on, 0, on, 0, on.length);
    }

    void clearJumps() {
        Arrays.fill(on, 0, jumps(), false);
    }

    private int jumps() {
        return bump() + 1;
    }
}
