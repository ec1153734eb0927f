package org.rfind.estimate;

import org.rfind.Status;
import org.rfind.internal.Text;

/** The caller's result for one path, which an estimator overwrites. It serves one thread. */
public final class PathEstimate {
    private double pathM = Double.NaN;
    private double sigmaM = Double.NaN;
    private double confidence;
    private Status status = Status.NO_FIX;

    /** Starts as {@link Status#NO_FIX}. */
    public PathEstimate() {}

    public void clear() {
        set(Double.NaN, Double.NaN, 0, Status.NO_FIX);
    }

    public void set(double pathM, double sigmaM, double confidence, Status status) {
        this.pathM = pathM;
        this.sigmaM = sigmaM;
        this.confidence = confidence;
        this.status = status;
    }

    /** The whole way, from the transmit antenna to the tag and on to the receive antenna. */
    public double pathM() {
        return pathM;
    }

    public double sigmaM() {
        return sigmaM;
    }

    /** The probability that the carrier cycle is right. */
    public double confidence() {
        return confidence;
    }

    public Status status() {
        return status;
    }

    @Override
    public String toString() {
        return Text.fixed(pathM, 4) + " ± " + Text.fixed(sigmaM, 4) + " m " + status;
    }
}
