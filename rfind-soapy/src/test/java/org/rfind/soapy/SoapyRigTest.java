package org.rfind.soapy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.BadInputException;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.soapy.internal.rig.RigLayout;

class SoapyRigTest {
    static final Path ONE_CHANNEL = Path.of("src/test/resources/rigs/one-channel-v1.json");
    static final Path TWO_CHANNELS = Path.of("src/test/resources/rigs/two-channels-v1.json");

    @TempDir
    Path folder;

    @Test
    void version1WithOneChannelStillReads() throws IOException {
        RigLayout rig = SoapyRig.read(ONE_CHANNEL).layout();
        ListeningCapabilities radio = rig.capabilities();
        assertEquals(List.of(List.of("rx0"), List.of("rx1"), List.of("rx2"), List.of("reference")), radio.views());
        assertEquals(List.of(0, 1, 2, 3), rig.states());
        assertEquals(2e6, radio.sampleRateHz());
        assertEquals(1, radio.maxTones());
        assertEquals(1.06, radio.maxEirpDbm(), 0.01);
        assertTrue(radio.radiates() && !radio.clockWaits());
        assertEquals("driver=lime,enableCache=1", rig.deviceArgs());
    }

    @Test
    void version1WithTwoChannelsStillReads() throws IOException {
        RigLayout rig = SoapyRig.read(TWO_CHANNELS).layout();
        ListeningCapabilities radio = rig.capabilities();
        assertEquals(List.of("rx2", "reference"), radio.views().get(2));
        assertEquals(List.of(0, 1), rig.lanes(2));
        assertEquals(
                List.of(2.048e6, 750e6, 1050e6, 890e6, 940e6, -35.5),
                List.of(
                        radio.sampleRateHz(),
                        radio.minFrequencyHz(),
                        radio.maxFrequencyHz(),
                        radio.stopBandLowHz(),
                        radio.stopBandHighHz(),
                        radio.minEirpDbm()));
        assertEquals(2, radio.maxTones());
        assertEquals(15.6e6, radio.maxSpanHz(), 0.05e6);
        assertEquals(-0.45, radio.maxEirpDbm(), 0.01);
        assertEquals(20, rig.settings().receivers().get(1).gainDb());
        assertEquals(32, rig.settings().gpio().lines(2));
        assertEquals(0.001, rig.settings().switchS());
        assertEquals(921_600, rig.queueSamples());
    }

    @Test
    void theDocsExamplesRead() throws IOException {
        List<MatchResult> examples = Pattern.compile("(?s)```json(.*?)```")
                .matcher(Files.readString(Path.of("../docs/soapy.md")))
                .results()
                .toList();
        assertEquals(2, examples.size());
        for (MatchResult example : examples) {
            SoapyRig rig = SoapyRig.read(Files.writeString(folder.resolve("rig.json"), example.group(1)));
            assertEquals(List.of("rx0", "rx1", "rx2"), rig.capabilities().antennas());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    "version": 1            | "version": 2            | 2  | version 2 is newer
                    driver=uhd,             | ''                      | 3  | need driver=
                    driver=uhd              | uhd                     | 3  | must be key=value
                    type=b200               | driver=lime             | 3  | 'driver' twice
                    type=b200               | type=\\u0000            | 3  | control character
                    30.72e6                 | 30.72                   | 4  | the sample rate in Hz must be from
                    30.72e6                 | 5.5e6                   | 4  | whole multiple
                    "tones_per_dwell"       | "tones"                 | 5  | unknown key
                    30.72e6                 | 4e6                     | 1  | the tones in a dwell must be from 1 to 1
                    [750e6, 1050e6]         | [750, 1050]             | 6  | the low end of the frequency range
                    [890e6, 940e6]          | [940e6, 890e6]          | 7  | the high end of the stop band
                    [890e6, 940e6]          | [890e6]                 | 7  | must be [low, high]
                    , "full_scale_eirp_dbm": 4.5 | ''                 | 8  | no key 'full_scale_eirp_dbm'
                    "channel": 1, "conn     | "channel": 0, "conn     | 11 | two receivers have channel 0
                    "gain_db": 20           | "gain_db": "20"         | 11 | must be a finite number
                    "rx1"                   | "rx0"                   | 15 | two ports have the id 'rx0'
                    "state": 2              | "state": 1              | 16 | needs its own state
                    "channel": 1}           | "channel": 0}           | 17 | needs its own state
                    "channel": 1}           | "channel": 2}           | 1  | no receiver with that channel
                    "channel": 1}           | "state": 3}             | 1  | channel 1 has no port
                    "reference"             | "ref"                   | 1  | no port with the id 'reference'
                    "state": 2              | "state": 4              | 1  | needs more lines than the 2
                    "mask": 48              | "mask": 0               | 19 | the GPIO mask must be from 1
                    0.03                    | 1                       | 21 | the transmit queue
                    """)
    void anErrorNamesTheFileTheLineAndTheCause(String good, String bad, int line, String cause) throws IOException {
        Path file = Files.writeString(
                folder.resolve("rig.json"), Files.readString(TWO_CHANNELS).replace(good, bad));
        String message =
                assertThrows(BadInputException.class, () -> SoapyRig.read(file)).getMessage();
        assertTrue(message.startsWith(file + ":" + line + ": ") && message.contains(cause), message);
    }

    @Test
    void theBuilderNamesWhatIsMissing() {
        SoapyRig.Builder rig = SoapyRig.builder("driver=lime");
        assertRefused("no transmitter", rig::build);
        assertRefused("'reference'", rig.transmitter(0, 40, 0)::build);
        assertRefused("no antenna", rig.port("reference", 0)::build);
        assertRefused("no receiver", rig.port("a", 1)::build);
        assertRefused("name each connector", rig.receiver(0, 20).receiver(1, 20)::build);
        assertRefused("no port has a state", rig.gpio("MAIN", 3)::build);
    }

    @Test
    void portsWithChannelsOfTheirOwnMakeOneViewInTheChannelsOrder() {
        SoapyRig rig = SoapyRig.builder(" driver = uhd, num_recv_frames=7 ,")
                .transmitter(0, 10, 0)
                .receiver(3, 10)
                .receiver(1, 10)
                .port("a", 3)
                .port("reference", 1)
                .build();
        assertEquals(List.of(List.of("reference", "a")), rig.capabilities().views());
        assertEquals(List.of(0, 1), rig.layout().lanes(0));
        assertEquals(
                "driver=uhd,num_recv_frames=7,num_send_frames=161", rig.layout().deviceArgs());
    }

    /** These are refused before SoapySDR is loaded. */
    @Test
    void justOneThingWorksTheSwitch() {
        SoapyRig.Builder rig = SoapyRig.builder("driver=none")
                .transmitter(0, 10, 0)
                .receiver(0, 10)
                .port("a", 0, 0)
                .port("reference", 0, 1);
        assertRefused("nothing works the rig's switch", () -> SoapyRadio.open(rig.build()));
        assertRefused(
                "GPIO lines work the switch",
                () -> SoapyRadio.open(rig.gpio("A", 1).build(), state -> {}));
    }

    private static void assertRefused(String cause, Runnable call) {
        String message = assertThrows(BadInputException.class, call::run).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
