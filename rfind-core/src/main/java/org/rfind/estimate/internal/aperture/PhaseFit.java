package org.rfind.estimate.internal.aperture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rfind.Vec3;
import org.rfind.internal.FastTrig;
import org.rfind.internal.Physics;

/**
 * How badly a trial place explains the phase of each {@link Step}. The misfit is the weighted mean of 1 - cos(residual): 0
 * is perfect, and 1 is chance. It serves one thread.
 */
final class PhaseFit {
    /** The path is cut into this many parts of equal weight, to see how well they agree. */
    static final int PARTS = 4;

    /**
     * The misfit at the middle of a cell.
     *
     * @param hoped what it could fall to elsewhere in the cell
     * @param byPart each part's share of it
     */
    record Misfit(double atMiddle, double hoped, double[] byPart) {}

    /**
     * Steps whose residuals turn about equally fast with the place, as plain arrays.
     *
     * @param acrossRad2 the squared turn for each radian of direction, times the weight, summed
     * @param alongRad2 the same for each metre of range, which steps between tones have
     */
    private record Octave(int[] from, int[] to, int[] part, double[] weight, double acrossRad2, double alongRad2) {}

    private final int count;
    private final double[][] transmit;
    private final double[][] receive;
    private final boolean monostatic;
    private final double[] wavenumber;
    private final double[] phaseRad;
    private final double[] nearnessWeight;
    private final double[] real;
    private final double[] imag;
    private final List<Octave> octaves = new ArrayList<>();

    PhaseFit(List<Station> stations, List<Step> steps, int fold) {
        count = stations.size();
        transmit = columns(stations.stream().map(Station::transmit).toList());
        receive = columns(stations.stream().map(Station::receive).toList());
        monostatic = stations.stream().allMatch(s -> s.transmit().equals(s.receive()));
        wavenumber = stations.stream()
                .mapToDouble(s -> fold * Physics.radiansPerMetre(s.first.frequencyHz()))
                .toArray();
        phaseRad = stations.stream().mapToDouble(Station::foldedPhaseRad).toArray();
        nearnessWeight = new double[count];
        real = new double[count];
        imag = new double[count];

        double total = steps.stream().mapToDouble(Step::weight).sum();
        Map<Integer, List<Step>> byOctave = new TreeMap<>();
        for (Step step : steps) {
            nearnessWeight[step.from()] += step.weight() / total;
            byOctave.computeIfAbsent(Math.getExponent(1 + across(step, stations) + along(step)), o -> new ArrayList<>())
                    .add(new Step(step.from(), step.to(), step.weight() / total));
        }
        int[] part = parts();
        byOctave.values().forEach(group -> octaves.add(octave(group, stations, part)));
    }

    /** The misfit in a cell with this middle, whose longest side is {@code sideM}. */
    Misfit at(Vec3 place, double sideM) {
        double nearnessPerM2 = turnStations(place);
        double blurM2 = sideM * sideM / 24;
        double[] byPart = new double[PARTS];
        double atMiddle = 0;
        double hoped = 0;
        for (Octave octave : octaves) {
            double sum = 0;
            for (int s = 0; s < octave.from.length; ) {
                int part = octave.part[s];
                double ofPart = 0;
                for (; s < octave.from.length && octave.part[s] == part; s++) {
                    int i = octave.from[s];
                    int j = octave.to[s];
                    ofPart += octave.weight[s] * (1 - real[i] * real[j] - imag[i] * imag[j]);
                }
                byPart[part] += ofPart;
                sum += ofPart;
            }
            atMiddle += sum;
            hoped += Math.max(0, sum - blurM2 * (octave.acrossRad2 * nearnessPerM2 + octave.alongRad2));
        }
        return new Misfit(Math.max(0, atMiddle), hoped, byPart);
    }

    /** Takes the place's path out of each station's phase, and returns the mean of 1 over the squared range. */
    private double turnStations(Vec3 place) {
        double nearnessPerM2 = 0;
        for (int i = 0; i < count; i++) {
            double backM = distance(receive, i, place);
            double pathM = backM + (monostatic ? backM : distance(transmit, i, place));
            double angle = phaseRad[i] + wavenumber[i] * pathM;
            real[i] = FastTrig.cos(angle);
            imag[i] = FastTrig.sin(angle);
            nearnessPerM2 += 4 * nearnessWeight[i] / (pathM * pathM + 0.01);
        }
        return nearnessPerM2;
    }

    private int[] parts() {
        int[] part = new int[count];
        double before = 0;
        for (int i = 0; i < count; before += nearnessWeight[i++]) {
            part[i] = Math.min(PARTS - 1, (int) (PARTS * before));
        }
        return part;
    }

    private Octave octave(List<Step> steps, List<Station> stations, int[] partOfStation) {
        steps.sort(Comparator.comparingInt(step -> partOfStation[step.from()]));
        return new Octave(
                steps.stream().mapToInt(Step::from).toArray(),
                steps.stream().mapToInt(Step::to).toArray(),
                steps.stream().mapToInt(step -> partOfStation[step.from()]).toArray(),
                steps.stream().mapToDouble(Step::weight).toArray(),
                steps.stream()
                        .mapToDouble(s -> s.weight() * Math.pow(across(s, stations), 2))
                        .sum(),
                steps.stream()
                        .mapToDouble(s -> s.weight() * Math.pow(along(s), 2))
                        .sum());
    }

    private double across(Step step, List<Station> stations) {
        return 2 * wavenumber[step.from()] * stations.get(step.from()).first.distanceTo(stations.get(step.to()).first);
    }

    private double along(Step step) {
        return 2 * Math.abs(wavenumber[step.from()] - wavenumber[step.to()]);
    }

    private static double distance(double[][] points, int i, Vec3 place) {
        double x = points[0][i] - place.x();
        double y = points[1][i] - place.y();
        double z = points[2][i] - place.z();
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static double[][] columns(List<Vec3> points) {
        return new double[][] {
            points.stream().mapToDouble(Vec3::x).toArray(),
            points.stream().mapToDouble(Vec3::y).toArray(),
            points.stream().mapToDouble(Vec3::z).toArray()
        };
    }
}
