package org.rfind.llrp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.llrp.fake.FakeReader;
import org.rfind.llrp.fake.Personality;
import org.rfind.llrp.fake.Room;
import org.rfind.sim.Scene;
import org.rfind.sim.SimulatedListeningRadio;
import org.rfind.source.Inventory;

/** The reader as the power of a radio that listens along. */
@Timeout(60)
class InventoryTest {
    private final Scene scene = Rigs.scene();

    @ParameterizedTest
    @CsvSource({"IMPINJ, 2, true", "ZEBRA, 4, false", "NO_PHASE, 8, false"})
    void itRunsTheListenersLinkAndPassesEveryEpcOn(Personality vendor, int mode, boolean dualTarget)
            throws IOException {
        try (SimulatedListeningRadio radio =
                        SimulatedListeningRadio.builder(scene).readerOff().build();
                FakeReader fake = Rigs.fake(vendor, Room.of(radio.reader()))) {
            Listener listener = new Listener(Rigs.patient(fake).buildInventory(), 4, 274.3e3);
            try (listener) {
                Rigs.await(() -> listener.running.contains(true));
                Rigs.await(() -> {
                    radio.skip(10_000);
                    return listener.epcs.size() == 2;
                });
            }
            assertEquals(Set.of(Rigs.LONG_EPC, Rigs.SHORT_EPC), listener.epcs);
            assertEquals(List.of(true, false), listener.running);
            assertEquals(mode, fake.setup().mode().id());
            assertEquals(0, fake.setup().session());
            assertEquals(dualTarget, fake.setup().dualTarget());
            assertFalse(fake.setup().phase());
            Rigs.await(() -> !fake.isTransmitting() && !fake.hasRoSpec());
        }
    }

    @Test
    void thePausesBetweenTriesGrow() throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.IMPINJ, Room.of(scene));
                Listener listener = new Listener(Rigs.patient(fake).buildInventory(), 4, 274e3)) {
            Rigs.await(() -> listener.running.contains(true));
            fake.setBusy(true);
            long lostNanos = System.nanoTime();
            fake.dropConnection(false);
            Rigs.await(() -> fake.callers() == 1 + 3);
            assertTrue((System.nanoTime() - lostNanos) / 1e9 >= 0.1 + 0.2 + 0.4);
            fake.setBusy(false);
            Rigs.await(() -> listener.running.equals(List.of(true, false, true)));
        }
    }

    @Test
    void aLinkThatTheReaderLacksFailsWithItsModes() throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.IMPINJ, Room.of(scene));
                Listener listener = new Listener(Rigs.patient(fake).buildInventory(), 1, 40e3)) {
            Rigs.assertSays(
                    listener.awaitFailure(), "FM0 at 40 kHz", "0 (FM0 at 640 kHz)", "3 (Miller-8 at 170.6 kHz)");
            assertEquals(List.of(), listener.running);
        }
    }

    @Test
    void aPortThatTheReaderLacksFails() throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.ZEBRA, Room.of(scene));
                Listener listener =
                        new Listener(Rigs.patient(fake).ports(List.of(5)).buildInventory(), 4, 256e3)) {
            Rigs.assertSays(listener.awaitFailure(), "no port 5", "1 to 4");
        }
    }

    @Test
    void aChosenModeIsTrustedOnItsFrequencyWithAWarning() throws IOException {
        List<String> warnings = new CopyOnWriteArrayList<>();
        try (FakeReader fake = Rigs.fake(Personality.ZEBRA, Room.of(scene));
                Listener listener = new Listener(
                        Rigs.patient(fake).mode(1).warnings(warnings::add).buildInventory(), 4, 274e3)) {
            Rigs.await(() -> listener.running.contains(true));
            assertEquals(1, fake.setup().mode().id());
            Rigs.assertSays(warnings.get(0), "Miller-4 at 256 kHz", "Miller-4 at 274 kHz");
        }
    }

    @Test
    void keepalivesAreAnsweredAndTheirAbsenceEndsTheRun() throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.NO_PHASE, Room.of(scene.withTags(List.of())));
                Listener listener = new Listener(
                        Rigs.patient(fake)
                                .keepalive(Duration.ofMillis(40))
                                .timeout(Duration.ofSeconds(10))
                                .buildInventory(),
                        2,
                        320e3)) {
            Rigs.await(() ->
                    Collections.frequency(fake.requests(), "KEEPALIVE_ACK") >= 3 && listener.running.contains(true));
            fake.setSilent(true);
            Rigs.await(() -> listener.counted.contains(LlrpCounter.LOST_CONNECTIONS) && !isRunning(listener));

            fake.setSilent(false);
            fake.dropConnection(true);
            Rigs.await(() -> listener.counted.contains(LlrpCounter.RECONNECTIONS) && isRunning(listener));
        }
    }

    @Test
    void readsThatTheReaderKeptFromAnotherRoSpecAreLeftOut() throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.ZEBRA, Room.of(scene.withTags(List.of())));
                Listener listener = new Listener(Rigs.patient(fake).buildInventory(), 4, 274e3)) {
            Rigs.await(() -> listener.running.contains(true));
            String report = "043d0000001b00000000" + "00f00011" + "00f100080010%s" + "89%08x";
            int ours = fake.setup().roSpecId();
            fake.sendBytes(
                    HexFormat.of().parseHex(report.formatted("0bad", ours - 1) + report.formatted("600d", ours)));
            Rigs.await(() -> listener.epcs.contains("600D"));
            assertEquals(Set.of("600D"), listener.epcs);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void closingOrAnInterruptStopsTheReader(boolean interrupt) throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.IMPINJ, Room.of(scene))) {
            Inventory inventory = Rigs.patient(fake).buildInventory();
            Listener listener = new Listener(inventory, 4, 274e3);
            Rigs.await(() -> !listener.epcs.isEmpty());
            assertThrows(IllegalStateException.class, () -> inventory.inventory(listener));

            if (interrupt) {
                listener.thread.interrupt();
            } else {
                inventory.close();
            }
            Rigs.await(() -> !listener.thread.isAlive() && !fake.isTransmitting() && !fake.hasRoSpec());
            assertNull(listener.failure.get());
            inventory.close();
            assertThrows(IllegalStateException.class, () -> inventory.inventory(listener));
        }
    }

    private static boolean isRunning(Listener listener) {
        return listener.running.get(listener.running.size() - 1);
    }
}
