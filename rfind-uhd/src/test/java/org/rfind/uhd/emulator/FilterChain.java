package org.rfind.uhd.emulator;

/**
 * The filters that a rate register of the N210 selects: a CIC filter, and up to two half-bands between it and the host.
 * Its delays are summed stage by stage from the register's bits alone, and owe nothing to the driver's figures.
 */
record FilterChain(int rateRegister) {
    private static final int FIRST_HALF_BAND = 0x100;
    private static final int SECOND_HALF_BAND = 0x200;

    /** The clocks that the transmitter's short half-band needs for a sum. It then waits for its next input. */
    private static final int SHORT_SUM_TICKS = 16;

    int ticksPerSample() {
        return cicTicks() << Integer.bitCount(rateRegister & (FIRST_HALF_BAND | SECOND_HALF_BAND));
    }

    /** From a sample's time to the converter. Here the first bit is the short half-band. */
    int transmitTicks() {
        int holdingRegister = ticksPerSample();
        int longHalfBand = has(SECOND_HALF_BAND) ? 9 * ticksPerSample() : 0;
        int shortInputs = 2 - Math.floorDiv(-SHORT_SUM_TICKS, 2 * cicTicks());
        int shortHalfBand = has(FIRST_HALF_BAND) ? shortInputs * 2 * cicTicks() : 0;
        int cic = 7 * cicTicks();
        int mixer = 25;
        return holdingRegister + longHalfBand + shortHalfBand + cic + mixer;
    }

    /** From the converter to a sample's timestamp. Here the first bit is the long half-band. */
    int receiveTicks() {
        int mixer = 29;
        int cic = 6 * cicTicks();
        int shortHalfBand = has(SECOND_HALF_BAND) ? 2 * cicTicks() + 7 : 0;
        int longHalfBand = has(FIRST_HALF_BAND) ? 7 * ticksPerSample() + 10 : 0;
        int scaling = 2 * ticksPerSample();
        return mixer + cic + shortHalfBand + longHalfBand + scaling;
    }

    private int cicTicks() {
        return Math.max(1, rateRegister & 0xFF); // The register is 0 until the host writes it.
    }

    private boolean has(int halfBand) {
        return (rateRegister & halfBand) != 0;
    }
}
