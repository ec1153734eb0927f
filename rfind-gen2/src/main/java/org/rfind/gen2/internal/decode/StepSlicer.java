package org.rfind.gen2.internal.decode;

/**
 * Finds edges as steps from one sample to a later one, in any direction. That suits a carrier near the centre, whose
 * envelope a DC offset or a DC filter leaves meaningless. A step does not show whether it falls or rises, so they are
 * taken in turn, starting with a fall.
 */
final class StepSlicer implements Slicer {
    /** About the shortest pulse that Gen2 allows. */
    private static final double LAG_S = 2.5e-6;

    private static final double SMOOTHING_S = 1e-6;
    private static final double LONGEST_PULSE_S = 40e-6;

    /** An edge is at least this share of the largest step of late. */
    private static final double SHARE_OF_LARGEST = 0.4;

    private static final double LARGEST_MEMORY_S = 600e-6;

    /** Noise makes a step of so many times its mean once in 300 million. */
    private static final double TIMES_MEAN = 5;

    private static final double MEAN_MEMORY_S = 100e-6;
    private static final double FEWEST_FOR_MEAN = 32;
    private static final int MOST_LAG = 1 << 12;

    private final double[] pastReal;
    private final double[] pastImag;
    private final double smoothing;
    private final double forgetting;
    private final double following;
    private final double longestPulse;
    private long samples;
    private int oldest;
    private double real;
    private double imag;
    private double largest;
    private double meanStep;

    /** The edge under way: its largest step, and the sums that give its middle. */
    private double peak;

    private double peakReal;
    private double peakImag;
    private double weight;
    private double moment;
    private long since;
    private double meanBefore;

    private double edge = Double.NEGATIVE_INFINITY;
    private double edgeSize;
    private boolean high = true;
    private boolean afresh;
    private boolean standsOut;

    StepSlicer(double sampleRateHz) {
        int lag = (int) Math.min(MOST_LAG, Math.max(2, Math.round(LAG_S * sampleRateHz)));
        pastReal = new double[lag];
        pastImag = new double[lag];
        smoothing = Math.min(1, 1 / (SMOOTHING_S * sampleRateHz));
        forgetting = Math.min(1, 1 / (LARGEST_MEMORY_S * sampleRateHz));
        following = 1 / Math.max(FEWEST_FOR_MEAN, MEAN_MEMORY_S * sampleRateHz);
        longestPulse = LONGEST_PULSE_S * sampleRateHz;
    }

    @Override
    public boolean crosses(double i, double q) {
        double share = samples == 0 ? 1 : smoothing;
        real += share * (i - real);
        imag += share * (q - imag);
        double stepReal = real - pastReal[oldest];
        double stepImag = imag - pastImag[oldest];
        pastReal[oldest] = real;
        pastImag[oldest] = imag;
        oldest = oldest + 1 == pastReal.length ? 0 : oldest + 1;
        return ++samples > pastReal.length && take(stepReal, stepImag);
    }

    private boolean take(double stepReal, double stepImag) {
        double size = Math.sqrt(stepReal * stepReal + stepImag * stepImag);
        if (SHARE_OF_LARGEST * size > peak) {
            peak = 0; // What seemed an edge was only the run-up to this one.
        }
        boolean ends = peak > 0
                && (stepReal * peakReal + stepImag * peakImag < 0.7 * SHARE_OF_LARGEST * peak * peak
                        || samples - since > longestPulse);
        if (ends) {
            endEdge();
        }
        largest = Math.max(size, largest * (1 - forgetting));
        if (peak > 0 || size > SHARE_OF_LARGEST * largest) {
            if (peak == 0) {
                since = samples;
                meanBefore = meanStep;
                weight = 0;
                moment = 0;
            }
            weight += size * size;
            moment += size * size * (samples - since);
            if (size > peak) {
                peak = size;
                peakReal = stepReal;
                peakImag = stepImag;
            }
        }
        long steps = samples - pastReal.length;
        meanStep += (steps * following < 1 ? 1.0 / steps : following) * (size - meanStep);
        return ends;
    }

    private void endEdge() {
        double middle = since + moment / weight - 0.5 - pastReal.length / 2.0 - (1 / smoothing - 1);
        afresh = SHARE_OF_LARGEST * peak > edgeSize || (!high && middle - edge > longestPulse);
        high = !afresh && !high;
        edge = middle;
        edgeSize = peak;
        standsOut = peak > TIMES_MEAN * meanBefore;
        peak = 0;
    }

    @Override
    public boolean isHigh() {
        return high;
    }

    @Override
    public double edgeOffset() {
        return edge - (samples - 1);
    }

    @Override
    public double edgeSize() {
        return edgeSize;
    }

    @Override
    public boolean startsAfresh() {
        return afresh;
    }

    @Override
    public boolean fellFromCarrier() {
        return standsOut;
    }
}
