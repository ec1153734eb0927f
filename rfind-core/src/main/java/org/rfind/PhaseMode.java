package org.rfind;

/** How much of a channel's phase the equipment reports. */
public enum PhaseMode {
    /** All of it. */
    ABSOLUTE,
    /** Any read may be turned by π, as on many commercial readers. */
    MODULO_PI,
    /** Each sweep has an unknown phase at each antenna, so only the slope over frequency tells the path. */
    SLOPE_ONLY
}
