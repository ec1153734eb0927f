package org.rfind.sim.internal.propagation;

import java.util.List;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/** The rays between one antenna and a tag. The first is the direct one. */
record Leg(List<Ray> rays) {
    /** The ratio of received to sent amplitude, by Friis. */
    Complex at(double frequencyHz) {
        double wavenumber = Physics.radiansPerMetre(frequencyHz);
        double re = 0;
        double im = 0;
        for (Ray ray : rays) {
            double phase = wavenumber * ray.lengthM(frequencyHz);
            double cos = FastTrig.cos(phase);
            double sin = FastTrig.sin(phase);
            re += ray.amplitude().re() * cos + ray.amplitude().im() * sin;
            im += ray.amplitude().im() * cos - ray.amplitude().re() * sin;
        }
        return new Complex(re, im).times(1 / (2 * wavenumber));
    }
}
