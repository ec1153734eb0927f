package org.rfind.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.TagEvent;
import org.rfind.TagMonitor;

class SmartShelfTest {
    @Test
    void findsEachScriptedEventOnceAndNoOther() {
        check(1);
    }

    @ParameterizedTest
    @ValueSource(longs = {2, 3, 4, 5, 6})
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void inOtherRoomsToo(long seed) {
        check(seed);
    }

    @Test
    void isUnderThirtyLines() throws IOException {
        assertTrue(Files.readAllLines(Path.of("src/main/java/org/rfind/examples/SmartShelf.java"))
                        .size()
                < 30);
    }

    private static void check(long seed) {
        Map<Long, List<String>> script = new TreeMap<>();
        for (int item = 0; item < Shop.ITEMS; item++) {
            List<String> events = new ArrayList<>(List.of("ARRIVED", item % 2 == 0 ? "ENTERED top" : "ENTERED bottom"));
            events.addAll(
                    switch (item) {
                        case Shop.BOUGHT -> List.of("MOVED", "LEFT top", "ENTERED basket", "RESTED");
                        case Shop.MISPLACED -> List.of("MOVED", "LEFT bottom", "ENTERED top", "RESTED");
                        case Shop.STOLEN -> List.of("LEFT top", "GONE");
                        default -> List.<String>of();
                    });
            script.put((long) item, events);
        }

        List<TagEvent> events = new CopyOnWriteArrayList<>();
        TagMonitor stock = SmartShelf.watch(Shop.rig(seed), Shop.ZONES, events::add);

        Map<Long, List<String>> told = new TreeMap<>();
        for (TagEvent event : events) {
            long item = event.sgtin().orElseThrow().serial();
            told.computeIfAbsent(item, serial -> new ArrayList<>())
                    .add(event.kind() + event.zone().map(zone -> " " + zone).orElse(""));
            assertTrue(item != Shop.DELIVERED || event.timeS() > 15, event::toString);
        }
        assertEquals(script, told);
        assertEquals(19, stock.tagsIn("top").size());
    }
}
