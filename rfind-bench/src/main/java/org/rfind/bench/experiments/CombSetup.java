package org.rfind.bench.experiments;

import org.rfind.Site;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RFindReader;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.sim.Scene;
import org.rfind.sim.SimulatedRadio;

/** The wideband radios and the links that the real-time figures are measured with. The EPC reply is sensed too. */
public enum CombSetup {
    /** Quick, for many tags. */
    CROWD(160e3, 7e-6, 1e6),
    /** Twice the energy in each fix, for following one tag. */
    TRACKING(80e3, 11.25e-6, 500e3);

    private final double blfHz;
    private final double tariS;
    private final double sampleRateHz;

    CombSetup(double blfHz, double tariS, double sampleRateHz) {
        this.blfHz = blfHz;
        this.tariS = tariS;
        this.sampleRateHz = sampleRateHz;
    }

    public SimulatedRadio radio(Scene scene) {
        return SimulatedRadio.builder(scene, sampleRateHz)
                .tonesPerHop(HopPlan.paper().size())
                .build();
    }

    public RFindReader.Builder reader(RadioFrontend radio, Site site) {
        return RFindReader.builder(radio, site)
                .rules(RadioRules.licensed())
                .link(LinkProfile.builder(Encoding.FM0, blfHz).tariS(tariS).build())
                .senseDuringEpc(true);
    }
}
