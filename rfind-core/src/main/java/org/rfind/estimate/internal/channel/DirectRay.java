package org.rfind.estimate.internal.channel;

import org.rfind.PhaseMode;
import org.rfind.estimate.internal.Priors;

/** What a direct ray's estimated amplitude says of its path. M14 uses it for one antenna, and M22 and M23 for all at once. */
public final class DirectRay {
    /** Keeps a ray that came out as nothing from dividing by 0. */
    private static final double LEAST_POWER = 1e-4;

    private DirectRay() {}

    /** δ: by how much a path must grow to turn a ray of this phase real, as far as the phase mode lets that be known. */
    public static double shiftM(PhaseMode mode, double real, double imag, double wavenumber) {
        return switch (mode) {
            case ABSOLUTE -> -Math.atan2(imag, real) / wavenumber;
            case MODULO_PI -> -Math.atan2(real < 0 ? -imag : imag, Math.abs(real)) / wavenumber;
            case SLOPE_ONLY -> 0;
        };
    }

    static double power(double real, double imag) {
        return Math.max(LEAST_POWER, real * real + imag * imag);
    }

    /** The log of A(|α̂|²). It is flat, but for rays so faint that they are more likely noise or a side lobe. */
    static double logPrior(double power) {
        return power < Priors.FAINT_RAY_POWER ? Math.log(power / Priors.FAINT_RAY_POWER) : 0;
    }
}
