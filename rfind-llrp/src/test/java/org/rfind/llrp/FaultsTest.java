package org.rfind.llrp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.llrp.fake.FakeReader;
import org.rfind.llrp.fake.Personality;
import org.rfind.llrp.fake.Room;
import org.rfind.llrp.fake.Setup;
import org.rfind.llrp.internal.wire.Framer;
import org.rfind.radio.RadioException;
import org.rfind.sim.Scene;
import org.rfind.source.SourceHealth;
import org.rfind.source.TagReader;

/** What goes wrong while a job runs. */
@Timeout(60)
class FaultsTest {
    private final Scene scene = Rigs.scene();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final AtomicInteger mostReports = new AtomicInteger(Integer.MAX_VALUE);
    private final AtomicBoolean atWallPace = new AtomicBoolean();
    private final FakeReader fake = Rigs.fake(Personality.IMPINJ, new Rationed(Room.of(scene, 1, 200)));
    private final LlrpSource.Builder source = Rigs.patient(fake).warnings(warnings::add);
    private TagReader reader;

    FaultsTest() throws IOException {}

    @AfterEach
    void close() {
        try (fake) {
            reader.close();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDroppedConnectionIsMadeAgainAndCounted(boolean readerGoesOn) {
        startReading();
        atWallPace.set(true); // A clock that raced on after the next greeting would rightly be taken for stepped.
        fake.dropConnection(readerGoesOn);
        awaitCount(LlrpCounter.RECONNECTIONS);
        awaitMoreReads();

        assertEquals(1, count(LlrpCounter.LOST_CONNECTIONS));
        assertEquals(0, count(LlrpCounter.HOP_TABLE_CHANGES) + count(LlrpCounter.CLOCK_STEPS));
        Rigs.assertSays(warnings.get(0), "is lost");
        reader.stop();
        Rigs.await(() -> !fake.isTransmitting() && !fake.hasRoSpec());
    }

    @Test
    void noSweepMixesTwoHopTables() {
        List<Double> otherHz = FakeReader.usHopTable(2).subList(10, 30);
        reader = Rigs.reader(source.window(Duration.ofSeconds(20)), scene.site());
        mostReports.set(3);
        AtomicBoolean changed = new AtomicBoolean();
        reader.addReadListener(read -> {
            if (!changed.getAndSet(true)) {
                fake.setChannels(otherHz, true);
            }
        });
        List<Sweep> sweeps = reader.sweep(Duration.ZERO);

        assertEquals(2, sweeps.size());
        assertEquals(
                Set.copyOf(otherHz),
                sweeps.get(0).reads().stream().map(TagRead::frequencyHz).collect(Collectors.toSet()));
        assertEquals(1, count(LlrpCounter.HOP_TABLE_CHANGES));
        Rigs.assertSays(warnings.toString(), "another hop table");
    }

    @Test
    void aReaderThatEndsItsInventoryIsStartedAgain() {
        startReading();
        fake.endInventory();
        awaitCount(LlrpCounter.RECONNECTIONS);
        Rigs.assertSays(warnings.get(0), "ended the inventory");
    }

    @Test
    void aMessagePastTheLimitCostsOnlyTheConnection() {
        startReading();
        fake.sendBytes(ByteBuffer.allocate(10)
                .putShort((short) 0x043D)
                .putInt(Framer.MAX_MESSAGE_BYTES + 1)
                .array());
        awaitCount(LlrpCounter.RECONNECTIONS);
        assertEquals(1, count(LlrpCounter.BAD_MESSAGES));
        Rigs.assertSays(warnings.get(0), "1048577 bytes");
    }

    @Test
    void aFiniteJobFailsWhenTheReaderStaysAway() {
        reader = Rigs.reader(source.giveUpAfter(Duration.ofMillis(50)), scene.site());
        reader.addReadListener(read -> {
            fake.setBusy(true);
            fake.dropConnection(true);
        });
        RadioException failure = assertThrows(RadioException.class, () -> reader.sweep(Duration.ofDays(1)));

        Rigs.assertSays(failure.getMessage(), "has not come back within 0.05 s", "has another client");
        assertEquals(1, count(LlrpCounter.UNCONFIRMED_STOPS));
        Rigs.assertSays(warnings.toString(), "may still be transmitting");
    }

    @Test
    void aReaderThatDropsEveryConnectionCountsAsAway() {
        reader = Rigs.reader(source.giveUpAfter(Duration.ofMillis(150)).window(Duration.ofDays(1)), scene.site());
        reader.addReadListener(read -> fake.dropConnection(false));
        Rigs.assertSays(
                assertThrows(RadioException.class, () -> reader.sweep(Duration.ZERO))
                        .getMessage(),
                "has not come back");
    }

    @Test
    void aJobThatIsStoppedInAnOutageStillStopsTheReader() {
        startReading();
        fake.setBusy(true);
        fake.dropConnection(true);
        awaitCount(LlrpCounter.LOST_CONNECTIONS);
        assertTrue(fake.isTransmitting());
        fake.setBusy(false);
        reader.stop();
        Rigs.await(() -> !fake.isTransmitting() && !fake.hasRoSpec());
    }

    @Test
    void aSilentReaderDoesNotHoldUpAStop() {
        startReading();
        fake.setSilent(true);
        reader.stop();
        // Both the keepalives and the timeout would take longer than this waits.
        Rigs.await(() -> !reader.isRunning());
        assertEquals(1, count(LlrpCounter.UNCONFIRMED_STOPS));
    }

    @Test
    void lostReportsAndFaultsAreCountedAndWarnedOfOnce() {
        startReading();
        fake.loseReports(3);
        fake.loseReports(3);
        fake.reportFault("too\nhot");
        awaitCount(LlrpCounter.READER_EXCEPTIONS);
        awaitMoreReads();

        assertEquals(2, count(LlrpCounter.REPORT_OVERFLOWS));
        assertEquals(2, warnings.size());
        Rigs.assertSays(warnings.toString(), "has lost reports", "too hot");
    }

    @Test
    void anUnpluggedAntennaIsSilentUntilItIsBack() {
        fake.setPlugged(1, false);
        fake.setPlugged(2, false);
        startReading();
        assertEquals(List.of("1"), reader.health().silentAntennas());

        fake.setPlugged(1, true);
        fake.setPlugged(3, false);
        Rigs.await(() -> warnings.size() == 2);
        assertEquals(List.of("3"), reader.health().silentAntennas());
        assertEquals(2, count(LlrpCounter.UNPLUGGED_ANTENNAS));
        Rigs.assertSays(warnings.toString(), "no antenna on port 1", "no antenna on port 3");
    }

    @Test
    void aReaderWhoseClockIsSetKeepsItsReadsInTime() {
        startReading();
        fake.stepClock(8e8);
        awaitCount(LlrpCounter.CLOCK_STEPS);
        awaitMoreReads();
        assertTrue(reader.health().airTimeS() < 1e6);
    }

    /** Its first run sends only so many reports, so that no window can fill before a test has acted. */
    private final class Rationed implements Room {
        private final Room room;

        Rationed(Room room) {
            this.room = room;
        }

        @Override
        public void run(Setup setup, Runnable started, BooleanSupplier stopped, Consumer<List<Reply>> replies) {
            AtomicInteger left = new AtomicInteger(mostReports.getAndSet(Integer.MAX_VALUE));
            atWallPace.set(false);
            room.run(setup, started, stopped, heard -> {
                replies.accept(left.getAndDecrement() > 0 ? heard : List.of());
                if (atWallPace.get()) {
                    LockSupport.parkNanos(Duration.ofMillis(200).toNanos()); // One dwell.
                }
            });
        }

        @Override
        public double timeS() {
            return room.timeS();
        }
    }

    private void startReading() {
        reader = Rigs.reader(source, scene.site());
        reader.startReading();
        awaitMoreReads();
    }

    private void awaitMoreReads() {
        long before = count(SourceHealth.Counter.TAG_READS);
        Rigs.await(() -> count(SourceHealth.Counter.TAG_READS) > before + 10);
    }

    private void awaitCount(LlrpCounter counter) {
        Rigs.await(() -> count(counter) > 0);
    }

    private long count(Enum<?> counter) {
        return reader.health().count(counter);
    }
}
