package org.rfind.radio;

/** How a radio's phase survives a retune. Tones from different hops can only be combined if it does. */
public enum PhaseReference {
    /** One oscillator makes the tone and mixes it down, so its phase cancels. */
    SHARED_OSCILLATOR,
    /** A further stream for each tone carries a cabled copy of it, with the same unknown phase as the antennas. */
    REFERENCE_STREAM,
    /** Each antenna's own leakage carries the unknown phase. The room must stay as it was at calibration. */
    LEAKAGE
}
