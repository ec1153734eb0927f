package org.rfind.llrp.internal.wire;

import java.util.ArrayList;
import java.util.List;
import org.rfind.internal.Text;

/**
 * A reader's hop table, or the channels of one that does not hop.
 *
 * @param frequenciesHz in the reader's order, in which a report's channel index counts from 1
 */
public record Channels(boolean hops, int tableId, List<Double> frequenciesHz) {
    /** No region has more than a few dozen. */
    private static final int MOST = 1024;

    private static final int HOP_TABLE = 147;
    private static final int FIXED_TABLE = 148;

    static Channels parse(Fields information) throws MalformedException {
        if (!information.flag()) {
            return new Channels(false, 0, frequenciesHz(information.first(FIXED_TABLE, "its channels")));
        }
        Fields table = information.first(HOP_TABLE, "a hop table");
        int id = table.u8();
        table.skip(1);
        return new Channels(true, id, frequenciesHz(table));
    }

    public int size() {
        return frequenciesHz.size();
    }

    private static List<Double> frequenciesHz(Fields table) throws MalformedException {
        int count = table.u16();
        if (count == 0 || count > MOST) {
            throw new MalformedException("a table of " + count + " channels");
        }
        List<Double> frequenciesHz = new ArrayList<>();
        while (frequenciesHz.size() < count) {
            double frequencyHz = 1e3 * (double) table.u32();
            if (frequencyHz < 100e6 || frequencyHz > 10e9) {
                throw new MalformedException("a channel at " + Text.megahertz(frequencyHz));
            }
            frequenciesHz.add(frequencyHz);
        }
        return List.copyOf(frequenciesHz);
    }
}
