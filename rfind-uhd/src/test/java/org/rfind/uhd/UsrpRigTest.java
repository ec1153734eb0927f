package org.rfind.uhd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.BadInputException;
import org.rfind.radio.Capabilities;
import org.rfind.radio.Frontends;
import org.rfind.radio.PhaseReference;
import org.rfind.uhd.internal.rig.RigLayout;
import org.rfind.uhd.internal.rig.StreamDelays;

/** Nothing here reaches libuhd. The sample files are of format version 1, which every later release must open. */
class UsrpRigTest {
    private static final Path SAMPLES = Path.of("src/test/resources/rigs");

    @TempDir
    Path folder;

    @Test
    void thePapersRigDeclaresItsPowerFromTheCableAndTheAntenna() throws IOException {
        Capabilities radio = UsrpRig.read(SAMPLES.resolve("mixers-v1.json")).capabilities();
        assertEquals(List.of("rx0", "rx1", "rx2"), radio.antennas());
        assertEquals(PhaseReference.SHARED_OSCILLATOR, radio.phaseReference());
        assertEquals(35, radio.maxCarrierEirpDbm());
        assertEquals(5, radio.carrierAntennaGainDbi().orElseThrow());
        assertEquals(5, radio.maxSensingEirpDbm());
        assertEquals(-25, radio.minSensingEirpDbm());
        assertEquals(1, radio.maxTonesPerHop());
        assertEquals(750e6, radio.minFrequencyHz());
        assertEquals(5e6, radio.minToneOffsetHz());
        assertEquals(0.02, radio.turnaroundS());
        assertTrue(radio.radiates());
    }

