package org.rfind.io.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.rfind.BadInputException;
import org.rfind.Limits;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.internal.Text;

/** Gathers rows into sweeps by their {@code sweep} and {@code epc} cells. The tags of one sweep name may interleave. */
final class NamedGroups {
    private static final int MOST_WAITING_READS = 200_000;

    /** How many ended sweeps are remembered, to catch rows that do not stand together. */
    private static final int REMEMBERED = 1 << 18;

    private record Group(List<TagRead> reads, Map<String, Integer> tonesByAntenna) {}

    private final Consumer<Sweep> sink;
    private final Map<String, Group> openByEpc = new LinkedHashMap<>();
    private final long[] endedHashes = new long[REMEMBERED];
    private String name = "";
    private int waitingReads;

    NamedGroups(Consumer<Sweep> sink) {
        this.sink = sink;
    }

    void add(String sweep, TagRead read) {
        if (!sweep.equals(name)) {
            endAll();
            name = sweep;
        }
        String epc = read.epc().toUpperCase(Locale.ROOT);
        Group group = openByEpc.computeIfAbsent(epc, this::open);
        if (group.tonesByAntenna().merge(read.antenna(), 1, Integer::sum) > Limits.MAX_TONES) {
            throw new BadInputException("sweep " + Text.quote(name)
                    + " has more tones at one antenna than the limit of " + Limits.MAX_TONES);
        }
        if (group.tonesByAntenna().size() > Limits.MAX_ANTENNAS) {
            throw new BadInputException(
                    "sweep " + Text.quote(name) + " has more antennas than the limit of " + Limits.MAX_ANTENNAS);
        }
        group.reads().add(read);
        if (++waitingReads > MOST_WAITING_READS) {
            endOldest();
        }
    }

    void endAll() {
        while (!openByEpc.isEmpty()) {
            endOldest();
        }
    }

    private Group open(String epc) {
        long hash = hash(epc);
        if (endedHashes[slot(hash)] == hash) {
            throw new BadInputException(
                    "the rows of sweep " + Text.quote(name) + " do not stand together; sort the file by sweep and epc");
        }
        return new Group(new ArrayList<>(), new HashMap<>());
    }

    private void endOldest() {
        String epc = openByEpc.keySet().iterator().next();
        List<TagRead> reads = Objects.requireNonNull(openByEpc.remove(epc)).reads();
        endedHashes[slot(hash(epc))] = hash(epc);
        waitingReads -= reads.size();
        sink.accept(Sweep.of(name, reads));
    }

    /** FNV-1a: 64 bits, where String's 32 would collide in a long file. */
    private long hash(String epc) {
        return (name + '\0' + epc)
                .chars()
                .asLongStream()
                .reduce(0xcbf29ce484222325L, (h, c) -> (h ^ c) * 0x100000001b3L);
    }

    private static int slot(long hash) {
        return Long.hashCode(hash) & (REMEMBERED - 1);
    }
}
