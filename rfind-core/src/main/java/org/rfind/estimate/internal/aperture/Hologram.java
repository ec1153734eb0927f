package org.rfind.estimate.internal.aperture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.rfind.Bounds;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.Physics;

/**
 * The probability of each place, from the phase and strength of reads along a path. The box starts as one cell, and the
 * cell that could hold the most probability is halved, a fixed number of times. No cell is dropped, so a ring or a mirror
 * image stays in the answer, and the work does not depend on the size of the box.
 */
final class Hologram {
    /** By the number of unknown axes. */
    private static final int[] HALVINGS = {0, 200, 1200, 6000};

    /** The least error of a step's phase that is believed. */
    private static final double LEAST_ERROR_RAD = Math.toRadians(5);

    private record Ranked(Cell cell, double logHope) {}

    private final PhaseFit phase;
    private final BeamFit beam;
    private final double looks;
    private final double leastMisfit;
    private final Vec3 nearest;
    private final double wavelengthM;

    private Hologram(List<Station> stations, Looks all, List<Step> steps, int fold) {
        phase = new PhaseFit(stations, steps, fold);
        beam = new BeamFit(all);
        looks = Math.min(all.count(), steps.size());
        leastMisfit = 1 - Math.cos(fold * LEAST_ERROR_RAD);
        Station loudest = stations.stream()
                .max(Comparator.comparingDouble(Station::amplitude))
                .orElseThrow();
        nearest = loudest.receive();
        wavelengthM = loudest.wavelengthM();
    }

    /** Empty where no two reads can be compared, or where the bounds are out of the reader's reach. */
    static Optional<Posterior> of(Site site, List<PlacedRead> reads, boolean calibrated) {
        int fold = site.phaseMode() == PhaseMode.MODULO_PI ? 2 : 1;
        List<Station> stations = Station.of(reads, fold);
        if (stations.isEmpty()) {
            return Optional.empty();
        }
        Looks looks = new Looks(stations);
        List<Step> steps = Step.of(stations, looks, calibrated);
        return steps.isEmpty() ? Optional.empty() : new Hologram(stations, looks, steps, fold).search(site.bounds());
    }

    /** With the size of the errors unknown and integrated out, the likelihood is a power of the misfit. */
    double logLikelihood(double misfit) {
        return -looks / 2 * Math.log(leastMisfit + misfit);
    }

    private Optional<Posterior> search(Bounds bounds) {
        Vec3 reach = new Vec3(1, 1, 1).times(Physics.TAG_REACH_M);
        Bounds box = new Bounds(bounds.nearest(nearest.minus(reach)), bounds.nearest(nearest.plus(reach)));
        if (box.dimensions() < bounds.dimensions() || box.nearest(nearest).distanceTo(nearest) > Physics.TAG_REACH_M) {
            return Optional.empty();
        }
        PriorityQueue<Ranked> cells = new PriorityQueue<>(Comparator.comparingDouble(ranked -> -ranked.logHope));
        cells.add(judge(box.min().plus(box.size().times(0.5)), box.size()));
        for (int i = 0; i < HALVINGS[box.dimensions()]; i++) {
            Cell cell = cells.remove().cell;
            int axis = Cell.longestAxis(cell.size());
            Vec3 half = new Vec3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0)
                    .times(cell.size().get(axis) / 2);
            cells.add(judge(cell.middle().minus(half.times(0.5)), cell.size().minus(half)));
            cells.add(judge(cell.middle().plus(half.times(0.5)), cell.size().minus(half)));
        }
        List<Cell> leaves = new ArrayList<>(cells.stream().map(Ranked::cell).toList());
        return Optional.of(new Posterior(leaves, this::logLikelihood, nearest, wavelengthM));
    }

    private Ranked judge(Vec3 middle, Vec3 size) {
        double sideM = size.get(Cell.longestAxis(size));
        Cell cell = new Cell(middle, size, phase.at(middle, sideM), beam.logWeight(middle));
        // The middle of a cell that is large for its distance says nothing of the rest of it.
        boolean coarse = sideM > Math.max(wavelengthM, middle.distanceTo(nearest) / 2);
        double logHope =
                cell.logVolume() + cell.logBeam() + logLikelihood(cell.misfit().hoped());
        return new Ranked(cell, coarse ? Double.MAX_VALUE : logHope);
    }
}
