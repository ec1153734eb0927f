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
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.Frame;
import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.RecordingDecoder;
import org.rfind.gen2.SensingMode;
import org.rfind.internal.Json;
import org.rfind.radio.Frontends;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Recordings;
import org.rfind.radio.Region;
import org.rfind.sim.internal.FaultInjector;
import org.rfind.sim.internal.ForwardingFrontend;
import org.rfind.sim.internal.propagation.Complex;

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
    }

    static Stream<Named<UnaryOperator<RFindReader.Builder>>> settings() {
        return Stream.of(
                Named.of(
                        "the EPC sensed, with TIDs", b -> b.senseDuringEpc(true).identifyByTid(true)),
                Named.of("scheduled, with a walk", b -> b.mode(SensingMode.SCHEDULED)),
                Named.of("one tone a hop", b -> b.tonesPerHop(1).hopPlan(HopPlan.of(850e6, 950e6))),
                Named.of(
                        "another link",
                        b -> b.link(LinkProfile.builder(Encoding.MILLER_2, 41e3)
                                .longPilot(true)
                                .build())),
                Named.of(
                        "in band",
                        b -> b.rules(RadioRules.inBand(Region.EUROPE_LOWER)).epcs(List.of("0002"))));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void aReplayNeedsNoneOfTheRecordedSettings(UnaryOperator<RFindReader.Builder> settings) throws IOException {
        List<Sweep> live;
        RadioFrontend radio =
                SimulatedRadio.builder(scene, 250e3).tonesPerHop(4).build();
        try (RFindReader reader = settings.apply(
                        RFindReader.builder(Recordings.record(radio, recording()), scene.site()))
                .build()) {
            live = reader.sweep(Duration.ZERO);
        }
        assertFalse(live.isEmpty());
        try (RFindReader reader = replay()) {
            assertEquals(live, reader.sweep(Duration.ZERO));
        }
    }

    @Test
    void eachJobPlaysTheNextRecordedOneOrItsStart() throws IOException {
        List<List<Sweep>> live = new ArrayList<>();
        try (RFindReader reader = ReaderTest.reader(
                        Recordings.record(SimulatedRadio.builder(scene, 250e3).build(), recording()))
                .build()) {
            live.add(reader.sweep(Duration.ofMillis(500)));
            live.add(reader.sweep(Duration.ZERO));
        }
        assertTrue(live.get(0).size() > 2);
        try (RFindReader reader = replay()) {
            assertEquals(live.get(0).subList(0, 2), reader.sweep(Duration.ZERO));
            assertEquals(phases(live.get(1)), phases(reader.sweep(Duration.ofHours(1))));
            assertRefused("no job left", () -> reader.sweep(Duration.ZERO));
        }
    }

    @Test
    void aCalibrationIsKeptApartAndAnEndlessJobPlaysAllTheOthers() throws IOException {
        Scene references = Scenes.references(scene);
        SimulatedRadio radio = SimulatedRadio.builder(references, 250e3).build();
        Calibration calibration;
        List<Fix> live = new ArrayList<>();
        try (RFindReader reader = RFindReader.builder(Recordings.record(radio, recording()), scene.site())
                .hopPlan(HopPlan.of(820e6, 860e6, 880e6, 950e6, 1010e6))
                .build()) {
            calibration = reader.calibrate(references.places());
            radio.setTags(scene.tags());
            live.addAll(reader.locate(Duration.ZERO));
            reader.find(List.of("0002"), Duration.ofMillis(15)).await();
            live.addAll(reader.locate(Duration.ZERO));
        }
        try (RFindReader reader = replay()) {
            assertRefused("not calibrated", () -> reader.locate(Duration.ZERO));
            reader.calibrate(references.places());
            assertEquals(
                    live.get(0).position(), reader.locate(Duration.ZERO).get(0).position());
        }
        try (RFindReader reader = replay()) {
            List<Fix> heard = new CopyOnWriteArrayList<>();
            reader.setCalibration(calibration);
            reader.addListener(heard::add);
            reader.start();
            reader.await();
            assertEquals(4, heard.size());
            assertEquals(
                    phases(live.stream().map(Fix::sweep).toList()),
                    phases(heard.stream().map(Fix::sweep).toList()));
        }
    }

    @Test
    void aSweepThatWasDroppedStaysDropped() throws IOException {
        UnaryOperator<RFindReader.Builder> settings =
                b -> b.mode(SensingMode.SCHEDULED).epcs(List.of("000A", "000B"));
        List<Sweep> live = record(SimulatedRadio.of(ReaderTest.aTagThatMissesASelect()), settings);
        try (RFindReader reader = replay()) {
            assertEquals(live, reader.sweep(Duration.ofHours(1)));
            assertEquals(1, reader.health().count(Counter.DOUBTFUL_SWEEPS));
        }
    }

    @Test
    void whatCouldNotBeReplayedIsRefused() throws IOException {
        RadioFrontend hidden =
                new ForwardingFrontend(Recordings.record(SimulatedRadio.of(scene), folder.resolve("hidden")));
        assertRefused("straight to a reader", () -> sweeps(hidden, b -> b));
        record(SimulatedRadio.builder(scene, 250e3).build(), b -> b);
        assertRefused(
                "not through a wrapper", () -> sweeps(new ForwardingFrontend(Recordings.replay(recording())), b -> b));
        try (RadioFrontend replay = Recordings.replay(recording())) {
            assertRefused("cannot be recorded again", () -> Recordings.record(replay, folder.resolve("again")));
        }
        Path journal = folder.resolve("run.rfind-journal");
        Files.writeString(journal, Files.readString(journal).replace("FM0", "FM9"));
        assertRefused("run.rfind-journal:2: unknown encoding", () -> sweeps(Recordings.replay(recording()), b -> b));
    }

    private static List<Double> phases(List<Sweep> sweeps) {
        return sweeps.stream()
                .flatMap(sweep -> sweep.reads().stream())
                .map(TagRead::phaseRad)
                .toList();
    }

    private RFindReader replay() throws IOException {
        return RFindReader.builder(Recordings.replay(recording()), scene.site()).build();
    }

    private static void assertRefused(String cause, Executable use) {
        String message = assertThrows(RuntimeException.class, use).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.sigmf-data", "run.rfind-journal"})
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
