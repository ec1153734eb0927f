package org.rfind;

/**
 * The field that an antenna sends, and so the one that it hears best. Hands are the IEEE's: facing along +x, a right hand sends
 * (ŷ − jẑ)/√2, with time as exp(jωt).
 */
public enum Polarization {
    /** Right-hand circular. */
    RHCP,
    /** Left-hand circular. */
    LHCP,
    /** Linear, and as near to upright as the antenna's boresight allows. */
    VERTICAL,
    /** Linear, level, and across the boresight. */
    HORIZONTAL
}
