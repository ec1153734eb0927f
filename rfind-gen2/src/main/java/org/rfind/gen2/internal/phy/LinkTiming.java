package org.rfind.gen2.internal.phy;

/** Gen2's tolerances and gaps. */
public final class LinkTiming {
    public static final double DELIMITER_S = 12.5e-6;
    public static final double SETTLING_S = 1500e-6;
    /** How far a tag's clock may drift within one reply, on top of its tolerance. */
    public static final double DRIFT = 0.025;

    public static final double T1_SLACK_S = 2e-6;
    public static final int T2_MIN_CYCLES = 3;
    public static final int T2_MAX_CYCLES = 20;

    /** TRcal in µs, the tolerance at just that TRcal, and the tolerance from there up to the next row. */
    private static final double[][] LARGE_RATIO = {
        {33.33, 0.15, 0.22}, {66.67, 0.15, 0.15}, {83.33, 0.10, 0.12}, {133.33, 0.12, 0.07}, {200, 0.07, 0.05}
    };

    private static final double[][] SMALL_RATIO = {
        {17.2, 0.19, 0.19}, {25, 0.15, 0.15}, {31.25, 0.10, 0.10}, {50, 0.07, 0.07}, {75, 0.07, 0.04}
    };

    private LinkTiming() {}

    /** FrT, over the extended range of temperature. */
    public static double clockTolerance(double divideRatio, double trcalS) {
        double[][] table = divideRatio > 8 ? LARGE_RATIO : SMALL_RATIO;
        double trcalUs = trcalS * 1e6;
        double tolerance = table[0][1];
        for (double[] row : table) {
            if (trcalUs > row[0] * 0.995) {
                tolerance = trcalUs < row[0] * 1.005 ? row[1] : row[2];
            }
        }
        return tolerance;
    }

    /** From a command's last rising edge to the reply, with an exact clock. */
    public static double nominalT1S(double rtcalS, double blfHz) {
        return Math.max(rtcalS, 10 / blfHz);
    }
}
