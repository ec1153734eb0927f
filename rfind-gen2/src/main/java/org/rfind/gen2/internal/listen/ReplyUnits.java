package org.rfind.gen2.internal.listen;

import java.util.stream.IntStream;

/** One reply's units at every antenna, on a given timing and at each whole chip's shift near it. It serves one thread. */
final class ReplyUnits {
    private static final int FAR_UNITS = 16;

    private final RunningSums sums;
    private final int chipsPerUnit;
    private final float parity;
    private final int[] nearShifts;
    private final int[] farShifts;
    private final int margin;
    /** By part: the sums of the chips so far, with alternating signs. */
    private float[][] alternating = {};

    ReplyUnits(ListenLink link, RunningSums sums) {
        this.sums = sums;
        chipsPerUnit = link.chipsPerUnit();
        parity = chipsPerUnit % 2 == 0 ? -1 : 1;
        int near = chipsPerUnit / 2 + 2;
        nearShifts = IntStream.rangeClosed(-near, near).toArray();
        farShifts = IntStream.rangeClosed(-FAR_UNITS, FAR_UNITS)
                .map(unit -> unit * chipsPerUnit)
                .toArray();
        margin = near + FAR_UNITS * chipsPerUnit;
    }

    /** The whole chips by which a fit may be off, where it has found the reply itself. */
    int[] nearShifts() {
        return nearShifts;
    }

    /** The same in whole units, where it has found a side lobe. A run of zeros fits a bit early or late too, and upside down. */
    int[] farShifts() {
        return farShifts;
    }

    /** Reads them later than the timing by a fraction of a chip. */
    void read(ReplyTiming timing, double lateChips) {
        int edges = timing.chips() + 2 * margin + 1;
        if (alternating.length < sums.parts() || alternating[0].length < edges) {
            alternating = new float[sums.parts()][edges];
        }
        sums.placeEdges(timing, lateChips - margin, edges);
        for (int part = 0; part < sums.parts(); part++) {
            sums.alternate(part, edges, alternating[part]);
        }
    }

    /** Adds to each unit's sum its parts, times their weights. */
    void addWeighted(double[] weights, double[] sumOfUnit) {
        for (int part = 0; part < weights.length; part++) {
            for (int unit = 0; unit < sumOfUnit.length; unit++) {
                sumOfUnit[unit] += weights[part] * unit(part, unit, 0);
            }
        }
    }

    /** One part of a unit: its first chip, less its second, and so on. */
    float unit(int part, int unit, int shift) {
        int first = margin + shift + unit * chipsPerUnit;
        return parity * alternating[part][first + chipsPerUnit] + alternating[part][first];
    }

    /** The correlation with a template, from one unit until another. */
    double correlate(int part, float[] template, int from, int until, int shift) {
        float[] own = alternating[part];
        float sum = 0;
        for (int unit = from, first = margin + shift + from * chipsPerUnit;
                unit < until;
                unit++, first += chipsPerUnit) {
            sum += template[unit] * (parity * own[first + chipsPerUnit] + own[first]);
        }
        return sum;
    }
}
