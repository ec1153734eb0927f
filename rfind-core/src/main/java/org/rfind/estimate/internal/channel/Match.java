package org.rfind.estimate.internal.channel;

import org.rfind.internal.math.ComplexArray;

/** All that the likelihood needs of one antenna's tones z at a trial path: BᴴC⁻¹z and zᴴC⁻¹z of M12. */
final class Match {
    /** By column of B. */
    final ComplexArray columns = new ComplexArray(WhiteningFilter.ALL_COLUMNS);

    double energy;

    /**
     * Negates z if 1ᴴC⁻¹z is negative. Where phase is known only modulo π a ray may come out so, and with it the echoes that it
     * shares with other antennas. With absolute phase only a strong echo does that.
     */
    void makeRayPositive() {
        double sign = columns.real[WhiteningFilter.RAY] < 0 ? -1 : 1;
        for (int column = 0; column < WhiteningFilter.ALL_COLUMNS; column++) {
            columns.real[column] *= sign;
            columns.imag[column] *= sign;
        }
    }
}
