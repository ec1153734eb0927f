package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfind.BadInputException;
import org.rfind.Status;
import org.rfind.estimate.EstimatorException;
import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.RFindReader;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.Recordings;
import org.rfind.sim.internal.ForwardingFrontend;

/** A job that fails says what failed: the estimator, the radio, the input, or the reader itself. */
@Timeout(60)
class ReaderBlameTest {
    private final Scene scene = ReaderTest.tags("000A");
    private final Spy spy = new Spy(SimulatedRadio.builder(scene, 250e3).build());
    private final CompletableFuture<RuntimeException> heard = new CompletableFuture<>();

    static Stream<Throwable> anythingThrown() {
        return Stream.of(
                new ArithmeticException("/ by zero"),
                new StackOverflowError(),
                new NoClassDefFoundError("org/example/Missing"),
                new IOException("as other JVM languages may throw"),
                new RadioException("not the radio's"),
                new BadInputException("not the input's"));
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void raise(Throwable thrown) throws T {
        throw (T) thrown;
    }

    private RFindReader reader(Runnable beforeCreate, Runnable beforeFix) {
        RFindReader reader = ReaderTest.reader(spy)
                .method(new HookedMethod(beforeCreate, beforeFix))
                .build();
        reader.addErrorListener(heard::complete);
        return reader;
    }

    @ParameterizedTest
    @MethodSource("anythingThrown")
    void whateverAnEstimatorThrowsIsItsOwnFailure(Throwable thrown) {
        try (RFindReader reader = reader(() -> {}, () -> raise(thrown))) {
            List<EstimatorException> failures = List.of(
                    assertThrows(EstimatorException.class, () -> reader.locate(Duration.ofDays(1))),
                    assertInstanceOf(EstimatorException.class, heard.join()),
                    assertThrows(EstimatorException.class, reader.find(List.of("000a"), Duration.ofDays(1))::await),
                    assertThrows(EstimatorException.class, () -> {
                        reader.start();
                        reader.await();
                    }));
            for (EstimatorException failure : failures) {
                assertSame(thrown, failure.getCause());
                assertEquals("hooked", failure.estimatorName());
                assertEquals(Optional.of("000A"), failure.epc());
                assertEquals("the estimator 'hooked' failed on the tag '000A': " + thrown, failure.getMessage());
            }
            assertFalse(spy.started, "the transmitters are off");
        }
    }

    @Test
    void theNextJobHasAFreshEstimator() {
        AtomicInteger created = new AtomicInteger();
        try (RFindReader reader = reader(created::incrementAndGet, () -> {
            if (created.get() == 1) {
                throw new IllegalStateException("this instance is spoilt");
            }
        })) {
            assertThrows(EstimatorException.class, () -> reader.locate(Duration.ZERO));
            assertEquals(Status.OK, reader.locate(Duration.ZERO).get(0).status());
            assertEquals(Status.OK, reader.locate(Duration.ZERO).get(0).status());
            assertEquals(2, created.get());
        }
    }

    @Test
    void anEstimatorThatCannotBeCreatedFailsTheBuildButMayRefuseTheSite() {
        Error missing = new NoClassDefFoundError("org/example/Missing");
        EstimatorException failure =
                assertThrows(EstimatorException.class, () -> reader(() -> raise(missing), () -> {}));
        assertSame(missing, failure.getCause());
        assertEquals(Optional.empty(), failure.epc());
        assertTrue(failure.getMessage().startsWith("the estimator 'hooked' could not be created"));
        assertThrows(
                BadInputException.class,
                () -> reader(() -> raise(new BadInputException("it needs four antennas")), () -> {}));
    }

    @Test
    void anEstimatorThatCannotGrowForALongSweepFailsTheJob() {
        AtomicInteger created = new AtomicInteger();
        Runnable failsTheSecondTime = () -> {
            if (created.incrementAndGet() == 2) {
                throw new OutOfMemoryError("no room for the workspace");
            }
        };
        try (RFindReader reader = ReaderTest.reader(spy)
                .hopPlan(HopPlan.even(800e6, 2.5e6, 40))
                .method(new HookedMethod(failsTheSecondTime, () -> {}))
                .build()) {
            assertInstanceOf(
                    OutOfMemoryError.class,
                    assertThrows(EstimatorException.class, () -> reader.locate(Duration.ZERO))
                            .getCause());
            assertEquals(1, reader.locate(Duration.ZERO).size());
        }
    }

    @Test
    void aToneThatTheCalibrationLacksIsBadInput(@TempDir Path folder) throws IOException {
        Path recording = folder.resolve("run");
        try (RFindReader reader = RFindReader.builder(Recordings.record(spy, recording), scene.site())
                .hopPlan(HopPlan.of(700e6, 900e6))
                .build()) {
            reader.sweep(Duration.ZERO);
        }
        try (RFindReader reader =
                ReaderTest.reader(Recordings.replay(recording)).build()) {
            assertThrows(BadInputException.class, () -> reader.locate(Duration.ZERO));
        }
    }

    @Test
    void whatAFrontendThrowsIsTheRadiosFailure() {
        Error thrown = new UnsatisfiedLinkError("no driver");
        RadioFrontend broken = new ForwardingFrontend(spy) {
            @Override
            public RadioResult gateSensing(long fromSample, long untilSample) {
                throw thrown;
            }
        };
        try (RFindReader reader = ReaderTest.reader(broken).build()) {
            reader.addErrorListener(heard::complete);
            assertEquals(
                    "the radio's frontend failed: " + thrown,
                    assertThrows(RadioException.class, () -> reader.locate(Duration.ZERO))
                            .getMessage());
            assertSame(
                    thrown, assertInstanceOf(RadioException.class, heard.join()).getCause());
        }
    }

    @Test
    void aFailureOfTheReadersOwnThreadIsNotTheRadios() {
        try (RFindReader reader = reader(() -> {}, () -> Thread.currentThread().interrupt())) {
            assertInstanceOf(
                    InterruptedException.class,
                    assertThrows(IllegalStateException.class, () -> reader.locate(Duration.ofDays(1)))
                            .getCause());
            assertFalse(spy.started, "the transmitters are off");
        }
    }

    @ParameterizedTest
    @MethodSource("anythingThrown")
    void whateverAListenerThrowsFailsNoJob(Throwable thrown) throws Exception {
        try (RFindReader reader = reader(() -> {}, () -> {})) {
            CompletableFuture<Boolean> heardASecondFix = new CompletableFuture<>();
            AtomicInteger fixes = new AtomicInteger();
            reader.addListener(fix -> {
                if (fixes.incrementAndGet() == 1) {
                    raise(thrown);
                }
                heardASecondFix.complete(true);
            });
            reader.locate(Duration.ZERO);
            reader.locate(Duration.ZERO);
            assertTrue(heardASecondFix.get(30, TimeUnit.SECONDS));
            assertEquals(1, reader.health().count(Counter.LISTENER_FAILURES));
            assertFalse(heard.isDone());
        }
    }
}
