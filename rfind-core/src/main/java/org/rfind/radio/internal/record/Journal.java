package org.rfind.radio.internal.record;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.rfind.internal.Text;

/** The first words of the lines in a recording's journal. {@code docs/rfind.sigmf-ext.md} gives the rest. */
final class Journal {
    static final int VERSION = 1;
    static final String SUFFIX = ".rfind-journal";
    static final String CARRIER = "carrier ";
    static final String SENSING = "sensing ";
    static final String SEGMENT = "segment ";
    static final String MARK = "mark ";

    private Journal() {}

    static String hop(String kind, long at, double eirpDbm, double... frequenciesHz) {
        return kind + at + " " + Text.exact(eirpDbm) + " "
                + Arrays.stream(frequenciesHz).mapToObj(Text::exact).collect(Collectors.joining(" "));
    }
}
