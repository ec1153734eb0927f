package org.rfind.gen2.internal.phy;

/**
 * How well one tag explains a reply. It looks at the middle of each chip, which a receiver's filter leaves alone, so
 * what remains beyond noise is another tag.
 */
final class ReplyFit {
    /** The share of a chip that counts as its middle. */
    static final double MIDDLE = 0.6;

    /** Leakage is taken as constant over this many pairs. */
    private static final int BLOCK = 8;

    double real;
    double imag;
    /** The variance of a chip's middle about the fit. */
    double residual;

    int chips;

    private final PrefixSum sum;

    ReplyFit(PrefixSum sum) {
        this.sum = sum;
    }

    double power() {
        return real * real + imag * imag;
    }

    /** Fits to this share of each chip, about its middle. */
    void fit(ReplyTemplate template, double share) {
        double near = template.chip * (1 - share) / 2;
        double far = template.chip - near;
        double scale = 1 / (far - near);
        double re = 0;
        double im = 0;
        double energy = 0;
        int blocks = 0;
        chips = 0;
        for (int from = 0; from < template.pairs; from += BLOCK) {
            double levelRe = 0;
            double levelIm = 0;
            int inBlock = 0;
            for (int k = from; k < Math.min(template.pairs, from + BLOCK); k++) {
                double t = template.centre[k];
                if (template.sign[k] == 0 || t + far > sum.until()) {
                    continue;
                }
                double firstRe = scale * (sum.real(t - near) - sum.real(t - far));
                double firstIm = scale * (sum.imag(t - near) - sum.imag(t - far));
                double secondRe = scale * (sum.real(t + far) - sum.real(t + near));
                double secondIm = scale * (sum.imag(t + far) - sum.imag(t + near));
                re += template.sign[k] * (firstRe - secondRe);
                im += template.sign[k] * (firstIm - secondIm);
                levelRe += firstRe + secondRe;
                levelIm += firstIm + secondIm;
                energy += firstRe * firstRe + firstIm * firstIm + secondRe * secondRe + secondIm * secondIm;
                inBlock += 2;
            }
            if (inBlock > 0) {
                energy -= (levelRe * levelRe + levelIm * levelIm) / inBlock;
                chips += inBlock;
                blocks++;
            }
        }
        real = re / chips;
        imag = im / chips;
        residual = Math.max(0, energy - chips * power()) / (chips - blocks - 1);
    }
}
