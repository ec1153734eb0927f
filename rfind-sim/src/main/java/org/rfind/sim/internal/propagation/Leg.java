package org.rfind.sim.internal.propagation;

import java.util.Arrays;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/** The rays between one antenna and a tag. The first is the direct one. */
final class Leg {
    private double[] lengthM = new double[64];
    private double[] amplitude = new double[64];
    private int rays;

    /** Adds a ray whose amplitude includes its spreading with distance, but not the wavelength. */
    void add(double rayLengthM, double rayAmplitude) {
        if (rays == lengthM.length) {
            lengthM = Arrays.copyOf(lengthM, 2 * rays);
            amplitude = Arrays.copyOf(amplitude, 2 * rays);
        }
        lengthM[rays] = rayLengthM;
        amplitude[rays++] = rayAmplitude;
    }

    /** The ratio of received to sent amplitude, by Friis. */
    Complex at(double frequencyHz) {
        double wavenumber = Physics.radiansPerMetre(frequencyHz);
        double re = 0;
        double im = 0;
        for (int ray = 0; ray < rays; ray++) {
            re += amplitude[ray] * FastTrig.cos(wavenumber * lengthM[ray]);
            im -= amplitude[ray] * FastTrig.sin(wavenumber * lengthM[ray]);
        }
        return new Complex(re, im).times(1 / (2 * wavenumber));
    }
}
