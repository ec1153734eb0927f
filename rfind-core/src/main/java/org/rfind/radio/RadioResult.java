package org.rfind.radio;

/** What came of a timed call to a {@link RadioFrontend}. Later releases may add constants. */
public enum RadioResult {
    OK,
    /** A command reached the radio after its time. */
    LATE,
    /** Received samples were lost. */
    OVERFLOW,
    /** The transmitter ran out of samples, or lost some, inside a burst. */
    UNDERFLOW,
    /** The radio sent nothing in time. */
    TIMEOUT,
    /** An oscillator or the reference clock is not locked. */
    UNLOCKED,
    /** A recording has no more samples. */
    END_OF_RECORDING
}
