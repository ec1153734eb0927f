package org.rfind.uhd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.radio.RadioResult.OK;
import static org.rfind.radio.RadioResult.TIMEOUT;
import static org.rfind.uhd.Exerciser.DWELL;
import static org.rfind.uhd.Exerciser.steady;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.radio.Frontends;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.emulator.EmptyRoom;
import org.rfind.uhd.emulator.EmulatedRig;
import org.rfind.uhd.emulator.N210;
import org.rfind.uhd.emulator.NeedsUhd;
import org.rfind.uhd.emulator.PacedFrontend;

/** Opening, closing, and devices that are wrong or go away. */
@ExtendWith(NeedsUhd.class)
class LifeCycleTest {
    @Test
    void theProvidersRadioRunsOnAClockThatDoesNotWaitAndClosesFromAnotherThread(@TempDir Path folder) throws Exception {
        try (EmulatedRig rig = rig(Wiring.SBX)) {
            rig.description.turnaroundS(0.05).build().write(folder.resolve("rig.json"));
            RadioFrontend radio = Frontends.open("uhd:" + folder.resolve("rig.json"));
            try (radio) {
                rig.emulator.runAtSpeed(0.5);
                Exerciser user = new Exerciser(radio, 1);
                RadioResult result = TIMEOUT;
                // Here a busy machine may really be late.
                for (int attempt = 0; attempt < 50 && result != OK; attempt++) {
                    long at = radio.earliestSample();
                    result = radio.tuneSensing(at, new double[] {850e6}, -3);
                    result = result == OK ? radio.gateSensing(at + user.retune, at + user.retune + DWELL) : result;
                    result = result == OK ? user.receive(at + user.retune, DWELL) : result;
                }
                assertEquals(OK, result);
                assertEquals(EmptyRoom.toneAmplitude(-3, 1), user.amplitude(user.buffer.stream(0, 0), 500), 2e-4);

                long farOff = radio.earliestSample() + 3_600_000_000L;
                CompletableFuture<RadioResult> blocked =
                        CompletableFuture.supplyAsync(() -> user.receive(farOff, 1), task -> new Thread(task).start());
                Thread.sleep(50);
                radio.close();
                assertInstanceOf(
                        IllegalStateException.class,
                        assertThrows(ExecutionException.class, () -> blocked.get(10, TimeUnit.SECONDS))
                                .getCause());
                assertThrows(IllegalStateException.class, () -> radio.start(1));
            }
        }
        assertEquals(List.of(), ownThreads());
    }

