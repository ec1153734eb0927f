package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Locator;
import org.rfind.Site;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.ListeningSource;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.RecordingDecoder;
import org.rfind.io.SweepReader;
import org.rfind.io.Touchstone;
import org.rfind.io.Truth;
import org.rfind.io.ZoneFile;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.Recordings;
import org.rfind.sim.Scene;
import org.rfind.sim.SweepSimulator;
import org.rfind.source.ReadSource;
import org.rfind.source.TagReader;

/** Damaged input either still reads, or gives our own exception: never another, and never a hang. */
class DamagedFileProperties {
    private static final List<String> SPLINTERS = List.of(
            "",
            "\"",
            ",",
            "\n",
            "-",
            "9",
            "99999999999",
            "1e999",
            "1e-320",
            "null",
            "[",
            "{}",
            "\0",
            "\uFEFF",
            "NaN",
            "0",
            ".",
            " ",
            "#");

    private interface Use {
        void open(Path folder) throws IOException;
    }

    private static void locate(Path folder) throws IOException {
        Locator locator = Locator.builder(Site.read(folder.resolve("site.json")))
                .calibration(Calibration.read(folder.resolve("calibration.json")))
                .build();
        new SweepReader().read(folder.resolve("sweeps.csv"), locator::locate);
    }

    private static void replay(Path folder) throws IOException {
        RecordingDecoder.decode(folder.resolve("recording"), 0, frame -> {});
        try (RadioFrontend radio = Recordings.replay(folder.resolve("recording"));
                RFindReader reader = RFindReader.builder(radio, Site.read(folder.resolve("site.json")))
                        .build()) {
            reader.sweep(Duration.ZERO);
        }
    }

    private static void listen(Path folder) throws IOException {
        Site site = Site.read(folder.resolve("site.json"));
        ReadSource source =
                ListeningSource.replay(folder.resolve("listening"), site, LinkProfile.of(Encoding.FM0, 80e3));
        try (TagReader reader = TagReader.builder(source, site).build()) {
            reader.sweep(Duration.ofDays(1));
        }
    }

    @Property(seed = "2", tries = 300)
    void soDoesAnInstalledRigsSiteOrCalibration(@ForAll boolean site, @ForAll long seed) throws IOException {
        Path folder = Files.createDirectories(Path.of("target/damaged-v3"));
        for (String name : List.of("site.json", "calibration.json", "sweeps.csv")) {
            Files.copy(
                    StoredFormatsTest.SAMPLES.resolve("../v3/" + name),
                    folder.resolve(name),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        damage(folder.resolve(site ? "site.json" : "calibration.json"), new Random(seed));
        assertOursOrNone(DamagedFileProperties::locate, folder);
    }

    @Property(seed = "6", tries = 200)
    void soDoesASceneThatChanges(@ForAll long seed) throws IOException {
        Path folder = Files.createDirectories(Path.of("target/damaged-v2"));
        Path file = folder.resolve("scene.json");
        Files.copy(StoredFormatsTest.SAMPLES.resolve("../v2/scene.json"), file, StandardCopyOption.REPLACE_EXISTING);
        damage(file, new Random(seed));
        assertOursOrNone(ignored -> new SweepSimulator(Scene.read(file)).sweepOver(3600), folder);
    }

    @Property(seed = "3", tries = 300)
    void soDoesAZoneFile(@ForAll long seed) throws IOException {
        Path file = Files.createDirectories(Path.of("target/damaged")).resolve("zones.json");
        Files.copy(StoredFormatsTest.SAMPLES.resolve("zones.json"), file, StandardCopyOption.REPLACE_EXISTING);
        assertEquals("[shelf, basket]", ZoneFile.read(file).toString());
        damage(file, new Random(seed));
        try {
            ZoneFile.read(file);
        } catch (BadInputException refusal) {
            assertTrue(refusal.getMessage().startsWith(file.toString()), refusal::getMessage);
        }
    }

    @Property(seed = "1", tries = 1100)
    void ourOwnExceptionOrNone(@ForAll @IntRange(max = 10) int which, @ForAll long seed) throws IOException {
        List<Map.Entry<String, Use>> uses = List.of(
                Map.entry("site.json", DamagedFileProperties::locate),
                Map.entry("calibration.json", DamagedFileProperties::locate),
                Map.entry("sweeps.csv", DamagedFileProperties::locate),
                Map.entry("truth.csv", folder -> Truth.read(folder.resolve("truth.csv"))),
                Map.entry(
                        "scene.json",
                        folder -> new SweepSimulator(Scene.read(folder.resolve("scene.json"))).sweepAll()),
                Map.entry(
                        "analyser.s2p",
                        folder ->
                                Touchstone.read(folder.resolve("analyser.s2p")).reads("", "a")),
                Map.entry("recording.sigmf-meta", DamagedFileProperties::replay),
                Map.entry("recording.sigmf-data", DamagedFileProperties::replay),
                Map.entry("recording.rfind-journal", DamagedFileProperties::replay),
                Map.entry("listening.sigmf-meta", DamagedFileProperties::listen),
                Map.entry("listening.sigmf-data", DamagedFileProperties::listen));
        Path folder = Files.createDirectories(Path.of("target/damaged"));
        for (Map.Entry<String, Use> use : uses) {
            Files.copy(
                    StoredFormatsTest.SAMPLES.resolve(use.getKey()),
                    folder.resolve(use.getKey()),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        damage(folder.resolve(uses.get(which).getKey()), new Random(seed));
        assertOursOrNone(uses.get(which).getValue(), folder);
    }

    private static void assertOursOrNone(Use use, Path folder) {
        assertTimeoutPreemptively(Duration.ofSeconds(30), () -> {
            try {
                use.open(folder);
            } catch (BadInputException | RadioException refusal) {
                assertTrue(
                        refusal.getCause() == null
                                || !(refusal.getCause() instanceof RuntimeException cause)
                                || cause.getClass().getName().matches("org\\.rfind.*|de\\.siegmar.*"),
                        refusal::toString);
            }
        });
    }

    static void damage(Path file, Random random) throws IOException {
        StringBuilder text = new StringBuilder(Files.readString(file, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int until = random.nextInt(10) == 0 ? text.length() : Math.min(text.length(), at + random.nextInt(4));
            text.replace(
                    at,
                    until,
                    new String(
                            SPLINTERS.get(random.nextInt(SPLINTERS.size())).getBytes(StandardCharsets.UTF_8),
                            StandardCharsets.ISO_8859_1));
        }
        Files.writeString(file, text, StandardCharsets.ISO_8859_1);
    }
}
