package org.rfind.bench.baselines;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rfind.Locator;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.estimate.Estimators;
import org.rfind.estimate.SweepBuffer;
import org.rfind.internal.math.Physics;
import org.rfind.io.ErrorSummary;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;

/**
 * The paper's two baselines, which use the carrier's phase at eight antennas on a 2 × 2 m wall. Each is told one of the tag's coordinates, and
 * searches that plane. Spacings are for one-way phase, since our
 * antennas share a transmitter.
 */
public abstract class NarrowbandBaseline {
    static final double CARRIER_HZ = 915e6;
    static final double WAVELENGTH_M = Physics.LIGHT_M_PER_S / CARRIER_HZ;

    /** The wall's lower corner. The office's transmit antenna is at its middle. */
    static final Vec3 CORNER = new Vec3(1.5, 4, 0.2);

    static final double SIDE_M = 2;

    private static final double COARSE_STEP_M = 0.025;
    private static final double FINE_STEP_M = 0.002;

    final List<Vec3> antennas;

    /** The antennas are given as y and z from the corner. */
    NarrowbandBaseline(double[][] offsetsM) {
        antennas = Arrays.stream(offsetsM)
                .map(yz -> CORNER.plus(new Vec3(0, yz[0], yz[1])))
                .toList();
    }

    /** How well a place explains the antennas' phases; higher is better. */
    abstract double vote(Vec3 place, double[] phaseRad);

    Site site() {
        Site office = Scenes.officeSite();
        Site.Builder site = Site.builder()
                .transmit(office.antennas().get(0).transmit())
                .boresight(new Vec3(1, 0, 0))
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .bounds(office.bounds());
        IntStream.range(0, antennas.size()).forEach(a -> site.receive("rx" + a, antennas.get(a)));
        return site.build();
    }

    /** Locates each of the scene's tags, with this rig in place of its own and calibrated as ours is. */
    public void addErrors(Scene withTags, int knownAxis, ErrorSummary errors) {
        Scene scene = withTags.withSite(site());
        SweepSimulator simulator = new SweepSimulator(scene)
                .rules(RadioRules.inBand(Region.US))
                .hopPlan(HopPlan.of(CARRIER_HZ, CARRIER_HZ + 0.5e6));
        Locator calibrator = Locator.builder(scene.site())
                .calibration(simulator.calibrate())
                .method(Estimators.coarse())
                .build();
        for (Sweep sweep : simulator.sweepAll()) {
            SweepBuffer channels = calibrator.calibrated(sweep);
            double[] phaseRad = IntStream.range(0, antennas.size())
                    .mapToDouble(a -> Math.atan2(
                            channels.antenna(a).imag(0), channels.antenna(a).real(0)))
                    .toArray();
            Vec3 truth = scene.tag(sweep.epc()).positionAt(0);
            errors.add(locate(knownAxis, truth.get(knownAxis), phaseRad), Status.OK, truth);
        }
    }

    /** Searches the part of the plane that tags are put in, and a margin. */
    Vec3 locate(int knownAxis, double knownM, double[] phaseRad) {
        boolean facing = knownAxis == 0;
        Vec3 other = facing ? new Vec3(0, 0, 1) : new Vec3(1, 0, 0);
        Vec3 rough = search(
                facing ? new Vec3(knownM, 5, 1.5) : new Vec3(4.5, 5, knownM),
                other,
                3.5,
                facing ? 1.5 : 2.5,
                COARSE_STEP_M,
                phaseRad);
        return search(rough, other, 4 * COARSE_STEP_M, 4 * COARSE_STEP_M, FINE_STEP_M, phaseRad);
    }

    /** What is left of an antenna's phase once the path from a place is taken out. */
    double residualRad(Vec3 place, double[] phaseRad, int antenna) {
        return phaseRad[antenna] + Physics.TWO_PI * place.distanceTo(antennas.get(antenna)) / WAVELENGTH_M;
    }

    private Vec3 search(
            Vec3 centre, Vec3 otherAxis, double halfWidthM, double halfOtherM, double stepM, double[] phaseRad) {
        Vec3 best = centre;
        double top = Double.NEGATIVE_INFINITY;
        for (double y = -halfWidthM; y <= halfWidthM; y += stepM) {
            for (double along = -halfOtherM; along <= halfOtherM; along += stepM) {
                Vec3 place = centre.plus(new Vec3(0, y, 0)).plus(otherAxis.times(along));
                double vote = vote(place, phaseRad);
                if (vote > top) {
                    top = vote;
                    best = place;
                }
            }
        }
        return best;
    }
}
