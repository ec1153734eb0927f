package org.rfind;

import org.rfind.estimate.PathEstimate;
import org.rfind.internal.Text;

/** The length of one antenna's path, from that antenna's reads alone. Immutable. */
public final class Range {
    private final Sweep sweep;
    private final String antenna;
    private final double pathM;
    private final double sigmaM;
    private final double confidence;
    private final Status status;

    Range(Sweep sweep, String antenna, PathEstimate estimate) {
        this.sweep = sweep;
        this.antenna = antenna;
        pathM = estimate.pathM();
        sigmaM = estimate.sigmaM();
        confidence = estimate.confidence();
        status = estimate.status();
    }

    public Sweep sweep() {
        return sweep;
    }

    public String antenna() {
        return antenna;
    }

    /** The whole way, from the transmit antenna to the tag and on; NaN for {@link Status#NO_FIX}. */
    public double pathM() {
        return pathM;
    }

    public double sigmaM() {
        return sigmaM;
    }

    /** The probability that the carrier cycle is right, from 0 to 1. */
    public double confidence() {
        return confidence;
    }

    public Status status() {
        return status;
    }

    @Override
    public String toString() {
        return sweep.epc() + " " + antenna + " " + Text.fixed(pathM, 4) + " m " + status;
    }
}
