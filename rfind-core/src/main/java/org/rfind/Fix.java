package org.rfind;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfind.estimate.FixEstimate;
import org.rfind.internal.Checks;
import org.rfind.internal.Verdict;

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

    private Fix(Sweep sweep, FixEstimate estimate) {
        this.sweep = sweep;
        this.estimate = estimate;
    }

    /** Makes a fix by hand, as for a test. It starts as an {@code OK} one at time 0, with a sigma of 1 cm. Its sweep has no reads. */
    public static Builder builder(String epc, Vec3 position) {
        return new Builder(epc, position);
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

    /** Collects a fix's parts. It serves one thread. */
    public static final class Builder {
        private static final double SIGMA_M = 0.01;

        /** Of a fix that is called ambiguous, and has no rival to say more. */
        private static final double AMBIGUOUS_CONFIDENCE = 0.5;

        private final String epc;
        private final Vec3 position;
        private final Map<Vec3, Double> rivals = new LinkedHashMap<>();
        private double timeS;
        private Covariance covariance = Covariance.ofSigma(new Vec3(SIGMA_M, SIGMA_M, SIGMA_M));
        private @Nullable Double confidence;
        private @Nullable Status status;

        private Builder(String epc, Vec3 position) {
            this.epc = Objects.requireNonNull(epc, "epc");
            this.position = Checks.finite("the position", position);
        }

        public Builder timeS(double seconds) {
            timeS = Checks.finite("the time", seconds);
            return this;
        }

        /** As {@link #covariance}, with the same sigma on each axis. */
        public Builder sigmaM(double metres) {
            return covariance(Covariance.ofSigma(new Vec3(metres, metres, metres)));
        }

        /** Of the position, and of each rival's. A fix that is not {@code OK} has it widened to span its rivals. */
        public Builder covariance(Covariance ofPosition) {
            covariance = Objects.requireNonNull(ofPosition, "ofPosition");
            return this;
        }

        /** The default is what the rivals leave of 1, or a half for an ambiguous fix that has none. */
        public Builder confidence(double probability) {
            confidence = Checks.between("the confidence", probability, 0, 1);
            return this;
        }

        /** The default follows from the confidence and the covariance, as a locator's does. {@code NO_FIX} drops the position. */
        public Builder status(Status trust) {
            status = trust;
            return this;
        }

        /** Adds another place that the tag could be. */
        public Builder rival(Vec3 place, double probability) {
            Checks.between("the number of rivals", rivals.size() + 1, 1, FixEstimate.MAX_HYPOTHESES - 1);
            rivals.merge(
                    Checks.finite("a rival's position", place),
                    Checks.between("a rival's probability", probability, 0, 1),
                    Double::sum);
            return this;
        }

        /**
         * Makes the fix.
         *
         * @throws BadInputException if the confidence and the rivals' probabilities come to more than 1
         */
        public Fix build() {
            double left = 1 - rivals.values().stream().mapToDouble(p -> p).sum();
            double sure = Objects.requireNonNullElse(
                    confidence,
                    rivals.isEmpty() && status == Status.AMBIGUOUS ? AMBIGUOUS_CONFIDENCE : Math.max(0, left));
            Checks.require(sure <= left + 1e-9, "the confidence and the rivals' probabilities come to more than 1");
            Status trust = Objects.requireNonNullElse(status, Verdict.of(sure, covariance.values()));
            FixEstimate estimate = new FixEstimate();
            if (trust != Status.NO_FIX) {
                estimate.set(array(position), trust == Status.OK ? covariance.values() : spanningRivals(), sure, trust);
            }
            if (trust != Status.NO_FIX && !rivals.isEmpty()) {
                estimate.addHypothesis(array(position), covariance.values(), sure);
                rivals.forEach((place, p) -> estimate.addHypothesis(array(place), covariance.values(), p));
            }
            return new Fix(new Sweep(epc, timeS), estimate);
        }

        private double[] spanningRivals() {
            double[] valuesM2 = covariance.values().clone();
            rivals.forEach((place, probability) -> {
                Vec3 apart = place.minus(position);
                Arrays.setAll(valuesM2, i -> valuesM2[i] + probability * apart.get(i / 3) * apart.get(i % 3));
            });
            return valuesM2;
        }

        private static double[] array(Vec3 v) {
            return new double[] {v.x(), v.y(), v.z()};
        }
    }
}
