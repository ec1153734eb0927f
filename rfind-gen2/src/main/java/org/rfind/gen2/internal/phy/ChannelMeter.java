package org.rfind.gen2.internal.phy;

/** Measures a decoded reply's channel in any stream, by matched filter over the whole reply (the paper's Eq. 1). */
public final class ChannelMeter {
    private static final double CLIPPED = 0.98;

    /** Smeared edges scatter the pairs along the channel, which moves no phase; that part is believed only so far. */
    private static final double MOST_ALONG = 8;

    private final PrefixSum sum;
    private double real;
    private double imag;
    private double variance;
    private double pairVariance;
    private double leakageReal;
    private double leakageImag;
    private boolean clipped;

    public ChannelMeter(int capacity) {
        sum = new PrefixSum(capacity);
    }

    /** Measures the reply that the receiver last finished, as far as it lies before sample {@code until}. */
    public void measure(ReplyReceiver receiver, float[] i, float[] q, int until) {
        ReplyTemplate template = receiver.template();
        double chip = template.chip;
        int from = (int) Math.max(0, template.centre[0] - chip);
        int end = Math.min(until, (int) (template.centre[template.pairs - 1] + chip) + 1);
        sum.restart(from);
        sum.extend(i, q, end);
        double re = 0;
        double im = 0;
        double reRe = 0;
        double imIm = 0;
        double reIm = 0;
        double scale = 1 / (2 * chip);
        int n = 0;
        for (int k = 0; k < template.pairs && template.centre[k] + chip <= until; k++) {
            sum.correlatePair(template.centre[k], chip);
            double a = template.sign[k] * scale * sum.correlationReal;
            double b = template.sign[k] * scale * sum.correlationImag;
            re += a;
            im += b;
            reRe += a * a;
            imIm += b * b;
            reIm += a * b;
            n += template.sign[k] * template.sign[k];
        }
        real = re / n;
        imag = im / n;
        double power = Math.max(Double.MIN_NORMAL, real * real + imag * imag);
        double across = Math.max(0, real * real * imIm + imag * imag * reRe - 2 * real * imag * reIm) / power / (n - 1);
        double along = Math.max(0, (reRe + imIm - n * power) / (n - 1) - across);
        pairVariance = across + Math.min(along, MOST_ALONG * across);
        variance = pairVariance / n;
        leakageReal = sum.originReal() + sum.real(end) / (end - from) - real;
        leakageImag = sum.originImag() + sum.imag(end) / (end - from) - imag;
        clipped = isClipped(i, from, end) || isClipped(q, from, end);
    }

    public double real() {
        return real;
    }

    public double imag() {
        return imag;
    }

    /** E|error|², from the scatter of the pairs. */
    public double variance() {
        return variance;
    }

    /** The variance of one pair. */
    public double pairVariance() {
        return pairVariance;
    }

    /** The stream with the tag's reflection taken out. */
    public double leakageReal() {
        return leakageReal;
    }

    public double leakageImag() {
        return leakageImag;
    }

    public boolean clipped() {
        return clipped;
    }

    public double power() {
        return real * real + imag * imag;
    }

    /** Overload lasts, so a few samples show it. */
    public static boolean isClipped(float[] samples, int from, int until) {
        for (int n = from; n < until; n += 1 + (until - from) / 16) {
            if (Math.abs(samples[n]) >= CLIPPED) {
                return true;
            }
        }
        return false;
    }
}
