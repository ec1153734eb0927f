package org.rfind;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.rfind.internal.Checks;
import org.rfind.internal.math.Physics;

/**
 * The way in for single reads, from any reader: it groups them into one sweep for each tag. For fixes, pass {@code
 * sweep -> use(locator.locate(sweep))} as the sink. It serves one thread, on which it calls the sink.
 *
 * <p>A tag's sweep ends once a read of any tag comes a whole window after that sweep's first read, or when the caller
 * ends it. Memory is bounded: a sweep that is grouped by time also ends at {@link Limits#MAX_TONES} reads, and the
 * oldest ends when {@link Limits#MAX_WAITING_READS} reads are waiting.
 */
public final class SweepAssembler {
    private final double windowS;
    private final Consumer<Sweep> sink;
    private final Map<String, List<TagRead>> openByEpc = new LinkedHashMap<>();
    private int waitingReads;
    private long nextId;
    private long cutSweeps;

    /** Groups by time, so every read needs one. */
    public SweepAssembler(Duration window, Consumer<Sweep> sink) {
        windowS = Checks.positive("the window in seconds", Physics.seconds(window));
        this.sink = sink;
    }

    /** Leaves it to the caller to end sweeps. */
    public SweepAssembler(Consumer<Sweep> sink) {
        windowS = Double.POSITIVE_INFINITY;
        this.sink = sink;
    }

    public void add(TagRead read) {
        if (Double.isFinite(windowS)) {
            Checks.require(!Double.isNaN(read.timeS()), "a read has no time, so it cannot be grouped by a window");
            advanceTo(read.timeS());
            List<TagRead> own = openByEpc.get(keyOf(read.epc()));
            if (own != null && Math.abs(read.timeS() - own.get(0).timeS()) >= windowS) {
                end(read.epc());
            }
        }
        List<TagRead> reads = openByEpc.computeIfAbsent(keyOf(read.epc()), epc -> new ArrayList<>());
        reads.add(read);
        waitingReads++;
        if (reads.size() >= Limits.MAX_TONES && Double.isFinite(windowS)) {
            cutSweeps++;
            end(read.epc());
        } else if (waitingReads >= Limits.MAX_WAITING_READS) {
            cutSweeps++;
            end(oldest().getKey());
        }
    }

    /** How many sweeps have been ended early, to keep memory bounded. */
    public long cutSweeps() {
        return cutSweeps;
    }

    /** Ends the sweeps whose window has passed by this time. Call it when reads have stopped coming. */
    public void advanceTo(double timeS) {
        while (!openByEpc.isEmpty() && timeS - oldest().getValue().get(0).timeS() >= windowS) {
            end(oldest().getKey());
        }
    }

    /** Ends one tag's sweep, if it has one. */
    public void end(String epc) {
        List<TagRead> reads = openByEpc.remove(keyOf(epc));
        if (reads != null) {
            waitingReads -= reads.size();
            sink.accept(Sweep.of(Long.toString(nextId++), reads));
        }
    }

    /** Ends every open sweep, oldest first. */
    public void endAll() {
        while (!openByEpc.isEmpty()) {
            end(oldest().getKey());
        }
    }

    /** Forgets one tag's sweep, if it has one. */
    public void clear(String epc) {
        List<TagRead> reads = openByEpc.remove(keyOf(epc));
        waitingReads -= reads == null ? 0 : reads.size();
    }

    /** Forgets every open sweep. */
    public void clear() {
        openByEpc.clear();
        waitingReads = 0;
    }

    private static String keyOf(String epc) {
        return epc.toUpperCase(Locale.ROOT);
    }

    private Map.Entry<String, List<TagRead>> oldest() {
        return openByEpc.entrySet().iterator().next();
    }
}
