package org.rfind.estimate.internal.best;

import java.util.Arrays;
import java.util.stream.Stream;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.internal.ambiguity.CycleFinder;
import org.rfind.estimate.internal.ambiguity.Cycles;
import org.rfind.estimate.internal.channel.JointLikelihood;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.Paths;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.estimate.internal.profile.Motion;
import org.rfind.estimate.internal.rig.RigCorrection;

/**
 * The paths of M23 for a tag whose place is known, which is what the self-survey of M35 measures with. A plain mean phase would not
 * do: the floor's echo bends it smoothly from place to place, just as a misplaced antenna does.
 */
public final class ReferenceRays {
    private final Site site;
    private final CycleFinder finder;
    private final JointLikelihood likelihood;
    private final RigCorrection rig;
    private final Motion still;
    private final Cycles cycles = new Cycles();
    private final Band[] bands;
    private final double[] trialM;
    private final Paths paths;

    public ReferenceRays(Site site, int maxTones) {
        this.site = site;
        Geometry geometry = new Geometry(site);
        finder = new CycleFinder(geometry, maxTones);
        likelihood = new JointLikelihood(geometry);
        rig = new RigCorrection(site, geometry);
        still = new Motion(maxTones);
        bands = Stream.generate(() -> new Band(maxTones))
                .limit(geometry.antennas)
                .toArray(Band[]::new);
        trialM = new double[geometry.antennas];
        paths = new Paths(geometry.antennas);
    }

    /**
     * Measures a sweep whose rays are about real at the site's paths. All results are by antenna.
     *
     * @param excessM gets how much longer each path is than the site's, or NaN where there is no ray
     */
    public void measure(
            SweepBuffer sweep, Vec3 place, double[] excessM, double[][] covarianceM2, double[] logAmplitudes) {
        for (int a = 0; a < trialM.length; a++) {
            boolean heard = finder.find(sweep.antenna(a), a, still, bands[a], cycles) == null;
            trialM[a] = heard ? site.antennas().get(a).pathM(place) : Double.NaN;
        }
        Arrays.fill(excessM, Double.NaN);
        if (Arrays.stream(trialM).allMatch(Double::isNaN)) {
            return;
        }
        double[] positionM = {place.x(), place.y(), place.z()};
        paths.reset(0);
        likelihood.build(sweep, bands, trialM);
        likelihood.evaluate(trialM, positionM, rig.logAmplitudesAt(positionM), paths);
        likelihood.rayLogs(logAmplitudes);
        for (int a = 0; a < trialM.length; a++) {
            excessM[a] = paths.lengthM(a) - trialM[a];
            for (int b = 0; b < trialM.length; b++) {
                covarianceM2[a][b] = paths.covarianceM2(a, b);
            }
        }
    }
}
