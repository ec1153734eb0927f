package org.rfind.soapy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.radio.RadioException;
import org.rfind.soapy.bench.NeedsSoapy;
import org.rfind.soapy.bench.SoapyBench;
import org.rfind.soapy.bench.SoapyBench.Driver;
import org.rfind.soapy.bench.SoapyBench.Wiring;

@ExtendWith(NeedsSoapy.class)
class OpeningTest {
    @ParameterizedTest
    @CsvSource({
        "LIME, rate, the sample rate in Hz of TX channel 0 was set to 4000000",
        "LIME, bandwidth, the bandwidth in Hz of TX channel 0",
        "LIME, connector, the connector of TX channel 0 was set to BAND2",
        "LIME, direction, the mask of outputs in GPIO bank MAIN",
        "UHD, gain, the gain in dB of TX channel 0 was set to 47",
        "UHD, gpio, GPIO bank FP0 was set to 16",
        "BLADERF, frequency, the frequency of TX channel 0",
        "PLUTOSDR, agc, the automatic gain of RX channel 0"
    })
    void aSettingThatDoesNotReadBackIsRefused(Driver driver, String setting, String cause) {
        try (SoapyBench bench = Benches.of(driver).deafTo(setting).build()) {
            assertRefused(cause, bench::open);
            assertRefused("but reads back as", bench::open);
        }
    }

    @Test
    void aHalfDuplexRadioIsRefused() {
        try (SoapyBench bench = Benches.of(Driver.HACKRF).build()) {
            assertRefused("half duplex", bench::open);
        }
    }

    @Test
    void whatTheRadioLacksIsNamedBesideWhatItHas() {
        try (SoapyBench bench = Benches.of(Driver.BLADERF).build()) {
            assertRefused(
                    "no GPIO bank 'MAIN'; it has CONFIG, EXPANSION",
                    () -> bench.open(bench.rig().gpio("MAIN", 3).build()));
            assertRefused(
                    "no directions",
                    () -> bench.open(bench.rig().gpio("CONFIG", 3).build()));
            assertRefused(
                    "no connector 'RX2'; it has TX",
                    () -> bench.open(bench.rig().transmitter(0, "RX2", 40, 0).build()));
        }
        try (SoapyBench bench = Benches.of(Driver.PLUTOSDR).build()) {
            assertRefused(
                    "work the switch with a callback",
                    () -> SoapyRadio.open(bench.rig().gpio("MAIN", 3).build()));
        }
        try (SoapyBench bench = Benches.of(Driver.PLUTOSDR, Wiring.TWO_CHANNELS).build()) {
            assertRefused("no RX channel 1", bench::open);
        }
    }

    @Test
    void aRateThatTheRadioRoundsIsRefused() {
        try (SoapyBench bench = Benches.of(Driver.UHD).wide(6e6, 1).build()) {
            assertRefused("reads back as 6060606", bench::open);
        }
    }

    @Test
    void aDriverThatIsNotInstalledIsRefused() {
        SoapyRig rig = SoapyRig.builder("driver=absent")
                .transmitter(0, 0, 0)
                .receiver(0, 0)
                .receiver(1, 0)
                .port("a", 0)
                .port("reference", 1)
                .build();
        assertRefused("cannot open 'driver=absent'", () -> SoapyRadio.open(rig));
    }

    @Test
    void anOldBladeRfDriverWithFalseTimestampsIsRefused() {
        try (SoapyBench bench = Benches.of(Driver.BLADERF).deafTo("meta").build()) {
            assertRefused("SoapyBladeRF 0.4.2", bench.open()::start);
            assertFalse(bench.isStreaming());
        }
    }

    @Test
    void aRadioOpensOnceAtATimeAndSendsNothingByItself() {
        try (SoapyBench bench = Benches.of(Driver.LIME).build()) {
            SoapyRadio first = bench.open();
            assertRefused("open already", bench::open);
            first.start();
            first.close();
            assertFalse(bench.isStreaming());
            bench.open().start();
            bench.idle(0.05);
            assertEquals(List.of(), bench.emissions());
        }
    }

    @ParameterizedTest
    @CsvSource({"OTHER, true", "LIME, false"})
    void onlyADriverWithNoProfileIsWarnedOf(Driver driver, boolean warned) {
        PrintStream err = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        try (SoapyBench bench = Benches.of(driver).build()) {
            System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
            bench.open();
        } finally {
            System.setErr(err);
        }
        assertEquals(warned, log.toString(StandardCharsets.UTF_8).contains("no profile for driver="));
    }

    private static void assertRefused(String cause, Runnable call) {
        String message = assertThrows(RadioException.class, call::run).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
