package org.rfind.gen2;

/** A tag's line code. Each step up halves the bit rate and gains 3 dB. */
public enum Encoding {
    FM0,
    MILLER_2,
    MILLER_4,
    MILLER_8;

    /** Gen2's M: the cycles of the link frequency in one bit. */
    public int cyclesPerBit() {
        return 1 << ordinal();
    }
}
