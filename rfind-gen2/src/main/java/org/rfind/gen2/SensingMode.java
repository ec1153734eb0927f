package org.rfind.gen2;

/** How a reader gets tags to answer at each hop. */
public enum SensingMode {
    /** Inventory where the radio can answer within Gen2's T2, and scheduled otherwise. */
    AUTO,
    /** Every hop reads all tags, so they share the cost of retuning. */
    INVENTORY,
    /**
     * One tag at a time: a Select, and then a Query for each hop at set times, with only the RN16 used. It needs no quick
     * answer. EPCs that are not given are found by walking Select masks, which takes about a second for each.
     */
    SCHEDULED
}
