package org.rfind.internal.math;

/** The log of a product that may be beyond a double, such as a determinant. A log for each factor would be slow. */
public final class LogProduct {
    /** The product is moved into the log once it passes this or its inverse. */
    private static final double LARGEST = 1e100;

    private double product = 1;
    private double log;

    public void reset() {
        product = 1;
        log = 0;
    }

    /** By a factor from 1e-200 to 1e200. */
    public void multiply(double factor) {
        product *= factor;
        if (product > LARGEST || product < 1 / LARGEST) {
            log += Math.log(product);
            product = 1;
        }
    }

    public double log() {
        return log + Math.log(product);
    }
}
