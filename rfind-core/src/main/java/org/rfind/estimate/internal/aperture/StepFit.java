package org.rfind.estimate.internal.aperture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The steps of one kind as plain arrays, which give a place's {@link Misfit}. Immutable. */
final class StepFit {
    /** The least error of a step's phase that is believed. */
    private static final double LEAST_ERROR_RAD = Math.toRadians(4);

    private static final double IMAGINED_LOOKS = 2;

    /**
     * Steps whose residuals turn about equally fast with the place, in order of their parts.
     *
     * @param acrossRad2 the mean squared turn for each radian of the tag's direction
     * @param alongRad2 the same for each metre of its range, which only steps between tones have
     */
    @SuppressWarnings("ArrayRecordComponent") // The inner loop needs plain arrays, and octaves are never compared.
    private record Octave(int[] from, int[] to, int[] part, double[] weight, double acrossRad2, double alongRad2) {}

    /** Each octave's share of the weight. */
    final double[] octaveWeight;

    private final Octave[] octaves;
    private final double looks;
    private final double floor;

    StepFit(List<Step> steps, double allLooks, int fold) {
        double total = steps.stream().mapToDouble(Step::weight).sum();
        // Steps from a few stations have seen only those stations' looks.
        looks = Math.min(Math.min(allLooks, total), steps.size());
        // A few looks can fit well by luck, so some more are imagined, with the error that real ones have.
        floor = 1
                - Math.cos(fold * LEAST_ERROR_RAD)
                + IMAGINED_LOOKS * (1 - Math.cos(fold * steps.get(0).kind().usualErrorRad)) / Math.max(1, looks);
        int[] part = parts(steps, total);
        List<List<Step>> groups = List.copyOf(steps.stream()
                .collect(Collectors.groupingBy(
                        step -> Math.getExponent(1 + step.acrossRad() + step.alongRadPerM()),
                        TreeMap::new,
                        Collectors.toList()))
                .values());
        octaves = groups.stream().map(group -> octave(group, part, total, fold)).toArray(Octave[]::new);
        octaveWeight = Arrays.stream(octaves)
                .mapToDouble(octave -> Arrays.stream(octave.weight).sum())
                .toArray();
    }

    /** With the size of the errors integrated out, the likelihood is a power of the misfit. A look is worth two values. */
    double logLikelihood(double misfit) {
        return -looks * Math.log(floor + Math.max(0, misfit));
    }

    /**
     * The misfit of a place.
     *
     * @param real with {@code imag}, each station's phase as a unit vector, once the place's path is taken out
     * @param nearnessPerM2 the mean of 1 over the place's squared range
     */
    Misfit misfit(double[] real, double[] imag, double nearnessPerM2) {
        double[] byPart = new double[Jackknife.PARTS];
        double[] coherence = new double[octaves.length];
        double[] blurPerM2 = new double[octaves.length];
        for (int o = 0; o < octaves.length; o++) {
            Octave octave = octaves[o];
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
            coherence[o] = 1 - sum / octaveWeight[o];
            blurPerM2[o] = (octave.acrossRad2 * nearnessPerM2 + octave.alongRad2) / 2;
        }
        return new Misfit(this, coherence, blurPerM2, byPart);
    }

    /** Cuts the path into parts of equal weight, and gives the part of each station that a step starts from. */
    private static int[] parts(List<Step> steps, double total) {
        double[] weight = new double
                [1 + steps.stream().mapToInt(step -> step.from().index).max().orElseThrow()];
        steps.forEach(step -> weight[step.from().index] += step.weight() / total);
        int[] part = new int[weight.length];
        double before = 0;
        for (int i = 0; i < part.length; before += weight[i++]) {
            part[i] = Math.min(Jackknife.PARTS - 1, (int) (Jackknife.PARTS * before));
        }
        return part;
    }

    private static Octave octave(List<Step> group, int[] partOfStation, double total, int fold) {
        List<Step> steps = group.stream()
                .sorted(Comparator.comparingInt(step -> partOfStation[step.from().index]))
                .toList();
        double scale = fold * fold / steps.stream().mapToDouble(Step::weight).sum();
        return new Octave(
                steps.stream().mapToInt(step -> step.from().index).toArray(),
                steps.stream().mapToInt(step -> step.to().index).toArray(),
                steps.stream()
                        .mapToInt(step -> partOfStation[step.from().index])
                        .toArray(),
                steps.stream().mapToDouble(step -> step.weight() / total).toArray(),
                scale
                        * steps.stream()
                                .mapToDouble(s -> s.weight() * Math.pow(s.acrossRad(), 2))
                                .sum(),
                scale
                        * steps.stream()
                                .mapToDouble(s -> s.weight() * Math.pow(s.alongRadPerM(), 2))
                                .sum());
    }
}
