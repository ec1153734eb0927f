package org.rfind.radio;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.rfind.internal.Text;

/** The lines of a recording's journal: a call and its arguments, {@code " = "}, and what it gave. */
final class Journal {
    static final int VERSION = 1;
    static final String SUFFIX = ".rfind-calls";
    static final String GAVE = " = ";
    static final String START = "start ";
    static final String STOP = "stop";
    static final String EARLIEST = "earliest";
    static final String CARRIER = "carrier ";
    static final String SENSING = "sensing ";
    /** Not a call: notes that the samples from an index of the data on start at another time. */
    static final String SEGMENT = "segment ";

    private Journal() {}

    static String carrier(long at, double frequencyHz, double eirpDbm) {
        return CARRIER + at + " " + Text.exact(eirpDbm) + " " + Text.exact(frequencyHz);
    }

    static String sensing(long at, double[] frequenciesHz, double eirpDbm) {
        return SENSING + at + " " + Text.exact(eirpDbm) + " "
                + Arrays.stream(frequenciesHz).mapToObj(Text::exact).collect(Collectors.joining(" "));
    }

    static String transmit(long at, int count) {
        return "transmit " + at + " " + count;
    }

    static String gate(long from, long until) {
        return "gate " + from + " " + until;
    }

    static String receive(long from, int count) {
        return "receive " + from + " " + count;
    }
}
