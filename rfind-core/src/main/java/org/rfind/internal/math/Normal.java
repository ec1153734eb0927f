package org.rfind.internal.math;

/** The standard normal distribution. */
public final class Normal {
    private Normal() {}

    /** P(X &lt; x), to 1e-7 (Abramowitz and Stegun, 26.2.17). */
    public static double cdf(double x) {
        double t = 1 / (1 + 0.2316419 * Math.abs(x));
        double series =
                t * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
        double tail = Math.exp(-0.5 * x * x) / Math.sqrt(Physics.TWO_PI) * series;
        return x < 0 ? tail : 1 - tail;
    }

    /** P(|X| &lt; x). */
    public static double within(double x) {
        return Math.max(0, Math.min(1, 2 * cdf(x) - 1));
    }
}
