package org.rfind.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.AnchorCondition;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.Synthetic;
import org.rfind.TagEvent;
import org.rfind.TagMonitor;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.radio.RadioException;

/** The pipeline behind a source that an integrator might write. The Gen2 reader's tests try it under load. */
@Timeout(60)
class TagReaderTest {
    private static final String TAG = "AAAA";
    private static final String ANCHOR = "BBBB";
    private static final Map<String, Vec3> PLACES = Map.of(TAG, Synthetic.TAG, ANCHOR, new Vec3(3, 4.5, 1));
    private static final Site SITE = Synthetic.office().build();

    private enum Own {
        SWEEPS
    }

    private static final class Source implements ReadSource {
        final HealthCounters counters = new HealthCounters(SITE.antennaIds(), Own.values());
        final Synthetic room = new Synthetic(1);
        final AtomicInteger jobsEnded = new AtomicInteger();
        boolean clockWaits;
        volatile List<String> present = List.of(TAG, ANCHOR);
        volatile BiConsumer<ReadJob, ReadSink> beforeEnd = (job, sink) -> {};

        @Override
        public List<String> antennas() {
            return SITE.antennaIds();
        }

        @Override
        public HealthCounters counters() {
            return counters;
        }

        @Override
        public void run(ReadJob job, ReadSink sink) {
            for (int second = 0; !job.isStopped() && (second < job.leastSweeps() || second < job.seconds()); second++) {
                for (String epc : present) {
                    sink.add(room.sweep(SITE, PLACES.get(epc)).reads().stream()
                            .map(read -> TagRead.of(epc, read.antenna(), read.frequencyHz(), read.real(), read.imag()))
                            .toList());
                }
                beforeEnd.accept(job, sink);
                sink.endSweeps();
                counters.add(Own.SWEEPS);
            }
        }

        @Override
        public boolean clockWaits() {
            return clockWaits;
        }

        @Override
        public void endJob() {
            jobsEnded.incrementAndGet();
        }

        @Override
        public void close() {}
    }

    private final Source source = new Source();

    @Test
    void calibratesLocatesFindsAndCounts() {
        try (TagReader reader =
                TagReader.builder(source, SITE).epcs(List.of("aaaa")).build()) {
            assertThrows(IllegalStateException.class, () -> reader.locate(Duration.ZERO));
            reader.calibrate(PLACES);
            List<Fix> fixes = reader.locate(Duration.ofSeconds(2));
            assertEquals(List.of(TAG, TAG), fixes.stream().map(Fix::epc).toList());
            assertEquals(0, fixes.get(0).position().distanceTo(Synthetic.TAG), 0.1);
            assertEquals(5, reader.health().count(Own.SWEEPS));
            assertEquals(2, reader.health().counts().get("fixes"));

            SearchResult found =
                    reader.find(List.of(ANCHOR, "CCCC"), Duration.ofSeconds(2)).await();
            assertEquals(Set.of(ANCHOR), found.located().keySet());
            assertEquals(Set.of("CCCC"), found.absent());
            assertEquals(3, source.jobsEnded.get());
        }
    }

    @Test
    void timePassesForASourceThatSaysNothingOnceTheRoomIsEmpty() throws InterruptedException {
        BlockingQueue<TagEvent> events = new LinkedBlockingQueue<>();
        try (TagReader reader =
                TagReader.builder(source, SITE).epcs(List.of(TAG)).build()) {
            reader.calibrate(PLACES);
            source.beforeEnd = (job, sink) -> {
                source.present = List.of();
                source.counters.setAirTimeS(source.counters.airTimeS() + 1);
                LockSupport.parkNanos(10_000_000);
            };
            reader.addEventListener(events::add);
            reader.start();
            assertEquals(TagEvent.Kind.ARRIVED, events.take().kind());
            assertEquals(TagEvent.Kind.GONE, events.take().kind());
            assertEquals(List.of(), reader.monitor().tags());
        }
    }

    @Test
    void aClockThatIsSetBackMakesNoTagGo() {
        source.present = List.of();
        List<TagEvent> events = new CopyOnWriteArrayList<>();
        TagMonitor monitor =
                TagMonitor.builder().goneAfter(Duration.ofSeconds(10)).build();
        try (TagReader reader = TagReader.builder(source, SITE)
                .calibration(Calibration.builder(SITE)
                        .add(source.room.sweep(SITE, Synthetic.TAG), Synthetic.TAG)
                        .build())
                .monitor(monitor)
                .build()) {
            source.beforeEnd = (job, sink) -> {
                double airS = source.counters.airTimeS() + 1;
                source.counters.setAirTimeS(airS);
                for (String epc : List.of("0001", "0002", "0003", "0004")) {
                    sink.add(List.of(TagRead.of(epc, "a", 9e8, 1, 0).withTimeS(airS < 10 ? 100 + airS : airS)));
                }
                sink.endSweeps();
                sink.endPass();
            };
            reader.addEventListener(events::add);
            reader.locate(Duration.ofSeconds(30));
        }
        assertEquals(4, events.size(), events::toString);
        assertEquals(30, monitor.timeS());
    }

