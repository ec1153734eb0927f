package org.rfind.estimate.internal.aperture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.rfind.Bounds;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.math.LogWeights;
import org.rfind.internal.math.Physics;

/**
 * The probability of each place, from the phase and strength of reads along a path. The box starts as one cell, and in each
 * of a bounded number of rounds the cells that could hold the most probability are halved. No cell is dropped, so a ring or a
 * mirror image stays in the answer, and the work does not depend on the size of the box.
 */
final class Hologram {
    /** By the number of unknown axes. The rounds are enough to go from the reader's reach down to millimetres. */
    private static final int[] ROUNDS = {0, 20, 36, 50};

    private static final int[] HALVED_IN_A_ROUND = {0, 40, 80, 160};

    /** How far from a cell's middle, in sides, the search looks for hope. */
    private static final double SEARCHED_OFFSET = 0.4;

    /** A reader that hops comes back to a tone only a metre or so later, and so long a step needs far finer cells. */
    private static final int MOST_FURTHER_ROUNDS = 25;

    private static final int FURTHER_ROUND_SIZE = 12;

    /** They go on while hoping this far from the middles, in sides, raises the probability by this much. */
    private static final double UNRESOLVED_OFFSET = 0.25;

    private static final double UNRESOLVED_LOG_RATIO = 0.3;

    private final PhaseFit phase;
    private final BeamFit beam;
    private final Station loudest;
    private final Vec3 nearest;
    private final double spreadM;

    private Hologram(List<Station> stations, Looks all, List<Step> steps, int fold, int dimensions) {
        phase = new PhaseFit(stations, all, steps, fold);
        beam = new BeamFit(all, dimensions);
        loudest = stations.stream()
                .max(Comparator.comparingDouble(Station::amplitude))
                .orElseThrow();
        nearest = loudest.receive();
        spreadM = all.spreadM();
    }

    /** Empty where no two reads can be compared, or where the bounds are out of the reader's reach. */
    static Optional<Posterior> of(Site site, List<PlacedRead> reads, boolean calibrated) {
        int fold = Physics.fold(site.phaseMode());
        List<Station> stations = Station.of(reads, fold);
        if (stations.isEmpty()) {
            return Optional.empty();
        }
        Looks looks = new Looks(stations);
        List<Step> steps = Step.of(stations, looks, calibrated);
        return steps.isEmpty()
                ? Optional.empty()
                : new Hologram(stations, looks, steps, fold, site.bounds().dimensions()).search(site.bounds());
    }

    private Optional<Posterior> search(Bounds bounds) {
        Vec3 reach = new Vec3(1, 1, 1).times(Physics.TAG_REACH_M);
        Bounds box = new Bounds(bounds.nearest(nearest.minus(reach)), bounds.nearest(nearest.plus(reach)));
        if (box.dimensions() < bounds.dimensions() || box.nearest(nearest).distanceTo(nearest) > Physics.TAG_REACH_M) {
            return Optional.empty();
        }
        List<Cell> cells =
                new ArrayList<>(List.of(judge(box.min().plus(box.size().times(0.5)), box.size(), 0)));
        Cell best = cells.get(0);
        int halved = HALVED_IN_A_ROUND[box.dimensions()];
        for (int round = 0; round < ROUNDS[box.dimensions()]; round++) {
            best = halveMostHopeful(cells, best, halved);
        }
        for (int round = 0; round < MOST_FURTHER_ROUNDS && isUnresolved(cells, best); round++) {
            best = halveMostHopeful(cells, best, FURTHER_ROUND_SIZE * halved);
        }
        return Optional.of(new Posterior(cells, best, nearest, spreadM, loudest.wavelengthM()));
    }

    /** Returns the best cell that is then known. */
    private Cell halveMostHopeful(List<Cell> cells, Cell bestSoFar, int count) {
        Cell best = bestSoFar;
        for (int index : mostHopeful(cells, bestSoFar, count)) {
            Cell whole = cells.get(index);
            cells.set(index, half(whole, -1));
            cells.add(half(whole, 1));
            best = likelier(best, likelier(cells.get(index), cells.get(cells.size() - 1)));
        }
        return best;
    }

    /** Whether the cells that are still too coarse for their steps could hold a good part of the probability. */
    private static boolean isUnresolved(List<Cell> cells, Cell best) {
        return logMass(cells, best, UNRESOLVED_OFFSET) - logMass(cells, best, 0) > UNRESOLVED_LOG_RATIO;
    }

    private static double logMass(List<Cell> cells, Cell best, double offset) {
        double[] logs = cells.stream()
                .mapToDouble(cell -> cell.logMassWithin(offset, best, Cell.NO_PART))
                .toArray();
        return LogWeights.sum(logs, logs.length);
    }

    private int[] mostHopeful(List<Cell> cells, Cell best, int most) {
        double[] logHope = new double[cells.size()];
        Arrays.setAll(logHope, i -> logHope(cells.get(i), best));
        PriorityQueue<Integer> chosen = new PriorityQueue<>(Comparator.comparingDouble(i -> logHope[i]));
        for (int i = 0; i < logHope.length; i++) {
            if (chosen.size() < most) {
                chosen.add(i);
            } else if (logHope[i] > logHope[chosen.element()]) {
                chosen.remove();
                chosen.add(i);
            }
        }
        return chosen.stream().mapToInt(i -> i).toArray();
    }

    private double logHope(Cell cell, Cell best) {
        // The middle of a cell that is large for its distance says nothing of the rest of it.
        if (cell.sideM() > Math.max(loudest.wavelengthM(), cell.middle().distanceTo(nearest) / 2)) {
            return Double.POSITIVE_INFINITY;
        }
        return cell.logMassWithin(SEARCHED_OFFSET, best, Cell.NO_PART);
    }

    private Cell likelier(Cell a, Cell b) {
        return b.logDensity() > a.logDensity() ? b : a;
    }

    private Cell half(Cell whole, int side) {
        int axis = whole.longestAxis();
        Vec3 cut = new Vec3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0).times(whole.sideM() / 2);
        return judge(
                whole.middle().plus(cut.times(side / 2.0)), whole.size().minus(cut), whole.logVolume() - Math.log(2));
    }

    private Cell judge(Vec3 middle, Vec3 size, double logVolume) {
        return new Cell(middle, size, phase.at(middle), beam.logWeight(middle), logVolume);
    }
}
