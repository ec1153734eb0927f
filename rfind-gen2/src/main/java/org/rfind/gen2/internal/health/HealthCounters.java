package org.rfind.gen2.internal.health;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.gen2.Health;
import org.rfind.gen2.Health.Counter;

/** The live form of {@link Health}, which the radio loop writes and any thread reads. */
public final class HealthCounters {
    /** An antenna is judged on about this many tones. */
    private static final int MEMORY = 48;

    private final Map<Counter, AtomicLong> counts = new EnumMap<>(Counter.class);
    private final List<String> antennas;
    /** By antenna, with the carrier's receiver last: the tones since it last showed a signal, and since it last clipped. */
    private final AtomicLongArray sinceSignal;

    private final AtomicLongArray clippingFor;
    private volatile double airTimeS;

    public HealthCounters(List<String> antennaIds) {
        EnumSet.allOf(Counter.class).forEach(counter -> counts.put(counter, new AtomicLong()));
        antennas = Stream.concat(antennaIds.stream(), Stream.of("carrier")).toList();
        sinceSignal = new AtomicLongArray(antennas.size());
        clippingFor = new AtomicLongArray(antennas.size());
    }

    public void add(Counter counter) {
        Objects.requireNonNull(counts.get(counter)).incrementAndGet();
    }

    void setAirTimeS(double seconds) {
        airTimeS = seconds;
    }

    public void noteSignal(int antenna, boolean present) {
        sinceSignal.set(antenna, present ? 0 : sinceSignal.get(antenna) + 1);
    }

    public void noteClipping(int antenna, boolean clipped) {
        clippingFor.set(antenna, clipped ? MEMORY : Math.max(0, clippingFor.get(antenna) - 1));
    }

    public void noteCarrierClipping(boolean clipped) {
        noteClipping(antennas.size() - 1, clipped);
    }

    public Map<Counter, Long> nonZeroCounts() {
        Map<Counter, Long> nonZero = new EnumMap<>(Counter.class);
        counts.forEach((counter, count) -> nonZero.put(counter, count.get()));
        nonZero.values().removeIf(count -> count == 0);
        return nonZero;
    }

    public List<String> silentAntennas() {
        return named(sinceSignal, MEMORY);
    }

    public List<String> clippingAntennas() {
        return named(clippingFor, 1);
    }

    public double airTimeS() {
        return airTimeS;
    }

    private List<String> named(AtomicLongArray values, int least) {
        return IntStream.range(0, antennas.size())
                .filter(a -> values.get(a) >= least)
                .mapToObj(antennas::get)
                .toList();
    }
}
