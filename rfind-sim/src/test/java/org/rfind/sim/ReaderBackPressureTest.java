package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.AnchorCondition;
import org.rfind.Site;
import org.rfind.estimate.EstimatorException;
import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.RFindReader;
import org.rfind.radio.Capabilities;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Recordings;
import org.rfind.sim.internal.ForwardingFrontend;

/** What becomes of reads when locating cannot keep up with the radio. */
@Timeout(60)
class ReaderBackPressureTest {
    private static final double RATE_HZ = 250e3;

    /** Long enough for more reads than the reader can queue. */
    private static final Duration AIR_TIME = Duration.ofSeconds(4);

    private final Scene scene = ReaderTest.tags("0001", "0002");
    private final CompletableFuture<Thread> radioThread = new CompletableFuture<>();

    /** The simulator, under the capabilities that another frontend might declare. */
    private RadioFrontend radio(boolean radiates, @Nullable Boolean clockWaits) {
        Capabilities.Builder builder = Capabilities.builder(
                        RATE_HZ, scene.site().antennaIds())
                .turnaroundS(20e-6)
                .radiates(radiates);
        Capabilities declared = (clockWaits == null ? builder : builder.clockWaits(clockWaits)).build();
        return new ForwardingFrontend(SimulatedRadio.builder(scene, RATE_HZ).build()) {
            @Override
            public Capabilities capabilities() {
                return declared;
            }

            @Override
            public void start(int tonesPerHop) {
                radioThread.complete(Thread.currentThread());
                super.start(tonesPerHop);
            }
        };
    }

    private RFindReader stallingReader(RadioFrontend radio) {
        return stallingReader(radio, () -> {});
    }

    /** Its estimator stalls at the first sweep, until the radio's thread has either ended or been made to wait. */
    private RFindReader stallingReader(RadioFrontend radio, Runnable afterStall) {
        AtomicBoolean first = new AtomicBoolean(true);
        Runnable stall = () -> {
            Thread thread = radioThread.join();
            if (first.getAndSet(false)) {
                while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
                    LockSupport.parkNanos(1_000_000);
                }
                afterStall.run();
            }
        };
        return ReaderTest.reader(radio)
                .rules(RadioRules.licensed())
                .method(new HookedMethod(() -> {}, stall))
                .build();
    }

    @Test
    void aHostThatCannotKeepUpLosesWholeRoundsButSilencesNoAnchor() {
        Site site = scene.site().toBuilder().anchors(List.of("0001")).build();
        AtomicBoolean first = new AtomicBoolean(true);
        Runnable stall = () -> {
            while (first.get() && radioThread.join().isAlive()) {
                LockSupport.parkNanos(1_000_000);
            }
            first.set(false);
        };
        try (RFindReader reader = RFindReader.builder(radio(false, false), site)
                .calibration(new SweepSimulator(scene.withSite(site)).calibrate())
                .hopPlan(HopPlan.even(800e6, 20e6, 4))
                .anchorInterval(Duration.ZERO)
                .method(new HookedMethod(() -> {}, stall))
                .build()) {
            reader.locate(Duration.ofSeconds(2));
            assertTrue(reader.health().count(Counter.DROPPED_READS) > 0, reader.health()::toString);
            assertEquals(AnchorCondition.STEADY, reader.rigState().anchors().get("0001"));
        }
    }

    @ParameterizedTest
    @CsvSource({"false, , false", "true, , true", "false, false, true", "true, true, false"})
    void readsAreDroppedJustWhenTheClockDoesNotWait(boolean radiates, @Nullable Boolean clockWaits, boolean drops) {
        try (RFindReader reader = stallingReader(radio(radiates, clockWaits))) {
            reader.locate(AIR_TIME);
            assertTrue(reader.health().count(Counter.TAG_READS) > 600, reader.health()::toString);
            assertEquals(drops, reader.health().count(Counter.DROPPED_READS) > 0, reader.health()::toString);
        }
    }

    @Test
    void aJobThatFailsWithAFullQueueCountsNoDroppedRead() {
        try (RFindReader reader = stallingReader(radio(false, true), () -> {
            throw new ArithmeticException();
        })) {
            assertThrows(EstimatorException.class, () -> reader.locate(AIR_TIME));
            assertEquals(0, reader.health().count(Counter.DROPPED_READS));
        }
    }

    @Test
    void aReplayWaitsThoughTheRecordedRadioDidNot(@TempDir Path folder) throws IOException {
        Path recording = folder.resolve("run");
        int liveFixes;
        try (RFindReader reader = stallingReader(Recordings.record(radio(false, false), recording))) {
            liveFixes = reader.locate(AIR_TIME).size();
        }
        RadioFrontend replay = Recordings.replay(recording);
        try (RFindReader reader = ReaderTest.reader(replay).build()) {
            assertTrue(replay.capabilities().clockWaits());
            assertTrue(reader.locate(AIR_TIME).size() > liveFixes);
            assertEquals(0, reader.health().count(Counter.DROPPED_READS));
        }
    }
}
