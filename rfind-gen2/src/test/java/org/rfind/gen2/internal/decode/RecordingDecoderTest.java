package org.rfind.gen2.internal.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.BadInputException;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.Frame;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RecordingDecoder;
import org.rfind.gen2.internal.phy.Command;

class RecordingDecoderTest {
    private static final LinkProfile SLOW = LinkProfile.of(Encoding.FM0, 40e3);
    private static final double SNR_DB = 50;

    private record Setting(LinkProfile link, double rateHz) {}

    private static final List<Setting> SETTINGS = List.of(
            new Setting(SLOW, 250e3),
            new Setting(SLOW, 2e6),
            new Setting(LinkProfile.of(Encoding.FM0, 160e3), 1.05e6),
            new Setting(LinkProfile.of(Encoding.FM0, 640e3), 8e6),
            new Setting(LinkProfile.of(Encoding.MILLER_2, 80e3), 1.024e6),
            new Setting(LinkProfile.of(Encoding.MILLER_4, 250e3), 2e6),
            new Setting(LinkProfile.of(Encoding.MILLER_8, 256e3), 2.5e6));

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private List<Frame> read(RecordingDecoder decoder, Path file) throws IOException {
        List<Frame> frames = new ArrayList<>();
        warnings.clear();
        decoder.warnings(warnings::add).read(file, frames::add);
        return frames;
    }

    private List<Frame> decode(Dialogue air, double rateHz) throws IOException {
        return read(
                new RecordingDecoder().datatype("cf32_le").sampleRateHz(rateHz),
                air.write(folder.resolve("bare"), true));
    }

    private void assertSays(String words) {
        assertTrue(warnings.size() == 1 && warnings.get(0).contains(words), warnings::toString);
    }

    @ParameterizedTest
    @ValueSource(doubles = {20e-6, 100e-6, 500e-6})
    void aCarrierThatIsTurnedOffIsNoReply(double fadeS) throws IOException {
        for (Setting setting : SETTINGS) {
            for (boolean linkIsNamed : List.of(true, false)) {
                Dialogue air = new Dialogue(setting.link(), setting.rateHz(), 1);
                air = linkIsNamed ? air.inventory(1) : air.command(new Command().queryRep(0));
                air.pause(fadeS).heard(SNR_DB).fadedOut(fadeS);
                assertEquals(air.frames(), Dialogue.names(decode(air, setting.rateHz())), setting::toString);
            }
        }
    }

    /** Offsets under 1 are shares of the sample rate. */
    private static double offsetHz(double offset, Setting setting) {
        return Math.abs(offset) < 1 ? offset * setting.rateHz() : offset;
    }

    @ParameterizedTest
    @CsvSource({
        // offset, DC, its phase, the DC filter's time constant
        "0.48, 0, 0, 0",
        "-0.3, 0, 0, 0",
        "-40, 0, 0, 0",
        "0, 0.7, 2, 0",
        "0, 1, 3.14, 0",
        "0, 0.5, 3.14, 0",
        "0, 5, 4.5, 0",
        "300, 1.5, 1, 0",
        "-5e3, 0.7, 0, 0",
        "20e3, 0.1, 0, 0",
        "-0.2, 4, 5, 0",
        "0, 0.3, 1, 10e-3",
        "0, 0, 0, 1e-3",
        "0, 0, 0, 50e-6",
        "-700, 0, 0, 200e-6",
        "60e3, 0.3, 1, 300e-6"
    })
    void everyLinkIsReadThroughAReceiversFaults(double offset, double dc, double dcRad, double filterS)
            throws IOException {
        for (Setting setting : SETTINGS) {
            double offsetHz = offsetHz(offset, setting);
            Dialogue air = new Dialogue(setting.link(), setting.rateHz(), Double.hashCode(offsetHz + dc + filterS))
                    .inventory(1)
                    .heard(SNR_DB)
                    .shifted(offsetHz, 0)
                    .withDc(dc, dcRad);
            List<Frame> frames = decode(filterS > 0 ? air.dcFiltered(filterS) : air, setting.rateHz());
            assertEquals(air.frames(), Dialogue.names(frames), setting::toString);
            assertEquals(List.of(), warnings);
            for (int k = 0; k < frames.size(); k++) {
                Frame frame = frames.get(k);
                Dialogue.Sent sent = air.sent.get(k);
                assertEquals(sent.start(), (double) frame.sample(), 1 + 3e-6 * setting.rateHz());
                if (!Double.isNaN(sent.phaseRad())) {
                    assertEquals(1, Math.hypot(frame.real(), frame.imag()) / Dialogue.TAG_SIZE, 0.12);
                    double errorRad = Math.atan2(frame.imag(), frame.real()) - sent.phaseRad();
                    // A reply's middle is known to a chip or so, in which a far carrier turns a long way.
                    assertEquals(0, Math.IEEEremainder(errorRad, 2 * Math.PI), 0.1 + Math.abs(offsetHz) * 1.2e-4);
                }
            }
        }
    }

