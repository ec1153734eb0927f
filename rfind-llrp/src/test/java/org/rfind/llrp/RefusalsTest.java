package org.rfind.llrp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.BadInputException;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.llrp.fake.FakeReader;
import org.rfind.llrp.fake.Personality;
import org.rfind.llrp.fake.Room;
import org.rfind.radio.RadioException;
import org.rfind.sim.Scene;
import org.rfind.source.TagReader;

/** Each way in which a job cannot start has a message that names the cause and the cure. */
@Timeout(60)
class RefusalsTest {
    private final Scene scene = Rigs.scene();

    @Test
    void aReaderOfAnotherMakeHasNoPhaseAndIsLeftAlone() throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.NO_PHASE, Room.of(scene))) {
            Rigs.assertSays(failure(Rigs.patient(fake)), fake.address(), "vendor 32473", "no phase", "listens along");
            assertFalse(fake.requests().contains("DELETE_ROSPEC"));
        }
    }

    @Test
    void aReaderThatWithholdsItsPhaseIsStopped() throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.ZEBRA, Room.of(scene))) {
            fake.withholdPhase();
            Rigs.assertSays(failure(Rigs.patient(fake).window(Duration.ofSeconds(30))), "no phase", "firmware");
            Rigs.await(() -> !fake.isTransmitting() && !fake.hasRoSpec());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GET_READER_CAPABILITIES, GET_READER_CAPABILITIES",
        "CUSTOM_MESSAGE, IMPINJ_ENABLE_EXTENSIONS",
        "ADD_ROSPEC, ADD_ROSPEC",
        "START_ROSPEC, START_ROSPEC"
    })
    void aRefusalGivesTheReadersOwnWords(String request, String name) throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.IMPINJ, Room.of(scene))) {
            fake.refuse(request);
            Rigs.assertSays(failure(Rigs.patient(fake)), "refused " + name, "status 101, 'not today'", "check");
            Rigs.await(() -> !fake.hasRoSpec());
        }
    }

    @Test
    void aSecondClientIsToldOfTheFirstWhichGoesOn() throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.IMPINJ, Room.of(scene));
                TagReader first = Rigs.reader(Rigs.patient(fake), scene.site())) {
            first.startReading();
            Rigs.await(fake::isTransmitting);

            Rigs.assertSays(failure(Rigs.patient(fake)), "has another client", "close that program");
            Rigs.await(() -> first.health().count(LlrpCounter.OTHER_CLIENTS) == 1);
            assertTrue(first.isRunning() && fake.isTransmitting());
        }
    }

    @Test
    void aReaderThatIsOffFailsTheFirstConnection() throws IOException {
        // Bound, so that the port is ours, but not listening.
        try (Socket closedPort = new Socket()) {
            closedPort.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));
            String address = "127.0.0.1:" + closedPort.getLocalPort();
            Rigs.assertSays(failure(LlrpSource.builder(address)), address, "cannot be used", "check its address");
        }
    }

    @Test
    void settingsThatTheReaderLacksAreRefusedWithWhatItHas() throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.IMPINJ, Room.of(scene))) {
            Rigs.assertSays(
                    failure(Rigs.patient(fake).mode(1000)),
                    "no fixed mode 1000",
                    "2 (Miller-4 at 274 kHz)",
                    "1000 (automatic)");
            Rigs.await(() -> !fake.hasClient());
            Rigs.assertSays(failure(Rigs.patient(fake).powerDbm(5)), "its least is 10.5 dBm");
            Rigs.await(() -> !fake.hasClient());
            fake.setChannels(List.of(865.7e6), false);
            Rigs.assertSays(failure(Rigs.patient(fake).channel(2)), "no channel 2");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"left", "0", "01", "65536"})
    void anAntennaWhoseIdIsNoPortIsRefused(String id) {
        Site site = scene.site().toBuilder()
                .receive(id, new Vec3(0, 2, 1), new Vec3(0, 2, 1))
                .build();
        LlrpSource.Builder builder = LlrpSource.builder("127.0.0.1");
        Rigs.assertSays(
                assertThrows(BadInputException.class, () -> builder.build(site)).getMessage(), id, "port's number");
        assertEquals(List.of("3"), builder.ports(List.of(3)).build(site).antennas());
        assertThrows(BadInputException.class, () -> builder.ports(List.of(2)).build(site));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ":5084", "localhost:", "localhost:0", "localhost:70000", "::1", "llrp://localhost"})
    void aBadAddressIsRefused(String address) {
        Rigs.assertSays(
                assertThrows(BadInputException.class, () -> LlrpSource.builder(address))
                        .getMessage(),
                "reader's");
    }

    private String failure(LlrpSource.Builder source) {
        try (TagReader reader = Rigs.reader(source, scene.site())) {
            return assertThrows(RadioException.class, () -> reader.sweep(Duration.ZERO))
                    .getMessage();
        }
    }
}
