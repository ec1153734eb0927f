package org.rfind.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.internal.Json;

/**
 * The live form of {@link SourceHealth}, which a source writes and any thread reads. A counter is any enum's constant, and
 * constants of one name are one counter. Only {@link #snapshot} and a counter's first use allocate.
 */
public final class HealthCounters {
    /** An antenna is judged on about this many measurements. */
    private static final int MEMORY = 48;

    private record Count(String name, AtomicLong value) {}

    private final Map<String, Count> byConstant = new ConcurrentHashMap<>();
    private final List<Count> inOrder = new CopyOnWriteArrayList<>();
    private final List<String> antennas;
    private final AtomicIntegerArray sinceSignal;
    private final AtomicIntegerArray clippingFor;
    private volatile double airTimeS;

    /**
     * Starts from zero.
     *
     * @param antennas the names that the indices of the other methods stand for
     * @param known counters to make now, so that they are listed in this order and never allocate
     */
    public HealthCounters(List<String> antennas, Enum<?>... known) {
        this.antennas = List.copyOf(antennas);
        sinceSignal = new AtomicIntegerArray(antennas.size());
        clippingFor = new AtomicIntegerArray(antennas.size());
        Stream.concat(Stream.of(known), Stream.of(SourceHealth.Counter.values()))
                .forEach(this::declare);
    }

    public void add(Enum<?> counter) {
        add(counter, 1);
    }

    public void add(Enum<?> counter, long count) {
        Count known = byConstant.get(counter.name());
        (known == null ? declare(counter) : known).value().addAndGet(count);
    }

    /** Sets the clock by which the source times its jobs. */
    public void setAirTimeS(double seconds) {
        airTimeS = seconds;
    }

    public double airTimeS() {
        return airTimeS;
    }

    /** Notes whether an antenna showed a tag that was being read. A few dozen times without make it silent. */
    public void noteSignal(int antenna, boolean present) {
        sinceSignal.set(antenna, present ? 0 : Math.min(MEMORY, sinceSignal.get(antenna) + 1));
    }

    /** For hardware that knows when an antenna is unplugged. */
    public void setSilent(int antenna, boolean silent) {
        sinceSignal.set(antenna, silent ? MEMORY : 0);
    }

    /** Notes whether an antenna was overloaded. It counts as clipping for a few dozen measurements more. */
    public void noteClipping(int antenna, boolean clipped) {
        clippingFor.set(antenna, clipped ? MEMORY : Math.max(0, clippingFor.get(antenna) - 1));
    }

    public SourceHealth snapshot() {
        Map<String, Long> counts = new LinkedHashMap<>();
        inOrder.forEach(count -> counts.put(count.name(), count.value().get()));
        return new SourceHealth(counts, named(sinceSignal, MEMORY), named(clippingFor, 1), airTimeS);
    }

    private synchronized Count declare(Enum<?> counter) {
        Count count = byConstant.get(counter.name());
        if (count == null) {
            count = new Count(Json.name(counter), new AtomicLong());
            inOrder.add(count);
            byConstant.put(counter.name(), count);
        }
        return count;
    }

    private List<String> named(AtomicIntegerArray values, int least) {
        return IntStream.range(0, antennas.size())
                .filter(a -> values.get(a) >= least)
                .mapToObj(antennas::get)
                .toList();
    }
}
