package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rfind.Installed.Trials;

class ShadowTest {
    /** 10 dB. */
    private static final double BODY = 0.32;

    private final Site site = Installed.wall().build();
    private final Installed rig = new Installed(1, site);
    private final Calibration calibration = rig.calibrate(site, 10);

    private Trials trials(Site stated) {
        return rig.trials(Locator.builder(stated).calibration(calibration).build(), 30);
    }

    @Test
    void tagsInTheOpenAreVouchedForAllOverTheBeams() {
        assertEquals(1, trials(site).okShare());
    }

    @Test
    void aShadowOnTheTransmitLegIsNotVouchedForThoughAllAntennasAgree() {
        site.antennaIds().forEach(id -> rig.shadow.put(id, BODY));
        Trials trials = trials(site);
        assertTrue(trials.okShare() == 0 && trials.medianM() > 0.03 && trials.twoSigmaShare() > 0.95, trials::toString);
    }

    @Test
    void tagsThatDifferInPhaseDoNotHideAShadow() {
        site.antennaIds().forEach(id -> rig.shadow.put(id, BODY));
        assertEquals(0, trials(site.toBuilder().tagPhaseSigmaDeg(25).build()).okShare());
    }

    @Test
    void shadowsThatLastRaiseAWarning() {
        Locator locator = Locator.builder(site).calibration(calibration).build();
        site.antennaIds().forEach(id -> rig.shadow.put(id, BODY));
        assertTrue(rig.trials(locator, 3).fixes().stream().allMatch(Fix::isShadowed));
        assertEquals(List.of(), locator.rigState().warnings());
        rig.trials(locator, 7);
        assertTrue(locator.rigState().toString().contains("a change of power"), locator.rigState()::toString);
        rig.shadow.clear();
        assertTrue(rig.trials(locator, 10).fixes().stream().noneMatch(Fix::isShadowed));
        assertEquals(List.of(), locator.rigState().warnings());
    }

    @Test
    void aSpareAntennaStandsInForAShadowedOne() {
        rig.shadow.put("c", BODY);
        Trials trials = trials(site);
        assertTrue(trials.okShare() > 0.9 && trials.medianM() < 0.006, trials::toString);
        trials.fixes().forEach(fix -> assertEquals(Map.of("c", LeftOut.SHADOWED), fix.leftOut()));
    }

    @Test
    void withNoneToSpareItIsNotVouchedFor() {
        rig.shadow.putAll(Map.of("b", BODY, "c", BODY));
        assertEquals(0, trials(site).okShare());
    }

    @Test
    void tagsThatTheSiteSaysAreWeakAreNoShadows() {
        Locator.Builder lossy =
                Locator.builder(site.toBuilder().tagStrengthSigmaDb(10).build()).calibration(calibration);
        Sweep boxed = Synthetic.map(
                rig.sweep(Synthetic.TAG),
                read -> TagRead.of(
                        read.epc(), read.antenna(), read.frequencyHz(), BODY * read.real(), BODY * read.imag()));
        assertEquals(Status.OK, lossy.build().locate(boxed).status());
        assertEquals(
                Status.AMBIGUOUS,
                Locator.builder(site)
                        .calibration(calibration)
                        .build()
                        .locate(boxed)
                        .status());
    }
}
