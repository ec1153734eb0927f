package org.rfind.soapy.internal.rig;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/**
 * How a radio's band is divided, and where its oscillator goes. The spike at DC and every tone's I/Q image must fall in
 * the stop band of each tone's filter. The declared span leaves room for that however the tones lie within it.
 */
public final class TonePlacement {
    /** The share of the sample rate that a radio's own filters pass. */
    public static final double PASSBAND = 0.8;

    private static final double STREAM_RATE_HZ = 2e6;
    private static final double LEAST_STREAM_RATE_HZ = 1.9e6;
    private static final double MOST_STREAM_RATE_HZ = 2.6e6;
    private static final double MOST_RATE_HZ = 61.44e6;

    /** A reply lies within this of its tone. */
    private static final double SIDEBAND_HZ = 400e3;

    /** In stream rates. The channelizer stops from 0.78, and the rest is for an oscillator that rounds. */
    private static final double CLEARANCE = 0.8;

    private static final double ROUNDING_HZ = 1e-3;

    private final double rateHz;
    private final int decimation;
    private final double clearanceHz;

    /** The farthest that a tone may be from the oscillator. */
    private final double reachHz;

    public TonePlacement(double sampleRateHz) {
        rateHz = checkRateHz(sampleRateHz);
        decimation = decimationAt(rateHz);
        clearanceHz = CLEARANCE * streamRateHz();
        reachHz = PASSBAND * rateHz / 2 - SIDEBAND_HZ;
    }

    public static double checkRateHz(double rateHz) {
        Checks.between("the sample rate in Hz", rateHz, 2 * LEAST_STREAM_RATE_HZ, MOST_RATE_HZ);
        Checks.require(
                rateHz / decimationAt(rateHz) <= MOST_STREAM_RATE_HZ,
                "the sample rate must be a whole multiple of 1.9 to 2.6 MHz, such as 4e6 or 6e6, not "
                        + Text.number(rateHz));
        return rateHz;
    }

    public double rateHz() {
        return rateHz;
    }

    public int decimation() {
        return decimation;
    }

    public double streamRateHz() {
        return rateHz / decimation;
    }

    /**
     * Whether the band is too narrow to keep DC out of the filter, so that it must be subtracted. The one tone then lies at
     * a quarter of the rate, where its image is farthest from it.
     */
    public boolean hearsDc() {
        return decimation == 2;
    }

    int mostTones() {
        int tones = 1;
        while (maxSpanHz(tones + 1) >= tones * streamRateHz()) {
            tones++;
        }
        return tones;
    }

    /** Either all the tones fit on one side, or the oscillator has more room to move than their bad places can cover. */
    double maxSpanHz(int tones) {
        int pairs = tones * (tones - 1) / 2;
        return tones == 1 ? 0 : Math.max(reachHz - clearanceHz, 2 * reachHz - (2 * tones + pairs) * clearanceHz);
    }

    /** For rising tones within the span: the clear place that is nearest to their centre. */
    public double oscillatorHz(double[] tonesHz) {
        if (hearsDc()) {
            return tonesHz[0] - rateHz / 4;
        }
        // That place is the centre, or the edge of a stretch that a tone or a pair rules out.
        double centreHz = (tonesHz[0] + tonesHz[tonesHz.length - 1]) / 2;
        List<Double> candidatesHz = new ArrayList<>(List.of(centreHz));
        for (int k = 0; k < tonesHz.length; k++) {
            for (int other = k; other < tonesHz.length; other++) {
                double halfWidthHz = other == k ? clearanceHz : clearanceHz / 2;
                candidatesHz.add((tonesHz[k] + tonesHz[other]) / 2 - halfWidthHz);
                candidatesHz.add((tonesHz[k] + tonesHz[other]) / 2 + halfWidthHz);
            }
        }
        return candidatesHz.stream()
                .filter(loHz -> isClear(tonesHz, loHz))
                .min(Comparator.comparingDouble(loHz -> Math.abs(loHz - centreHz)))
                .orElseThrow();
    }

    private static int decimationAt(double rateHz) {
        return (int) Math.min(Math.round(rateHz / STREAM_RATE_HZ), (long) (rateHz / LEAST_STREAM_RATE_HZ));
    }

    private boolean isClear(double[] tonesHz, double loHz) {
        double nearestHz = Double.POSITIVE_INFINITY;
        for (double toneHz : tonesHz) {
            nearestHz = Math.min(nearestHz, Math.abs(toneHz - loHz));
            for (double otherHz : tonesHz) {
                nearestHz = Math.min(nearestHz, Math.abs(toneHz - (2 * loHz - otherHz)));
            }
        }
        return nearestHz >= clearanceHz - ROUNDING_HZ;
    }
}