    @Test
    void anAsideReplacesOneTagsReadsAndLeavesTheOthersSweepsOpen() {
        source.beforeEnd = (job, sink) -> {
            for (boolean kept : List.of(false, true)) {
                sink.beginAside();
                sink.add(List.of(TagRead.of(TAG, "a", 9e8, kept ? 1 : 2, 0)));
                if (kept) {
                    sink.endSweeps();
                } else {
                    sink.dropSweeps();
                }
            }
        };
        try (TagReader reader = TagReader.builder(source, SITE).build()) {
            List<Sweep> sweeps = reader.sweep(Duration.ZERO);
            assertEquals(List.of(TAG, ANCHOR), sweeps.stream().map(Sweep::epc).toList());
            assertEquals(List.of(TagRead.of(TAG, "a", 9e8, 1, 0)), sweeps.get(0).reads());
            assertEquals(69, sweeps.get(1).reads().size());
        }
    }

    @Test
    void anchorsThatComeAmongTheOthersGoFirstAndAreMissed() {
        Site anchored = Synthetic.office().anchors(List.of(ANCHOR)).build();
        try (TagReader reader = TagReader.builder(source, anchored).build()) {
            reader.calibrate(PLACES);
            assertEquals(
                    List.of(ANCHOR, TAG),
                    reader.sweep(Duration.ZERO).stream().map(Sweep::epc).toList());
            assertEquals(
                    List.of(TAG),
                    reader.locate(Duration.ZERO).stream().map(Fix::epc).toList());
            source.present = List.of(TAG);
            reader.locate(Duration.ofSeconds(8));
            assertEquals(AnchorCondition.SILENT, reader.rigState().anchors().get(ANCHOR));
            assertEquals(10, reader.health().count(SourceHealth.Counter.ANCHOR_ROUNDS));
        }
    }

    @Test
    void droppedSweepsGiveNoFix() {
        source.beforeEnd = (job, sink) -> sink.dropSweeps();
        try (TagReader reader = TagReader.builder(source, SITE).build()) {
            assertEquals(List.of(), reader.sweep(Duration.ZERO));
        }
    }

    @Test
    void readingNeedsNoCalibration() throws InterruptedException {
        source.beforeEnd = (job, sink) -> LockSupport.parkNanos(5_000_000);
        Set<String> heard = ConcurrentHashMap.newKeySet();
        CountDownLatch reads = new CountDownLatch(500);
        try (TagReader reader = TagReader.builder(source, SITE).build()) {
            reader.addReadListener(read -> {
                heard.add(read.epc());
                reads.countDown();
            });
            reader.startReading();
            reads.await();
        }
        assertEquals(PLACES.keySet(), heard);
        assertEquals(1, source.jobsEnded.get());
    }

    @Test
    void whatIsThrownInACallIsTheHardwaresFaultAndTheJobStillEnds() {
        source.beforeEnd = (job, sink) -> {
            job.beginCall();
            throw new ArithmeticException("driver");
        };
        try (TagReader reader = TagReader.builder(source, SITE).build()) {
            String message = assertThrows(RadioException.class, () -> reader.sweep(Duration.ZERO))
                    .getMessage();
            assertTrue(message.contains("driver"), message);
            assertEquals(1, source.jobsEnded.get());
        }
    }

    /** The listener holds on to its first read until its queue is full, and far more reads come. */
    @ParameterizedTest
    @CsvSource({"true, 60000, false", "true, 50, true", "false, 60000, true"})
    void aSlowListenerMissesNothingOfASourceThatCanWaitUnlessItIsStuck(
            boolean clockWaits, long patienceMs, boolean drops) {
        source.clockWaits = clockWaits;
        AtomicInteger heard = new AtomicInteger();
        try (TagReader reader = TagReader.builder(source, SITE)
                .listenerPatience(Duration.ofMillis(patienceMs))
                .build()) {
            reader.addReadListener(read -> {
                if (heard.getAndIncrement() == 0) {
                    awaitDropOrFullQueue(reader, drops);
                }
            });
            int reads = 69 * reader.sweep(Duration.ofSeconds(200)).size();
            reader.await();
            long dropped = reader.health().count(SourceHealth.Counter.DROPPED_EVENTS);
            assertEquals(400 * 69, reads);
            assertEquals(drops, dropped > 0);
            assertTrue(drops || heard.get() == reads, heard::toString);
        }
    }

