package org.rfind.estimate.internal.aperture;

import org.rfind.Antenna;
import org.rfind.estimate.Tones;

/**
 * One read, with its antennas where they were in the world. Its phase falls with the path, and any calibration has been
 * divided out. The numbers mean what they mean in {@link Tones}.
 *
 * @param port the antenna's index in the site
 */
public record PlacedRead(
        int port,
        Antenna antenna,
        double frequencyHz,
        double real,
        double imag,
        double noiseVariance,
        double gain,
        double calibrationEchoPower,
        double pathVarianceM2) {

    /** Takes the first of these tones. */
    public static PlacedRead of(int port, Antenna antenna, Tones tones) {
        return new PlacedRead(
                port,
                antenna,
                tones.frequencyHz(0),
                tones.real(0),
                tones.imag(0),
                tones.noiseVariance(0),
                tones.gain(0),
                tones.calibrationEchoPower(),
                tones.pathVarianceM2());
    }

    /** Some equipment writes a lost tone as zero. */
    public boolean hasSignal() {
        return amplitude() > 0;
    }

    double amplitude() {
        return Math.sqrt(real * real + imag * imag);
    }

    /** The frequency in whole kilohertz, since files round it. */
    long tone() {
        return Math.round(frequencyHz / 1e3);
    }

    /** How far the two antennas are from those of another read, on average. */
    double distanceTo(PlacedRead other) {
        return (antenna.position().distanceTo(other.antenna.position())
                        + antenna.transmit().distanceTo(other.antenna.transmit()))
                / 2;
    }
}
