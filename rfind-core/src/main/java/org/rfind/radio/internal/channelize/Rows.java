package org.rfind.radio.internal.channelize;

/**
 * The storage of a block. A row holds every decimation-th wide sample, or something made from such rows, so that loops
 * run along the outputs.
 */
public final class Rows {
    /** The most outputs of a block. Shorter loops spend their time starting and stopping; longer rows leave the cache. */
    public static final int BLOCK = 1024;

    /** The columns filled at a time, whose wide samples stay in the cache from one row to the next. */
    static final int TILE = 128;

    /** With the array's header this is whole cache lines, so rows made together tend to be aligned alike. */
    private static final int LENGTH = BLOCK + 12;

    private Rows() {}

    public static float[][] of(int count) {
        return new float[count][LENGTH];
    }

    static float[] one() {
        return new float[LENGTH];
    }

    /** How much of a row of wide samples this many outputs need. */
    static int columns(int outputs) {
        return outputs + LowPass.TAPS_PER_PHASE - 1;
    }
}
