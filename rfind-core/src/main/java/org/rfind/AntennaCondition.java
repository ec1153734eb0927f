package org.rfind;

/** What has become of an antenna since calibration. Later releases may add constants. */
public enum AntennaCondition {
    /** Nothing is known against it. Its cables may have drifted, which anchors correct. */
    STEADY,
    /** The anchors show that it has moved a little, and fixes are corrected for that. */
    SHIFTED,
    /** It or its cable has changed too much to be corrected, or something stands in front of it. Fixes that use it are ambiguous. */
    CHANGED,
    /** It hears the anchors as another antenna did at calibration. Fixes are ambiguous. */
    SWAPPED,
    /** With no anchors to ask, its paths keep disagreeing with the other antennas'. Each fix is still judged on its own. */
    DISAGREES,
    /** It has heard none of the last tags that the other antennas did. Fixes do without it. */
    SILENT
}
