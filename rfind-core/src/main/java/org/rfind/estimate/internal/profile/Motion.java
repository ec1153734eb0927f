package org.rfind.estimate.internal.profile;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;

/**
 * Δdₐ(t) of M2 and M3: how one antenna's path changed during a sweep. It is what all antennas share, as straight lines between
 * known times, plus a steady rate of its own.
 */
public final class Motion {
    private final double[] timeS;
    private final double[] changeM;
    private int count;
    private double originM;
    private double ownRateMPerS;
    private double rateVarianceM2PerS2;
    private double doubtM;

    public Motion(int maxTones) {
        timeS = new double[Math.max(2, maxTones)];
        changeM = new double[timeS.length];
    }

    /** The factor t on the confidence, in M25 and M30. */
    public double trust() {
        return doubtM > 0 ? Priors.DOUBTFUL_MOTION_FACTOR : 1;
    }

    /** What a doubtful motion adds to a path's variance. */
    public double doubtM2() {
        return doubtM * doubtM;
    }

    void clear() {
        count = 0;
        originM = 0;
        doubtM = 0;
        setOwnRate(0, 0);
    }

    void copyFrom(Motion other) {
        count = other.count;
        System.arraycopy(other.timeS, 0, timeS, 0, count);
        System.arraycopy(other.changeM, 0, changeM, 0, count);
        originM = other.originM;
        doubtM = other.doubtM;
        setOwnRate(other.ownRateMPerS, other.rateVarianceM2PerS2);
    }

    /** Times must rise. */
    void add(double atS, double pathM) {
        timeS[count] = atS;
        changeM[count++] = pathM;
    }

    /** Counts the change from time 0, which is the instant that the position is for. */
    void countFromTimeZero() {
        originM = pathChangeM(0);
    }

    /** Makes the shared part steady, over a sweep of this length. */
    void setSteady(double rateMPerS, double spanS) {
        clear();
        add(0, 0);
        add(spanS, rateMPerS * spanS);
    }

    void setOwnRate(double rateMPerS, double varianceM2PerS2) {
        ownRateMPerS = rateMPerS;
        rateVarianceM2PerS2 = varianceM2PerS2;
    }

    /** Says that taking it out may leave a path off by this much. */
    void doubt(double offM) {
        doubtM = Math.max(doubtM, offM);
    }

    boolean isStill() {
        return count < 2 && ownRateMPerS == 0;
    }

    /** What the rate's error does to a path that was measured at this time, and is carried to time 0. */
    double varianceM2(double atS) {
        return Double.isNaN(atS) ? 0 : rateVarianceM2PerS2 * atS * atS;
    }

    /** From the shortest that the path was to the longest, in a sweep of this length. */
    double excursionM(double spanS) {
        if (count < 2) {
            return Math.abs(ownRateMPerS) * spanS;
        }
        double low = 0;
        double high = 0;
        for (int i = 0; i < count; i++) {
            double grownM = changeM[i] - changeM[0] + ownRateMPerS * (timeS[i] - timeS[0]);
            low = Math.min(low, grownM);
            high = Math.max(high, grownM);
        }
        return high - low;
    }

    double pathChangeM(double atS) {
        return Double.isNaN(atS) ? 0 : sharedChangeM(atS) + ownRateMPerS * atS;
    }

    private double sharedChangeM(double atS) {
        if (count < 2) {
            return 0;
        }
        int found = Arrays.binarySearch(timeS, 0, count, atS);
        int next = Math.max(1, Math.min(count - 1, found >= 0 ? found : -found - 1));
        double share = (atS - timeS[next - 1]) / (timeS[next] - timeS[next - 1]);
        return changeM[next - 1] + share * (changeM[next] - changeM[next - 1]) - originM;
    }
}
