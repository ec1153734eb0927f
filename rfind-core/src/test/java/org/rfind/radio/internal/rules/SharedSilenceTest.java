package org.rfind.radio.internal.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.BadInputException;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioRules;

/** The silences of 15.231(e) among readers that share nothing but a folder. A sample is a millisecond here. */
@Timeout(120)
class SharedSilenceTest {
    private static final double RATE_HZ = 1000;

    @TempDir
    private Path folder;

    private final Host host = new Host();

    private static final class Host implements HostClock {
        long trueMs;
        long wallOffsetMs = 1_800_000_000_000L;
        long steadyOffsetMs = 5_000_000;

        @Override
        public long wallMs() {
            return trueMs + wallOffsetMs;
        }

        @Override
        public long steadyMs() {
            return trueMs + steadyOffsetMs;
        }
    }

    /** As a new process has it: with a ledger of its own, and a sample clock that starts at 0. */
    private final class Reader {
        final long originMs = host.trueMs;
        final EmissionSchedule schedule = new EmissionSchedule(
                Profile.of(RadioRules.us15231e()).rulesWith(new SilenceLedger(folder, host)), RATE_HZ, -21.3);

        Reader() {
            schedule.share(this::now);
        }

        long now() {
            return host.trueMs - originMs;
        }

        boolean tries(long lengthMs) {
            boolean allowed = schedule.allows(now(), lengthMs);
            if (allowed) {
                schedule.recordGate(now(), now() + lengthMs);
            }
            return allowed;
        }

        /** Returns how long it had to wait, in seconds. */
        double transmits(long lengthMs) {
            long askedMs = host.trueMs;
            while (!tries(lengthMs)) {
                host.trueMs += 50;
                assertTrue(host.trueMs - askedMs < 100_000, "it never gets a turn");
            }
            host.trueMs += lengthMs;
            return (host.trueMs - lengthMs - askedMs) / 1e3;
        }

        double transmitsAndStops(long lengthMs) {
            double waitedS = transmits(lengthMs);
            schedule.endJob();
            return waitedS;
        }
    }

    @ParameterizedTest
    @CsvSource({"100, 0, 10", "500, 0, 15", "1000, 0, 30", "1000, 12000, 18", "1000, 31000, 0"})
    void theNextProcessWaitsForWhatIsLeft(long lengthMs, long pauseMs, double leftS) {
        assertEquals(0, new Reader().transmitsAndStops(lengthMs));
        host.trueMs += pauseMs;
        assertWaits(leftS, 0.6, new Reader().transmits(100));
    }

    @Test
    void aKilledProcessLeavesTheLongestSilenceAndThoseKilledWhileWaitingAddLittle() {
        assertTrue(new Reader().tries(1));
        for (int killed = 0; killed < 5; killed++) {
            assertFalse(new Reader().tries(1));
        }
        assertWaits(31, 5.1, new Reader().transmits(100));
    }

    @Test
    void aJobThatSendsNothingDoesNotShortenTheSilence() {
        new Reader().transmitsAndStops(1000);
        host.trueMs += 29_000;
        Reader idle = new Reader();
        idle.schedule.beginJob();
        idle.schedule.endJob();
        assertWaits(1, 1.1, new Reader().transmits(100));
    }

    @Test
    void aStopEndsTheTransmission() {
        Reader reader = new Reader();
        reader.transmitsAndStops(100);
        assertEquals(10, reader.transmits(100));
    }

    /** The last row is a reboot, after which the steady clock reads 4 s. */
    @ParameterizedTest
    @CsvSource({"3600000, 0, 25", "-3600000, 0, 31.4", "0, 3600000, 25", "0, -9000000, 31.4", "0, -5002000, 27"})
    void aClockThatJumpsNeitherCutsTheSilenceNorMakesItEndless(long wallJumpMs, long steadyJumpMs, double leastS) {
        new Reader().transmitsAndStops(1000);
        host.trueMs += 5000;
        host.wallOffsetMs += wallJumpMs;
        host.steadyOffsetMs += steadyJumpMs;
        assertWaits(leastS, 0.6, new Reader().transmits(100));
    }

    @ParameterizedTest
    @CsvSource({"2", "3"})
    void readersThatRunAtOnceTakeTurns(int count) {
        List<Reader> readers = new ArrayList<>();
        while (readers.size() < count) {
            readers.add(new Reader());
        }
        int[] turns = new int[count];
        long silentUntilMs = 0;
        for (; host.trueMs < 400_000; host.trueMs += 100) {
            for (int k = 0; k < count; k++) {
                if (readers.get(k).tries(1000)) {
                    assertTrue(host.trueMs >= silentUntilMs);
                    silentUntilMs = host.trueMs + 31_000;
                    turns[k]++;
                }
            }
        }
        assertTrue(Arrays.stream(turns).allMatch(had -> had >= 3), Arrays.toString(turns));
    }

