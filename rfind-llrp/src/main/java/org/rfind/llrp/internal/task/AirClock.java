package org.rfind.llrp.internal.task;

import java.time.Instant;
import java.util.function.DoubleSupplier;

/**
 * Puts a reader's stamps on the host's Unix time. The reader's clock keeps the spacing of the reads, which the network blurs,
 * but may be set to any year. So a read's time is its stamp plus an offset, which is taken at the greeting and then follows
 * the reads that arrive soonest. It serves one thread.
 */
final class AirClock {
    /** No read happens after it arrives, so an offset that says so is mended quickly. */
    private static final double EARLIER_S_PER_S = 0.01;

    /** A late arrival is mostly the network's doing, so this only covers two crystals' drift. */
    private static final double LATER_S_PER_S = 200e-6;

    /** A stamp that is further than this from where it should be shows that the reader's clock was set. */
    private static final double STEP_S = 1;

    /** Reads that stay late for this long are no backlog. */
    private static final double BACKLOG_S = 5;

    private final DoubleSupplier hostS;
    private final Runnable onStep;
    private double offsetS = Double.NaN;
    private double lastStampS;
    private double lastArrivalS;
    private double lateSinceS = Double.NaN;

    /** How far the stamps have run ahead of the host's clock, as a simulated reader's do. */
    private double leadS;

    /** The host's clock must never step. */
    AirClock(DoubleSupplier hostS, double leadS, Runnable onStep) {
        this.hostS = hostS;
        this.leadS = leadS;
        this.onStep = onStep;
    }

    /** Unix time as it is now, carried on by the monotonic clock. */
    static DoubleSupplier unixTimeS() {
        Instant start = Instant.now();
        long startNanos = System.nanoTime();
        return () ->
                (double) start.getEpochSecond() + (double) (start.getNano() + System.nanoTime() - startNanos) / 1e9;
    }

    /** The time on the air, which passes with the host's while no stamp comes. */
    double nowS() {
        return hostS.getAsDouble() + leadS;
    }

    double leadS() {
        return leadS;
    }

    /** Takes a stamp as the present. With NaN, the next read's is taken. */
    void anchor(double stampS) {
        lastArrivalS = hostS.getAsDouble();
        offsetS = lastArrivalS + leadS - stampS;
        lastStampS = stampS;
        lateSinceS = Double.NaN;
    }

    /** The time of a read that has just arrived. One with no stamp happened now. */
    double timeOf(double stampS) {
        if (Double.isNaN(stampS)) {
            return nowS();
        }
        double arrivalS = hostS.getAsDouble();
        if (Double.isNaN(offsetS)) {
            anchor(stampS);
        } else if (hasStepped(stampS, arrivalS)) {
            onStep.run();
            anchor(stampS);
        } else {
            double passedS = arrivalS - lastArrivalS;
            double delayS = arrivalS - (stampS + offsetS);
            offsetS += Math.max(-EARLIER_S_PER_S * passedS, Math.min(delayS, LATER_S_PER_S * passedS));
            lastStampS = stampS;
            lastArrivalS = arrivalS;
            leadS = Math.max(0, stampS + offsetS - arrivalS);
        }
        return stampS + offsetS;
    }

    private boolean hasStepped(double stampS, double arrivalS) {
        double delayS = arrivalS - (stampS + offsetS);
        if (delayS <= STEP_S) {
            lateSinceS = Double.NaN;
        } else if (Double.isNaN(lateSinceS)) {
            lateSinceS = arrivalS;
        }
        return delayS + leadS < -STEP_S || stampS < lastStampS - STEP_S || arrivalS - lateSinceS > BACKLOG_S;
    }
}
