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

/** The wideband radio and the link that the real-time figures are measured with. */
public final class CombSetup {
    private static final LinkProfile LINK =
            LinkProfile.builder(Encoding.FM0, 160e3).tariS(7e-6).build();

    private CombSetup() {}

    public static SimulatedRadio radio(Scene scene) {
        return SimulatedRadio.builder(scene).tonesPerHop(HopPlan.paper().size()).build();
    }

    public static RFindReader.Builder reader(RadioFrontend radio, Site site) {
        return RFindReader.builder(radio, site)
                .rules(RadioRules.licensed())
                .link(LINK)
                .senseDuringEpc(true);
    }
}
