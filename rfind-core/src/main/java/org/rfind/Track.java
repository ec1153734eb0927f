package org.rfind;

import org.rfind.internal.tracking.TagTracks;
import org.rfind.internal.tracking.TrackState;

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

    Track(TagTracks tag) {
        TrackState state = tag.snapshot();
        epc = tag.epc;
        timeS = tag.timeS();
        position = state.position();
        velocity = state.velocity();
        covariance = new Covariance(state.covarianceM2());
        velocityCovariance = new Covariance(state.velocityCovariance());
        confidence = state.confidence();
        status = state.status();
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
