package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.BadInputException;
import org.rfind.radio.Capabilities;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.radio.internal.rules.Emissions;
import org.rfind.radio.internal.rules.Profile;
import picocli.CommandLine;

/** The region file, and the options that choose the rules. */
class RulesOptionsTest {
    private static final Path SAMPLE = StoredFormatsTest.SAMPLES.resolve("region.json");
    private static final Capabilities RADIO =
            Capabilities.builder(1e6, List.of("a")).carrierAntennaGainDbi(4).build();

    @TempDir
    private Path folder;

    private static RadioRules rules(String options) throws IOException {
        return CommandLine.populateCommand(new RadioOptions(), ("--radio any " + options).split(" "))
                .rules(true);
    }

    @Test
    void aRegionFileOfVersion1() throws IOException {
        RadioRules rules = RadioRules.read(SAMPLE);
        assertEquals(Set.of(865.7e6, 866.3e6, 866.9e6, 867.5e6), Set.copyOf(rules.carrierChannelsHz()));
        assertEquals(
                List.of(35.1, 34.0, 2.0, -6.0),
                List.of(
                        rules.maxCarrierEirpDbm(),
                        Emissions.byDefault(rules, RADIO).carrierEirpDbm(),
                        rules.carrierDwellS(),
                        rules.maxSensingEirpDbm()));
        assertEquals(HopPlan.even(780e6, 10e6, 23).without(925e6, 960e6), rules.defaultPlan());
        Outcome doctor = Outcome.of(folder, "doctor --radio sim --timers %/state --region " + SAMPLE);
        assertTrue(doctor.out().contains("Test licence 42: carrier at 35.1 dBm, tones at -6.0 dBm"), doctor::toString);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"version\": 1|\"version\": 2|:2: format version 2 is newer",
                "865.7e6|865.7|:1: a channel in Hz must be from",
                "866.3e6|865.7e6|the channel at 865.7 MHz is named twice",
                "866.3e6|930e6|the channel at 930 MHz is in the restricted band 925 to 960 MHz",
                "35.1|4000|the carrier's EIRP in dBm must be from -120 to 60, not 4000",
                "dwell_s|dwell_ms|:7: unknown key 'dwell_ms'",
                "\"dwell_s\": 2|\"dwell_s\": 400|:7: the dwell in s must be from 0.01 to 60",
                ", 866.3e6, 866.9e6, 867.5e6|''|:7: a dwell needs a second channel",
                "[[925e6, 960e6]]|[925e6, 960e6]|:8: a band must be [low, high]",
                "[925e6, 960e6]|[960e6, 925e6]|:8: a restricted band's width must be above 0",
                "779e6, 1001e6|930e6, 950e6|leave the sensing band no tone"
            })
    void aMistakeInItIsNamed(String sound, String wrong, String words) throws IOException {
        Path file = Files.writeString(
                folder.resolve("region.json"), Files.readString(SAMPLE).replace(sound, wrong));
        String message = assertThrows(BadInputException.class, () -> RadioRules.read(file))
                .getMessage();
        assertTrue(message.startsWith(file.toString()) && message.contains(words), message);
    }

    /** Whole tokens are swapped too, since that leaves JSON whose values are absurd. */
    @Property(seed = "1", tries = 300)
    void aDamagedOneIsRefusedByNameOrGivesRulesThatWork(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> tokens = new ArrayList<>(List.of(Files.readString(SAMPLE).split("(?<=[\\[{:,])|(?=[\\]},])", -1)));
        List<String> strangers =
                List.of("", "0", "-1", "1e300", "1e-320", "1e999", "9e8", "null", "[]", "{}", "\"\"", "\0");
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            List<String> from = random.nextBoolean() ? strangers : tokens;
            String token = from.get(random.nextInt(from.size()));
            tokens.set(
                    random.nextInt(tokens.size()),
                    random.nextInt(5) == 0 ? token.substring(token.length() / 2) : token);
        }
        Path file = Files.createDirectories(Path.of("target/damaged")).resolve("region.json");
        Files.writeString(file, String.join("", tokens));
        assertTimeoutPreemptively(Duration.ofSeconds(30), () -> {
            RadioRules rules;
            try {
                rules = RadioRules.read(file);
            } catch (BadInputException refusal) {
                assertTrue(refusal.getMessage().startsWith(file + ":"), refusal::getMessage);
                return;
            }
            assertTrue(Emissions.byDefault(rules, RADIO).carrierEirpDbm() <= rules.maxCarrierEirpDbm());
        });
    }

    @Test
    void everyRegionHasAProfileThatTheErrorLists() throws IOException {
        String message = assertThrows(BadInputException.class, () -> rules("--profile mars"))
                .getMessage();
        List<String> names = List.of(message.split("there are ", 2)[1].split(", ", -1));
        Iterator<String> name = names.iterator();
        for (Region region : Region.values()) {
            assertEquals("in-band " + region, rules("--profile " + name.next()).toString());
        }
        assertThrows(BadInputException.class, () -> rules("--profile us --region " + SAMPLE));
    }

    @Test
    void theTimersAreKeptWithNoFlag() throws IOException {
        assertEquals(
                RadioOptions.stateFolder(System.getenv()),
                Profile.of(rules("--profile us-15.231e")).ledger().folder());
        assertEquals(
                Path.of("elsewhere"),
                Profile.of(rules("--profile us-15.231e --timers elsewhere"))
                        .ledger()
                        .folder());
        assertEquals(
                folder.resolve(".local/state/rfind"),
                RadioOptions.stateFolder(Map.of("HOME", folder.toString(), "XDG_STATE_HOME", "relative")));
        assertEquals(folder.resolve("rfind"), RadioOptions.stateFolder(Map.of("XDG_STATE_HOME", folder.toString())));
    }

    @Test
    void theTonesInAHopCanBeChosen() {
        Outcome outcome = Outcome.of(
                StoredFormatsTest.SAMPLES, "sweep --site %/site.json --radio sim:%/scene.json --tones-per-hop 2");
        assertTrue(outcome.err().contains("the tones in a hop must be from 1 to 1, not 2"), outcome::toString);
    }

    @Test
    void theSimulatorLeavesTheTimersAlone() {
        Outcome doctor = Outcome.of(folder, "doctor --radio sim --profile us-15.231e --timers %/state");
        assertEquals(0, doctor.status(), doctor::toString);
        assertFalse(Files.exists(folder.resolve("state")));
    }
}
