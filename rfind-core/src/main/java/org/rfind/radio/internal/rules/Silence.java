package org.rfind.radio.internal.rules;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;

/**
 * A ledger's one entry: until when nobody but its holder may transmit.
 *
 * @param holder a reader's random number
 * @param wallMs when it was made, by one of the host's clocks
 * @param steadyMs the same by the other
 * @param lengthMs from then on
 * @param next a reader that waits for its turn
 */
record Silence(long holder, long wallMs, long steadyMs, long lengthMs, long next) {
    static final long NOBODY = 0;

    /** Every entry is padded to this, so that one write replaces the last whole. */
    static final int BYTES = 128;

    private static final int VERSION = 1;
    private static final long LONGEST_MS = 600_000;
    private static final Pattern LINE = Pattern.compile("(rfind-silence " + VERSION
            + " (\\d{1,18}) (-?\\d{1,18}) (-?\\d{1,18}) (\\d{1,18}) (\\d{1,18})) (\\d{1,10})\\s*");

    static Silence from(HostClock now, long holder, double lengthS) {
        return new Silence(holder, now.wallMs(), now.steadyMs(), 0, NOBODY).withLength(lengthS);
    }

    /** The checksum catches damage that leaves a number, which could otherwise cut a silence short. */
    static Silence parse(byte[] bytes) {
        Matcher line = LINE.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
        if (!line.matches()) {
            throw new BadInputException(bytes.length == 0 ? "it is empty" : "it is not a line that this rfind writes");
        }
        Checks.require(checksum(line.group(1)) == number(line, 7), "its checksum is wrong");
        Checks.require(number(line, 5) <= LONGEST_MS, "its silence is longer than any rule asks");
        return new Silence(number(line, 2), number(line, 3), number(line, 4), number(line, 5), number(line, 6));
    }

    byte[] toBytes() {
        String fields =
                "rfind-silence " + VERSION + " " + holder + " " + wallMs + " " + steadyMs + " " + lengthMs + " " + next;
        String line = fields + " " + checksum(fields);
        return (line + " ".repeat(Math.max(0, BYTES - 1 - line.length())) + "\n").getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Negative once it is over. It goes by the clock that has moved less, so that setting the other forward gains nothing. */
    double remainingS(HostClock now) {
        long steadyNowMs = now.steadyMs();
        // A steady clock that went back has started afresh, so at least its present reading has passed.
        long steadyPassedMs = steadyNowMs >= steadyMs ? steadyNowMs - steadyMs : steadyNowMs;
        return (lengthMs - Math.max(0, Math.min(now.wallMs() - wallMs, steadyPassedMs))) / 1e3;
    }

    /** After a clock has been set back, the silence starts again, or it would last until that clock had caught up. */
    Silence notInTheFuture(HostClock now) {
        boolean future = wallMs > now.wallMs() || (steadyMs > now.steadyMs() && now.steadyMs() < 0);
        return future ? new Silence(holder, now.wallMs(), now.steadyMs(), lengthMs, next) : this;
    }

    Silence withLength(double seconds) {
        return new Silence(holder, wallMs, steadyMs, (long) Math.ceil(1e3 * seconds), next);
    }

    Silence withNext(long reader) {
        return new Silence(holder, wallMs, steadyMs, lengthMs, reader);
    }

    private static long number(Matcher line, int group) {
        return Long.parseLong(line.group(group));
    }

    private static long checksum(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.ISO_8859_1));
        return crc.getValue();
    }
}
