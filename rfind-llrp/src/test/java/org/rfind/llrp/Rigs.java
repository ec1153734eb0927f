package org.rfind.llrp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.rfind.Bounds;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.llrp.fake.FakeReader;
import org.rfind.llrp.fake.Personality;
import org.rfind.llrp.fake.Room;
import org.rfind.sim.Scene;
import org.rfind.sim.Tag;
import org.rfind.source.TagReader;

/** Scenes and habits that this module's tests share. */
final class Rigs {
    static final String LONG_EPC = "3034F00D0000000000000001";
    static final String SHORT_EPC = "00A1";

    /** Ten channels, so that a window is 2 s. */
    static final List<Double> TABLE_HZ = FakeReader.usHopTable(2).subList(0, 10);

    private Rigs() {}

    /** Two ordinary antennas and two tags in free space. The site suits an Impinj. */
    static Scene scene() {
        Site site = Site.builder()
                .receive("1", new Vec3(0, 0, 1), new Vec3(0, 0, 1))
                .receive("3", new Vec3(0, 1, 1), new Vec3(0, 1, 1))
                .bounds(new Bounds(new Vec3(0.5, -2, 1), new Vec3(4, 3, 1)))
                .phaseMode(PhaseMode.MODULO_PI)
                .phaseSign(1)
                .build();
        return Scene.builder(site)
                .tag(Tag.builder(LONG_EPC, new Vec3(1.5, 0.2, 1)).build())
                .tag(Tag.builder(SHORT_EPC, new Vec3(2, 0.9, 1)).build())
                .build();
    }

    static FakeReader fake(Personality personality, Room room) throws IOException {
        FakeReader fake = FakeReader.start(personality, room);
        fake.setChannels(TABLE_HZ, true);
        return fake;
    }

    /** With limits so long that a slow machine loses no connection. */
    static LlrpSource.Builder patient(FakeReader fake) {
        return LlrpSource.builder(fake.address())
                .keepalive(Duration.ofSeconds(20))
                .timeout(Duration.ofSeconds(30));
    }

    static TagReader reader(LlrpSource.Builder source, Site site) {
        return TagReader.builder(source.build(site), site).build();
    }

    static void await(BooleanSupplier condition) {
        long startNanos = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() - startNanos < 30e9, "it did not happen in 30 s");
            LockSupport.parkNanos(1_000_000);
        }
    }

    static void assertSays(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "'" + part + "' is not in: " + text);
        }
    }
}
