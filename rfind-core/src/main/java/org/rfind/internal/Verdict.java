package org.rfind.internal;

import org.rfind.Status;

/** When the library vouches for a position: M31 of docs/method.md. */
public final class Verdict {
    /** The least confidence of an {@code OK} result. */
    public static final double OK_CONFIDENCE = 0.95;

    /** An error past this is gross. A fix with the right cycles is still not {@code OK} if it could be off so far. */
    public static final double GROSS_M = 0.30;

    /** So many of its 3D sigmas must fit within that. */
    private static final double SIGMAS_INSIDE_GROSS = 2;

    private Verdict() {}

    public static Status of(double confidence, double[] covarianceM2) {
        boolean tight = SIGMAS_INSIDE_GROSS * Math.sqrt(trace(covarianceM2)) <= GROSS_M;
        return confidence >= OK_CONFIDENCE && tight ? Status.OK : Status.AMBIGUOUS;
    }

    public static double trace(double[] covarianceM2) {
        return covarianceM2[0] + covarianceM2[4] + covarianceM2[8];
    }
}
