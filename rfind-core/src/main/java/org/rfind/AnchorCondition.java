package org.rfind;

/** What has become of an anchor since calibration. Later releases may add constants. */
public enum AnchorCondition {
    /** It has not been swept yet. */
    AWAITED,
    /** It agrees with the other anchors, and is in use. */
    STEADY,
    /** It has moved, or something is in its way. It is not used for as long as that lasts. */
    DISTURBED,
    /** It has not been heard for several rounds. */
    SILENT,
    /** The calibration cannot serve it: it has no sweep of this anchor, the rig has been moved, or the phase is {@code slope_only}. */
    UNUSABLE
}
