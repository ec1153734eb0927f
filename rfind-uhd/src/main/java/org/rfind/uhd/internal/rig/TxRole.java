package org.rfind.uhd.internal.rig;

/** What an N210's transmit stream is for. */
public enum TxRole {
    /** The device only receives. */
    NOTHING,
    /** The carrier that powers the tags and carries the reader's commands. */
    CARRIER,
    /** The sensing tones of the sbx wiring. */
    COMB,
    /** The steady tone that feeds the mixers and, through the RF switch, the sensing antenna. */
    OSCILLATOR,
    /** Bursts that reach no antenna: the pin of the RF switch is high while they last. */
    GATE
}
