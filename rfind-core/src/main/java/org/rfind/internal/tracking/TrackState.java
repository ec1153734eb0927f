package org.rfind.internal.tracking;

import org.rfind.Status;
import org.rfind.Vec3;

/** What is believed of one tag's motion at one time. The covariances have nine values, row by row. */
@SuppressWarnings("ArrayRecordComponent") // States are never compared.
public record TrackState(
        Vec3 position,
        Vec3 velocity,
        double[] covarianceM2,
        double[] velocityCovariance,
        double confidence,
        Status status) {}
