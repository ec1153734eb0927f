package org.rfind.gen2;

/** How a reader gets tags to answer at each hop. In any mode, a tag that moves, is followed or is weak also gets scheduled sweeps. */
public enum SensingMode {
    /**
     * Whichever is quicker for the tags that are there. A radio that cannot answer within Gen2's T2 has only scheduled mode. One
     * that can finds EPCs by a round of inventory, and keeps to inventory for a calibration and where a setting needs it.
     */
    AUTO,
    /** Every hop reads all tags, so they share the cost of retuning. */
    INVENTORY,
    /**
     * One tag at a time: a Select, and then a Query for each hop at set times, with only the RN16 used. It needs no quick
     * answer. EPCs that are not given are found by walking Select masks, which takes about a second for each.
     */
    SCHEDULED
}
