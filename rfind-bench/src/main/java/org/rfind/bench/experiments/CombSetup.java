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

/**
 * Simulated radios that answer within 20 µs and send all 23 tones at once, as no supported one does, and the links that
 * they are measured with. The EPC reply is sensed too.
 */
public enum CombSetup {
    /** Quick, for many tags. */
    CROWD(160e3, 7e-6, 1e6),
    /** Twice the energy in each fix, for following one tag. */
    TRACKING(80e3, 11.25e-6, 500e3);

    private static final double TURNAROUND_S = 20e-6;

    private final double blfHz;
    private final double tariS;
    private final double sampleRateHz;

    CombSetup(double blfHz, double tariS, double sampleRateHz) {
        this.blfHz = blfHz;
        this.tariS = tariS;
        this.sampleRateHz = sampleRateHz;
    }

    public SimulatedRadio radio(Scene scene) {
        return radio(scene, TURNAROUND_S);
    }

    SimulatedRadio radio(Scene scene, double turnaroundS) {
        return SimulatedRadio.builder(scene, sampleRateHz)
                .turnaroundS(turnaroundS)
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
