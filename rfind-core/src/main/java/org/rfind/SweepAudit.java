package org.rfind;

import java.util.ArrayList;
import java.util.List;
import org.rfind.internal.audit.MissingPoses;
import org.rfind.internal.audit.OneFrequency;
import org.rfind.internal.audit.PiFlips;
import org.rfind.internal.audit.RawSweeps;
import org.rfind.internal.audit.RoundedTimes;
import org.rfind.internal.audit.StuckPhase;
import org.rfind.internal.audit.Symptom;
import org.rfind.internal.audit.UselessPath;
import org.rfind.internal.audit.WrongSign;

/**
 * Looks over sweeps for mistakes that no single row shows, such as a stuck phase, flips by π, one frequency, a missing
 * calibration, or poses on another clock. Add the sweeps that you locate, and then show the warnings. It takes bounded
 * memory, and serves one thread.
 */
public final class SweepAudit {
    private final List<Symptom> symptoms = new ArrayList<>();

    private SweepAudit(Site site) {
        symptoms.add(new StuckPhase());
        if (site.phaseMode() != PhaseMode.MODULO_PI) {
            symptoms.add(new PiFlips());
        }
    }

    /** For reference sweeps, which are rightly raw. */
    public static SweepAudit of(Site site) {
        SweepAudit audit = new SweepAudit(site);
        audit.symptoms.add(new OneFrequency());
        return audit;
    }

    public static SweepAudit of(Locator locator) {
        SweepAudit audit = of(locator.site());
        if (!locator.isCalibrated()) {
            audit.symptoms.add(new RawSweeps(locator.site()));
        }
        return audit;
    }

    public static SweepAudit of(MovingLocator locator) {
        Site site = locator.site();
        SweepAudit audit = new SweepAudit(site);
        audit.symptoms.add(new MissingPoses(locator));
        audit.symptoms.add(new RoundedTimes(locator.path()));
        audit.symptoms.add(new UselessPath(locator));
        if (!locator.isCalibrated()) {
            Site reversed = site.toBuilder().phaseSign(-site.phaseSign()).build();
            audit.symptoms.add(new WrongSign(
                    site.phaseSign(),
                    locator::logFit,
                    MovingLocator.builder(reversed, locator.path()).build()::logFit));
        }
        return audit;
    }

    public void add(Sweep sweep) {
        symptoms.forEach(symptom -> symptom.add(sweep));
    }

    /** A line for people for each likely mistake in the sweeps so far, with its cause. */
    public List<String> warnings() {
        return symptoms.stream().flatMap(symptom -> symptom.warning().stream()).toList();
    }
}
