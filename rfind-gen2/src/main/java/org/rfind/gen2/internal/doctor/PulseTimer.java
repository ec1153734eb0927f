package org.rfind.gen2.internal.doctor;

import org.rfind.gen2.internal.doctor.RigProbe.StreamLevels;

/**
 * Finds how late a pulse comes back in one stream, from the sum of its visits. It times the middle between the two edges,
 * which stays put when an amplifier compresses the ramps or a switch is slow both ways.
 */
final class PulseTimer {
    /** On each side of an edge, for the filters' own smear. */
    private static final int MARGIN_SAMPLES = 4;

    private final int rise;
    private final int fall;
    private final int edgeReach;
    private final int searchReach;

    /** The running sum of the visits, each turned to its own phase and weighted by its own amplitude. */
    private final double[] sums;

    private double height;
    private double variance;

    /**
     * @param rise where the pulse was sent half-way up, in a window of so many {@code samples}
     * @param searchReach the most that it may have moved, which must leave it inside the window
     */
    PulseTimer(int samples, int rise, int fall, int edgeSamples, int searchReach) {
        this.rise = rise;
        this.fall = fall;
        this.searchReach = searchReach;
        edgeReach = edgeSamples / 2 + MARGIN_SAMPLES;
        sums = new double[samples + 1];
    }

    /** Takes a visit's samples, with their mean while the pulse is off. */
    void add(float[] i, float[] q, double offI, double offQ, StreamLevels levels) {
        double sum = 0;
        for (int n = 1; n < sums.length; n++) {
            sum += (i[n - 1] - offI) * levels.leakageI() + (q[n - 1] - offQ) * levels.leakageQ();
            sums[n] += sum;
        }
        height += levels.leakagePower();
        variance += levels.leakagePower() * levels.noisePower() / 2;
    }

    /** Negative for a pulse that comes early. */
    double lateSamples() {
        int shift = 0;
        for (int other = -searchReach; other <= searchReach; other++) {
            shift = area(rise + other, fall + other) > area(rise + shift, fall + shift) ? other : shift;
        }
        // What a late pulse lacks around its rise, it has around its fall.
        return shift + (areaAround(fall + shift) - areaAround(rise + shift)) / (2 * height);
    }

    /** The standard deviation that the noise gives {@link #lateSamples}. */
    double sigmaSamples() {
        return Math.sqrt(edgeReach * variance) / height;
    }

    private double areaAround(int edge) {
        return area(edge - edgeReach, edge + edgeReach);
    }

    private double area(int from, int until) {
        return sums[until] - sums[from];
    }
}
