package org.rfind.llrp;

/** What an {@link LlrpSource} counts in its reader's health. Later releases may add constants. */
public enum LlrpCounter {
    /** Times that a running reader closed the connection, fell silent, sent a bad message or ended its inventory. */
    LOST_CONNECTIONS,
    /** Times that the inventory was started again after that. */
    RECONNECTIONS,
    /** Messages that were too large or could not be parsed. Each costs the connection. */
    BAD_MESSAGES,
    /** Times that the reader said it had lost reports. It does not say how many. */
    REPORT_OVERFLOWS,
    /** Times that a port in use was found to have no antenna. */
    UNPLUGGED_ANTENNAS,
    /** Faults that the reader reported of itself. */
    READER_EXCEPTIONS,
    /** Times that another client tried to connect. */
    OTHER_CLIENTS,
    /** Connections on which the hop table differed from the one before. */
    HOP_TABLE_CHANGES,
    /** Times that the reader's clock was found to have been set. */
    CLOCK_STEPS,
    /** Reads left out because they had no phase, or stood for several reads. */
    READS_WITHOUT_PHASE,
    /** Reads left out because their port, channel or RSSI was missing or unknown. */
    UNUSABLE_READS,
    /** Windows that were ended early, because they held as many reads as a sweep may. */
    CUT_SWEEPS,
    /** Jobs at whose end the reader could not be reached, so that it may still be transmitting. */
    UNCONFIRMED_STOPS
}
