package org.rfind.io.internal;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The text of a {@link Table}, row by row. */
interface Rows {
    /**
     * One row that holds data.
     *
     * @param unended whether the file ends in this row, with no line break after it
     */
    record Row(long line, List<String> cells, boolean unended) {}

    /** The columns' names, as they are written. */
    List<String> header();

    long headerLine();

    /** Whether commas stand between the cells. */
    boolean hasCommas();

    /** Null after the last. */
    @Nullable
    Row next() throws IOException;
}
