package org.rfind;

import org.rfind.internal.Checks;
import org.rfind.internal.tracking.TagTracks;
import org.rfind.internal.tracking.TrackState;

/** Where a {@link Tracker} believes a tag to be, at the time of its last fix. Immutable. */
public final class Track {
    private static final Covariance UNKNOWN_VELOCITY = Covariance.ofSigma(new Vec3(1, 1, 1));

    private final String epc;
    private final double timeS;
    private final Vec3 position;
    private final Vec3 velocity;
    private final Covariance covariance;
    private final Covariance velocityCovariance;
    private final double confidence;
    private final Status status;

    Track(TagTracks tag) {
        this(tag.epc, tag.timeS(), tag.snapshot());
    }

    /** One fix alone, which shows no velocity. */
    Track(Fix fix, double timeS) {
        this(
                fix.epc(),
                timeS,
                fix.position(),
                Vec3.ZERO,
                fix.covariance(),
                UNKNOWN_VELOCITY,
                fix.confidence(),
                fix.status());
    }

    private Track(String epc, double timeS, TrackState state) {
        this(
                epc,
                timeS,
                state.position(),
                state.velocity(),
                new Covariance(state.covarianceM2()),
                new Covariance(state.velocityCovariance()),
                state.confidence(),
                state.status());
    }

    private Track(
            String epc,
            double timeS,
            Vec3 position,
            Vec3 velocity,
            Covariance covariance,
            Covariance velocityCovariance,
            double confidence,
            Status status) {
        this.epc = epc;
        this.timeS = timeS;
        this.position = position;
        this.velocity = velocity;
        this.covariance = covariance;
        this.velocityCovariance = velocityCovariance;
        this.confidence = confidence;
        this.status = status;
    }

    /** Makes a track by hand, as for a test. It starts as an {@code OK} one at rest, at time 0 and with a sigma of 1 cm. */
    public static Builder builder(String epc, Vec3 position) {
        return new Builder(epc, position);
    }

    static Track nowhere(String epc, double timeS) {
        return new Track(Fix.builder(epc, Vec3.ZERO).status(Status.NO_FIX).build(), timeS);
    }

    public String epc() {
        return epc;
    }

    public double timeS() {
        return timeS;
    }

    /** In metres. */
    public Vec3 position() {
        return position;
    }

    /** In metres a second. */
    public Vec3 velocity() {
        return velocity;
    }

    /**
     * Of the position. It keeps the echoes' share, which no number of sweeps from one place averages away. Where the
     * status is not {@code OK}, it spans the other places that the tag could be.
     */
    public Covariance covariance() {
        return covariance;
    }

    public Covariance velocityCovariance() {
        return velocityCovariance;
    }

    /** The probability that the track is on the right carrier cycles. */
    public double confidence() {
        return confidence;
    }

    public Status status() {
        return status;
    }

    /** The same place, no longer vouched for. */
    Track doubted(Covariance wider) {
        return new Track(epc, timeS, position, Vec3.ZERO, wider, UNKNOWN_VELOCITY, 0, Status.AMBIGUOUS);
    }

    @Override
    public String toString() {
        return epc + " " + position + " moving " + velocity + " " + status;
    }

    /** Collects a track's parts. It serves one thread. */
    public static final class Builder {
        private final Fix.Builder place;
        private Vec3 velocity = Vec3.ZERO;
        private Covariance velocityCovariance = UNKNOWN_VELOCITY;

        private Builder(String epc, Vec3 position) {
            place = Fix.builder(epc, position);
        }

        public Builder timeS(double seconds) {
            place.timeS(seconds);
            return this;
        }

        public Builder velocity(Vec3 metresPerSecond) {
            velocity = Checks.finite("the velocity", metresPerSecond);
            return this;
        }

        /** The same on each axis. */
        public Builder sigmaM(double metres) {
            place.sigmaM(metres);
            return this;
        }

        public Builder covariance(Covariance ofPosition) {
            place.covariance(ofPosition);
            return this;
        }

        /** The default has a sigma of 1 m/s on each axis. */
        public Builder velocityCovariance(Covariance ofVelocity) {
            velocityCovariance = ofVelocity;
            return this;
        }

        /** As {@link Fix.Builder#confidence}. */
        public Builder confidence(double probability) {
            place.confidence(probability);
            return this;
        }

        /** As {@link Fix.Builder#status}. */
        public Builder status(Status trust) {
            place.status(trust);
            return this;
        }

        public Track build() {
            Fix fix = place.build();
            return new Track(
                    fix.epc(),
                    fix.timeS(),
                    fix.position(),
                    velocity,
                    fix.covariance(),
                    velocityCovariance,
                    fix.confidence(),
                    fix.status());
        }
    }
}
