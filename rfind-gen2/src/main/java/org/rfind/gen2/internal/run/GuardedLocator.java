package org.rfind.gen2.internal.run;

import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.estimate.EstimatorException;
import org.rfind.estimate.EstimatorProvider;

/**
 * A {@link Locator} that lays the blame where it belongs: what its estimator throws becomes an {@link EstimatorException},
 * and a sweep that the calibration refuses stays a {@link BadInputException}. It serves one thread at a time.
 */
public final class GuardedLocator {
    private final Locator.Builder builder;
    private final EstimatorProvider method;
    /** Null after a failure, which may have left the estimator's workspace in any state. */
    private @Nullable Locator locator;

    /** Refuses a calibration of another rig, and a site that the estimator itself refuses. */
    public GuardedLocator(Site site, EstimatorProvider method, @Nullable Calibration calibration) {
        this.method = method;
        builder = Locator.builder(site).method(method);
        if (calibration != null) {
            builder.calibration(calibration);
        }
        locator = create();
    }

    /** Refuses an unknown antenna, or a tone outside the calibrated band. */
    public void check(String antennaId, double frequencyHz) {
        current().check(antennaId, frequencyHz);
    }

    public Fix locate(Sweep sweep) {
        Locator used = current();
        try {
            return used.locate(sweep);
        } catch (Throwable thrown) {
            locator = null;
            // An estimator can throw any type, so the steps before it are tried alone. This throws if they are to
            // blame.
            used.calibrated(sweep);
            throw new EstimatorException(method.name(), sweep.epc(), thrown);
        }
    }

    private Locator current() {
        if (locator == null) {
            locator = create();
        }
        return locator;
    }

    private Locator create() {
        try {
            return builder.build();
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (Throwable thrown) {
            throw new EstimatorException(method.name(), null, thrown);
        }
    }
}
