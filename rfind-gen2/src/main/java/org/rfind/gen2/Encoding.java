package org.rfind.gen2;

/** A tag's line code. Each step up halves the bit rate and gains 3 dB. */
public enum Encoding {
    FM0(1),
    MILLER_2(2),
    MILLER_4(4),
    MILLER_8(8);

    private final int cyclesPerBit;

    Encoding(int cyclesPerBit) {
        this.cyclesPerBit = cyclesPerBit;
    }

    /** Gen2's M: the cycles of the link frequency in one bit. */
    public int cyclesPerBit() {
        return cyclesPerBit;
    }
}
