package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.rfind.live.Client.waitUntil;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Site;
import org.rfind.TagRead;
import org.rfind.radio.RadioException;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadJob;
import org.rfind.source.ReadSink;
import org.rfind.source.ReadSource;
import org.rfind.source.SourceProvider;

/** What becomes of a command's results when the pipe is slow or closed, the disk is full, or a signal comes. */
@Timeout(300)
class LostOutputTest {
    private static final Scene SCENE = Scenes.office(1, 1);
    private static final String SIMULATED = " --site %/site.json --radio sim:%/scene.json";
    private static final String CALIBRATED = SIMULATED + " --calibration %/calibration.json";
    private static final Semaphore BURSTS_ENDED = new Semaphore(0);
    private static final int BURST = 20;

    @TempDir
    static Path room;

    /** Hardware that gives its sweeps all at once and cannot wait, and that then fails if it is told to. */
    public static final class Burst implements SourceProvider {
        @Override
        public String name() {
            return "burst";
        }

        @Override
        public String usage() {
            return "burst:[fails]";
        }

        @Override
        public ReadSource open(String argument, Site site) {
            HealthCounters counters = new HealthCounters(site.antennaIds());
            boolean fails = argument.equals("fails");
            return new ReadSource() {
                @Override
                public List<String> antennas() {
                    return site.antennaIds();
                }

                @Override
                public HealthCounters counters() {
                    return counters;
                }

                @Override
                public int backlog() {
                    return fails ? BURST : 2;
                }

                @Override
                public void run(ReadJob job, ReadSink sink) {
                    for (int i = 0; i < BURST; i++) {
                        sink.add(List.of(TagRead.of("ABCD", antennas().get(0), 9e8, 1, 0)));
                        sink.endSweeps();
                    }
                    if (fails) {
                        throw new RadioException("unplugged");
                    }
                    BURSTS_ENDED.release();
                }

                @Override
                public void endJob() {}

                @Override
                public void close() {}
            };
        }
    }

    /** A pipe that is held up at its first flush. */
    private static final class SlowPipe extends StringWriter {
        private Runnable delay;

        SlowPipe(Runnable delay) {
            this.delay = delay;
        }

        @Override
        public void flush() {
            delay.run();
            delay = () -> {};
        }
    }

    @BeforeAll
    static void writeRoom() throws IOException {
        SCENE.write(room.resolve("scene.json"));
        SCENE.site().write(room.resolve("site.json"));
        new SweepSimulator(SCENE).calibrate().write(room.resolve("calibration.json"));
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "its pipe stalls for 8 s")
    void aSlowPipeGetsEveryFixOfASimulator() {
        String words = "run --seconds 0.5" + CALIBRATED;
        SlowPipe pipe = new SlowPipe(() -> LockSupport.parkNanos(8_000_000_000L));
        assertEquals(0, Main.run(pipe, new StringWriter(), Outcome.words(room, words)));
        assertEquals(Outcome.of(room, words).out(), pipe.toString());
        assertTrue(pipe.toString().lines().count() > 4);
    }

    @Test
    void whatRealHardwareLosesToASlowPipeIsCountedAndFailsTheCommand() {
        SlowPipe pipe = new SlowPipe(BURSTS_ENDED::acquireUninterruptibly);
        StringWriter err = new StringWriter();
        assertEquals(1, Main.run(pipe, err, Outcome.words(room, "sweep --site %/site.json --radio burst:")));
        long lost = BURST - (pipe.toString().lines().count() - 1);
        assertTrue(lost > 0 && err.toString().contains("rfind: " + lost + " replies were dropped"), err::toString);
    }

    @Test
    void theSweepsBeforeARadioFailsAreKept() throws IOException {
        Outcome outcome = Outcome.of(room, "sweep --site %/site.json --radio burst:fails -o %/kept.csv");
        assertEquals(
                List.of(1, "rfind: unplugged"),
                List.of(outcome.status(), outcome.err().strip()));
        assertEquals(1 + BURST, Files.readAllLines(room.resolve("kept.csv")).size());
    }

    /** The first two would go on for good, and the third for many minutes. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "run" + CALIBRATED,
                "sweep --seconds 1e9" + SIMULATED,
                "plan --site %/site.json --step 0.1",
                "--help"
            })
    void aClosedPipeEndsACommandAtOnce(String words) {
        Writer closed = new Writer() {
            private int written;

            @Override
            public void write(char[] text, int offset, int length) throws IOException {
                written += length;
                if (written > 200) {
                    throw new IOException("Broken pipe");
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        StringWriter err = new StringWriter();
        assertEquals(1, Main.run(closed, err, Outcome.words(room, words)), err::toString);
        assertTrue(
                err.toString().strip().endsWith("rfind: standard output could not be written: Broken pipe"),
                err::toString);
    }

    @Test
    void aFullDiskIsNamed() {
        assumeTrue(Files.exists(Path.of("/dev/full")), "this system has no full device");
        Outcome outcome = Outcome.of(room, "sweep -o /dev/full" + SIMULATED);
        assertEquals(1, outcome.status());
        assertTrue(outcome.err().startsWith("rfind: cannot write /dev/full: "), outcome.err());
    }

    @ParameterizedTest
    @CsvSource({"sweep --seconds 1e9" + SIMULATED + ", true", "plan --site %/site.json --step 0.1, false"})
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it starts other JVMs")
    void aSignalKeepsACaptureAndLeavesNoPartFile(String words, boolean kept, @TempDir Path out) throws Exception {
        Path file = out.resolve("out.csv");
        Process process = start(words + " -o " + file);
        try {
            waitUntil(
                    "something is written",
                    () -> filesIn(out).stream().anyMatch(part -> part.toFile().length() > 20_000));
            process.destroy();
            assertEquals(143, process.waitFor());
        } finally {
            process.destroyForcibly();
        }
        assertEquals(kept ? List.of(file) : List.of(), filesIn(out));
        if (kept) {
            Outcome located = Outcome.of(room, "locate --site %/site.json --calibration %/calibration.json " + file);
            assertEquals(
                    List.of("ok"), located.column("status").stream().distinct().toList());
        }
    }

    /** Its sweeps alone would take several times that heap. */
    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void aLargeRoomIsSimulatedInLittleMemory(@TempDir Path out) throws Exception {
        assertEquals(
                0, start("simulate --fast --tags 10000 --out " + out, "-Xmx32m").waitFor());
        assertTrue(Files.readAllLines(out.resolve("truth.csv")).size() > 9000);
    }

    private static Process start(String words, String... javaOptions) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(javaOptions));
        command.add(Main.class.getName());
        command.addAll(List.of(Outcome.words(room, words)));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
