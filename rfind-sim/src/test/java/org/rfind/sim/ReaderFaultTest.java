package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Fix;
import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.RFindReader;
import org.rfind.io.ErrorSummary;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.internal.FaultInjector;
import org.rfind.sim.internal.ForwardingFrontend;

@Timeout(60)
class ReaderFaultTest {
    private final Scene scene = ReaderTest.tags("0001", "0002");
    private final CountDownLatch release = new CountDownLatch(1);

    @AfterEach
    void releaseWhatIsBlocked() {
        release.countDown();
    }

    private void block() {
        try {
            release.await();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {20e-6, 4e-3})
    void aThousandFaultsGiveNoWrongFixThatIsOk(double turnaroundS) {
        FaultInjector faulty = new FaultInjector(
                SimulatedRadio.builder(scene, 250e3).turnaroundS(turnaroundS).build(), 1);
        faulty.setShareOfCalls(0.01);
        ErrorSummary errors = new ErrorSummary();
        try (RFindReader reader = ReaderTest.reader(faulty).build()) {
            while (faulty.injected() < 1000) {
                reader.locate(Duration.ofSeconds(2))
                        .forEach(fix -> errors.add(fix, scene.tag(fix.epc()).positionAt(0)));
            }
            assertEquals(1, reader.health().count(Counter.DAMAGED_HOPS) / (double) faulty.injected(), 0.05);
        }
        assertTrue(errors.count() > 50 && errors.okShare() > 0.9 && errors.okButGrossShare() == 0, errors::toString);
    }

    @Test
    void aRadioThatBlocksReachesTheErrorListenerAndCannotHoldUpClose() throws Exception {
        CompletableFuture<RuntimeException> error = new CompletableFuture<>();
        RFindReader reader = ReaderTest.reader(new ForwardingFrontend(SimulatedRadio.of(scene)) {
                    @Override
                    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                        block();
                        return RadioResult.TIMEOUT;
                    }
                })
                .watchdog(Duration.ofMillis(100))
                .build();
        reader.addErrorListener(error::complete);
        assertThrows(RadioException.class, () -> reader.locate(Duration.ofSeconds(1)));
        assertTrue(error.get().getMessage().startsWith("the radio has not answered"));
        reader.close();
        reader.close();
        assertThrows(IllegalStateException.class, reader::start);
    }

    @ParameterizedTest
    @EnumSource(names = {"TIMEOUT", "UNLOCKED"})
    void aFaultThatNeverClearsEndsTheJob(RadioResult fault) {
        try (RFindReader reader = ReaderTest.reader(new ForwardingFrontend(SimulatedRadio.of(scene)) {
                    @Override
                    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                        super.receive(fromSample, count, into, offset);
                        return fault;
                    }
                })
                .build()) {
            assertThrows(RadioException.class, () -> reader.locate(Duration.ofDays(1)));
        }
    }

    @Test
    void stuckAndThrowingListenersStallNothing() {
        try (RFindReader reader = ReaderTest.reader(
                        SimulatedRadio.builder(scene, 250e3).tonesPerHop(23).build())
                .listenerPatience(Duration.ofMillis(500))
                .build()) {
            reader.addReadListener(read -> block());
            reader.addListener(fix -> {
                throw new IllegalStateException("a listener's own fault");
            });
            int fixes = reader.locate(Duration.ofMillis(1500)).size();
            assertEquals(fixes, reader.health().count(Counter.LISTENER_FAILURES));
            assertEquals(69L * fixes - (1 << 14) - 1, reader.health().count(Counter.DROPPED_EVENTS));
            release.countDown();
        }
    }

    @Test
    void aListenerThatWasRemovedHearsNoMore() {
        try (RFindReader reader = ReaderTest.reader(SimulatedRadio.of(scene)).build()) {
            List<Fix> heard = new CopyOnWriteArrayList<>();
            Consumer<Fix> listener = heard::add;
            reader.addListener(listener);
            List<Fix> first = reader.locate(Duration.ZERO);
            reader.removeListener(listener);
            assertEquals(2, reader.locate(Duration.ZERO).size());
            assertEquals(first, heard);
        }
    }

    @Test
    void aListenerMayStopAndCloseTheReader() throws Exception {
        Spy spy = new Spy(SimulatedRadio.of(scene));
        CompletableFuture<Boolean> transmitting = new CompletableFuture<>();
        RFindReader reader = ReaderTest.reader(spy).build();
        reader.addListener(fix -> {
            reader.stop();
            reader.stop();
            boolean on = spy.started || reader.isRunning();
            reader.close();
            transmitting.complete(on);
        });
        reader.start();
        assertFalse(transmitting.get());
    }

    @Test
    void oneJobAtATimeAndNoneWithoutCalibration() {
        try (RFindReader reader = ReaderTest.reader(SimulatedRadio.of(scene)).build();
                RFindReader raw = RFindReader.builder(SimulatedRadio.of(scene), scene.site())
                        .build()) {
            reader.start();
            assertThrows(IllegalStateException.class, () -> reader.locate(Duration.ZERO));
            reader.stop();
            assertEquals(2, reader.locate(Duration.ZERO).size());
            assertTrue(assertThrows(IllegalStateException.class, () -> raw.locate(Duration.ZERO))
                    .getMessage()
                    .contains("not calibrated"));
        }
    }
}
