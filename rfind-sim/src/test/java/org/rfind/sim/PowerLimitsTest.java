package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.ListeningSource;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.RigCheck;
import org.rfind.radio.HopPlan;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioResult;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.source.TagReader;

/** The powers that reach a radio, where the rules limit more than a lone signal's EIRP. */
class PowerLimitsTest {
    private static final Scene SCENE = Scenes.office(1, 1);

    private static SimulatedRadio radio(int tonesPerHop) {
        return SimulatedRadio.builder(SCENE, 250e3).tonesPerHop(tonesPerHop).build();
    }

    private static RFindReader.Builder reader(Spy spy, RadioRules rules) {
        return RFindReader.builder(spy, SCENE.site()).rules(rules).longestSum(Duration.ZERO);
    }

    /** Returns what was logged as the reader was built. */
    private static String sweep(RFindReader.Builder builder) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream before = System.err;
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
        try (RFindReader reader = builder.build()) {
            reader.sweep(Duration.ZERO);
        } finally {
            System.setErr(before);
        }
        return log.toString(StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @CsvSource({"2.5, 32.5", "6, 36", "9, 36"})
    void theAntennaIsFedOneWattAtMost(double gainDbi, double eirpDbm) {
        Spy spy = new Spy(radio(1), declared -> declared.carrierAntennaGainDbi(gainDbi));
        String report = RigCheck.run(spy, RadioRules.inBand(Region.US)).toString();
        String log = sweep(reader(spy, RadioRules.us15231e()).carrierEirpDbm(36));
        assertEquals(Set.of(eirpDbm), spy.carrierEirpsDbm);
        String why = "lowered from 36.0 to 32.5 dBm EIRP, since an antenna may be fed 30 dBm";
        assertEquals(List.of(eirpDbm < 36, eirpDbm < 36), List.of(log.contains(why), report.contains(why)));
        assertTrue(report.contains("3 fp falls in the restricted band 2690 to 2900 MHz"), report);
    }

    @ParameterizedTest
    @CsvSource({"1, -3, -3", "2, -3, -4.31", "2, -10, -10", "8, -1.3, -10.33"})
    void aCombsPeakIsHeldToTheLimit(int tones, double askedDbm, double sentDbm) {
        Spy spy = new Spy(radio(tones));
        String log = sweep(reader(spy, RadioRules.us15231e()).sensingEirpDbm(askedDbm));
        assertEquals(sentDbm, only(spy.sensingEirpsDbm), 0.005);
        assertEquals(sentDbm < askedDbm, log.contains("the tones are lowered"), log);
        assertEquals(tones > 1, log.contains("15.231(c)"), log);
    }

    @Test
    void aLicenceLimitsTheMean() {
        Spy spy = new Spy(radio(8));
        sweep(reader(spy, RadioRules.licensed()));
        assertEquals(-3, only(spy.sensingEirpsDbm));
    }

    @Test
    void aRadioThatCannotSendACombWeaklyEnoughSendsSmallerOnes() {
        Spy spy = new Spy(radio(16), declared -> declared.sensingEirpRangeDbm(-56, 0));
        String log = sweep(reader(spy, RadioRules.us15209()).sensingEirpDbm(-49.3));
        assertEquals(
                4,
                spy.tonesHz.values().stream().mapToInt(hop -> hop.length).max().orElseThrow());
        assertEquals(-49.3 - 6.02, only(spy.sensingEirpsDbm), 0.005);
        assertTrue(log.contains("a hop has at most 4 of the tones, not 16"), log);
    }

    @ParameterizedTest
    @CsvSource({"false, -52.31", "true, -46.29"})
    void aListenersCombIsCountedAsAReadersIs(boolean perTone, double sentDbm) {
        List<Double> sent = new ArrayList<>();
        ListeningRadio radio =
                new HookedListeningRadio(SimulatedListeningRadio.builder(SCENE.withTags(List.of()))
                        .sampleRateHz(1.5e5)
                        .tonesPerDwell(2, 20e6)
                        .readerOff()
                        .build()) {
                    @Override
                    public RadioResult tune(double[] tonesHz, double eirpDbm) {
                        sent.add(eirpDbm);
                        return super.tune(tonesHz, eirpDbm);
                    }
                };
        ListeningSource.Builder listener = ListeningSource.builder(radio)
                .link(LinkProfile.of(Encoding.FM0, 40e3))
                .rules(perTone ? RadioRules.us15209PerTone() : RadioRules.us15209())
                .hopPlan(HopPlan.of(860e6, 870e6))
                .stay(Duration.ofMillis(10));
        try (TagReader reader =
                TagReader.builder(listener.build(), SCENE.site()).build()) {
            reader.sweep(Duration.ZERO);
        }
        assertEquals(sentDbm, only(Set.copyOf(sent)), 0.005);
    }

    @Test
    void aReaderRunsInTheNewRegionsAndInOnesOwn() {
        for (RadioRules rules : List.of(
                RadioRules.inBand(Region.CHINA),
                RadioRules.inBand(Region.JAPAN),
                RadioRules.builder("one channel", List.of(915e6), 35).build())) {
            Spy spy = new Spy(radio(1));
            try (RFindReader reader = reader(spy, rules).build()) {
                assertFalse(reader.sweep(Duration.ZERO).isEmpty(), rules::toString);
            }
            assertEquals(Set.copyOf(rules.carrierChannelsHz()), Set.copyOf(spy.carrierHz.values()));
            assertEquals(rules.maxCarrierEirpDbm(), only(spy.carrierEirpsDbm));
            assertEquals(List.of(), spy.gates);
        }
    }

    private static double only(Set<Double> values) {
        assertEquals(1, values.size(), values::toString);
        return values.iterator().next();
    }
}
