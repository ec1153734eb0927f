package org.rfind.internal.math;

/** Arithmetic on weights that are kept as logs. */
public final class LogWeights {
    /** A weight this far below the largest changes no sum by more than 1e-13. */
    private static final double NEGLIGIBLE_LOG = -30;

    private LogWeights() {}

    /** Writes the probabilities that the first {@code count} logs stand for, and returns the log of the weights' sum. */
    public static double normalize(double[] logs, int count, double[] probabilitiesInto) {
        double top = max(logs, count);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            probabilitiesInto[i] = weight(logs[i] - top);
            sum += probabilitiesInto[i];
        }
        for (int i = 0; i < count; i++) {
            probabilitiesInto[i] /= sum;
        }
        return top + Math.log(sum);
    }

    /** The log of the sum of the first {@code count} weights. */
    public static double sum(double[] logs, int count) {
        double top = max(logs, count);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += weight(logs[i] - top);
        }
        return top + Math.log(sum);
    }

    public static double max(double[] logs, int count) {
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            top = logs[i] > top ? logs[i] : top;
        }
        return top;
    }

    /** log(exp(a) + exp(b)). */
    public static double add(double a, double b) {
        double top = Math.max(a, b);
        double gap = Math.min(a, b) - top;
        return gap >= NEGLIGIBLE_LOG ? top + Math.log(1 + Math.exp(gap)) : top;
    }

    private static double weight(double log) {
        return log < NEGLIGIBLE_LOG ? 0 : Math.exp(log);
    }
}
