package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Fix;
import org.rfind.Sweep;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.Frame;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.RecordingDecoder;
import org.rfind.internal.Json;
import org.rfind.radio.Frontends;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.Recordings;
import org.rfind.sim.internal.FaultInjector;

class RecordingTest {
    @TempDir
    Path folder;

    private final Scene scene = ReaderTest.tags("ABCD1234", "0002");

    private static List<Sweep> sweeps(RadioFrontend radio, UnaryOperator<RFindReader.Builder> settings) {
        try (RFindReader reader = settings.apply(ReaderTest.reader(radio)).build()) {
            return reader.locate(Duration.ofMillis(400)).stream()
                    .map(Fix::sweep)
                    .toList();
        }
    }

    private Path recording() {
        return folder.resolve("run.sigmf-meta");
    }

    private List<Sweep> record(RadioFrontend radio, UnaryOperator<RFindReader.Builder> settings) throws IOException {
        return sweeps(Recordings.record(radio, recording()), settings);
    }

    private List<Frame> decode() throws IOException {
        List<Frame> frames = new ArrayList<>();
        RecordingDecoder.decode(recording(), 0, frames::add);
        return frames;
    }

    @Test
    void replaysToTheSameFixesFaultsAndAll() throws IOException {
        FaultInjector faulty =
                new FaultInjector(SimulatedRadio.builder(scene, 250e3).build(), 1);
        faulty.setShareOfCalls(0.01);
        List<Sweep> live = record(faulty, b -> b);
        assertTrue(faulty.injected() > 5 && live.size() >= 2);
        assertEquals(live, sweeps(Frontends.open("replay:" + recording()), b -> b));
        Json meta = Json.read(recording());
        assertTrue(meta.get("captures").list().size() > 1, "gaps are noted");
        assertTrue(meta.get("annotations").list().size() > 23, "hops are noted");
        assertTrue(assertThrows(
                        RadioException.class,
                        () -> sweeps(Recordings.replay(recording()), b -> b.hopPlan(HopPlan.paper())))
                .getMessage()
                .contains("settings that it was recorded with"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.sigmf-data", "run.rfind-calls"})
    void aCrashLosesOnlyTheEnd(String name) throws IOException {
        List<Sweep> live = record(SimulatedRadio.builder(scene, 250e3).build(), b -> b);
        try (FileChannel file = FileChannel.open(folder.resolve(name), StandardOpenOption.WRITE)) {
            file.truncate(file.size() * 3 / 4 + 1);
        }
        assertEquals(live.subList(0, live.size() - 2), sweeps(Recordings.replay(recording()), b -> b));
        assertFalse(decode().isEmpty());
    }

    @Test
    void decodeTakesOutACarrierOffset() throws IOException {
        record(SimulatedRadio.builder(scene, 250e3).build(), b -> b);
        List<String> still = decode().stream().map(Frame::data).toList();
        Path data = folder.resolve("run.sigmf-data");
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(data)).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < bytes.limit(); at += 32) {
            Complex turned = new Complex(bytes.getFloat(at), bytes.getFloat(at + 4))
                    .times(Complex.polar(1, 2 * Math.PI * 3e3 / 250e3 * at / 32));
            bytes.putFloat(at, (float) turned.re()).putFloat(at + 4, (float) turned.im());
        }
        Files.write(data, bytes.array());
        assertEquals(still, decode().stream().map(Frame::data).toList());
    }

    @ParameterizedTest
    @CsvSource({"FM0, 40, false", "MILLER_2, 160, true", "MILLER_8, 250, false"})
    void decodeListsEveryFrameEvenWithNoQueryToNameTheLink(Encoding encoding, double kilohertz, boolean longPilot)
            throws IOException {
        LinkProfile link = LinkProfile.builder(encoding, kilohertz * 1e3)
                .longPilot(longPilot)
                .build();
        try (RFindReader reader = ReaderTest.reader(Recordings.record(
                        SimulatedRadio.builder(ReaderTest.tags("ABCD1234"), 2e6).build(), recording()))
                .link(link)
                .identifyByTid(true)
                .hopPlan(HopPlan.of(900e6))
                .build()) {
            reader.sweep(Duration.ZERO);
        }
        List<Frame> frames = decode();
        assertEquals(
                "[SELECT, QUERY, RN16, ACK, EPC, REQ_RN, HANDLE, READ, WORDS, QUERY_ADJUST]",
                frames.stream().map(Frame::kind).toList().toString());
        assertEquals("ABCD1234", frames.get(4).data());
        Path data = folder.resolve("run.sigmf-data");
        byte[] bytes = Files.readAllBytes(data);
        Files.write(data, Arrays.copyOfRange(bytes, (int) frames.get(2).sample() * 4 * 8, bytes.length));
        assertEquals(
                frames.stream().skip(3).map(Frame::data).toList(),
                decode().stream().map(Frame::data).toList());
    }
}
