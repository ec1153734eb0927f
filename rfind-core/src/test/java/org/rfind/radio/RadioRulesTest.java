package org.rfind.radio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.BadInputException;
import org.rfind.radio.internal.rules.Emissions;

class RadioRulesTest {
    private static final Capabilities RADIO =
            Capabilities.builder(1e6, List.of("a")).build();

    private static void assertRefused(
            String reason, RadioRules rules, HopPlan plan, double carrierDbm, double sensingDbm) {
        String message = assertThrows(BadInputException.class, () -> rules.check(RADIO, plan, carrierDbm, sensingDbm))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void refusesWithTheRuleAndTheNumbers() {
        assertRefused(
                "960 MHz: it touches the restricted band 960 to 1240 MHz (47 CFR 15.205)",
                RadioRules.us15231e(),
                HopPlan.paper(),
                36,
                -3);
        assertRefused("restricted band 608 to 614 MHz", RadioRules.us15231e(), HopPlan.of(614.5e6), 36, -3);
        assertRefused("tones must lie from 807 MHz to 959 MHz", RadioRules.us15209(), HopPlan.of(790e6), 36, -50);
        assertRefused("a sensing EIRP of -49.3 dBm, not -3", RadioRules.us15209(), HopPlan.of(850e6), 36, -3);
        assertRefused(
                "a carrier EIRP of 35.1 dBm, not 36", RadioRules.inBand(Region.EUROPE_LOWER), HopPlan.paper(), 36, -3);
        assertRefused("allows no sensing tone", RadioRules.inBand(Region.US), HopPlan.paper(), 36, -3);
        assertRefused("not for a radio that radiates", RadioRules.simulation(), HopPlan.paper(), 36, -3);
    }

    @Test
    void warnsOfProductsInRestrictedBands() {
        assertTrue(RadioRules.us15231e()
                .check(RADIO, HopPlan.of(800e6), 36, -3)
                .get(0)
                .startsWith("the product 2 fp - fs falls in the restricted band 960 to 1240 MHz"));
    }

    @Test
    void warnsOfEachKindOfProductAndOfNoneThatMisses() {
        Capabilities pairs = RADIO.toBuilder().tonesPerHop(2, 17e6).build();
        assertEquals(List.of("3 fp"), products(RadioRules.inBand(Region.US), RADIO));
        assertEquals(List.of(), products(RadioRules.inBand(Region.CHINA), RADIO));
        assertEquals(List.of("3 fs", "3 fp"), products(RadioRules.us15209(), RADIO, 925e6));
        assertEquals(List.of("2 fs - fp", "3 fs", "3 fp"), products(RadioRules.us15209(), RADIO, 945e6, 955e6));
        assertEquals(
                List.of("2 fs - fp", "2 fs1 - fs2", "3 fs", "3 fp"),
                products(RadioRules.us15209(), pairs, 945e6, 955e6));
        assertEquals(List.of("2 fp - fs", "fp + fs", "2 fs", "3 fp"), products(RadioRules.us15231e(), RADIO, 800e6));
    }

    private static List<String> products(RadioRules rules, Capabilities radio, double... tonesHz) {
        HopPlan plan = tonesHz.length == 0 ? rules.defaultPlan() : HopPlan.of(tonesHz);
        return rules.check(radio, plan, 20, -55).stream()
                .map(warning -> warning.replaceFirst("the product (.*) falls in .*", "$1"))
                .toList();
    }

    /** The limit is 2.2 MHz at 870 MHz, and 4.7 MHz at 940 MHz. */
    @ParameterizedTest
    @CsvSource({"869, 871, false", "868.5, 871.5, true", "938, 942, false", "937.5, 942.5, true"})
    void warnsOfACombThatIsWiderThanAnEmissionMayBe(double lowMhz, double highMhz, boolean warns) {
        Capabilities pairs = RADIO.toBuilder().tonesPerHop(2, 17e6).build();
        HopPlan plan = HopPlan.of(lowMhz * 1e6, highMhz * 1e6);
        assertEquals(warns, mentionsWidth(RadioRules.us15231e().check(pairs, plan, 36, -10)));
        assertFalse(mentionsWidth(RadioRules.us15231e().check(RADIO, plan, 36, -10)));
        assertFalse(mentionsWidth(RadioRules.us15209().check(pairs, plan, 36, -55)));
    }

    private static boolean mentionsWidth(List<String> warnings) {
        return warnings.stream().anyMatch(warning -> warning.contains("15.231(c)"));
    }

    @ParameterizedTest
    @CsvSource({
        "US, 50, 902.75, 927.25, 36, 33",
        "EUROPE_LOWER, 4, 865.7, 867.5, 35.1, 35.1",
        "EUROPE_UPPER, 3, 916.3, 918.7, 38.1, 38.1",
        "EUROPE_UPPER_BELOW_918, 2, 916.3, 917.5, 38.1, 38.1",
        "CHINA, 16, 920.625, 924.375, 35.1, 35.1",
        "CHINA_LOW_POWER, 20, 920.125, 924.875, 22.1, 22.1",
        "JAPAN, 4, 916.8, 920.4, 36, 33"
    })
    void eachRegionHasItsChannelsAndPowers(
            Region region, int channels, double lowMhz, double highMhz, double eirpDbm, double with3DbiDbm) {
        RadioRules rules = RadioRules.inBand(region);
        assertEquals(channels, Set.copyOf(rules.carrierChannelsHz()).size());
        assertEquals(lowMhz * 1e6, Collections.min(rules.carrierChannelsHz()), 1);
        assertEquals(highMhz * 1e6, Collections.max(rules.carrierChannelsHz()), 1);
        assertEquals(eirpDbm, rules.maxCarrierEirpDbm());
        assertEquals(0.1, rules.carrierDwellS());
        Capabilities radio = RADIO.toBuilder()
                .carrierEirpRangeDbm(0, 40)
                .carrierAntennaGainDbi(3)
                .build();
        assertEquals(with3DbiDbm, Emissions.byDefault(rules, radio).carrierEirpDbm());
    }

    @Test
    void aRadioThatCannotGoLowEnoughRunsAtItsLeastAndIsTold() {
        Capabilities radio = RADIO.toBuilder()
                .carrierEirpRangeDbm(34, 36)
                .carrierAntennaGainDbi(2)
                .build();
        Emissions emissions = Emissions.byDefault(RadioRules.inBand(Region.US), radio);
        assertEquals(34, emissions.carrierEirpDbm());
        assertTrue(emissions.warnings().get(0).startsWith("the carrier is 2.0 dB too strong"));
        assertNotEquals(radio, radio.toBuilder().carrierAntennaGainDbi(3).build());
        assertEquals(radio, radio.toBuilder().build());
    }

    @Test
    void aRegionOfYourOwnIsInBandUnlessItHasTones() {
        RadioRules.Builder builder =
                RadioRules.builder("mine", List.of(866e6, 865e6), 30).dwellS(0.05);
        RadioRules inBand = builder.build();
        assertEquals(
                List.of("mine", false, 0.05),
                List.of(inBand.toString(), inBand.allowsSensingTone(), inBand.carrierDwellS()));
        assertRefused("mine allows a carrier EIRP of 30 dBm, not 31", inBand, inBand.defaultPlan(), 31, -60);

        RadioRules wide = builder.sensing(799e6, 1021e6, -10)
                .restrictedBandHz(925e6, 955e6)
                .build();
        assertEquals(HopPlan.even(800e6, 10e6, 23).without(925e6, 955e6), wide.defaultPlan());
        assertRefused("930 MHz: it touches the restricted band 925 to 955 MHz", wide, HopPlan.of(930e6), 30, -10);
        assertRefused("a sensing EIRP of -10 dBm, not -9", wide, HopPlan.of(900e6), 30, -9);

        RadioRules fixed = RadioRules.builder("one", List.of(900e6), 30)
                .sensing(799e6, 1021e6, -10)
                .build();
        assertEquals(HopPlan.even(800e6, 10e6, 23).without(900e6, 900e6), fixed.defaultPlan());
        assertEquals(Double.POSITIVE_INFINITY, fixed.carrierDwellS());
    }

    @Test
    void theDutyIsOfFieldStrength() {
        assertEquals(0.122, RadioRules.us15231e().maxSensingDuty(-3), 0.001);
    }

    @Test
    void shufflingKeepsTheTones() {
        double[] shuffled = HopPlan.paper().shuffled(7).frequenciesHz();
        assertNotEquals(HopPlan.paper(), HopPlan.of(shuffled));
        Arrays.sort(shuffled);
        assertEquals(HopPlan.paper(), HopPlan.of(shuffled));
    }
}
