package org.rfind;

/** The sizes past which input is refused. They bound the memory that any file or stream of reads can take. */
public final class Limits {
    /** Receive antennas in a site. */
    public static final int MAX_ANTENNAS = 32;

    /** Measurements for one antenna in one sweep, repeats included. */
    public static final int MAX_TONES = 4096;

    /** Reads of all tags together that a {@link SweepAssembler} holds before it ends the oldest sweep. */
    public static final int MAX_WAITING_READS = 250_000;

    /** Characters in a line of a CSV or Touchstone file. */
    public static final int MAX_LINE_LENGTH = 65_536;

    private Limits() {}
}
