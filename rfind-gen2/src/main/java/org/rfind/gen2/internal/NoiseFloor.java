package org.rfind.gen2.internal;

/** The noise in a chip, learnt from the quiet before each reply. It is measured at the chip's own scale, as it is seldom white. */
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

    void update(Integral sum, ReplyWindow window) {
        if (Math.abs(window.chip() - chip) > 0.05 * chip) {
            chip = window.chip();
            weight = 0;
        }
        double whole = scatter(sum, window, 1);
        double middle = scatter(sum, window, ReplyFit.MIDDLE);
        double count = Math.max(1, (window.earliest() - window.quietFrom()) / chip / 1.5);
        double share = count / (weight + count);
        boolean settled = weight >= 20 && chipVariance > 0;
        chipVariance += share * ((settled ? Math.min(whole, LARGEST_RISE * chipVariance) : whole) - chipVariance);
        middleVariance +=
                share * ((settled ? Math.min(middle, LARGEST_RISE * middleVariance) : middle) - middleVariance);
        weight = Math.min(MEMORY, weight + count);
    }

    private double scatter(Integral sum, ReplyWindow window, double share) {
        double width = share * chip;
        double squares = 0;
        int count = 0;
        for (double t = window.earliest() - 2 * chip; count == 0 || t >= window.quietFrom(); t -= chip / 2, count++) {
            double re = sum.real(t + width) - sum.real(t) - sum.real(t + chip + width) + sum.real(t + chip);
            double im = sum.imag(t + width) - sum.imag(t) - sum.imag(t + chip + width) + sum.imag(t + chip);
            squares += re * re + im * im;
        }
        return squares / (2 * count * width * width);
    }
}
