package org.rfind.gen2.internal.listen;

/** One reply's units at every antenna, on a given timing and at each whole chip's shift near it. It serves one thread. */
final class ReplyUnits {
    private final RunningSums sums;
    private final int chipsPerUnit;
    private final float parity;
    private float[] chips = {};
    /** By part: the sums of the chips so far, with alternating signs. */
    private float[][] alternating = {};

    ReplyUnits(ListenLink link, RunningSums sums) {
        this.sums = sums;
        chipsPerUnit = link.chipsPerUnit();
        parity = chipsPerUnit % 2 == 0 ? -1 : 1;
    }

    /** The most chips by which a unit may be shifted, either way. */
    int margin() {
        return chipsPerUnit / 2 + 2;
    }

    /** Reads them later than the timing by a fraction of a chip. */
    void read(ReplyTiming timing, double lateChips) {
        int count = timing.chips() + 2 * margin();
        if (alternating.length < sums.parts() || chips.length < count) {
            chips = new float[Math.max(count, chips.length)];
            alternating = new float[Math.max(sums.parts(), alternating.length)][chips.length + 1];
        }
        sums.placeEdges(timing, lateChips - margin(), count + 1);
        for (int part = 0; part < sums.parts(); part++) {
            sums.differences(part, count, chips);
            float[] into = alternating[part];
            float sum = 0;
            for (int k = 0; k < count; k++) {
                sum = chips[k] - sum;
                into[k + 1] = sum;
            }
        }
    }

    /** One part of a unit: its first chip, less its second, and so on. */
    float unit(int part, int unit, int shift) {
        int first = margin() + shift + unit * chipsPerUnit;
        return parity * alternating[part][first + chipsPerUnit] + alternating[part][first];
    }

    /** The correlation with a template, from one unit until another. */
    double correlate(int part, byte[] template, int from, int until, int shift) {
        double sum = 0;
        for (int unit = from; unit < until; unit++) {
            sum += template[unit] * unit(part, unit, shift);
        }
        return sum;
    }
}