    /** The figures in docs/recordings.md. */
    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true")
    void fewFramesAreLostToAnyMixOfFaults() throws IOException {
        List<BiFunction<Dialogue, Random, Dialogue>> faults = new ArrayList<>();
        faults.add((air, random) -> air.lessMean());
        for (double dc : new double[] {0, 0.03, 0.3, 0.7, 1, 5}) {
            faults.add((air, random) -> air.withDc(dc, random.nextDouble(2 * Math.PI)));
        }
        for (double filterS : new double[] {20e-3, 2e-3, 300e-6, 100e-6}) {
            faults.add((air, random) -> air.withDc(0.3, 1).dcFiltered(filterS));
        }
        Random random = new Random(1);
        int[] sent = new int[2];
        int[] lost = new int[2];
        for (var fault : faults) {
            for (double offset : new double[] {0, 20, -150, 500, -1500, 3e3, -6e3, 1e4, -2e4, 4e4, -1e5, .25, -.45}) {
                for (Setting setting : SETTINGS) {
                    Dialogue air = new Dialogue(setting.link(), setting.rateHz(), random.nextLong())
                            .inventory(3)
                            .heard(SNR_DB)
                            .shifted(offsetHz(offset, setting), 0);
                    List<String> found =
                            new ArrayList<>(Dialogue.names(decode(fault.apply(air, random), setting.rateHz())));
                    for (Dialogue.Sent frame : air.sent) {
                        int side = Double.isNaN(frame.phaseRad()) ? 0 : 1;
                        sent[side]++;
                        lost[side] += found.remove(frame.frame()) ? 0 : 1;
                    }
                    found.removeIf("COLLISION "::equals);
                    assertEquals(List.of(), found);
                }
            }
        }
        String figures = lost[0] + " of " + sent[0] + " commands and " + lost[1] + " of " + sent[1] + " replies lost";
        System.out.println(figures);
        assertTrue(lost[0] <= sent[0] / 1000 && lost[1] <= sent[1] / 500, figures);
    }

