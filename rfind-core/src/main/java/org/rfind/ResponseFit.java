package org.rfind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rfind.internal.Checks;
import org.rfind.internal.FastTrig;
import org.rfind.internal.Physics;
import org.rfind.internal.Text;

/**
 * Fits one antenna's response to reference sweeps. With its known path taken out, each sweep is the response times an
 * unknown amplitude, plus echoes that differ from place to place. They are averaged, the cleanest counting most.
 */
final class ResponseFit {
    private static final int PASSES = 5;

    /** Taken for the echoes of a lone place, against its direct ray, since they cannot be measured. */
    private static final double TYPICAL_ECHO_POWER = 0.02;

    private static final double ALWAYS_AGREES_RAD = Math.toRadians(25);
    private static final double NEVER_AGREES_RAD = Math.toRadians(70);
    private static final double ALWAYS_AGREES_MISFIT = 0.15;
    private static final double NEVER_AGREES_MISFIT = 2;
    private static final double HOPELESS_MISFIT = 0.8;
    private static final double OUTLIER_FACTOR = 7;
    private static final int MOST_SEEDS = 32;

    record Reference(Sweep sweep, Vec3 place) {}

    private final String antennaId;
    private final PhaseMode mode;
    private final double tagPhaseSigmaRad;
    private final double[] frequencyHz;
    private final List<ReferenceTones> all;
    private final List<ReferenceTones> used;
    private final double[] real;
    private final double[] imag;
    private final double[] errorVariance;
    private final double phaseLimitRad;
    private final double misfitLimit;
    private double smoothness;

    ResponseFit(Site site, Antenna antenna, List<Reference> references) {
        antennaId = antenna.id();
        mode = site.phaseMode();
        tagPhaseSigmaRad = Math.toRadians(site.tagPhaseSigmaDeg());
        frequencyHz = references.stream()
                .flatMap(r -> r.sweep().reads().stream())
                .filter(read -> read.antenna().equals(antennaId) && (read.real() != 0 || read.imag() != 0))
                .mapToDouble(TagRead::frequencyHz)
                .distinct()
                .sorted()
                .toArray();
        Checks.require(
                frequencyHz.length >= 2,
                "the reference sweeps have fewer than two tones for antenna " + Text.quote(antennaId));
        Checks.between("the number of different tones", frequencyHz.length, 2, Limits.MAX_TONES);
        all = references.stream()
                .map(r -> new ReferenceTones(r, site, antenna, frequencyHz))
                .toList();
        used = new ArrayList<>(all.stream().filter(ReferenceTones::hasTones).toList());
        real = new double[frequencyHz.length];
        imag = new double[frequencyHz.length];
        errorVariance = new double[frequencyHz.length];
        seedWithMostTypical();
        average();
        double phaseLimit = Math.max(
                OUTLIER_FACTOR * median(r -> Math.abs(r.phaseOffsetRad)),
                Math.max(ALWAYS_AGREES_RAD, 3 * tagPhaseSigmaRad));
        phaseLimitRad = Math.min(Math.max(NEVER_AGREES_RAD, 3 * tagPhaseSigmaRad), phaseLimit);
        misfitLimit =
                Math.min(NEVER_AGREES_MISFIT, Math.max(ALWAYS_AGREES_MISFIT, OUTLIER_FACTOR * median(r -> r.misfit)));
    }

    String antennaId() {
        return antennaId;
    }

    boolean disagrees(int reference) {
        ReferenceTones tones = all.get(reference);
        return tones.hasTones() && (Math.abs(tones.phaseOffsetRad) > phaseLimitRad || tones.misfit > misfitLimit);
    }

    void leaveOut(int reference) {
        used.remove(all.get(reference));
    }

    AntennaResponse response() {
        long measured = all.stream().filter(ReferenceTones::hasTones).count();
        if (2L * used.size() <= measured || median(r -> r.misfit) > HOPELESS_MISFIT) {
            throw new BadInputException("the reference sweeps disagree at antenna " + Text.quote(antennaId)
                    + ", with no majority to follow;"
                    + " check their places, the antenna's position, and the site's phase and phase_sign");
        }
        average();
        scaleToOneMetre();
        int[] kept = IntStream.range(0, real.length)
                .filter(k -> real[k] != 0 || imag[k] != 0)
                .toArray();
        Function<double[], double[]> keep =
                values -> Arrays.stream(kept).mapToDouble(k -> values[k]).toArray();
        long places = used.stream().map(r -> r.place).distinct().count();
        double echoPower = places < 2 ? TYPICAL_ECHO_POWER : median(r -> r.misfit) / (places - 1);
        return new AntennaResponse(
                antennaId,
                keep.apply(frequencyHz),
                keep.apply(real),
                keep.apply(imag),
                keep.apply(errorVariance),
                bulkDelayM(),
                echoPower,
                mode);
    }

