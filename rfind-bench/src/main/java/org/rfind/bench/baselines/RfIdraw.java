package org.rfind.bench.baselines;

import org.rfind.Vec3;
import org.rfind.internal.math.FastTrig;

/**
 * RF-IDraw's positioning (Wang, Vasisht and Katabi, SIGCOMM 2014). Four antennas at the corners make pairs with many narrow
 * lobes; two close pairs make broad beams that pick among them. Each pair votes against a place by its squared distance,
 * in phase, from the pair's nearest lobe.
 */
public final class RfIdraw extends NarrowbandBaseline {
    private static final int GROUP = 4;
    private static final double HALF_GAP_M = WAVELENGTH_M / 4;

    public RfIdraw() {
        super(new double[][] {
            {0, 0},
            {SIDE_M, 0},
            {SIDE_M, SIDE_M},
            {0, SIDE_M},
            {0, SIDE_M / 2 - HALF_GAP_M},
            {0, SIDE_M / 2 + HALF_GAP_M},
            {SIDE_M / 2 - HALF_GAP_M, SIDE_M},
            {SIDE_M / 2 + HALF_GAP_M, SIDE_M}
        });
    }

    /** Each four is on one reader, so phases are compared within a four only. */
    @Override
    double vote(Vec3 place, double[] phaseRad) {
        double vote = 0;
        for (int a = 0; a < 2 * GROUP; a++) {
            double residual = residualRad(place, phaseRad, a);
            for (int b = a / GROUP * GROUP; b < a; b++) {
                double apart = FastTrig.wrap(residual - residualRad(place, phaseRad, b));
                vote -= apart * apart;
            }
        }
        return vote;
    }
}
