package org.rfind.uhd.internal.capi;

import com.sun.jna.Native;
import com.sun.jna.Pointer;

/** The C heap's free blocks, whose leftovers libuhd can mistake for a setting; see {@link TuningProbe}. */
public final class HeapScrubber {
    /** The allocator keeps a list for each small size, in these steps. */
    private static final int STEP_BYTES = 16;

    private static final int SIZES = 32;
    private static final int BLOCKS = 1 << 16;

    private HeapScrubber() {}

    /** Takes, zeroes and returns the first 17 MB of small blocks that this thread would be given. */
    public static void zeroFreeBlocks() {
        long[] blocks = new long[BLOCKS];
        for (int n = 0; n < BLOCKS; n++) {
            int bytes = STEP_BYTES * (1 + n % SIZES) + Long.BYTES;
            blocks[n] = Native.malloc(bytes);
            if (blocks[n] != 0) {
                new Pointer(blocks[n]).clear(bytes);
            }
        }
        for (long address : blocks) {
            Native.free(address);
        }
    }
}
