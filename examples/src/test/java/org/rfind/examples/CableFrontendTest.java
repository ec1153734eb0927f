package org.rfind.examples;

import org.rfind.sim.kit.FrontendConformance;
import org.rfind.radio.RadioFrontend;

/** All that it takes to check a frontend of your own. */
class CableFrontendTest extends FrontendConformance {
    @Override
    protected RadioFrontend open() { return new CableFrontend(); }
}
