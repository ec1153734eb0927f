package org.rfind.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.BadInputException;
import org.rfind.Bounds;
import org.rfind.TagEvent;
import org.rfind.Vec3;
import org.rfind.Zone;

class ZoneAndEventFilesTest {
    @TempDir
    Path folder;

    private List<Zone> read(String json) throws IOException {
        return ZoneFile.read(Files.writeString(folder.resolve("zones.json"), json));
    }

    @Test
    void readsVersionOneAndABareList() throws IOException {
        String list = """
                [{"name": "shelf", "min": [0, 0, 0], "max": [1, 2, 3]},
                 {"name": "bin", "centre": [5, 5, 1], "radius_m": 0.5}]""";
        for (String json : List.of("{\"version\": 1, \"zones\": " + list + "}", list.replace("centre", "center"))) {
            List<Zone> zones = read(json);
            assertEquals("[shelf, bin]", zones.toString());
            assertEquals(
                    new Bounds(Vec3.ZERO, new Vec3(1, 2, 3)),
                    zones.get(0).extent().orElseThrow());
            assertTrue(
                    zones.get(1).contains(new Vec3(5.4, 5, 1)) && !zones.get(1).contains(new Vec3(5.4, 5.4, 1)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    {"name": "a", "centre": [0, 0, 0], "radius_m": 1}          | two zones are named 'a'
                    {"name": "b", "min": [1, 0, 0], "max": [0, 1, 1]}          | max x must be 1 or more
                    {"name": "b", "min": [0, 0], "max": [1, 1]}                | must be [x, y, z]
                    {"name": "b", "centre": [0, 0, 0], "radius": 1}            | unknown key 'radius'
                    {"name": "b", "centre": [0, 0, 0], "radius_m": 0}          | radius must be above 0
                    {"name": "b", "centre": [0, 0, 0], "min": [0, 0, 0]}       | either min and max
                    {"name": "b"}                                              | either min and max
                    {"name": " ", "centre": [0, 0, 0], "radius_m": 1}          | name is empty
                    """)
    void namesTheLineAndTheCause(String second, String cause) {
        String json = "{\"zones\": [{\"name\": \"a\", \"min\": [0, 0, 0], \"max\": [1, 1, 1]},\n" + second + "]}";
        String message = assertThrows(BadInputException.class, () -> read(json)).getMessage();
        assertTrue(message.contains("zones.json:2: ") && message.contains(cause), message);
    }

    @Test
    void writesAnEventALine() throws IOException {
        StringWriter out = new StringWriter();
        EventWriter writer = EventWriter.jsonLines(out);
        writer.write(TagEvent.builder(TagEvent.Kind.LEFT, "3074257BF7194E4000001A85")
                .zone("a \"b\"\n")
                .timeS(2.5)
                .position(new Vec3(1, 2, 3))
                .build());
        writer.write(TagEvent.builder(TagEvent.Kind.ARRIVED, "box").build());
        assertEquals("""
                {"event":"left","epc":"3074257BF7194E4000001A85","zone":"a \\"b\\"\\n","time":"1970-01-01T00:00:00Z",\
                "time_s":2.500000,"x_m":1.000000,"y_m":2.000000,"z_m":3.000000,"gtin":"80614141123458","serial":6789}
                {"event":"arrived","epc":"box","zone":null,"time":"1970-01-01T00:00:00Z",\
                "time_s":0.000000,"x_m":null,"y_m":null,"z_m":null,"gtin":null,"serial":null}
                """, out.toString());
    }
}
