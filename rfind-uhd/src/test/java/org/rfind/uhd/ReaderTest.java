package org.rfind.uhd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Range;
import org.rfind.Status;
import org.rfind.gen2.Health;
import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.RFindReader;
import org.rfind.internal.Text;
import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.sim.internal.ForwardingFrontend;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.emulator.DeviceFaultInjector;
import org.rfind.uhd.emulator.NeedsUhd;

/** From the reader through JNA, libuhd and the emulator to the simulator's tags, and back. It prints what it measures. */
@ExtendWith(NeedsUhd.class)
class ReaderTest {
    private static final int FAULTS = Integer.getInteger("rfind.uhd.faults", 40);

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void onThePapersRigItFindsATagLocatesItRidesOutFaultsAndReportsAVanishedDevice() throws Exception {
        try (ReaderOnEmulator bench = new ReaderOnEmulator(Wiring.MIXERS, 3, false, 0)) {
            Calibration calibration = bench.calibrate(bench.frontend);
            RFindReader reader =
                    bench.reader(bench.frontend).calibration(calibration).build();
            List<Fix> fixes = reader.locate(Duration.ZERO);
            assertEquals(List.of(bench.tag.epc()), fixes.stream().map(Fix::epc).toList());
            report("mixers_3d_error", bench.errorM(fixes.get(0)), fixes.get(0).status());
            assertEquals(
                    0,
                    reader.health().count(Counter.DAMAGED_HOPS),
                    reader.health().toString());
            // The noise cannot be seeded through libuhd, so the limit is on the median of three.
            List<Fix> three = new ArrayList<>(fixes);
            three.addAll(reader.locate(Duration.ZERO));
            three.addAll(reader.locate(Duration.ZERO));
            assertTrue(
                    three.stream()
                                    .filter(fix -> fix.status() == Status.OK && bench.errorM(fix) < 0.02)
                                    .count()
                            >= 2,
                    three::toString);

            followsAHoppingCarrier(bench);
            ridesOutFaults(bench, calibration);
            reportsAVanishedDevice(bench, calibration);
        }
    }

