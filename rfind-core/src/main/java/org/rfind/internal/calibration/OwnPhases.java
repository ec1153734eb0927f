package org.rfind.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rfind.internal.math.FastTrig;

/**
 * Splits the phase that each reference has at each antenna into three: the reference's own, which all antennas see; the
 * antenna's, which all references see; and a stray rest, from echoes and errors of the survey. The references' own phases
 * are centred on zero, so that the calibration is that of a typical tag.
 */
final class OwnPhases {
    private static final int PASSES = 8;

    /** Keeps a phase from winning all the weight by agreeing with itself. */
    private static final double LEAST_RAD2 = 1e-4;

    final double[] ofReference;
    final double[] ofAntenna;

    private final List<ReferenceTones> all;
    private final int fold;

    /**
     * Fits them, and sets each measurement's stray and the part of its phase that echoes gave it.
     *
     * @param fold 2 where phase is known only modulo π, and otherwise 1
     */
    OwnPhases(List<ResponseFit> fits, int references, int fold) {
        this.fold = fold;
        all = fits.stream().flatMap(fit -> fit.used().stream()).toList();
        ofReference = new double[references];
        ofAntenna = new double[fits.size()];
        List<List<ReferenceTones>> byReference = byReference(references);
        startFromFullestAntenna(fits);
        for (int pass = 0; pass < PASSES; pass++) {
            // At first every measurement counts alike, since the strays are not known yet.
            double floor = pass < 2 ? 1e3 : floor(ReferenceTones::dirt);
            ToDoubleFunction<ReferenceTones> weight = tones -> 1 / (floor + tones.dirt());
            for (int a = 0; a < ofAntenna.length; a++) {
                ofAntenna[a] += mean(fits.get(a).used(), this::stray, weight);
            }
            for (int r = 0; r < references; r++) {
                ofReference[r] += mean(byReference.get(r), this::stray, weight);
            }
            centre(weight);
            judge();
        }
    }

    private List<List<ReferenceTones>> byReference(int references) {
        List<List<ReferenceTones>> groups = IntStream.range(0, references)
                .<List<ReferenceTones>>mapToObj(r -> new ArrayList<>())
                .toList();
        all.forEach(tones -> groups.get(tones.reference).add(tones));
        return groups;
    }

    private void startFromFullestAntenna(List<ResponseFit> fits) {
        fits.stream()
                .max(Comparator.comparingInt(fit -> fit.used().size()))
                .orElseThrow()
                .used()
                .forEach(tones -> ofReference[tones.reference] = tones.phaseRad);
    }

    private void centre(ToDoubleFunction<ReferenceTones> weight) {
        double shift = mean(all, this::own, weight);
        Arrays.setAll(ofReference, r -> wrap(ofReference[r] - shift));
        Arrays.setAll(ofAntenna, a -> ofAntenna[a] + shift);
    }

    /** Where the tags are alike, a reference's own phase comes from echoes too, and so counts against it. */
    private void judge() {
        double echoShare = Math.min(1, floor(tones -> tones.misfit) / floor(tones -> square(own(tones))));
        for (ReferenceTones tones : all) {
            tones.strayRad = stray(tones);
            tones.echoRad2 = square(tones.strayRad + Math.sqrt(echoShare) * own(tones));
        }
    }

    private double own(ReferenceTones tones) {
        return ofReference[tones.reference];
    }

    private double stray(ReferenceTones tones) {
        return wrap(tones.phaseRad - ofReference[tones.reference] - ofAntenna[tones.antenna]);
    }

    private double floor(ToDoubleFunction<ReferenceTones> square) {
        return LEAST_RAD2 + 0.5 * ReferenceTones.median(all, square);
    }

    /** The circular mean, which is 0 of nothing. */
    private double mean(
            List<ReferenceTones> some,
            ToDoubleFunction<ReferenceTones> angle,
            ToDoubleFunction<ReferenceTones> weight) {
        double real = 0;
        double imag = 0;
        for (ReferenceTones tones : some) {
            real += weight.applyAsDouble(tones) * Math.cos(fold * angle.applyAsDouble(tones));
            imag += weight.applyAsDouble(tones) * Math.sin(fold * angle.applyAsDouble(tones));
        }
        return Math.atan2(imag, real) / fold;
    }

    private double wrap(double radians) {
        return FastTrig.wrap(fold * radians) / fold;
    }

    private static double square(double value) {
        return value * value;
    }
}
