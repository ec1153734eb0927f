package org.rfind.radio.internal.channelize;

/**
 * Weighted sums of rows. The JIT vectorizes a loop only if it is short and has one store and one bare index. Loads and
 * stores then set its speed, so it pays to take several rows in a pass.
 */
final class RowSums {
    /** The rows that {@link #addWeighted} takes in a pass. With six, JDK 17 no longer vectorizes it. */
    static final int GROUP = 4;

    private RowSums() {}

    static void add(float[] x, float[] y, int count, float[] sum) {
        for (int n = 0; n < count; n++) {
            sum[n] += x[n] + y[n];
        }
    }

    /** Writes ax + by. */
    static void combine(float a, float[] x, float b, float[] y, int count, float[] target) {
        for (int n = 0; n < count; n++) {
            target[n] = a * x[n] + b * y[n];
        }
    }

    /** Writes ax + by + cu + dv. */
    static void combine(
            float a, float[] x, float b, float[] y, float c, float[] u, float d, float[] v, int count, float[] target) {
        for (int n = 0; n < count; n++) {
            target[n] = a * x[n] + b * y[n] + c * u[n] + d * v[n];
        }
    }

    /** Writes the sum of a group of rows, times the weights from {@code first} on. */
    static void weigh(float[] weights, int first, float[][] rows, int count, float[] target) {
        float a = weights[first];
        float b = weights[first + 1];
        float c = weights[first + 2];
        float d = weights[first + 3];
        combine(a, rows[0], b, rows[1], c, rows[2], d, rows[3], count, target);
    }

    /** Adds what {@link #weigh} would write. */
    static void addWeighted(float[] weights, int first, float[][] rows, int count, float[] sum) {
        float a = weights[first];
        float b = weights[first + 1];
        float c = weights[first + 2];
        float d = weights[first + 3];
        float[] x = rows[0];
        float[] y = rows[1];
        float[] u = rows[2];
        float[] v = rows[3];
        for (int n = 0; n < count; n++) {
            sum[n] += a * x[n] + b * y[n] + c * u[n] + d * v[n];
        }
    }
}
