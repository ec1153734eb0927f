package org.rfind.estimate.internal.profile;

import java.util.Arrays;

/** How a tag's paths changed during a sweep, alike at all antennas: straight lines between known times. */
public final class Motion {
    private final double[] timeS;
    private final double[] changeM;
    private int count;
    private double originM;

    public Motion(int capacity) {
        timeS = new double[Math.max(2, capacity)];
        changeM = new double[timeS.length];
    }

    public void clear() {
        count = 0;
        originM = 0;
    }

    /** Times must rise. */
    public void add(double atS, double pathM) {
        timeS[count] = atS;
        changeM[count++] = pathM;
    }

    /** Counts the change from time 0, which is the instant that the position is for. */
    public void finish() {
        originM = pathChangeM(0);
    }

    public void setSteady(double rateMPerS) {
        clear();
        add(0, 0);
        add(1, rateMPerS);
    }

    public boolean isStill() {
        return count < 2;
    }

    /** From the shortest that the path was to the longest. */
    public double excursionM() {
        double low = 0;
        double high = 0;
        for (int i = 0; i < count; i++) {
            low = Math.min(low, changeM[i] - changeM[0]);
            high = Math.max(high, changeM[i] - changeM[0]);
        }
        return high - low;
    }

    public double pathChangeM(double atS) {
        if (isStill() || Double.isNaN(atS)) {
            return 0;
        }
        int found = Arrays.binarySearch(timeS, 0, count, atS);
        int next = Math.max(1, Math.min(count - 1, found >= 0 ? found : -found - 1));
        double share = (atS - timeS[next - 1]) / (timeS[next] - timeS[next - 1]);
        return changeM[next - 1] + share * (changeM[next] - changeM[next - 1]) - originM;
    }
}
