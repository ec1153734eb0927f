package org.rfind.internal.math;

import java.time.Duration;
import org.rfind.PhaseMode;

/** Constants and unit conversions. */
public final class Physics {
    public static final double LIGHT_M_PER_S = 299_792_458.0;
    public static final double TWO_PI = 2 * Math.PI;

    /** No read is of a lower frequency. */
    public static final double LOWEST_TONE_HZ = 1e6;

    /** No passive tag answers from further than this. */
    public static final double TAG_REACH_M = 15;

    /** The paths that 220 MHz can tell apart. */
    public static final double PAPER_RESOLUTION_M = 1.36;

    private Physics() {}

    public static double radiansPerMetre(double frequencyHz) {
        return TWO_PI * frequencyHz / LIGHT_M_PER_S;
    }

    /** By how much phases are multiplied so that a reader's flips by π drop out. */
    public static int fold(PhaseMode mode) {
        return mode == PhaseMode.MODULO_PI ? 2 : 1;
    }

    /** The share of a room's echoes that a band takes for part of the direct ray, but that the paper's 220 MHz would not. */
    public static double unresolvedShare(double spanHz) {
        double share = Math.max(0, 1 - PAPER_RESOLUTION_M * spanHz / LIGHT_M_PER_S);
        return share * share;
    }

    public static double seconds(Duration duration) {
        return duration.getSeconds() + duration.getNano() * 1e-9;
    }

    public static double powerRatio(double decibels) {
        return Math.pow(10, decibels / 10);
    }

    public static double amplitudeRatio(double decibels) {
        return Math.pow(10, decibels / 20);
    }

    public static double decibels(double powerRatio) {
        return 10 * Math.log10(powerRatio);
    }
}
