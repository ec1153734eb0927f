package org.rfind.radio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rfind.BadInputException;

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
