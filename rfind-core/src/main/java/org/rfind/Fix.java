package org.rfind;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.rfind.estimate.FixEstimate;

/** Where a tag was during one sweep, and how sure that is. Check {@link #status} before acting on it. Immutable. */
public final class Fix {
    private final Sweep sweep;
    private final FixEstimate estimate;
    private final Map<String, LeftOut> leftOut = new LinkedHashMap<>();

    Fix(Sweep sweep, Site site, FixEstimate result) {
        this.sweep = sweep;
        estimate = result.copy();
        for (int antenna = 0; antenna < site.antennas().size(); antenna++) {
            LeftOut reason = result.leftOut(antenna);
            if (reason != null) {
                leftOut.put(site.antennas().get(antenna).id(), reason);
            }
        }
    }

    public String epc() {
        return sweep.epc();
    }

    /** All that the estimator used. Locating it again gives the same fix. */
    public Sweep sweep() {
        return sweep;
    }

    /** The mean time of the reads, which is the instant of the position; NaN where they have no times. */
    public double timeS() {
        return sweep.timeS();
    }

    /** In metres; NaN for {@link Status#NO_FIX}. */
    public Vec3 position() {
        return new Vec3(estimate.positionM(0), estimate.positionM(1), estimate.positionM(2));
    }

    /** Where the status is not {@code OK}, it spans the other places that the tag could be. */
    public Covariance covariance() {
        double[] values = new double[9];
        Arrays.setAll(values, i -> estimate.covarianceM2(i / 3, i % 3));
        return new Covariance(values);
    }

    /** The standard deviation along each axis, in metres. */
    public Vec3 sigma() {
        return covariance().sigma();
    }

    /** The probability that the carrier cycles are right, from 0 to 1. */
    public double confidence() {
        return estimate.confidence();
    }

    public Status status() {
        return estimate.status();
    }

    /** The ids of the antennas that were not used, and why. */
    public Map<String, LeftOut> leftOut() {
        return Collections.unmodifiableMap(leftOut);
    }

    FixEstimate estimate() {
        return estimate;
    }

    @Override
    public String toString() {
        return epc() + " " + position() + " " + status();
    }
}