    @Test
    void aRecordingLessItsMeanIsRead() throws IOException {
        Dialogue air = new Dialogue(SLOW, 500e3, 1).inventory(3).heard(SNR_DB).lessMean();
        assertEquals(air.frames(), Dialogue.names(decode(air, 500e3)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, -3})
    void anEnvelopeIsReadAtAnyLevelAndThroughACapacitor(double level) throws IOException {
        Dialogue air = new Dialogue(SLOW, 1e6, 2).inventory(1).heard(60).detected();
        Arrays.setAll(air.i, n -> air.i[n] + level);
        RecordingDecoder decoder = new RecordingDecoder().datatype("rf32_le").sampleRateHz(1e6);
        assertEquals(air.frames(), Dialogue.names(read(decoder, air.write(folder.resolve("a"), false))));
        air.dcFiltered(1e-3);
        assertEquals(air.frames(), Dialogue.names(read(decoder, air.write(folder.resolve("a"), false))));
    }

    @Test
    void theCarrierMayMoveBetweenCommandsAndCapturesWithNoGapCutNothing() throws IOException {
        Dialogue air = new Dialogue(SLOW, 1e6, 3);
        for (int round = 0; round < 4; round++) {
            air.pause(2e-3).inventory(1);
        }
        air.heard(SNR_DB);
        double[] movesHz = {150e3, -450e3, 300e3, 7e3};
        for (int round = 0; round < 4; round++) {
            air.shifted(movesHz[round], (int) air.sent.get(5 * round).start() - 1500);
        }
        air.withDc(0.8, 1).write(folder.resolve("a.sigmf-data"), true);
        String captures = IntStream.range(0, air.i.length / 100)
                .mapToObj(k -> "{'core:sample_start': %d, 'core:global_index': %d}".formatted(100 * k, 100 * k + 77))
                .collect(Collectors.joining(","));
        Path meta = Files.writeString(
                folder.resolve("a.sigmf-meta"),
                ("{'global': {'core:datatype': 'cf32_le', 'core:sample_rate': 1e6}, 'captures': [" + captures + "]}")
                        .replace('\'', '"'));
        assertEquals(air.frames(), Dialogue.names(read(new RecordingDecoder(), meta)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.25, 0.5, 0.75, 1.33, 2, 4, 10})
    void aWrongSampleRateIsNoticedAndTheRightOneNamed(double declaredShare) throws IOException {
        for (Setting setting : List.of(SETTINGS.get(1), SETTINGS.get(3), SETTINGS.get(4))) {
            Dialogue air = new Dialogue(setting.link(), setting.rateHz(), 4)
                    .inventory(1)
                    .heard(SNR_DB);
            decode(air, declaredShare * setting.rateHz());
            Matcher named = Pattern.compile("sample rate of about (\\S+) MS/s").matcher(warnings.toString());
            assertTrue(named.find(), () -> setting + " " + warnings);
            assertEquals(1, 1e6 * Double.parseDouble(named.group(1)) / setting.rateHz(), 0.12);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.1, any reply would be cut off", "0.55, 1 reply was cut off", "0.85, 1 reply was cut off"})
    void aReplyThatTheReaderInterruptsIsMentioned(double share, String words) throws IOException {
        for (Setting setting : List.of(SETTINGS.get(0), SETTINGS.get(1), SETTINGS.get(4))) {
            Dialogue air = new Dialogue(setting.link(), setting.rateHz(), 5)
                    .interruptedRn16(share)
                    .pause(5e-3)
                    .heard(SNR_DB);
            assertEquals(air.frames(), Dialogue.names(decode(air, setting.rateHz())));
            assertSays(words);
        }
    }

    @Test
    void soIsOneThatTheRecordingEndsIn() throws IOException {
        Dialogue air = new Dialogue(SLOW, 1e6, 6).inventory(1).heard(SNR_DB);
        air.i = Arrays.copyOf(air.i, (int) air.sent.get(3).middle());
        List<Frame> frames = decode(air, 1e6);
        assertEquals(Frame.Kind.BAD_CRC, frames.get(3).kind());
        assertSays("1 reply was cut off, at sample ");
    }

    @Test
    void silenceAfterCommandsIsExplained() throws IOException {
        Command query = new Command().query(SLOW, 0, 0, 0, 0);
        decode(new Dialogue(SLOW, 1e6, 7).command(query).pause(1e-3).heard(SNR_DB), 1e6);
        assertSays("the reader sends no ACK");
        decode(new Dialogue(SLOW, 1e6, 7).command(query).command(query).heard(SNR_DB), 1e6);
        assertSays("so soon after each");
        decode(
                new Dialogue(SLOW, 1e6, 7)
                        .command(query)
                        .pause(1e-3)
                        .command(new Command().ack(7))
                        .heard(SNR_DB),
                1e6);
        assertSays("too weak in this recording");
        decode(
                new Dialogue(LinkProfile.of(Encoding.MILLER_4, 250e3), 500e3, 7)
                        .inventory(1)
                        .heard(SNR_DB),
                500e3);
        assertSays("replies at 250 kHz, which need a sample rate of 0.95 MS/s");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-40, 30})
    void noiseAndABareCarrierHoldNoCommand(double snrDb) throws IOException {
        assertEquals(List.of(), decode(new Dialogue(SLOW, 250e3, 8).pause(0.4).heard(snrDb), 250e3));
        assertSays("no Gen2 command was found in 400 ms");
    }

    @Test
    void bareSamplesNeedBothSettings() throws IOException {
        Path bare = Files.write(folder.resolve("a.sigmf-data"), new byte[16]);
        for (RecordingDecoder decoder : List.of(
                new RecordingDecoder(),
                new RecordingDecoder().datatype("cu8"),
                new RecordingDecoder().sampleRateHz(1e6))) {
            String message = assertThrows(BadInputException.class, () -> read(decoder, bare))
                    .getMessage();
            assertTrue(message.contains("--datatype") && message.contains("--rate"), message);
        }
    }
}
