package org.rfind.estimate.internal.aperture;

/**
 * How badly one place explains the steps' phases: the weighted mean of 1 - cos(residual), which is 0 for a perfect fit and 1
 * for chance. It also knows how fast that can change, for each octave of the steps' length.
 */
final class Misfit {
    /** Steps that an offset blurs by more than this say nothing of the place at that offset. */
    private static final double HOPELESS_BLUR = 0.7;

    final StepFit steps;
    final double value;

    private final double[] coherence;
    private final double[] blurPerM2;
    private final double[] byPart;

    /**
     * Takes the arrays over. The first two are by octave.
     *
     * @param coherence the mean cosine of the residuals
     * @param blurPerM2 the share of it that a squared offset of the place can cost
     * @param byPart what each part of the path adds to the misfit
     */
    Misfit(StepFit steps, double[] coherence, double[] blurPerM2, double[] byPart) {
        this.steps = steps;
        this.coherence = coherence;
        this.blurPerM2 = blurPerM2;
        this.byPart = byPart;
        double sum = 0;
        for (double part : byPart) {
            sum += part;
        }
        value = Math.max(0, sum);
    }

    /** What it could fall to at an offset from its place, if nowhere is better than the best place that is known. */
    double hopedWithin(double offsetM, Misfit best) {
        double sum = 0;
        for (int o = 0; o < coherence.length; o++) {
            double blur = blurPerM2[o] * offsetM * offsetM;
            double unblurred = blur > HOPELESS_BLUR ? 1 : coherence[o] / (1 - blur);
            sum += steps.octaveWeight[o] * (1 - Math.max(coherence[o], Math.min(best.coherence[o], unblurred)));
        }
        return Math.max(Math.min(value, best.value), sum);
    }

    /** By how much it changes when one part of the path is left out. */
    double changeWithout(int part) {
        return (value - byPart[part]) * byPart.length / (byPart.length - 1) - value;
    }
}