    @Test
    void aShortSilencePassesButADeviceThatVanishesEndsTheRunWithEveryTransmitterOff() throws IOException {
        try (EmulatedRig rig = rig(Wiring.MIXERS)) {
            PacedFrontend radio = rig.open();
            Exerciser user = new Exerciser(radio, 1);
            radio.passUntilJustAfterALockRead(rig.power);
            rig.emulator.unplug(rig.power, true);
            assertEquals(TIMEOUT, user.receive(radio.earliestSample(), DWELL));
            rig.emulator.unplug(rig.power, false);
            long from = user.tune(850e6);
            assertEquals(OK, radio.transmit(from, steady(3_000_000), 3_000_000));
            assertEquals(OK, radio.gateSensing(from, from + 3_000_000));
            assertEquals(OK, user.receive(from, DWELL));

            rig.emulator.unplug(rig.power, true);
            assertEquals(TIMEOUT, user.receive(from + 2 * DWELL, DWELL));
            RadioException gone = assertThrows(RadioException.class, () -> user.receive(from + 3 * DWELL, DWELL));
            assertTrue(gone.getMessage().contains(rig.power.address), gone.getMessage());
            assertThrows(RadioException.class, radio::earliestSample);
            radio.stop();
            assertThrows(RadioException.class, () -> radio.start(1));
            rig.emulator.pass(200_000);
            for (N210 unit : rig.units) {
                assertTrue(rig.bursts(unit).get(0).get(1) < rig.emulator.sample() - 100_000, unit.address + " is on");
            }
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void aDeviceThatOnlyTransmitsIsMissedToo() throws IOException {
        try (EmulatedRig rig = rig(Wiring.MIXERS)) {
            PacedFrontend radio = rig.open();
            Exerciser user = new Exerciser(radio, 1);
            radio.passUntilJustAfterALockRead(rig.sensing);
            rig.emulator.unplug(rig.sensing, true);
            assertEquals(TIMEOUT, user.hop(850e6));
            RadioException gone = assertThrows(RadioException.class, () -> user.hop(860e6));
            assertTrue(gone.getMessage().contains(rig.sensing.address), gone.getMessage());
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void aRigThatIsNotAsDescribedIsRefusedByDeviceAndCause() throws IOException {
        try (EmulatedRig rig = rig(Wiring.MIXERS)) {
            rig.emulator.unplug(rig.power, true);
            assertRefused(rig, rig.power, "cannot be opened");
            rig.emulator.unplug(rig.power, false);

            rig.emulator.change(() -> rig.sensing.hasReference = false);
            assertRefused(rig, rig.sensing, "10 MHz");
            rig.emulator.change(() -> {
                rig.sensing.hasReference = true;
                rig.sensing.hasPps = false;
            });
            assertRefused(rig, rig.sensing, "PPS");

            N210 lfrx = rig.lanes.get(0);
            UsrpRig swapped = UsrpRig.builder(Wiring.SBX)
                    .powerTx(TxPort.of(EmulatedRig.args(lfrx), 0, 0, 0, 0))
                    .powerRx(RxPort.of(EmulatedRig.args(lfrx), "RX2", 0))
                    .sensingTx(TxPort.of(EmulatedRig.args(rig.sensing), 0, 0, 0, 0))
                    .sensingRx("a", RxPort.of(EmulatedRig.args(rig.sensing), "RX2", 0))
                    .build();
            String message = assertThrows(RadioException.class, () -> UsrpFrontend.open(swapped))
                    .getMessage();
            assertTrue(message.contains(lfrx.address + " needs an SBX") && message.contains("LFRX"), message);
        }
    }

    @Test
    void hoppingAllocatesNothingOnAnyThread() throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (EmulatedRig rig = rig(Wiring.SBX)) {
            UsrpFrontend usrp = rig.openUnpaced();
            Exerciser user = new Exerciser(new PacedFrontend(usrp, rig.emulator), 1);
            long[] workers = ownThreads().stream().mapToLong(Thread::getId).toArray();
            assertEquals(6, workers.length);
            float[] envelope = steady(DWELL);
            double[] toneHz = {850e6};
            long least = Long.MAX_VALUE;
            for (int hop = 0; hop < 20; hop++) {
                long at = usrp.earliestSample();
                rig.emulator.rest();
                long bytes =
                        -Arrays.stream(threads.getThreadAllocatedBytes(workers)).sum();
                long before = threads.getCurrentThreadAllocatedBytes();
                usrp.tuneCarrier(at, 915e6, 30);
                usrp.tuneSensing(at, toneHz, -3);
                usrp.transmit(at + user.retune, envelope, DWELL);
                usrp.gateSensing(at + user.retune, at + user.retune + DWELL);
                bytes += threads.getCurrentThreadAllocatedBytes() - before;
                rig.emulator.runUntil(at + user.retune + 2 * DWELL);
                before = threads.getCurrentThreadAllocatedBytes();
                RadioResult result = usrp.receive(at + user.retune, DWELL, user.buffer, 0);
                bytes += threads.getCurrentThreadAllocatedBytes() - before;
                rig.emulator.rest();
                assertEquals(OK, result);
                least = Math.min(
                        least,
                        bytes
                                + Arrays.stream(threads.getThreadAllocatedBytes(workers))
                                        .sum());
            }
            assertEquals(0, least);
        }
    }

    private static EmulatedRig rig(Wiring wiring) throws IOException {
        return new EmulatedRig(wiring, 1, false, new EmptyRoom(1, 1));
    }

    private static List<Thread> ownThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("rfind-uhd"))
                .toList();
    }

    private static void assertRefused(EmulatedRig rig, N210 unit, String cause) {
        String message = assertThrows(RadioException.class, rig::open).getMessage();
        assertTrue(message.contains(unit.address) && message.contains(cause), message);
    }
}
