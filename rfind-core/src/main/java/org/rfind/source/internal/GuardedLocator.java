package org.rfind.source.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.RigState;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.estimate.EstimatorException;
import org.rfind.estimate.EstimatorProvider;

/**
 * A {@link Locator} that lays the blame where it belongs: what its estimator throws becomes an {@link EstimatorException},
 * and a sweep that the calibration refuses stays a {@link BadInputException}. It serves one thread at a time.
 */
public final class GuardedLocator {
    private final EstimatorProvider method;
    private final Locator locator;
    private final boolean calibrated;
    /** A failure may have left the estimator's workspace in any state. */
    private boolean spoilt;

    private boolean rigNews;

    /** Refuses a calibration of another rig, and a site that the estimator itself refuses. */
    public GuardedLocator(Site site, EstimatorProvider method, @Nullable Calibration calibration) {
        this.method = method;
        calibrated = calibration != null;
        Locator.Builder builder = Locator.builder(site).method(method).rigListener(state -> rigNews = true);
        if (calibration != null) {
            builder.calibration(calibration);
        }
        locator = create(builder::build);
    }

    /** Refuses an unknown antenna, or a tone outside the calibrated band. */
    public void check(String antennaId, double frequencyHz) {
        locator.check(antennaId, frequencyHz);
    }

    boolean isCalibrated() {
        return calibrated;
    }

    Fix locate(Sweep sweep) {
        if (spoilt) {
            create(() -> {
                locator.renewEstimator();
                return locator;
            });
            spoilt = false;
        }
        try {
            return locator.locate(sweep);
        } catch (Throwable thrown) {
            spoilt = true;
            // An estimator can throw any type, so the steps before it are tried alone. This throws if they are to
            // blame.
            locator.calibrated(sweep);
            throw new EstimatorException(method.name(), sweep.epc(), thrown);
        }
    }

    void missedAnchor(String epc) {
        locator.missedAnchor(epc);
    }

    /** Whether a condition has changed since {@link #takeRigState}. */
    boolean hasRigNews() {
        return rigNews;
    }

    RigState takeRigState() {
        rigNews = false;
        return locator.rigState();
    }

    private Locator create(Supplier<Locator> withNewEstimator) {
        try {
            return withNewEstimator.get();
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (Throwable thrown) {
            throw new EstimatorException(method.name(), null, thrown);
        }
    }
}
