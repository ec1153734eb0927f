package org.rfind.examples;

import org.rfind.radio.RadioFrontend;
import org.rfind.sim.kit.FrontendConformance;

/** All that it takes to check a frontend of your own. */
class CableFrontendTest extends FrontendConformance {
    @Override
    protected RadioFrontend open() {
        return new CableFrontend();
    }
}
