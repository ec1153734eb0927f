package org.rfind.llrp.internal.task;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rfind.Bounds;
import org.rfind.Limits;
import org.rfind.Site;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.llrp.LlrpCounter;
import org.rfind.llrp.fake.FakeReader;
import org.rfind.llrp.internal.session.Address;
import org.rfind.llrp.internal.session.Settings;
import org.rfind.llrp.internal.session.Task;
import org.rfind.llrp.internal.wire.Capabilities;
import org.rfind.llrp.internal.wire.Channels;
import org.rfind.llrp.internal.wire.Mode;
import org.rfind.llrp.internal.wire.TagReport;
import org.rfind.llrp.internal.wire.Vendor;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadJob;
import org.rfind.source.ReadSink;
import org.rfind.source.internal.Job;
import org.rfind.source.internal.TagFilter;

/** Reports that no fake reader could send quickly enough, or would send at all. */
@Timeout(60)
class CrowdedSweepsTest {
    private static final String EPC = "00A1";
    private static final List<Double> TABLE_HZ = FakeReader.usHopTable(1);
    private static final Vec3 ORIGIN = new Vec3(0, 0, 0);
    private static final Site SITE = Site.builder()
            .receive("1", ORIGIN, ORIGIN)
            .bounds(new Bounds(new Vec3(1, 0, 0), new Vec3(3, 0, 0)))
            .build();

    /** Keeps the sweeps that were ended. */
    private static final class Sink implements ReadSink {
        final List<List<TagRead>> sweeps = new ArrayList<>();
        private final List<TagRead> open = new ArrayList<>();

        @Override
        public boolean offer(Batch batch) {
            return open.addAll(batch.reads());
        }

        @Override
        public void endSweeps() {
            sweeps.add(List.copyOf(open));
            open.clear();
        }

        @Override
        public void dropSweeps() {
            open.clear();
        }

        @Override
        public void beginRound() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void endRound() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void dropRound() {
            throw new UnsupportedOperationException();
        }
    }

    private final HealthCounters counters = new HealthCounters(List.of("1"));
    private final Sink sink = new Sink();
    private final List<String> warnings = new ArrayList<>();

    @Test
    void aWindowEndsEarlyWhereATagWouldPassTheLimit() {
        readAThousandASecond(Job.sweeping(TagFilter.ALL, 10));
        assertEquals(
                List.of(4096, 4096, 4096), sink.sweeps.stream().map(List::size).toList());
        assertEquals(3, counters.snapshot().count(LlrpCounter.CUT_SWEEPS));
    }

    @Test
    void aCalibrationIsThinnedAndKeepsEveryChannel() {
        readAThousandASecond(Job.calibrating(TagFilter.only(List.of(EPC))));
        assertEquals(3, sink.sweeps.size());
        assertEquals(
                Limits.MAX_TONES - 75, sink.sweeps.stream().mapToInt(List::size).sum(), 75);
        for (List<TagRead> sweep : sink.sweeps) {
            assertEquals(50, sweep.stream().map(TagRead::frequencyHz).distinct().count());
        }
    }

    @Test
    void aSearchEndsInTheMiddleOfAWindow() {
        assertEquals(1.5, readAThousandASecond(Job.searching(TagFilter.ALL, 1.5)), 0.01);
        assertEquals(List.of(), sink.sweeps);
    }

    @Test
    void endlessNewEpcsDoNotFillTheHeap() {
        SweepWindows windows = new SweepWindows(Job.sweeping(TagFilter.ALL, 0), sink, counters);
        windows.begin(10, 50);
        for (int n = 0; n < Limits.MAX_WAITING_READS && !windows.isDone(); n++) {
            windows.add(TagRead.of(Integer.toHexString(n), "1", 915e6, 1, 0));
        }
        assertEquals(1, counters.snapshot().count(LlrpCounter.CUT_SWEEPS));
    }

    @Test
    void readsThatCannotBePlacedAreCountedAndLeftOut() {
        Settings settings = new Settings(
                Address.parse("127.0.0.1"),
                List.of(1),
                30,
                OptionalInt.empty(),
                1,
                Duration.ZERO,
                Duration.ZERO,
                Optional.empty(),
                warnings::add);
        Task task = new PhaseReader(settings, SITE, OptionalDouble.of(1000), counters)
                .task(Job.sweeping(TagFilter.ALL, 0), sink);
        task.plan(new Capabilities(
                Vendor.ZEBRA,
                "",
                4,
                new Channels(true, 1, TABLE_HZ),
                List.of(new Capabilities.Power(1, 30)),
                List.of(new Mode(1, 4, 256e3, false))));
        task.started();
        task.read(new TagReport(EPC, 0, 1, 50, 0, -50, 1, false));
        task.read(new TagReport(EPC, 0, 1, 51, 0, -50, 1, false));
        task.read(new TagReport(EPC, 0, 1, 0, 0, -50, 1, false));
        task.read(new TagReport(EPC, 0, 2, 1, 0, -50, 1, false));
        task.read(new TagReport(EPC, 0, 1, 1, 0, -327, 1, false));
        task.read(new TagReport(EPC, 0, 1, 1, 0, Double.NaN, 1, false));
        task.read(new TagReport(EPC, 0, 1, 1, 0, -50, 1, true));

        assertEquals(
                List.of(TABLE_HZ.get(49)),
                sink.open.stream().map(TagRead::frequencyHz).toList());
        assertEquals(
                1,
                warnings.stream()
                        .filter(text -> text.contains("channel 51 of 50"))
                        .count());
        assertEquals(5, counters.snapshot().count(LlrpCounter.UNUSABLE_READS));
        assertEquals(1, counters.snapshot().count(LlrpCounter.READS_WITHOUT_PHASE));
    }

    /** Returns the air time that the job took. */
    private double readAThousandASecond(ReadJob job) {
        SweepWindows windows = new SweepWindows(job, sink, counters);
        windows.begin(10, TABLE_HZ.size());
        for (int ms = 0; !windows.isDone(); ms++) {
            windows.advanceTo(ms / 1e3);
            windows.add(TagRead.of(EPC, "1", TABLE_HZ.get(ms / 200 % 50), 1, 0));
        }
        return windows.airS();
    }
}
