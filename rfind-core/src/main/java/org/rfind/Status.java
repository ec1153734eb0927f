package org.rfind;

/** How far a result can be trusted. */
public enum Status {
    /** The library vouches for it. */
    OK,
    /** The best guess. It may be off by whole carrier cycles, and its sigma is as wide as that doubt. */
    AMBIGUOUS,
    /** There is no guess, and the numbers are NaN. */
    NO_FIX
}
