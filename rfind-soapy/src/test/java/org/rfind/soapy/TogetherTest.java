package org.rfind.soapy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.gen2.ListeningSource;
import org.rfind.llrp.LlrpSource;
import org.rfind.llrp.fake.FakeReader;
import org.rfind.llrp.fake.Personality;
import org.rfind.llrp.fake.Room;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioRules;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.soapy.bench.NeedsSoapy;
import org.rfind.soapy.bench.SoapyBench;
import org.rfind.soapy.bench.SoapyBench.Driver;
import org.rfind.soapy.bench.SoapyBench.Fault;
import org.rfind.soapy.bench.SoapyBench.Wiring;
import org.rfind.source.TagReader;

/** The whole listening rig in a simulated room: the listener on libSoapySDR, and the LLRP client on a fake reader. */
@ExtendWith(NeedsSoapy.class)
class TogetherTest {
    private static final String SLOW = "rfind.slow";
    private static final String WHY = "takes minutes; run it with -Drfind.slow=true";
    private static final double WRONG_M = 0.3;

    /** One room with both devices, and a reader on them. */
    private static final class Rig implements AutoCloseable {
        final SoapyBench bench;
        final FakeReader commercial;
        final TagReader reader;
        /** Runs on the radio's thread, before each block of samples. */
        volatile Runnable beforeBlock = () -> {};

        Rig(Driver driver, Wiring wiring, Scene scene, UnaryOperator<ListeningSource.Builder> settings)
                throws IOException {
            bench = SoapyBench.builder(driver, wiring, scene).readerOff().build();
            commercial =
                    FakeReader.start(Personality.IMPINJ, Room.of(bench.room().reader()));
            ListeningSource.Builder listener = ListeningSource.builder(hooked(bench.open()))
                    .rules(RadioRules.licensed())
                    .inventory(LlrpSource.builder(commercial.address())
                            .warnings(warning -> {})
                            .buildInventory());
            reader = TagReader.builder(settings.apply(listener).build(), scene.site())
                    .build();
        }

        @Override
        public void close() {
            try (bench;
                    commercial) {
                reader.close();
            }
        }

