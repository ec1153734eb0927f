package org.rfind.io.internal;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.rfind.BadInputException;
import org.rfind.Limits;

/** Refuses an overlong line as soon as it is seen, before anything buffers it. */
public final class LineLimit extends FilterReader {
    private final String source;
    private long line = 1;
    private int length;
    private boolean afterReturn;
    private boolean ended;

    public LineLimit(Reader in, String source) {
        super(in);
        this.source = source;
    }

    /** Whether the text has ended in the line with this number, with no line break after it. */
    boolean endedInside(long lineNumber) {
        return ended && length > 0 && line == lineNumber;
    }

    @Override
    public int read() throws IOException {
        char[] one = new char[1];
        return read(one, 0, 1) < 0 ? -1 : one[0];
    }

    @Override
    public int read(char[] buffer, int offset, int count) throws IOException {
        int got = in.read(buffer, offset, count);
        ended = got < 0;
        for (int i = offset; i < offset + got; i++) {
            char c = buffer[i];
            if (c == '\n' || c == '\r') {
                line += c == '\n' && afterReturn ? 0 : 1;
                length = 0;
            } else if (++length > Limits.MAX_LINE_LENGTH) {
                throw new BadInputException(source + ":" + line + ": the line is longer than the limit of "
                        + Limits.MAX_LINE_LENGTH + " characters");
            }
            afterReturn = c == '\r';
        }
        return got;
    }
}
