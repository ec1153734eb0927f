package org.rfind.bench.experiments;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.Status;
import org.rfind.TagEvent;
import org.rfind.TagMonitor;
import org.rfind.Tracker;
import org.rfind.Zone;
import org.rfind.gen2.Health;
import org.rfind.gen2.RFindReader;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.io.ErrorSummary;
import org.rfind.radio.RadioException;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.Tag;
import org.rfind.sim.internal.FaultInjector;

/** One reader running for long on a radio with faults, with tags coming and going, while heap and threads are watched. */
public final class SoakEvaluation implements Evaluation {
    private static final int STEPS = 12;
    private static final int TAGS_AT_ONCE = 3;

    /** A new tag takes the place of the oldest this often, so that anything kept for each tag would show in the heap. */
    private static final double TURNOVER_S = 2;

    /** Tags that have gone are used again after so many others. */
    private static final int MOST_TAGS = 20_000;

    private static final double FAULT_SHARE = 5e-4;

    /** The least that carries the default link, to keep the simulator quick. */
    private static final double SAMPLE_RATE_HZ = 250e3;

    private static final double ZONE_M = 2.5;

    private final double airTimeS;

    public SoakEvaluation(double airTimeS) {
        this.airTimeS = Checks.positive("the air time", airTimeS);
    }

    @Override
    public int steps() {
        return STEPS;
    }

    @Override
    public Results run(Runnable stepDone) {
        Scene scene = Scenes.office(1, (int) Math.min(MOST_TAGS, airTimeS / TURNOVER_S + TAGS_AT_ONCE + 1));
        Scene references = Scenes.references(scene);
        SimulatedRadio radio =
                SimulatedRadio.builder(references, SAMPLE_RATE_HZ).build();
        FaultInjector faulty = new FaultInjector(radio, 1);
        Tracker tracker = Tracker.builder().build();
        TagMonitor monitor = TagMonitor.builder()
                .zones(List.of(
                        Zone.sphere("near", scene.site().antennas().get(0).transmit(), ZONE_M)))
                .build();
        Map<TagEvent.Kind, Integer> events = new ConcurrentHashMap<>();
        AtomicLong okButGross = new AtomicLong();
        List<Plot.Point> heap = new ArrayList<>();
        List<Integer> threads = new ArrayList<>();
        Results results = new Results();
        try (RFindReader reader = RFindReader.builder(faulty, scene.site())
                .monitor(monitor)
                .watchdog(Duration.ofSeconds(30))
                .build()) {
            reader.calibrate(references.places());
            faulty.setShareOfCalls(FAULT_SHARE);
            reader.addListener(fix -> {
                tracker.update(fix);
                okButGross.addAndGet(
                        fix.status() == Status.OK
                                        && fix.position()
                                                        .distanceTo(scene.tag(fix.epc())
                                                                .positionAt(0))
                                                > ErrorSummary.GROSS_M
                                ? 1
                                : 0);
            });
            reader.addEventListener(event -> events.merge(event.kind(), 1, Integer::sum));
            double startS = reader.health().airTimeS();
            int turn = 0;
            radio.setTags(tagsAt(scene, turn));
            reader.start();
            for (int step = 1; step <= STEPS; step++) {
                double untilS = airTimeS * step / STEPS;
                while ((turn + 1) * TURNOVER_S < untilS) {
                    awaitAirTime(reader, startS + ++turn * TURNOVER_S);
                    radio.setTags(tagsAt(scene, turn));
                }
                awaitAirTime(reader, startS + untilS);
                heap.add(new Plot.Point(airTimeS * step / STEPS, liveHeapMegabytes()));
                threads.add(ManagementFactory.getThreadMXBean().getThreadCount());
                stepDone.run();
            }
            results.put("air_time_s", reader.health().airTimeS() - startS);
            results.put("fixes", (double) reader.health().count(Health.Counter.FIXES));
        }
        results.put("faults", (double) faulty.injected());
        results.put("ok_but_gross", (double) okButGross.get());
        Stream.of(TagEvent.Kind.values())
                .forEach(kind -> results.put("events_" + Json.name(kind), events.getOrDefault(kind, 0)));
        results.put("tags_last", monitor.tags().size());
        results.put("heap_first_mb", heap.get(0).y());
        results.put("heap_last_mb", heap.get(STEPS - 1).y());
        results.put("threads_first", threads.get(0));
        results.put("threads_last", threads.get(STEPS - 1));
        results.add(new Plot(
                "heap",
                "Live heap while the reader runs",
                "air time (s)",
                "heap after a collection (MB)",
                "",
                List.of(new Plot.Series("heap", Plot.Style.OURS, 0, heap)),
                "It should stay flat."));
        return results;
    }

    private static List<Tag> tagsAt(Scene scene, int turn) {
        return IntStream.range(turn, turn + TAGS_AT_ONCE)
                .mapToObj(i -> scene.tags().get(i % scene.tags().size()))
                .toList();
    }

    private static void awaitAirTime(RFindReader reader, double untilS) {
        while (reader.health().airTimeS() < untilS) {
            if (!reader.isRunning()) {
                throw new RadioException("the reader stopped by itself: " + reader.health());
            }
            LockSupport.parkNanos(2_000_000);
        }
    }

    /** As the collection left it, since the reader goes on allocating straight after. */
    private static double liveHeapMegabytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getType() == MemoryType.HEAP)
                        .map(pool -> pool.getCollectionUsage())
                        .filter(Objects::nonNull)
                        .mapToLong(usage -> usage.getUsed())
                        .sum()
                / 1e6;
    }
}