        private ListeningRadio hooked(ListeningRadio radio) {
            return (ListeningRadio) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {ListeningRadio.class}, (proxy, method, arguments) -> {
                        if (method.getName().equals("receive")) {
                            beforeBlock.run();
                        }
                        try {
                            return method.invoke(radio, arguments);
                        } catch (InvocationTargetException e) {
                            throw e.getCause();
                        }
                    });
        }
    }

    @Test
    void aFewFaultsOfEveryKindCostNoWrongFix() throws IOException {
        injectFaults(Driver.LIME, Wiring.ONE_CHANNEL, 1, 7);
    }

    @EnabledIfSystemProperty(named = SLOW, matches = "true", disabledReason = WHY)
    @ParameterizedTest
    @CsvSource({"LIME, ONE_CHANNEL, 1", "PLUTOSDR, ONE_CHANNEL, 2", "BLADERF, TWO_CHANNELS, 3", "UHD, TWO_CHANNELS, 4"})
    void twelveTagsAreLocatedInOnePass(Driver driver, Wiring wiring, long seed) throws IOException {
        Scene scene = Scenes.shelf(seed, 12);
        Calibration calibration = calibrate(driver, wiring, Scenes.references(scene), UnaryOperator.identity());
        try (Rig rig = new Rig(driver, wiring, scene, UnaryOperator.identity())) {
            rig.reader.setCalibration(calibration);
            List<Fix> fixes = rig.reader.locate(Duration.ZERO);
            System.out.printf("%s: %.1f s of air, %s%n", driver, rig.bench.timeS(), summary(scene, fixes));
            assertEquals(12, fixes.size());
            assertTrue(medianM(scene, fixes) <= 0.02 && rig.bench.timeS() <= 15);
            assertNoneIsWrong(scene, fixes);
            assertFalse(rig.commercial.isTransmitting() || rig.bench.isStreaming());
        }
    }

    @EnabledIfSystemProperty(named = SLOW, matches = "true", disabledReason = WHY)
    @ParameterizedTest
    @CsvSource({"LIME, ONE_CHANNEL, 5", "PLUTOSDR, ONE_CHANNEL, 6", "BLADERF, TWO_CHANNELS, 7", "UHD, TWO_CHANNELS, 8"})
    void aThousandFaultsInAllGiveNoHangAndNoWrongFix(Driver driver, Wiring wiring, long seed) throws IOException {
        injectFaults(driver, wiring, seed, 250);
    }

    private static void injectFaults(Driver driver, Wiring wiring, long seed, int count) throws IOException {
        Scene scene = Scenes.shelf(seed, 3);
        Scene references = scene.withTags(Scenes.references(scene).tags().subList(0, 3));
        Calibration calibration = calibrate(driver, wiring, references, TogetherTest::shortStay);
        Faults faults = new Faults(seed, count);
        List<Fix> fixes = new CopyOnWriteArrayList<>();
        while (faults.injected < count) {
            try (Rig rig = new Rig(driver, wiring, scene, TogetherTest::shortStay)) {
                rig.reader.setCalibration(calibration);
                rig.reader.addListener(fixes::add);
                faults.aim(rig);
                assertTimeoutPreemptively(Duration.ofMinutes(5), () -> runUntilItVanishes(rig, faults));
                assertFalse(rig.commercial.isTransmitting(), "the carrier outlived the job");
            }
        }
        System.out.printf("%s: %s, %s%n", driver, faults.byKind, summary(scene, fixes));
        assertNoneIsWrong(scene, fixes);
        assertTrue(ok(fixes).size() >= Math.max(count / 10.0, 0.7 * fixes.size()), "the faults left too few fixes");
        assertEquals(Fault.values().length + 2, faults.byKind.size());
    }

    /** Every fault but the last must be got over. */
    private static void runUntilItVanishes(Rig rig, Faults faults) {
        try {
            while (true) {
                rig.reader.locate(Duration.ofSeconds(10));
            }
        } catch (RadioException e) {
            assertTrue(faults.vanished, e::toString);
        }
    }

    /** A fault about every 0.3 s of air time. Each fiftieth, and the last, is a radio that vanishes. */
    private static final class Faults {
        private static final int PER_RIG = 50;
        private static final double PASS_S = 4;
        private static final List<Fault> PASSING = List.of(Fault.GAP, Fault.SILENT_GAP, Fault.UNDERFLOW, Fault.STALL);

        final Map<String, Integer> byKind = new TreeMap<>();
        volatile int injected;
        volatile boolean vanished;

        private final Random random;
        private final int count;
        private final List<Integer> deck = new ArrayList<>();
        private double nextS;

        Faults(long seed, int count) {
            random = new Random(seed);
            this.count = count;
        }

        void aim(Rig rig) {
            vanished = false;
            nextS = 0.1;
            rig.beforeBlock = () -> {
                if (!vanished && rig.bench.timeS() >= nextS) {
                    inject(rig);
                }
            };
        }

        private synchronized void inject(Rig rig) {
            if (deck.isEmpty()) {
                IntStream.range(0, PASSING.size() + 2).forEach(deck::add);
            }
            int kind = deck.remove(random.nextInt(deck.size()));
            int number = injected + 1;
            injected = number;
            vanished = number % PER_RIG == 0 || number == count;
            Fault fault = vanished ? Fault.VANISH : kind < PASSING.size() ? PASSING.get(kind) : null;
            if (fault != null) {
                rig.bench.schedule(0, fault);
            } else {
                rig.commercial.dropConnection(kind == PASSING.size());
            }
            byKind.merge(fault != null ? fault.name() : kind == PASSING.size() ? "LOST" : "RESTARTED", 1, Integer::sum);
            nextS = rig.bench.timeS() + (fault == Fault.STALL ? 0.8 : 0) + random.nextDouble(0.05, 0.55);
            // The pass that these faults have damaged should end, and be judged.
            nextS += (number + 1) % PER_RIG == 0 || number + 1 == count ? PASS_S : 0;
        }
    }

    private static ListeningSource.Builder shortStay(ListeningSource.Builder listener) {
        return listener.stay(Duration.ofMillis(32));
    }

    private static Calibration calibrate(
            Driver driver, Wiring wiring, Scene references, UnaryOperator<ListeningSource.Builder> settings)
            throws IOException {
        try (Rig rig = new Rig(driver, wiring, references, settings)) {
            Calibration.Builder calibration = Calibration.builder(references.site());
            rig.reader
                    .sweep(Duration.ZERO)
                    .forEach(sweep -> calibration.add(sweep, references.places().get(sweep.epc())));
            return calibration.build();
        }
    }

    private static void assertNoneIsWrong(Scene scene, List<Fix> fixes) {
        ok(fixes).forEach(fix -> assertTrue(errorM(scene, fix) < WRONG_M, fix::toString));
    }

    private static String summary(Scene scene, List<Fix> fixes) {
        long within = ok(fixes).stream()
                .mapToLong(fix -> IntStream.range(0, 3)
                        .filter(axis -> Math.abs(fix.position().get(axis)
                                        - scene.places().get(fix.epc()).get(axis))
                                <= 2 * fix.sigma().get(axis))
                        .count())
                .sum();
        return String.format(
                "%d fixes, %d ok, median %.2f cm, worst ok %.1f cm, %d of their %d axes within 2 sigma",
                fixes.size(),
                ok(fixes).size(),
                100 * medianM(scene, fixes),
                100
                        * ok(fixes).stream()
                                .mapToDouble(fix -> errorM(scene, fix))
                                .max()
                                .orElse(0),
                within,
                3 * ok(fixes).size());
    }

    private static List<Fix> ok(List<Fix> fixes) {
        return fixes.stream().filter(fix -> fix.status() == Status.OK).toList();
    }

    private static double medianM(Scene scene, List<Fix> fixes) {
        double[] errors =
                fixes.stream().mapToDouble(fix -> errorM(scene, fix)).sorted().toArray();
        return errors.length == 0 ? Double.NaN : (errors[(errors.length - 1) / 2] + errors[errors.length / 2]) / 2;
    }

    private static double errorM(Scene scene, Fix fix) {
        return fix.status() == Status.NO_FIX
                ? Double.POSITIVE_INFINITY
                : fix.position().distanceTo(scene.places().get(fix.epc()));
    }
}
