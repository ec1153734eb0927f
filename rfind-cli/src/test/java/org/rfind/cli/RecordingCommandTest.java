package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code decode} and {@code import} on files as other programs write them, and recording on a full disk. */
class RecordingCommandTest {
    private static final String RECORDING = StoredFormatsTest.SAMPLES + "/recording.sigmf-meta";

    @TempDir
    Path folder;

    private static Outcome rfind(String commandLine) {
        return Outcome.of(StoredFormatsTest.SAMPLES.resolve("../foreign"), commandLine);
    }

    /** The archive holds the stored recording's first channel, as ci16_be. */
    @Test
    void anArchiveGivesTheFramesOfItsRecording() {
        Outcome archive = rfind("decode %/archive.sigmf");
        assertEquals(rfind("decode " + RECORDING).column("data"), archive.column("data"));
        assertEquals("", archive.err());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "decode %/a.sigmf-meta -o %/samples.bin",
                "decode %/a -o %/a.sigmf-meta",
                "decode %/all.sigmf/a -o %/all.sigmf",
                "sweep --site %/none --radio replay:%/a.sigmf-meta -o %/a.rfind-journal"
            })
    void noOutputOverwritesAnyFileOfARecording(String words) throws IOException {
        Files.copy(StoredFormatsTest.SAMPLES.resolve("../foreign/archive.sigmf"), folder.resolve("all.sigmf"));
        Files.write(folder.resolve("samples.bin"), new byte[800]);
        Files.writeString(folder.resolve("a.rfind-journal"), "");
        Files.writeString(
                folder.resolve("a.sigmf-meta"),
                "{\"global\": {\"core:datatype\": \"ci8\", \"core:sample_rate\": 1e6, \"core:dataset\": \"samples.bin\"}}");
        Outcome outcome = Outcome.of(folder, words);
        assertTrue(outcome.status() == 2 && outcome.err().contains("would be overwritten"), outcome::toString);
    }

    @Test
    void theFlagsDescribeBareSamplesAndOverrideMetadata() throws IOException {
        Path bare = Files.copy(StoredFormatsTest.SAMPLES.resolve("../foreign/archive.sigmf"), folder.resolve("a.bin"));
        Outcome refused = rfind("decode " + bare);
        assertTrue(refused.status() == 2 && refused.err().contains("--datatype"), refused::toString);
        List<String> frames = rfind("decode " + RECORDING).column("data");
        assertEquals(
                frames, rfind("decode --datatype ci16_be --rate 250e3 " + bare).column("data"));
        Outcome wrong = rfind("decode --rate 1e6 " + RECORDING);
        assertTrue(
                wrong.status() == 0 && wrong.err().matches("(?s)warning: .*sample rate of about 0.2\\d MS/s.*"),
                wrong::toString);
    }

    @Test
    void aSolversTriangleThatFallsToDc() {
        Outcome sweep = rfind("import --parameter S23 %/triangle.ts");
        assertArrayEquals(new double[] {900e6, 910e6}, sweep.numbers("frequency_hz"));
        assertArrayEquals(new double[] {0.32, 0.64}, sweep.numbers("real"), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.rfind-journal", "run.sigmf-meta"})
    void aFullDiskIsReportedWithTheFilesName(String name) throws IOException {
        assumeTrue(Files.isWritable(Path.of("/dev/full")), "this system has no /dev/full");
        Files.createSymbolicLink(folder.resolve(name), Path.of("/dev/full"));
        Outcome outcome = Outcome.of(
                StoredFormatsTest.SAMPLES,
                "sweep --site %/site.json --radio sim:%/scene.json --tones 900 --record " + folder.resolve("run"));
        assertTrue(
                outcome.status() == 1 && outcome.err().contains("cannot write " + folder.resolve(name)),
                outcome::toString);
    }
}
