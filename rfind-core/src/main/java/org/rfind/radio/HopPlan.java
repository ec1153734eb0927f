package org.rfind.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfind.Limits;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** The sensing tones of a sweep, in the order in which they are visited. Immutable. */
public final class HopPlan {
    private final double[] frequenciesHz;

    private HopPlan(double[] frequenciesHz) {
        Checks.between("the number of tones", frequenciesHz.length, 1, Limits.MAX_TONES);
        Arrays.stream(frequenciesHz).forEach(f -> Checks.between("a tone's frequency in Hz", f, 1e6, 1e12));
        Checks.require(
                Arrays.stream(frequenciesHz).distinct().count() == frequenciesHz.length, "the plan names a tone twice");
        this.frequenciesHz = frequenciesHz;
    }

    /** Any tones, in this order. Uneven steps keep a late echo from posing as an early one. */
    public static HopPlan of(double... frequenciesHz) {
        return new HopPlan(frequenciesHz.clone());
    }

    /** Rising, evenly spaced tones. Paths that differ by c/step then look alike: 30 m for 10 MHz. */
    public static HopPlan even(double firstHz, double stepHz, int count) {
        Checks.positive("the step", stepHz);
        Checks.between("the number of tones", count, 1, Limits.MAX_TONES);
        return new HopPlan(
                IntStream.range(0, count).mapToDouble(k -> firstHz + k * stepHz).toArray());
    }

    /** The paper's 23 tones, 10 MHz apart. It gives no end points; these are 790 and 1010 MHz. */
    public static HopPlan paper() {
        return even(790e6, 10e6, 23);
    }

    /** The same tones in a seeded random order, in which a tag's motion cannot pass for a longer path. */
    public HopPlan shuffled(long seed) {
        List<Double> order =
                new ArrayList<>(Arrays.stream(frequenciesHz).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        return new HopPlan(order.stream().mapToDouble(f -> f).toArray());
    }

    /** The same plan without the tones from {@code lowHz} to {@code highHz}. */
    public HopPlan without(double lowHz, double highHz) {
        return new HopPlan(Arrays.stream(frequenciesHz)
                .filter(f -> f < lowHz || f > highHz)
                .toArray());
    }

    /** A copy of the tones, in order. */
    public double[] frequenciesHz() {
        return frequenciesHz.clone();
    }

    public int size() {
        return frequenciesHz.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HopPlan that && Arrays.equals(frequenciesHz, that.frequenciesHz);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(frequenciesHz);
    }

    @Override
    public String toString() {
        return Arrays.stream(frequenciesHz).mapToObj(f -> Text.number(f / 1e6)).toList() + " MHz";
    }
}
