package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.ComplexArray;
import org.rfind.internal.math.FastTrig;

/** The tones that a table was worked out for. All antennas and sweeps usually have the same, so the table can be kept. */
final class TonePlan {
    private final double[] wavenumber = new double[WhiteningFilter.MOST_TONES];
    private int count;

    boolean isOf(Band band) {
        return Arrays.equals(wavenumber, 0, count, band.wavenumber, 0, band.count());
    }

    /** Takes on a band's tones, and returns whether they differ from those before. */
    boolean changeTo(Band band) {
        if (isOf(band)) {
            return false;
        }
        count = band.count();
        System.arraycopy(band.wavenumber, 0, wavenumber, 0, count);
        return true;
    }

    /** Makes the next band count as a change. */
    void forget() {
        count = 0;
    }

    /** Writes exp(jκd) for each tone. */
    void phasors(double pathM, ComplexArray into) {
        for (int k = 0; k < count; k++) {
            into.set(k, FastTrig.cos(wavenumber[k] * pathM), FastTrig.sin(wavenumber[k] * pathM));
        }
    }
}
