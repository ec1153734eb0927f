package org.rfind;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

    /**
     * The other places that the tag could be, the likeliest first. What they and the {@link #confidence} leave of 1 is the chance
     * that it is somewhere else again.
     *
     * <p>It is empty where the doubt is one wide blur, as with a narrow band or a rig that moves, and for an estimator that lists no
     * places, such as the paper's. So an empty list vouches for nothing: {@link #status} does that.
     */
    public List<Rival> rivals() {
        return IntStream.range(0, estimate.hypothesisCount())
                .filter(estimate::isRival)
                .mapToObj(this::rival)
                .sorted(Comparator.comparingDouble(rival -> -rival.probability()))
                .toList();
    }

    /** Whether it is ambiguous because a ray that it rests on is far weaker, or stronger, than the calibration expects there. */
    public boolean isShadowed() {
        return estimate.isShadowed();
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

    private Rival rival(int hypothesis) {
        double[] covarianceM2 = new double[9];
        Arrays.setAll(covarianceM2, i -> estimate.hypothesisCovarianceM2(hypothesis, i / 3, i % 3));
        Vec3 position = new Vec3(
                estimate.hypothesisPositionM(hypothesis, 0),
                estimate.hypothesisPositionM(hypothesis, 1),
                estimate.hypothesisPositionM(hypothesis, 2));
        return new Rival(position, new Covariance(covarianceM2), estimate.hypothesisProbability(hypothesis));
    }
}
