package org.rfind.sim;

import org.rfind.Site;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;

/** Somebody else's estimator: the default one, with a test's own code run before it is made and before each fix. */
record HookedMethod(Runnable beforeCreate, Runnable beforeFix) implements EstimatorProvider {
    @Override
    public String name() {
        return "hooked";
    }

    @Override
    public Estimator create(Site site, int maxTones) {
        beforeCreate.run();
        Estimator best = Estimators.best().create(site, maxTones);
        return new Estimator() {
            @Override
            public void locate(SweepBuffer sweep, FixEstimate result) {
                beforeFix.run();
                best.locate(sweep, result);
            }

            @Override
            public void range(Tones tones, int antenna, PathEstimate result) {
                best.range(tones, antenna, result);
            }
        };
    }
}
