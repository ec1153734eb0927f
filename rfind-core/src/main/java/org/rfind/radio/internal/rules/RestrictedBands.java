package org.rfind.radio.internal.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.rfind.internal.Text;

/**
 * Bands that allow no deliberate emission at any power, and in which unwanted ones must be very weak.
 *
 * @param source the rule that lists them
 */
public record RestrictedBands(String source, List<Band> bands) {
    public static final RestrictedBands NONE = new RestrictedBands("", List.of());

    /** Those within reach of the signals and their third harmonics. */
    public static final RestrictedBands US = new RestrictedBands(
            "47 CFR 15.205",
            List.of(
                    new Band(608e6, 614e6),
                    new Band(960e6, 1240e6),
                    new Band(1300e6, 1427e6),
                    new Band(1435e6, 1626.5e6),
                    new Band(1645.5e6, 1646.5e6),
                    new Band(1660e6, 1710e6),
                    new Band(1718.8e6, 1722.2e6),
                    new Band(2200e6, 2300e6),
                    new Band(2310e6, 2390e6),
                    new Band(2483.5e6, 2500e6),
                    new Band(2690e6, 2900e6)));

    /** One of them. */
    public record Band(double lowHz, double highHz) {
        @Override
        public String toString() {
            return Text.number(lowHz / 1e6) + " to " + Text.megahertz(highHz);
        }
    }

    /** The first band that a signal touches. */
    public Optional<Band> touchedBy(double frequencyHz, double halfWidthHz) {
        return bands.stream()
                .filter(band -> frequencyHz + halfWidthHz > band.lowHz() && frequencyHz - halfWidthHz < band.highHz())
                .findFirst();
    }

    /** A warning for each of the strongest harmonics and mixing products that falls in one of them. */
    List<String> productWarnings(List<Double> channelsHz, List<double[]> hops) {
        List<String> warnings = new ArrayList<>();
        if (bands.isEmpty()) {
            return warnings;
        }
        double[] fp = channelsHz.stream().mapToDouble(f -> f).toArray();
        double[] fs = hops.stream().flatMapToDouble(Arrays::stream).toArray();
        DoubleBinaryOperator thirdOrder = (a, b) -> 2 * a - b;
        warn("2 fp - fs", pairs(fp, fs, thirdOrder), warnings);
        warn("2 fs - fp", pairs(fs, fp, thirdOrder), warnings);
        warn("2 fs1 - fs2", hops.stream().flatMapToDouble(hop -> pairs(hop, hop, thirdOrder)), warnings);
        warn("fp + fs", pairs(fp, fs, Double::sum), warnings);
        warn("2 fs", Arrays.stream(fs).map(f -> 2 * f), warnings);
        warn("3 fs", Arrays.stream(fs).map(f -> 3 * f), warnings);
        warn("2 fp", Arrays.stream(fp).map(f -> 2 * f), warnings);
        warn("3 fp", Arrays.stream(fp).map(f -> 3 * f), warnings);
        return warnings;
    }

    private static DoubleStream pairs(double[] first, double[] second, DoubleBinaryOperator product) {
        return Arrays.stream(first).flatMap(a -> Arrays.stream(second).map(b -> product.applyAsDouble(a, b)));
    }

    private void warn(String product, DoubleStream frequenciesHz, List<String> into) {
        List<String> touched = frequenciesHz
                .sorted()
                .mapToObj(frequencyHz -> touchedBy(frequencyHz, ToneLimits.HALF_WIDTH_HZ))
                .flatMap(Optional::stream)
                .distinct()
                .map(Band::toString)
                .toList();
        if (!touched.isEmpty()) {
            into.add("the product " + product + " falls in the restricted band " + String.join(", ", touched)
                    + "; measure its level");
        }
    }
}
