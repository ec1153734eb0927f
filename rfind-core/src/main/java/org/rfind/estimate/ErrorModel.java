package org.rfind.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.estimate.internal.plan.Conditions;
import org.rfind.estimate.internal.plan.FixForecast;
import org.rfind.estimate.internal.plan.Layout;
import org.rfind.estimate.internal.position.FittedPosition;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.Paths;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.estimate.internal.rig.TiltForecast;
import org.rfind.internal.Checks;
import org.rfind.internal.math.Physics;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.survey.SurveyForecast;
import org.rfind.radio.HopPlan;

/**
 * The error that a rig allows, if the carrier cycles are right: for placing antennas before any are bought, and as a bound to hold
 * estimators against. It counts what the site states of the boresights, the polarizations, the tags' tilt and the survey. It does
 * not count drift, knocks or people. It serves one thread.
 */
public final class ErrorModel {
    /** Keeps an antenna with no reads from dividing by 0. */
    private static final double LEAST_INFORMATION_PER_M2 = 1e-3;

    private final Site site;
    private final Rig rig;
    private final Geometry geometry;
    private final PositionFit fit;
    private final TiltForecast tilts;
    private final List<Vec3> references;
    private @Nullable FixForecast lastForecast;

    /**
     * Where the site says how well it was measured, the rig is taken to be calibrated with the references that {@link RigLayout}
     * suggests. Otherwise its survey and its calibration are taken to be perfect.
     */
    public ErrorModel(Site site) {
        this(site, List.of());
    }

    /**
     * For a rig that is calibrated with references at these places, whose self-survey leaves some of the tape's error. An accuracy
     * that the site does not state is taken to be about 6 mm. An empty list gives {@link #ErrorModel(Site)}.
     */
    public ErrorModel(Site site, List<Vec3> references) {
        Checks.require(references.stream().allMatch(Vec3::isFinite), "a reference has no finite place");
        this.site = site;
        this.references = List.copyOf(references);
        rig = new Rig(site);
        geometry = new Geometry(site);
        fit = new PositionFit(geometry);
        tilts = new TiltForecast(rig);
    }

    /**
     * The standard deviation along each axis, in metres, with the site's tag phase and phase mode counted. Unless the site gives
     * every boresight, antennas are taken to be alike in every direction.
     *
     * @param snrDb each tone's SNR for a tag 3 m from both its antennas; it falls with the square of each leg, and with what the
     *     beams and the polarizations take from the ray
     * @param nearEchoDb the power, against the direct ray's, of the echoes too close behind it to be told from it; about
     *     -25 in an office, and negative infinity for none. Unless the site states nothing of the above and no references are
     *     given, that is for a tag straight ahead and within 2 m, and echoes gain on a ray that is weaker.
     */
    public Vec3 sigmaAt(Vec3 place, HopPlan plan, double snrDb, double nearEchoDb) {
        return sigmas(forecast(Conditions.of(plan, snrDb, nearEchoDb)).covarianceM2(place));
    }

    /**
     * Roughly how likely each antenna's slope alone is to pick the right carrier cycle, for all of them. Where this is low,
     * as in a narrow band, {@link #sigmaAt} is beside the point. The arguments are the same.
     */
    public double cycleProbabilityAt(Vec3 place, HopPlan plan, double snrDb, double nearEchoDb) {
        return forecast(Conditions.of(plan, snrDb, nearEchoDb)).cycleProbability(place);
    }

    /**
     * The Cramér-Rao bound on each axis for a sweep's own SNR, in metres: with no echoes, and a perfect calibration.
     *
     * @param sweep raw or calibrated, with noise variances
     */
    public Vec3 cramerRaoBound(Sweep sweep, Vec3 place) {
        double[] information = new double[geometry.antennas];
        for (TagRead read : sweep.reads()) {
            double snr = Physics.powerRatio(read.powerDb())
                            / Checks.positive("for a bound, a read's noise variance", read.noiseVariance())
                    - 1;
            information[site.indexOf(read.antenna())] +=
                    2 * snr * Math.pow(Physics.radiansPerMetre(read.frequencyHz()), 2);
        }
        double[] point = {place.x(), place.y(), place.z()};
        geometry.clamp(point);
        Paths paths = new Paths(geometry.antennas);
        double[] gradient = new double[3];
        for (int a = 0; a < geometry.antennas; a++) {
            paths.add(a, geometry.pathM(a, point, gradient), 1 / Math.max(LEAST_INFORMATION_PER_M2, information[a]));
        }
        FittedPosition fitted = new FittedPosition();
        fit.solve(paths, point, fitted);
        return sigmas(fitted.covarianceM2);
    }

    /** A map asks about many places under the same conditions, and the survey need be forecast only once for them. */
    private FixForecast forecast(Conditions conditions) {
        if (lastForecast == null || !lastForecast.conditions().equals(conditions)) {
            List<Vec3> places = references.isEmpty() && SurveyForecast.isStated(site)
                    ? Layout.EMPTY
                            .extend(rig, conditions, Layout.USUAL_REFERENCES, 0)
                            .references()
                    : references;
            // A site that states nothing of its installation keeps the figures that it has always had.
            boolean evenEchoes = places.isEmpty() && !rig.isAimed() && !rig.isPolarized();
            lastForecast = new FixForecast(rig, tilts, conditions, places, evenEchoes);
        }
        return lastForecast;
    }

    private static Vec3 sigmas(double[] covarianceM2) {
        return new Vec3(Math.sqrt(covarianceM2[0]), Math.sqrt(covarianceM2[4]), Math.sqrt(covarianceM2[8]));
    }
}
