package org.rfind.gen2.internal.phy;

/**
 * The noise in a chip, learnt from the quiet before each reply. It is measured at the chip's own scale, as it is seldom
 * white, and against the leakage's direction, as the leakage's phase noise lies along one axis.
 */
final class NoiseFloor {
    private static final double MEMORY = 160;

    /** One odd gap, with a late echo of the command or a tag that answers early, must not raise it much. */
    private static final double LARGEST_RISE = 3;

    /** The variance of the mean over a whole chip, and over its middle. */
    double chipVariance;

    double middleVariance;
    /** About how many independent values it rests on. */
    double weight;

    private double chip;
    private double leakageReal;
    private double leakageImag;
    /** From 1, where all noise is at right angles to the leakage, through 0, where it is circular, to -1. */
    private double excessAcross;
    /** The same, in what {@link #scatter} last looked at. */
    private double lastExcessAcross;

    void update(PrefixSum sum, ReplyWindow window) {
        if (Math.abs(window.chip() - chip) > 0.05 * chip) {
            chip = window.chip();
            weight = 0;
        }
        double from = window.earliest() - 2 * chip;
        leakageReal = sum.originReal() + (sum.real(window.earliest()) - sum.real(from)) / (2 * chip);
        leakageImag = sum.originImag() + (sum.imag(window.earliest()) - sum.imag(from)) / (2 * chip);
        double count = Math.max(1, (window.earliest() - window.quietFrom()) / chip / 1.5);
        double share = count / (weight + count);
        double middle = scatter(sum, window, ReplyFit.MIDDLE);
        double whole = scatter(sum, window, 1);
        boolean settled = weight >= 20 && chipVariance > 0;
        excessAcross += share * (lastExcessAcross - excessAcross);
        chipVariance += share * ((settled ? Math.min(whole, LARGEST_RISE * chipVariance) : whole) - chipVariance);
        middleVariance +=
                share * ((settled ? Math.min(middle, LARGEST_RISE * middleVariance) : middle) - middleVariance);
        weight = Math.min(MEMORY, weight + count);
    }

    /** How many times as noisy as circular noise it is in a channel's direction: from 1, since no less is claimed, to 2. */
    double riseAlong(double real, double imag) {
        double along = real * leakageReal + imag * leakageImag;
        double across = imag * leakageReal - real * leakageImag;
        return 1 + Math.max(0, excessAcross * excess(across * across, along * along));
    }

    /** The relative spread of a variance of so many chips against this floor. Noise on one axis has half the terms. */
    double spread(int chips) {
        return Math.sqrt((1 + excessAcross * excessAcross) * (1.0 / chips + 1 / weight));
    }

    private double scatter(PrefixSum sum, ReplyWindow window, double share) {
        double width = share * chip;
        double squares = 0;
        double squaresAcross = 0;
        int count = 0;
        for (double t = window.earliest() - 2 * chip; count == 0 || t >= window.quietFrom(); t -= chip / 2, count++) {
            double re = sum.real(t + width) - sum.real(t) - sum.real(t + chip + width) + sum.real(t + chip);
            double im = sum.imag(t + width) - sum.imag(t) - sum.imag(t + chip + width) + sum.imag(t + chip);
            double across = im * leakageReal - re * leakageImag;
            squares += re * re + im * im;
            squaresAcross += across * across;
        }
        lastExcessAcross = excess(
                squaresAcross, squares * (leakageReal * leakageReal + leakageImag * leakageImag) - squaresAcross);
        return squares / (2 * count * width * width);
    }

    private static double excess(double across, double along) {
        return across + along > 0 ? (across - along) / (across + along) : 0;
    }
}