    @Test
    void aDamagedFileCostsTheLongestSilenceOnceAndSaysSo() throws IOException {
        Files.writeString(folder.resolve(SilenceLedger.FILE_NAME), "");
        assertSays("silence is damaged: it is empty", () -> assertWaits(31, 0.6, new Reader().transmitsAndStops(100)));
        assertWaits(10, 0.6, new Reader().transmits(100));
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void soDoesAFileThatCannotBeWrittenInEachProcess(boolean folderIsAFile) throws IOException {
        if (folderIsAFile) {
            folder = Files.createFile(folder.resolve("file"));
        } else {
            Files.createDirectory(folder.resolve(SilenceLedger.FILE_NAME));
        }
        Reader reader = new Reader();
        assertSays("Cannot keep the timers in " + folder, () -> assertWaits(31, 0.6, reader.transmitsAndStops(100)));
        assertEquals(10, reader.transmits(100));
        assertWaits(31, 0.6, new Reader().transmits(100));
    }

    @Test
    void aLineOfVersion1StillReads() {
        String line = "rfind-silence 1 7 1800000000000 5000000 10600 0 163154129\n";
        assertEquals(
                new Silence(7, 1_800_000_000_000L, 5_000_000, 10_600, 0),
                Silence.parse(line.getBytes(StandardCharsets.UTF_8)));
    }

    @Property(seed = "1", tries = 2000)
    void damageIsRefusedOrChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        Silence sound = Silence.from(new Host(), 1 + random.nextInt(1 << 30), 32 * random.nextDouble());
        byte[] bytes = Arrays.copyOf(sound.toBytes(), random.nextInt(4) == 0 ? 1 + random.nextInt(200) : Silence.BYTES);
        for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
            bytes[random.nextInt(Math.min(70, bytes.length))] =
                    (byte) (random.nextBoolean() ? '0' + random.nextInt(10) : random.nextInt(256));
        }
        try {
            assertEquals(sound, Silence.parse(bytes));
        } catch (BadInputException refusal) {
            assertTrue(refusal.getMessage().startsWith("it"), refusal::getMessage);
        }
    }

    @Test
    void aSilenceOfHoursIsDamage() {
        assertThrows(
                BadInputException.class,
                () -> Silence.parse(Silence.from(host, 1, 7200).toBytes()));
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it starts four JVMs")
    void ofRealProcessesThatAskAtOnceOneMayTransmitAndItsClaimOutlivesAKill() throws Exception {
        List<Process> rivals = new ArrayList<>();
        List<String> answers = new ArrayList<>();
        try {
            // A file that is long paid, since a rival may take one that another has just made for damaged.
            Files.write(folder.resolve(SilenceLedger.FILE_NAME), new Silence(1, 0, 0, 0, 0).toBytes());
            while (rivals.size() < 4) {
                String java =
                        Path.of(System.getProperty("java.home"), "bin", "java").toString();
                rivals.add(new ProcessBuilder(
                                java,
                                "-cp",
                                System.getProperty("java.class.path"),
                                Rival.class.getName(),
                                folder.toString())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start());
            }
            List<BufferedReader> outputs =
                    rivals.stream().map(Process::inputReader).toList();
            for (BufferedReader output : outputs) {
                assertEquals("ready", output.readLine());
            }
            for (Process rival : rivals) {
                rival.getOutputStream().write('\n');
                rival.getOutputStream().flush();
            }
            for (BufferedReader output : outputs) {
                answers.add(output.readLine());
            }
        } finally {
            for (Process rival : rivals) {
                rival.destroyForcibly().waitFor();
            }
        }
        assertEquals(
                List.of("false", "false", "false", "true"),
                answers.stream().sorted().toList());
        assertTrue(Silence.parse(Files.readAllBytes(folder.resolve(SilenceLedger.FILE_NAME)))
                        .lengthMs()
                >= 31_000);
    }

    /** Asks for a turn when it is told to, and then waits to be killed. */
    static final class Rival {
        private Rival() {}

        public static void main(String[] arguments) throws IOException {
            RadioRules rules = RadioRules.us15231e().withTimersIn(Path.of(arguments[0]));
            Capabilities radio = Capabilities.builder(1e6, List.of("a")).build();
            EmissionSchedule schedule = EmissionSchedule.of(rules, radio, -21.3, () -> 0);
            System.out.println("ready");
            if (System.in.read() >= 0) {
                System.out.println(schedule.earliestGate(0, 1000) == 0);
                System.in.readAllBytes();
            }
        }
    }

    private static void assertWaits(double leastS, double spareS, double waitedS) {
        assertTrue(waitedS >= leastS && waitedS <= leastS + spareS, "it waited " + waitedS + " s");
    }

    private static void assertSays(String words, Runnable work) {
        PrintStream err = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
        try {
            work.run();
        } finally {
            System.setErr(err);
        }
        assertTrue(log.toString(StandardCharsets.UTF_8).contains(words), log::toString);
    }
}
