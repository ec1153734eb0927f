package org.rfind.estimate.internal.channel;

/** What one guess at the echoes makes of the direct rays (M12 and M13), by their place in the list of antennas. */
final class Rays {
    /** The complex amplitudes α̂. */
    final double[] real;

    final double[] imag;
    /** s: by how much the tones say that all variances should be scaled. */
    double scale;

    Rays(int mostAntennas) {
        real = new double[mostAntennas];
        imag = new double[mostAntennas];
    }
}
