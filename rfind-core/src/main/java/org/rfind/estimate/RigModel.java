package org.rfind.estimate;

/**
 * What a calibration and the anchors know of a rig that depends on where the tag is, and so cannot be taken out of the tones
 * beforehand. An estimator gets it from {@link SweepBuffer#rigModel}, and asks it about its trial places. Positions are x, y and z,
 * and the results are by antenna, in the site's order. Polarization is no part of it, since the site alone decides that. It
 * allocates nothing, and serves one thread.
 */
public interface RigModel {
    /** Writes how much longer each path is than the site makes it, because antennas are not quite where it says. */
    void pathOffsetsAt(double[] positionM, double[] intoM);

    /** Writes the covariance of what those offsets miss. */
    void pathCovarianceAt(double[] positionM, double[][] intoM2);

    /** Writes the natural log of the amplitude that a typical tag's direct ray has after calibration, from spreading and beams. */
    void logAmplitudesAt(double[] positionM, double[] into);

    /** How far one tag's log amplitudes may all differ from those together. It is infinite where the antennas' beams are unknown. */
    double commonLogAmplitudeSigmaAt(double[] positionM);

    /** How far each of them may differ on its own. */
    double ownLogAmplitudeSigmaAt(double[] positionM);
}
