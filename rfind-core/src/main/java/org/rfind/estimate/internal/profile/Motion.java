package org.rfind.estimate.internal.profile;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;

/** Δd(t) of M2: how a tag's paths changed during a sweep, alike at all antennas, as straight lines between known times. */
public final class Motion {
    private final double[] timeS;
    private final double[] changeM;
    private int count;
    private double originM;
    private boolean doubtful;
    private double doubtM;

    public Motion(int maxTones) {
        timeS = new double[Math.max(2, maxTones)];
        changeM = new double[timeS.length];
    }

    /** The factor t on the confidence, in M25 and M30. */
    public double trust() {
        return doubtful ? Priors.DOUBTFUL_MOTION_FACTOR : 1;
    }

    /** What a doubtful motion adds to a path's variance. */
    public double doubtM2() {
        return doubtM * doubtM;
    }

    void clear() {
        count = 0;
        originM = 0;
        doubtful = false;
        doubtM = 0;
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

    void setSteady(double rateMPerS) {
        clear();
        add(0, 0);
        add(1, rateMPerS);
    }

    /** Says that taking it out may leave a path off by this much. */
    void doubt(double excursionM) {
        doubtful = true;
        doubtM = excursionM;
    }

    boolean isStill() {
        return count < 2;
    }

    /** From the shortest that the path was to the longest. */
    double excursionM() {
        double low = 0;
        double high = 0;
        for (int i = 0; i < count; i++) {
            low = Math.min(low, changeM[i] - changeM[0]);
            high = Math.max(high, changeM[i] - changeM[0]);
        }
        return high - low;
    }

    double pathChangeM(double atS) {
        if (isStill() || Double.isNaN(atS)) {
            return 0;
        }
        int found = Arrays.binarySearch(timeS, 0, count, atS);
        int next = Math.max(1, Math.min(count - 1, found >= 0 ? found : -found - 1));
        double share = (atS - timeS[next - 1]) / (timeS[next] - timeS[next - 1]);
        return changeM[next - 1] + share * (changeM[next] - changeM[next - 1]) - originM;
    }
}
