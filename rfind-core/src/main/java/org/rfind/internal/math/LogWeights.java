package org.rfind.internal.math;

/** Arithmetic on weights that are kept as logs. */
public final class LogWeights {
    private static final double NEGLIGIBLE = -30;

    private LogWeights() {}

    /** Turns the first {@code count} logs into probabilities, in place, and returns the log of their sum. */
    public static double normalize(double[] weights, int count) {
        double top = max(weights, count);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            weights[i] = weights[i] - top < NEGLIGIBLE ? 0 : Math.exp(weights[i] - top);
            sum += weights[i];
        }
        for (int i = 0; i < count; i++) {
            weights[i] /= sum;
        }
        return top + Math.log(sum);
    }

    public static double max(double[] weights, int count) {
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            top = weights[i] > top ? weights[i] : top;
        }
        return top;
    }

    /** log(exp(a) + exp(b)). */
    public static double add(double a, double b) {
        double top = Math.max(a, b);
        double gap = Math.min(a, b) - top;
        return gap >= NEGLIGIBLE ? top + Math.log(1 + Math.exp(gap)) : top;
    }
}
