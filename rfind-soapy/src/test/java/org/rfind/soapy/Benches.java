package org.rfind.soapy;

import org.rfind.Vec3;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.Tag;
import org.rfind.soapy.bench.SoapyBench;
import org.rfind.soapy.bench.SoapyBench.Driver;
import org.rfind.soapy.bench.SoapyBench.Wiring;

/** Benches in a room with one tag, which the room's reader keeps talking. */
final class Benches {
    static final Scene SCENE = Scene.builder(Scenes.officeSite())
            .seed(5)
            .tag(Tag.builder("ABCD", new Vec3(2.5, 5, 1.2)).build())
            .build();

    private Benches() {}

    static SoapyBench.Builder of(Driver driver, Wiring wiring) {
        return SoapyBench.builder(driver, wiring, SCENE);
    }

    /** Wired as that radio most often is. */
    static SoapyBench.Builder of(Driver driver) {
        return of(driver, driver == Driver.BLADERF || driver == Driver.UHD ? Wiring.TWO_CHANNELS : Wiring.ONE_CHANNEL);
    }
}
