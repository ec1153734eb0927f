package org.rfind.estimate.internal.channel;

import java.util.stream.Stream;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.profile.Band;

/**
 * The first pass's C of M9. Where the late echoes are stronger than the noise, the noise's shape hardly matters, and
 * it is taken to be flat at one of a few levels. C is then a multiple of a matrix that depends only on the tones' frequencies, so
 * its factors are kept from sweep to sweep. The result is the same whether or not they were at hand.
 */
final class FlatFilters {
    /** Level i has a noise of 2⁻ⁱ times the late echoes' power. The last is about M9's floor under echoes of power 1. */
    private static final int LEVELS = 13;

    /** No tone's noise may be over this many times the late echoes' power. */
    private static final double LOUDEST_NOISE_RATIO = 3;

    private static final double ROOT_TWO = Math.sqrt(2);

    private final LateEchoes late = new LateEchoes();
    private final WhiteningFilter exact = new WhiteningFilter();
    private final WhiteningFilter[] flat =
            Stream.generate(WhiteningFilter::new).limit(LEVELS).toArray(WhiteningFilter[]::new);

    /** A filter for this band, which holds until the next call. */
    WhiteningFilter of(Band band, EchoPower power) {
        double latePower = Priors.LATE_ECHO_SHARE * power.echoes();
        double floor = WhiteningFilter.floorPower(band);
        boolean quiet = true;
        for (int k = 0; k < band.count(); k++) {
            quiet &= band.variance[k] + floor < LOUDEST_NOISE_RATIO * latePower;
        }
        double meanNoise = band.meanVariance() + floor;
        if (!(quiet && meanNoise < latePower)) {
            exact.build(band, late.covariance(band), power);
            return exact;
        }
        int nearest = -Math.getExponent(ROOT_TWO * meanNoise / latePower);
        int level = Math.min(nearest, LEVELS - 1);
        if (!flat[level].isFor(band)) {
            flat[level].buildFlat(band, late.covariance(band), Math.scalb(1.0, -level));
        }
        flat[level].scaleTo(latePower);
        return flat[level];
    }
}
