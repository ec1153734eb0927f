package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.live.Client.waitUntil;

import java.io.IOException;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.TagEvent;
import org.rfind.internal.Json;
import org.rfind.live.Client;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;
import org.rfind.source.TagReader;

class LiveCommandTest {
    private static final String UNCALIBRATED = "run --radio sim:%/scene.json --site %/site.json ";
    private static final String RUN = UNCALIBRATED + "--calibration %/calibration.json ";
    private static final Pattern URL = Pattern.compile("http://127\\.0\\.0\\.1:(\\d+)/\\R");
    private static final Scene SCENE = Scenes.office(1, 1);
    private static final String EPC = SCENE.tags().get(0).epc();

    @TempDir
    static Path room;

    @BeforeAll
    static void writeRoom() throws IOException {
        SCENE.write(room.resolve("scene.json"));
        SCENE.site().write(room.resolve("site.json"));
        new SweepSimulator(SCENE).calibrate().write(room.resolve("calibration.json"));
        Files.writeString(
                room.resolve("zones.json"),
                "{\"zones\": [{\"name\": \"room\", \"min\": [0, 0, 0], \"max\": [10, 12, 3]}]}");
        Files.writeString(room.resolve("bad.json"), "{\"zones\": [\n{\"name\": \"bin\", \"centre\": [0, 0]}]}");
    }

    @Test
    void runServesItsTagsAndPrintsTheirEvents() throws Exception {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String words = RUN + "--serve 0 --events --zones %/zones.json --follow " + EPC;
        FutureTask<Integer> run = new FutureTask<>(() -> Main.run(out, err, Outcome.words(room, words)));
        Thread thread = new Thread(run);
        thread.start();
        try {
            waitUntil(
                    "the URL is printed",
                    () -> run.isDone() || URL.matcher(err.toString()).find());
            Matcher url = URL.matcher(err.toString());
            assertTrue(url.find(), err::toString);
            int port = Integer.parseInt(url.group(1));
            try (Client events = Client.get(port, "/events")) {
                assertEquals("arrived", events.data().get("event").asText());
                assertEquals("room", events.data().get("zone").asText());
            }
            assertEquals(
                    SCENE.tags().get(0).positionAt(0).x(),
                    Client.json(port, "/tags").at("/0/x_m").asDouble(),
                    0.1);
            waitUntil(
                    "there is a profile",
                    () -> Client.json(port, "/profile?epc=" + EPC).size() == 3);
            waitUntil("the events are printed", () -> out.toString().contains("\"entered\""));
        } finally {
            thread.interrupt();
        }
        assertEquals(0, run.get(), err::toString);
        assertTrue(out.toString().lines().allMatch(line -> line.startsWith("{\"event\":")), out::toString);
        assertTrue(err.toString().contains("ms of air time for each."), err::toString);
    }

    @Test
    void servingChangesNoFix() {
        String once = RUN + "--seconds 0 --epc " + EPC;
        Outcome served = Outcome.of(room, once + " --serve 0");
        assertEquals(List.of(EPC), served.column("epc"));
        assertEquals(Outcome.of(room, once).out(), served.out());
        assertTrue(served.err().startsWith("A pass over the tag takes about "), served.err());
    }

    @Test
    void aReaderThatIsNotCalibratedPromisesNothing() {
        Outcome outcome = Outcome.of(room, UNCALIBRATED + "--serve 0");
        assertEquals(2, outcome.status());
        assertFalse(outcome.err().contains("A pass") || outcome.err().contains("http"), outcome.err());
    }

    @Test
    void aPortInUseIsBadInput() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertRefused(RUN + "--serve " + taken.getLocalPort(), "cannot serve on port " + taken.getLocalPort());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                RUN + "--serve 65536 | the port of --serve",
                RUN + "--serve 0 --zones %/bad.json | bad.json:2",
                RUN + "--serve 0 --zones %/none.json | no such file",
                RUN + "--serve 0 --allow-host rig.test:80 | no scheme or port",
                RUN + "--zones %/zones.json | --zones goes with",
                RUN + "--bind 127.0.0.1 | go with --serve",
                RUN + "--events --format csv | does not apply",
                RUN + "--follow XYZ | an EPC is",
                "demo --serve 0 | go with --live",
                "demo --live --room office | --room does not apply",
                "demo --live --seconds -1 | --seconds"
            })
    void badInputIsRefusedBeforeAnythingIsPrinted(String words, String message) {
        assertRefused(words, message);
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "run it with -Drfind.slow=true")
    void theLiveDemoSaysThatItIsSimulatedAndEndsInTime() {
        Outcome outcome = Outcome.of(room, "demo --live --seconds 1");
        assertEquals(0, outcome.status(), outcome.err());
        assertTrue(
                outcome.err().contains("simulated")
                        && URL.matcher(outcome.err()).find(),
                outcome.err());
        assertTrue(outcome.out().contains("\"arrived\""), outcome.out());
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "run it with -Drfind.slow=true")
    void theLiveDemosStoryIsToldAndBeginsAgain() {
        List<TagEvent> events = Collections.synchronizedList(new ArrayList<>());
        try (TagReader reader = new LiveDemo(1).reader(source -> source)) {
            reader.addEventListener(events::add);
            reader.locate(Duration.ofSeconds((long) DemoRoom.PERIOD_S + 8));
        }
        assertEquals("arrived, entered shelf", story(events, 1));
        assertEquals(
                "arrived, entered shelf, moved, left shelf, entered bench, rested,"
                        + " moved, left bench, entered shelf, rested, moved, left shelf",
                story(events, 5));
        assertEquals("arrived, gone, arrived", story(events, 7));
    }

    private static String story(List<TagEvent> events, int serial) {
        return String.join(
                ", ",
                events.stream()
                        .filter(event -> event.epc().endsWith("0" + serial))
                        .map(event -> Json.name(event.kind())
                                + event.zone().map(zone -> " " + zone).orElse(""))
                        .toList());
    }

    private static void assertRefused(String words, String message) {
        Outcome outcome = Outcome.of(room, words);
        assertEquals(List.of(2, ""), List.of(outcome.status(), outcome.out()), outcome.err());
        assertTrue(outcome.err().startsWith("rfind: ") && outcome.err().contains(message), outcome.err());
    }
}
