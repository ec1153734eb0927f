package org.rfind.radio.internal.channelize;

/**
 * Filters a block at each tone. With taps h, decimation D and a tone of w radians a wide sample, output m is the sum over n
 * of h[n] exp(-jwn) x[mD + n].
 */
public interface ToneFilter {
    /** Takes the first {@code tones} steps, as {@link Phasors} angles. */
    void tune(long[] anglePerSample, int tones);

    /** The floats that its passes along rows would load and store for each output of these tones: a measure of its time. */
    long cost(long[] anglePerSample, int tones);

    /** Writes up to a block of outputs at the start of each tone's rows. The wide samples x start at index {@code from}. */
    void filter(float[] wideI, float[] wideQ, int from, int outputs, float[][] re, float[][] im);
}