    @Test
    void theSbxRigDeclaresTheCombThatFitsItsStream() throws IOException {
        Capabilities radio = UsrpRig.read(SAMPLES.resolve("sbx-v1.json")).capabilities();
        assertEquals(PhaseReference.REFERENCE_STREAM, radio.phaseReference());
        assertEquals(17e6, radio.maxHopSpanHz());
        assertEquals(9, radio.maxTonesPerHop());
        assertEquals(10 - 9.54, radio.maxSensingEirpDbm(), 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mixers-v1.json", "sbx-v1.json"})
    void whatIsWrittenReadsBackTheSame(String sample) throws IOException {
        UsrpRig rig = UsrpRig.read(SAMPLES.resolve(sample));
        rig.write(folder.resolve("once.json"));
        UsrpRig again = UsrpRig.read(folder.resolve("once.json"));
        again.write(folder.resolve("twice.json"));
        assertEquals(rig.capabilities(), again.capabilities());
        assertEquals(
                rig.layout().settings().powerRx().delayS(),
                again.layout().settings().powerRx().delayS());
        assertEquals(Files.readString(folder.resolve("once.json")), Files.readString(folder.resolve("twice.json")));
    }

    @Test
    void aReceiversDelayFollowsFromTheRatesUnlessTheFileGivesIt() throws IOException {
        assertEquals(List.of(30.0, 25.0, 25.0, 25.0), delaysUs(UsrpRig.read(SAMPLES.resolve("mixers-v1.json"))));
        // The carrier's transmitter takes 13.5 µs, and a receiver at 25 MS/s 0.9 µs.
        UsrpRig sbx = UsrpRig.read(SAMPLES.resolve("sbx-v1.json"));
        assertEquals(List.of(25.0, 14.4, 14.4), delaysUs(sbx));
        assertEquals(List.of(), new StreamDelays(sbx.layout()).warnings());
        sbx.write(folder.resolve("rig.json"));
        assertFalse(Files.readString(folder.resolve("rig.json")).contains("delay_s"));
    }

    @Test
    void aDelayOfZeroIsKeptButWarnedOf() throws IOException {
        String text = Files.readString(SAMPLES.resolve("mixers-v1.json")).replace("30e-6", "0");
        UsrpRig rig = UsrpRig.read(Files.writeString(folder.resolve("rig.json"), text));
        assertEquals(List.of(0.0, 25.0, 25.0, 25.0), delaysUs(rig));
        List<String> warnings = new StreamDelays(rig.layout()).warnings();
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).matches(".*127.0.10.2.* 25.0 us.*remove its delay_s"), warnings::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            addr=127.0.11.2 | type=b200
            addr=127.0.11.2 | serial=31A5F0C
            addr=127.0.11.2 | addr=127.0.11.2,type=x300
            addr=127.0.11.2 | addr=127.0.11.2,second_addr=127.0.21.2
            "channel": 0    | "channel": 1
            "wiring"        | "device": "driver=uhd,type=b200", "tx"
            """)
    void aFileForAnotherUsrpIsPointedToSoapy(String n210, String other) throws IOException {
        aBadFileIsRefusedWithItsCause("mixers", n210, other, "needs rfind-soapy");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mixers | "version": 1           | "version": 2          | :2: format version 2 is newer
            mixers | "retune_s"             | "retune"              | :7: unknown key 'retune'
            mixers | "mixers"               | "x310"                | one of mixers, sbx
            mixers | 1e6                    | 3e6                   | :4: the sample rate in Hz must be a whole number
            mixers | , "cable_loss_db": 1   |                       | power_tx has no key 'cable_loss_db'
            mixers | , "antenna_gain_dbi": 6|                       | power_tx has no key 'antenna_gain_dbi'
            mixers | "gain_db": 25          | "gain_db": 99         | a gain in dB must be from 0 to 31.5
            mixers | "gain_db": 25          | "gain_db": 25.2       | multiple of 0.5
            mixers | "channel": 0           | "channel": 1          | only channel 0
            mixers | "TX/RX"                | "RX2"                 | transmits on TX/RX
            mixers | "RX2"                  | "TX/RX"               | transmits too, so it receives on RX2
            mixers | "BA"                   | "RX2"                 | has an LFRX, whose port is AB or BA
            mixers | "BA"                   | "BA", "gain_db": 3    | whose gain must be 0
            mixers | "rx1"                  | "rx0"                 | :20: two sensing receivers have the id
            mixers | 127.0.13.2             | 127.0.12.2            | has one receiver
            mixers | 127.0.13.2             | 127.0.11.2            | both an SBX and an LFRX
            mixers | 127.0.13.2             | 127.0.10.2            | both the power carrier and the sensing tones
            mixers | 12.2", "pin"           | 11.2", "pin"          | must be one with an LFRX
            mixers | 12.2", "pin"           | 12.2,serial=A", "pin" | different arguments in two places
            mixers | "pin": 0               | "pin": 16             | the gate's pin must be from 0 to 15
            mixers | "sample_rate_hz"       | "stream_rate_hz"      | only the sbx wiring has a stream rate
            mixers | addr=127.0.11.2        | type=usrp2            | :14: the device 'type=usrp2' has no addr
            sbx    | 25e6                   | 2e6                   | 4 or more
            sbx    | 25e6                   | 12.5e6                | whole multiple
            sbx    | 25e6                   | 50e6                  | the stream rate in Hz must be from
            """)
    void aBadFileIsRefusedWithItsCause(String sample, String good, String bad, String cause) throws IOException {
        String text = Files.readString(SAMPLES.resolve(sample + "-v1.json"));
        Path file = Files.writeString(folder.resolve("rig.json"), text.replace(good, bad == null ? "" : bad));
        String message =
                assertThrows(BadInputException.class, () -> UsrpRig.read(file)).getMessage();
        assertTrue(message.startsWith(file + ":") && message.contains(cause), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "type=usrp2",
                "serial=F4A1B2",
                "addr=",
                "127.0.0.1",
                "addr=127.255.255.255",
                "addr=255.255.255.255",
                "addr=0.0.0.0",
                "addr=224.0.0.1",
                "addr=127.0.0.01",
                "addr=127.0.300.1",
                "addr=localhost",
                "addr=127.0.0.1,addr=127.0.0.2",
                "addr=127.0.0.1,name1=x",
                "addr=127.0.0.1,type=x300",
                "addr=127.0.0.1,recv_buff_size=1"
            })
    void argumentsThatDoNotNameOneN210AreRefused(String args) {
        assertThrows(BadInputException.class, () -> RxPort.of(args, "RX2", 0));
    }

    @Test
    void aMissingRoleIsNamed() {
        UsrpRig.Builder rig = UsrpRig.builder(UsrpRig.Wiring.MIXERS);
        assertMissing("power transmitter", rig);
        assertMissing("power receiver", rig.powerTx(TxPort.of("addr=127.0.0.1", 0, 0, 0, 0)));
        assertMissing("sensing transmitter", rig.powerRx(RxPort.of("addr=127.0.0.1", "RX2", 0)));
        assertMissing("sensing receiver", rig.sensingTx(TxPort.of("addr=127.0.0.2", 0, 0, 0, 0)));
        assertMissing("gate", rig.sensingRx("a", RxPort.of("addr=127.0.0.3", "AB", 0)));
    }

    @Test
    void theProviderAsksForARigFile() {
        String message = assertThrows(BadInputException.class, () -> Frontends.open("uhd"))
                .getMessage();
        assertTrue(message.contains("needs a rig file"), message);
    }

    /** For each receiver, from the timestamp of a sample of the carrier to the one that it is expected back with. */
    private static List<Double> delaysUs(UsrpRig rig) {
        RigLayout layout = rig.layout();
        StreamDelays delays = new StreamDelays(layout);
        int carrierLead = delays.transmitLead(layout.devices().get(0));
        return layout.devices().stream()
                .filter(device -> device.rx() != null)
                .map(device ->
                        carrierLead + (double) delays.receiveLag(device, device.rx()) / layout.decimation(device))
                .toList();
    }

    private static void assertMissing(String role, UsrpRig.Builder rig) {
        String message = assertThrows(BadInputException.class, rig::build).getMessage();
        assertTrue(message.startsWith("the rig has no " + role), message);
    }
}