    @Test
    void onTheSbxRigItFindsATagAndRangesIt() throws IOException {
        try (ReaderOnEmulator bench = new ReaderOnEmulator(Wiring.SBX, 1, false, 5e6)) {
            assertRanges("sbx_leakage_path_error", bench, bench.calibrate(bench.frontend), false);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void theSbxRigCannotBeCalibratedWithoutItsReference() throws IOException {
        try (ReaderOnEmulator bench = new ReaderOnEmulator(Wiring.SBX, 1, false, 5e6)) {
            RadioFrontend unreferenced = new ForwardingFrontend(bench.frontend) {
                @Override
                public Capabilities capabilities() {
                    return super.capabilities().toBuilder()
                            .phaseReference(PhaseReference.SHARED_OSCILLATOR)
                            .build();
                }
            };
            String refusal = assertThrows(BadInputException.class, () -> bench.calibrate(unreferenced))
                    .getMessage();
            assertTrue(refusal.contains("reference sweeps disagree"), refusal);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void onTheSbxRigItRangesWithCombsAndACable() throws IOException {
        try (ReaderOnEmulator bench = new ReaderOnEmulator(Wiring.SBX, 1, true, 25e6)) {
            assertRanges("sbx_comb_cable_path_error", bench, bench.calibrate(bench.frontend), true);
        }
    }

    private static void followsAHoppingCarrier(ReaderOnEmulator bench) {
        int burstsBefore = bench.rig.bursts(bench.rig.power).size();
        RFindReader reader = bench.reader(bench.frontend)
                .rules(RadioRules.us15231e())
                .sensingEirpDbm(-20)
                .epcs(List.of(bench.tag.epc()))
                .build();
        reader.sweep(Duration.ofMillis(450));
        Health health = reader.health();
        assertTrue(health.count(Counter.TAG_READS) >= 40 && health.count(Counter.DAMAGED_HOPS) == 0, health.toString());
        List<List<Long>> bursts = bench.rig.bursts(bench.rig.power);
        assertTrue(bursts.size() >= burstsBefore + 2, "the carrier did not hop");
        bursts.subList(burstsBefore, bursts.size())
                .forEach(
                        burst -> assertTrue(burst.get(1) - burst.get(0) <= 400_000, "too long on a channel: " + burst));
    }

    private static void ridesOutFaults(ReaderOnEmulator bench, Calibration calibration) {
        DeviceFaultInjector radio = new DeviceFaultInjector(bench.frontend, bench.rig, ReaderOnEmulator.SEED);
        RFindReader reader = bench.reader(radio)
                .calibration(calibration)
                .epcs(List.of(bench.tag.epc()))
                .build();
        int fixes = 0;
        List<Double> okErrorsM = new ArrayList<>();
        while (radio.injected() < FAULTS) {
            for (Fix fix : reader.locate(Duration.ofMillis(500))) {
                fixes++;
                if (fix.status() == Status.OK) {
                    okErrorsM.add(bench.errorM(fix));
                }
            }
        }
        Health health = reader.health();
        int ok = okErrorsM.size();
        double worstM = okErrorsM.stream().reduce(0.0, Math::max);
        long off = okErrorsM.stream().filter(errorM -> errorM >= 0.03).count();
        String tally = ok + " of " + fixes + " ok, " + off + " of those off by 3 cm or more";
        report("faulty_worst_ok_error", worstM, radio.injected() + " faults, " + tally + ", " + health);
        // Noise alone puts about one ok fix in 1,000 on the next cycle, 16 cm away, as its confidence allows.
        assertTrue(ok > fixes / 2 && off <= 1 + ok / 100 && worstM < 0.3, tally + ", the worst by " + worstM);
        for (Counter seen : List.of(Counter.LATE_COMMANDS, Counter.OVERFLOWS, Counter.UNDERFLOWS, Counter.UNLOCKS)) {
            assertTrue(health.count(seen) > 0, "no " + seen + " in " + health);
        }
        radio.repair();
    }

    private static void reportsAVanishedDevice(ReaderOnEmulator bench, Calibration calibration) throws Exception {
        RFindReader reader = bench.reader(bench.frontend)
                .calibration(calibration)
                .epcs(List.of(bench.tag.epc()))
                .build();
        CompletableFuture<Fix> running = new CompletableFuture<>();
        CompletableFuture<RuntimeException> error = new CompletableFuture<>();
        reader.addListener(running::complete);
        reader.addErrorListener(error::complete);
        reader.start();
        running.get(30, TimeUnit.SECONDS);
        long unpluggedNanos = System.nanoTime();
        bench.rig.emulator.unplug(bench.rig.sensing, true);
        String message = assertInstanceOf(RadioException.class, error.get(2, TimeUnit.SECONDS))
                .getMessage();
        System.out.println("vanished_to_listener " + Text.fixed((System.nanoTime() - unpluggedNanos) / 1e9, 2) + " s");
        assertTrue(message.contains(bench.rig.sensing.address), message);
        reader.close();
    }

    /** Echoes put this path 8 mm off, and the noise, which cannot be seeded, adds 2 mm to each sweep. */
    private static void assertRanges(String figure, ReaderOnEmulator bench, Calibration calibration, boolean told) {
        List<Range> five = IntStream.range(0, 5)
                .mapToObj(sweep -> bench.range(bench.frontend, calibration, told || sweep > 0))
                .sorted(Comparator.comparingDouble(bench::errorM))
                .toList();
        long ok = five.stream().filter(range -> range.status() == Status.OK).count();
        report(figure, bench.errorM(five.get(2)), ok + " of 5 ok");
        assertTrue(ok >= 3 && bench.errorM(five.get(2)) < 0.015, five::toString);
    }

    private static void report(String figure, double metres, Object detail) {
        System.out.println(figure + " " + Text.fixed(100 * metres, 2) + " cm (" + detail + ")");
    }
}
