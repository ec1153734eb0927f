package org.rfind.bench.baselines;

import java.util.stream.IntStream;
import org.rfind.Vec3;
import org.rfind.internal.math.FastTrig;

/** Two uniform arrays of four, half a wavelength apart, level, at the two ends of the wall. The tag is where their beams are strongest together. */
public final class AngleOfArrival extends NarrowbandBaseline {
    private static final int ELEMENTS = 4;

    public AngleOfArrival() {
        super(IntStream.range(0, 2 * ELEMENTS)
                .mapToObj(i -> {
                    double inward = i % ELEMENTS * WAVELENGTH_M / 2;
                    return new double[] {i < ELEMENTS ? inward : SIDE_M - inward, SIDE_M / 2};
                })
                .toArray(double[][]::new));
    }

    @Override
    double vote(Vec3 place, double[] phaseRad) {
        return beamPower(place, phaseRad, 0) * beamPower(place, phaseRad, ELEMENTS);
    }

    private double beamPower(Vec3 place, double[] phaseRad, int first) {
        double real = 0;
        double imag = 0;
        for (int antenna = first; antenna < first + ELEMENTS; antenna++) {
            double residual = residualRad(place, phaseRad, antenna);
            real += FastTrig.cos(residual);
            imag += FastTrig.sin(residual);
        }
        return real * real + imag * imag;
    }
}
