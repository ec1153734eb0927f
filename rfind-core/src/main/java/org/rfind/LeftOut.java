package org.rfind;

/** Why a fix did not use an antenna. Later releases may add constants. */
public enum LeftOut {
    /** The sweep has fewer than two tones from it. */
    NO_READS,
    /** Its reads hold nothing but noise. */
    NO_SIGNAL,
    /** Its path does not fit the place that the others agree on, as when its line of sight is blocked. */
    DISAGREES,
    /** Its ray is far weaker than the calibration expects, while enough other antennas' are not. */
    SHADOWED
}
