package org.rfind;

/** Where a {@link Tracker} believes a tag to be, at the time of its last fix. Immutable. */
public final class Track {
    private final String epc;
    private final double timeS;
    private final Vec3 position;
    private final Vec3 velocity;
    private final Covariance covariance;
    private final Covariance velocityCovariance;
    private final double confidence;
    private final Status status;

    Track(String epc, double timeS, CycleTrack best, double[] covarianceM2, double confidence, Status status) {
        this.epc = epc;
        this.timeS = timeS;
        position = best.filter.position();
        velocity = best.filter.velocity();
        covariance = new Covariance(covarianceM2);
        velocityCovariance = best.filter.velocityCovariance();
        this.confidence = confidence;
        this.status = status;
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

    /** Of the position. It keeps the echoes' share, which no number of sweeps from one place averages away. */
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

    @Override
    public String toString() {
        return epc + " " + position + " moving " + velocity + " " + status;
    }
}
