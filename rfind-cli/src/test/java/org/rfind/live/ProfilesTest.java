package org.rfind.live;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rfind.Antenna;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.internal.math.Physics;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scenes;

class ProfilesTest {
    private static final Site SITE = Scenes.officeSite();
    private static final Vec3 PLACE = new Vec3(4, 5.5, 1);

    @Test
    void aProfilePeaksAtThePathAndGoesWithItsTag() throws IOException {
        try (ServedRoom room = new ServedRoom("Test", SITE, null, List.of())) {
            room.add(fix("AAAA/E200 &"));
            String path = "/profile?epc=AAAA%2FE200%20%26";
            JsonNode profiles = Client.json(room.port(), path);
            assertEquals(SITE.antennaIds(), profiles.findValuesAsText("antenna"));
            JsonNode amplitudes = profiles.at("/1/amplitudes");
            int peak = IntStream.range(0, amplitudes.size())
                    .filter(i -> amplitudes.get(i).asDouble() == 1)
                    .findFirst()
                    .orElseThrow();
            double pathM = SITE.antennas().get(1).pathM(PLACE);
            assertEquals(pathM, profiles.at("/1/far_m").asDouble() * peak / (amplitudes.size() - 1), 0.1);
            assertEquals(pathM, profiles.at("/1/path_m").asDouble(), 0.01);

            room.empty();
            assertEquals(0, Client.json(room.port(), path).size());
        }
    }

    @Test
    void theSweepsHeardLongestAgoMakeRoom() {
        Profiles profiles =
                new Profiles(SITE, null, 2 * fix("A").sweep().reads().size());
        List.of("A", "B", "A", "C").forEach(epc -> profiles.keep(fix(epc)));
        assertEquals(
                List.of(3, 0, 3),
                List.of("A", "B", "C").stream()
                        .map(epc -> profiles.of(epc).size())
                        .toList());
    }

    /** Of a lone ray. */
    private static Fix fix(String epc) {
        List<TagRead> reads = new ArrayList<>();
        for (Antenna antenna : SITE.antennas()) {
            for (double toneHz : HopPlan.paper().frequenciesHz()) {
                double phase = -Physics.radiansPerMetre(toneHz) * antenna.pathM(PLACE);
                reads.add(TagRead.of(epc, antenna.id(), toneHz, Math.cos(phase), Math.sin(phase)));
            }
        }
        return Locator.builder(SITE).method("paper").build().locate(Sweep.of("1", reads));
    }
}