    /** After {@link #response}: whether the phase follows one delay from tone to tone. */
    boolean isSmooth() {
        return smoothness > 0.6;
    }

    double residualRad2() {
        return used.stream().mapToDouble(r -> r.phaseResidualRad2).average().orElse(0);
    }

    /** Starts from the sweep that agrees best with the others, so that a wrong one cannot lead. */
    private void seedWithMostTypical() {
        ReferenceTones best = used.get(0);
        double least = Double.POSITIVE_INFINITY;
        int stride = (used.size() + MOST_SEEDS - 1) / MOST_SEEDS;
        for (int i = 0; i < used.size(); i += stride) {
            ReferenceTones seed = used.get(i);
            used.forEach(r -> r.compareWith(seed.real, seed.imag));
            double distance =
                    used.stream().mapToDouble(r -> Math.min(1, r.distance())).sum();
            if (distance < least) {
                least = distance;
                best = seed;
            }
        }
        System.arraycopy(best.real, 0, real, 0, real.length);
        System.arraycopy(best.imag, 0, imag, 0, imag.length);
    }

    private void average() {
        for (int pass = 0; pass < PASSES; pass++) {
            used.forEach(r -> r.compareWith(real, imag));
            // The floor keeps one sweep from winning all the weight by agreeing with itself.
            double floor = Math.max(
                    1e-4,
                    0.5
                            * used.stream()
                                    .mapToDouble(ReferenceTones::distance)
                                    .sorted()
                                    .toArray()[used.size() / 2]);
            for (int k = 0; k < real.length; k++) {
                averageTone(k, floor);
            }
        }
        used.forEach(r -> r.compareWith(real, imag));
    }

    private void averageTone(int k, double floor) {
        double re = 0;
        double im = 0;
        double noise = 0;
        double weights = 0;
        for (ReferenceTones r : used) {
            if (r.real[k] == 0 && r.imag[k] == 0) {
                continue;
            }
            double variance = r.variance[k] / (r.amplitude * r.amplitude);
            double power = real[k] * real[k] + imag[k] * imag[k];
            double weight = 1 / (floor + r.distance() + (power > 0 ? variance / power : 0));
            // A tone that the consensus lacked has had no sign chosen yet.
            double sign = mode == PhaseMode.MODULO_PI && re * r.real[k] + im * r.imag[k] < 0 ? -1 : 1;
            re += sign * weight * r.real[k] / r.amplitude;
            im += sign * weight * r.imag[k] / r.amplitude;
            noise += weight * weight * variance;
            weights += weight;
        }
        real[k] = weights == 0 ? 0 : re / weights;
        imag[k] = weights == 0 ? 0 : im / weights;
        errorVariance[k] = noise == 0 ? 0 : noise / (re * re + im * im);
    }

    /** So that a calibrated ray's amplitude is 1 over the product of its two legs' lengths, at every antenna alike. */
    private void scaleToOneMetre() {
        double scale = Math.exp(used.stream()
                .mapToDouble(r -> Math.log(r.amplitude * r.spreadingM2))
                .average()
                .orElseThrow());
        Arrays.setAll(real, k -> real[k] * scale);
        Arrays.setAll(imag, k -> imag[k] * scale);
    }

    /** The path that makes neighbouring tones agree best. Cables delay, so of equal answers the first from -2 m wins. */
    private double bulkDelayM() {
        int multiple = mode == PhaseMode.MODULO_PI ? 2 : 1;
        double bestM = 0;
        double best = Double.NEGATIVE_INFINITY;
        double[] turn = IntStream.range(1, real.length)
                .mapToDouble(k -> Math.atan2(imag[k], real[k]) - Math.atan2(imag[k - 1], real[k - 1]))
                .toArray();
        for (int step = -20; step < 1000; step++) {
            double pathM = step / 10.0;
            double agreement = -2e-3 * pathM * turn.length;
            for (int k = 0; k < turn.length; k++) {
                agreement += FastTrig.cos(
                        multiple * (turn[k] + Physics.radiansPerMetre(frequencyHz[k + 1] - frequencyHz[k]) * pathM));
            }
            if (agreement > best) {
                best = agreement;
                bestM = pathM;
            }
        }
        smoothness = best / turn.length;
        return bestM;
    }

    private double median(ToDoubleFunction<ReferenceTones> value) {
        return used.stream().mapToDouble(value).sorted().toArray()[(used.size() - 1) / 2];
    }
}