    private static void awaitDropOrFullQueue(TagReader reader, boolean drop) {
        while (drop
                ? reader.health().count(SourceHealth.Counter.DROPPED_EVENTS) == 0
                : Thread.getAllStackTraces().entrySet().stream()
                        .noneMatch(thread -> thread.getKey().getName().equals("rfind-locator")
                                && Arrays.toString(thread.getValue()).matches(".*parkNanos.*Worker.post.*"))) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Test
    void sweepsAreHandedOnAsTheyEndAndWhatTheCallerThrowsEndsTheJob() {
        List<Sweep> sweeps = new CopyOnWriteArrayList<>();
        try (TagReader reader = TagReader.builder(source, SITE).build()) {
            assertThrows(
                    ArithmeticException.class,
                    () -> reader.sweep(Duration.ofDays(1000), sweep -> {
                        sweeps.add(sweep);
                        if (sweeps.size() == 3) {
                            throw new ArithmeticException();
                        }
                    }));
            assertEquals(3, sweeps.size());
            assertEquals(2, reader.sweep(Duration.ZERO).size());
        }
    }

    @Test
    void aTagIsAbsentOnlyOnceItHasHadItsChance() throws InterruptedException {
        try (TagReader reader = TagReader.builder(source, SITE).build()) {
            reader.calibrate(PLACES);
            source.present = List.of();
            source.beforeEnd = (job, sink) -> LockSupport.parkNanos(1_000_000);
            TagSearch cancelled = reader.find(List.of(TAG), Duration.ofDays(1));
            assertEquals(Set.of(), cancelled.result().absent());
            cancelled.cancel();
            source.beforeEnd = (job, sink) -> {
                LockSupport.parkNanos(1_000_000);
                if (job.epcs().contains("CCCC")) {
                    sink.endPass();
                }
            };
            TagSearch thorough = reader.find(List.of("CCCC"), Duration.ofDays(1));
            assertEquals(
                    List.of(Set.of(), Set.of(TAG)),
                    List.of(cancelled.await().absent(), cancelled.await().unsure()));
            while (thorough.result().absent().isEmpty()) {
                Thread.sleep(1);
            }
            thorough.cancel();
            assertEquals(Set.of("CCCC"), thorough.await().absent());
        }
    }

    @Test
    void aCancelledSearchWaitsForNoListener() {
        source.clockWaits = true;
        CompletableFuture<Void> release = new CompletableFuture<>();
        try (TagReader reader = TagReader.builder(source, SITE)
                .listenerPatience(Duration.ofDays(1))
                .build()) {
            reader.calibrate(PLACES);
            CompletableFuture<Void> heard = new CompletableFuture<>();
            reader.addListener(fix -> {
                heard.complete(null);
                release.join();
            });
            TagSearch search = reader.find(List.of(TAG, "CCCC"), Duration.ofSeconds(2));
            heard.join();
            search.cancel();
            assertTrue(search.await().bestFix(TAG).isPresent());
            release.complete(null);
        }
    }

    @Test
    void aStopFromTheFirstSweepIsNeverLost() {
        source.beforeEnd = (job, sink) -> LockSupport.parkNanos(100_000);
        for (int i = 0; i < 200; i++) {
            try (TagReader reader = TagReader.builder(source, SITE).build()) {
                reader.sweep(Duration.ofDays(1000), sweep -> {
                    reader.stop();
                    reader.await();
                });
                assertEquals(i + 1, source.jobsEnded.get());
            }
        }
    }

    @Test
    void aStopReachesAJobThatWaitsForTheLastOneToEnd() throws InterruptedException {
        List<Thread> callers = new ArrayList<>();
        CountDownLatch inSweep = new CountDownLatch(1);
        CompletableFuture<Void> release = new CompletableFuture<>();
        try (TagReader reader = TagReader.builder(source, SITE).build()) {
            reader.calibrate(PLACES);
            source.beforeEnd = (job, sink) -> {
                inSweep.countDown();
                release.join();
            };
            TagSearch search = reader.find(List.of("CCCC"), Duration.ofDays(1));
            inSweep.await();
            search.cancel();
            for (Runnable call : List.<Runnable>of(reader::start, reader::stop)) {
                Thread caller = new Thread(call);
                callers.add(caller);
                caller.start();
                while (caller.isAlive() && caller.getState() != Thread.State.TIMED_WAITING) {
                    Thread.sleep(1);
                }
            }
            release.complete(null);
            for (Thread caller : callers) {
                caller.join();
            }
            reader.await();
            assertEquals(3, source.jobsEnded.get());
        }
    }

    @Test
    void aListenerThatIsAddedAfterClosingGetsNoThread() {
        TagReader reader = TagReader.builder(source, SITE).build();
        reader.close();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        reader.addListener(fix -> {});
        assertTrue(Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("rfind-listener") && !before.contains(thread)));
    }
}
