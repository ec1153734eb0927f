package org.rfind.gen2.internal.phy;

/** Recovers commands from the times at which the carrier's envelope falls and rises, as a tag does. */
public final class PieDecoder {
    private static final int DELIMITER = 0;
    private static final int TARI = 1;
    private static final int RTCAL = 2;
    private static final int FIRST_DATA = 3;
    private static final int IDLE = -1;

    /** No command starts sooner after an edge than this; noise with no carrier does. */
    private static final double QUIET_S = 20e-6;

    private final Command command = new Command();
    private final double shortestDelimiterS;
    private final double longestDelimiterS;
    private int symbol = IDLE;
    private boolean low;
    private double startS;
    private double fallS;
    private double riseS = Double.NEGATIVE_INFINITY;
    private double tariS;
    private double rtcalS;
    private double trcalS;

    public PieDecoder(double shortestDelimiterS, double longestDelimiterS) {
        this.shortestDelimiterS = shortestDelimiterS;
        this.longestDelimiterS = longestDelimiterS;
    }

    /** Call {@link #ended} with the same time first, or a command that has ended is lost. */
    public void fall(double timeS) {
        if (symbol == IDLE && timeS - riseS >= QUIET_S) {
            symbol = DELIMITER;
            startS = timeS;
            trcalS = 0;
            command.bits().clear();
        }
        fallS = timeS;
        low = true;
    }

    /** Forgets the edges so far, so that the next fall may start a command. */
    public void restart() {
        symbol = IDLE;
        riseS = Double.NEGATIVE_INFINITY;
    }

    public void rise(double timeS) {
        if (symbol != IDLE) {
            symbol = take(timeS - riseS, timeS - fallS) ? symbol + 1 : IDLE;
        }
        riseS = timeS;
        low = false;
    }

    /** Whether the carrier has now been up so long that a frame has ended; true once for each. It may be invalid. */
    public boolean ended(double timeS) {
        if (symbol == IDLE || low) {
            return false;
        }
        boolean inData = command.bits().length() > 0;
        double longestHighS = inData ? rtcalS - tariS : symbol >= FIRST_DATA ? 4 * rtcalS : 100e-6;
        if (timeS - riseS <= longestHighS) {
            return false;
        }
        symbol = IDLE;
        return inData;
    }

    public Command command() {
        return command;
    }

    /** The kind of the frame that ended. Only a Query comes with a TRcal, and it must. */
    public Command.Kind kind() {
        Command.Kind kind = command.kind();
        return (kind == Command.Kind.QUERY) == (trcalS > 0) ? kind : Command.Kind.INVALID;
    }

    /** When the delimiter began. */
    public double startS() {
        return startS;
    }

    /** How many pulses the frame has had, with its delimiter. */
    public int pulses() {
        return FIRST_DATA + (trcalS > 0 ? 1 : 0) + command.bits().length();
    }

    /** The last rising edge. */
    public double endS() {
        return riseS;
    }

    public double rtcalS() {
        return rtcalS;
    }

    public double trcalS() {
        return trcalS;
    }

    private boolean take(double lengthS, double lowS) {
        if (symbol == DELIMITER) {
            return lowS >= shortestDelimiterS && lowS <= longestDelimiterS;
        }
        if (symbol == TARI) {
            tariS = lengthS;
            return lengthS >= 4.5e-6 && lengthS <= 30e-6;
        }
        if (symbol == RTCAL) {
            rtcalS = lengthS;
            return lengthS >= 2.1 * tariS && lengthS <= 3.6 * tariS;
        }
        if (symbol == FIRST_DATA && lengthS > 0.9 * rtcalS) {
            trcalS = lengthS;
            return true;
        }
        Bits bits = command.bits();
        if (bits.length() == bits.capacity() || lengthS < 0.6 * tariS || lengthS > rtcalS) {
            return false;
        }
        bits.add(lengthS > rtcalS / 2 ? 1 : 0, 1);
        return true;
    }
}
