package org.rfind.estimate.internal.best;

import org.rfind.estimate.internal.channel.WhiteningFilter;
import org.rfind.estimate.internal.position.BroadSearch;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.estimate.internal.profile.Band;

/**
 * What a narrow band cannot show of itself. Over 26 MHz an echo a few metres late only tilts the phase, so the tones fit one
 * ray perfectly, at the wrong path. The reference tag's echoes and each tag's tuning do the same.
 */
public final class UnseenEchoes {
    /** With {@link #SEEN_FROM_HZ}, this gives 1.5 m of path over 26 MHz, which covers what real tags and one reference gave. */
    private static final double NARROWEST_SIGMA_M = 2.7;

    /** From this span on, such echoes bend the band enough for the ray's own model to see them. */
    private static final double SEEN_FROM_HZ = 100e6;

    private final Geometry geometry;
    private final PositionFit fit;
    private final BroadSearch broad;
    private final double[] gradient = new double[3];

    /** It overwrites what the fit and the search hold. */
    public UnseenEchoes(Geometry geometry, PositionFit fit, BroadSearch broad) {
        this.geometry = geometry;
        this.fit = fit;
        this.broad = broad;
    }

    public static double pathVarianceM2(Band band) {
        double share = Math.max(0, 1 - band.spanHz() / SEEN_FROM_HZ);
        return Math.pow(NARROWEST_SIGMA_M * share * share, 2);
    }

    /**
     * Widens a position's covariance by what such errors could hide, if too few of the antennas in the mask have a wide band.
     *
     * @return whether it did
     */
    public boolean widen(WhiteningFilter[] filters, int usable, double[] positionM, double[] covarianceM2) {
        int wide = 0;
        for (int a = 0; a < geometry.antennas; a++) {
            wide += (usable >>> a & 1) == 1 && pathVarianceM2(filters[a].band) == 0 ? 1 : 0;
        }
        if (wide >= geometry.dimensions) {
            return false;
        }
        for (int a = 0; a < geometry.antennas; a++) {
            fit.pathM[a] = geometry.pathM(a, positionM, gradient);
            fit.varianceM2[a] =
                    (usable >>> a & 1) == 1 ? 1e-6 + pathVarianceM2(filters[a].band) : Double.POSITIVE_INFINITY;
        }
        broad.search(fit);
        broad.mixture.addSpreadAbout(positionM, 1, covarianceM2);
        return true;
    }
}
