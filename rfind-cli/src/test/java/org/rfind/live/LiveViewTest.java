package org.rfind.live;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.live.Client.waitUntil;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.TagEvent;
import org.rfind.Vec3;
import org.rfind.Zone;
import org.rfind.sim.Scenes;
import org.rfind.source.SourceHealth;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveViewTest {
    private static final Vec3 PLACE = new Vec3(3, 5, 1.25);
    private static final String ODD_ZONE = "a \"bin\"\\\n";

    private final List<Client> clients = new ArrayList<>();
    private ServedRoom room;

    @BeforeEach
    void serve() throws IOException {
        room = new ServedRoom("Test", Scenes.officeSite(), null, List.of(Zone.sphere(ODD_ZONE, PLACE, 0.5)));
    }

    @AfterEach
    void stop() throws IOException {
        for (Client client : clients) {
            client.close();
        }
        room.close();
    }

    @Test
    void tagsHaveTheContractsKeysAndNullWhereThereIsNoFix() throws IOException {
        room.add(Fix.builder("3034257BF7194E4000001A85", PLACE).sigmaM(0.02).build());
        room.add(Fix.builder("BBBB", PLACE).status(Status.NO_FIX).build());
        JsonNode tags = Client.json(room.port(), "/tags");
        assertEquals(
                List.of("3034257BF7194E4000001A85", "3.0", "5.0", "1.25", "ok", "80614141123458", "6789"),
                texts(tags.get(0), "epc", "x_m", "y_m", "z_m", "status", "gtin", "serial"));
        assertEquals(
                room.monitor.tags().get(0).sigma().x(), tags.at("/0/sigma_x_m").asDouble(), 1e-4);
        assertEquals("no_fix", tags.get(1).get("status").asText());
        assertTrue(tags.get(1).get("x_m").isNull());
    }

    @Test
    void eventsStartWithTheRecentOnesAndGoOnToTheRunsEnd() throws IOException {
        arrive("AAAA");
        Client events = get("/events");
        assertTrue(events.header("Content-Type").startsWith("text/event-stream"));
        assertEquals(List.of("arrived", "AAAA"), texts(events.data(), "event", "epc"));
        arrive("BBBB");
        room.view().close(Duration.ofMinutes(1));
        assertEquals("BBBB", events.data().get("epc").asText());
        assertNull(events.field("data"));
    }

    @Test
    void aClientThatComesBackGetsWhatItMissed() throws IOException {
        for (int i = 0; i < EventFeed.RECENT + 10; i++) {
            arrive("tag " + i);
        }
        assertEquals("3", get("/events", "Last-Event-ID: 2").field("id"));
        assertEquals("11", get("/events").field("id"));
        assertEquals("11", get("/events", "Last-Event-ID: 5000").field("id"));
        assertEquals("11", get("/events", "Last-Event-ID: x").field("id"));
    }

    @Test
    void framesHoldOnlyWhatHasChanged() throws IOException {
        arrive("AAAA");
        Client frames = get("/frames");
        assertEquals(ODD_ZONE, frames.data().at("/zones/0/name").asText());
        assertEquals(List.of("AAAA"), frames.data().get("tags").findValuesAsText("epc"));
        arrive("BBBB");
        assertEquals(List.of("BBBB"), next(frames, "tags").findValuesAsText("epc"));
        room.empty();
        assertTrue(List.of("AAAA", "BBBB").contains(next(frames, "gone").get(0).asText()));
    }

    @Test
    void metricsArePrometheusText() throws IOException {
        room.add(Fix.builder("AAAA", PLACE).timeS(1).build());
        room.add(Fix.builder("AAAA", PLACE).timeS(2).build());
        room.counters.add(SourceHealth.Counter.FIXES, 2);
        room.counters.setSilent(1, true);
        List<String> lines = Client.text(room.port(), "/metrics").lines().toList();
        for (String line : List.of(
                "# TYPE rfind_fixes_total counter",
                "rfind_fixes_total 2",
                "rfind_tags{status=\"ok\"} 1",
                "rfind_zone_tags{zone=\"a \\\"bin\\\"\\\\\\n\"} 1",
                "rfind_events_total{kind=\"arrived\"} 1",
                "rfind_antenna_silent{antenna=\"rx1\"} 1")) {
            assertTrue(lines.contains(line), line + " is not in " + lines);
        }
        lines.forEach(
                line -> assertTrue(line.matches("# (HELP|TYPE) rfind_\\w+ .+|rfind_\\w+(\\{.+\\})? [-\\d.E]+"), line));
    }

    @Test
    void onlyThePagesOwnFilesAreServed() throws IOException {
        assertTrue(get("/").header("Content-Security-Policy").startsWith("default-src 'self'"));
        assertTrue(get("/main.js").header("Content-Type").startsWith("text/javascript"));
        for (String path : List.of("/missing.js", "/../Routes.class", "/%2e%2e/page/main.js", "/tags/")) {
            assertEquals(404, get(path).status(), path);
        }
    }

    @Test
    void aForeignHostIsRefused() throws IOException {
        for (String host : List.of("localhost", "LOCALHOST:1", "127.0.0.1:80", "[::1]:8080", ServedRoom.ALLOWED_HOST)) {
            assertEquals(
                    200,
                    send("GET /tags HTTP/1.1\r\nHost: " + host + "\r\n\r\n").status(),
                    host);
        }
        for (String host : List.of(
                "other.test",
                "localhost.other.test",
                "127.0.0.1.other.test",
                "localhost@other.test",
                "192.0.2.1",
                "[2001:db8::1]",
                "",
                "localhost\r\nHost: other.test")) {
            for (String path : List.of("/", "/tags", "/events")) {
                assertEquals(
                        403,
                        send("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n")
                                .status(),
                        host);
            }
        }
        assertEquals(403, send("GET /tags HTTP/1.0\r\n\r\n").status());
    }

    @Test
    void onANetworkTheAddressThatWasReachedIsAcceptedAndNoOther() throws IOException {
        Access access = new Access(new InetSocketAddress(0), List.of());
        InetAddress reached = InetAddress.getByName("192.0.2.1");
        assertTrue(access.accepts("192.0.2.1:8080", reached));
        assertFalse(access.accepts("192.0.2.2:8080", reached));
        assertTrue(access.accepts("[2001:db8::1]", InetAddress.getByName("2001:db8:0:0:0:0:0:1")));
    }

    @Test
    void onlyGetIsAllowed() throws IOException {
        for (String method : List.of("POST", "PUT", "DELETE", "PATCH", "OPTIONS", "HEAD")) {
            Client client = send(method + " /tags HTTP/1.1\r\nHost: localhost\r\nContent-Length: 0\r\n\r\n");
            assertEquals(405, client.status(), method);
            assertEquals("GET", client.header("Allow"));
        }
    }

    @Test
    void streamsAreCappedAndOneThatLeavesMakesRoom() throws Exception {
        Client first = get("/frames");
        assertEquals(200, first.status());
        for (int i = 1; i < Routes.MOST_STREAMS; i++) {
            assertEquals(200, get("/events").status());
        }
        assertEquals(503, get("/events").status());
        assertEquals(503, get("/frames").status());
        assertTrue(Client.text(room.port(), "/metrics").contains("\nrfind_view_refused_total 2\n"));
        first.close();
        waitUntil("its place is free", () -> counts().streaming.get() < Routes.MOST_STREAMS);
        assertEquals(200, get("/events").status());
    }

    @Test
    void aClientThatDoesNotReadHoldsNobodyUpAndIsDropped() throws Exception {
        Client slow = get("/events");
        Client quick = get("/events");
        assertEquals(List.of(200, 200), List.of(slow.status(), quick.status()));
        // 32 MB is far more than a socket buffers, and no deadline passes meanwhile.
        TagEvent large = room.monitor
                .update(Fix.builder("A".repeat(1 << 17), PLACE).build())
                .get(0);
        for (int id = 1; id <= 256; id++) {
            room.view().add(large);
            assertEquals(String.valueOf(id), quick.field("id"));
        }
        quick.close();
        waitUntil("the quick one has left", () -> {
            room.view().add(large);
            return counts().streaming.get() == 1;
        });
        assertEquals(0, counts().dropped.get());

        waitUntil("the slow one is dropped", () -> {
            room.outlastPatience();
            return counts().streaming.get() == 0;
        });
        slow.awaitEnd();
        assertEquals(1, counts().dropped.get());
    }

    @Test
    void aStreamEndsRatherThanLeaveEventsOut() throws IOException {
        EventLog log = new EventLog();
        EventFeed feed = new EventFeed(log, null);
        assertEquals(":\n\n", feed.next());
        TagEvent event = room.monitor.update(Fix.builder("AAAA", PLACE).build()).get(0);
        for (int i = 0; i <= EventLog.CAPACITY; i++) {
            log.add(event);
        }
        assertThrows(Feed.FellBehindException.class, feed::next);
    }

    @Test
    void aRequestThatIsNeverFinishedHoldsNobodyUpAndIsDropped() throws Exception {
        List<Client> stalled = List.of(
                send("GET /ta"),
                send("GET /tags HTTP/1.1\r\nHost: localhost\r\n"),
                send("POST /tags HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nhalf"));
        assertEquals(0, Client.json(room.port(), "/tags").size());
        for (Client client : stalled) {
            waitUntil("it is dropped", () -> {
                room.outlastPatience();
                return client.hasEnded();
            });
        }
        assertEquals(0, Client.json(room.port(), "/tags").size());
    }

    @Test
    void unfinishedRequestsTakeOnlySoManyThreads() throws Exception {
        int most = Routes.MOST_STREAMS + LiveView.MOST_REQUESTS;
        for (int i = 0; i <= most; i++) {
            send("GET /");
        }
        waitUntil("one is refused", () -> counts().refused.get() == 1);
        waitUntil("the others are dropped", () -> {
            room.outlastPatience();
            return counts().dropped.get() == most;
        });
        for (Client client : clients) {
            client.awaitEnd();
        }
    }

    private ClientCounts counts() {
        return room.view().clients();
    }

    /** Outside the zone, so that it is one event. */
    private void arrive(String epc) {
        room.add(Fix.builder(epc, new Vec3(6, 6, 1)).build());
    }

    private Client get(String path, String... headers) throws IOException {
        return keep(Client.get(room.port(), path, headers));
    }

    private Client send(String request) throws IOException {
        return keep(new Client(room.port(), request));
    }

    private Client keep(Client client) {
        clients.add(client);
        return client;
    }

    /** The first list under this key that is not empty. */
    private static JsonNode next(Client frames, String key) throws IOException {
        JsonNode list;
        do {
            list = frames.data().get(key);
        } while (list.isEmpty());
        return list;
    }

    private static List<String> texts(JsonNode object, String... keys) {
        return List.of(keys).stream().map(key -> object.get(key).asText()).toList();
    }
}
