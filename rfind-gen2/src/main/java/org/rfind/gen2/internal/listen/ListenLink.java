package org.rfind.gen2.internal.listen;

import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.phy.LineCode;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/**
 * The other reader's link, in a listener's samples. A unit is half a bit: one chip of FM0, or a run of Miller's subcarrier that
 * never inverts.
 *
 * @param chip the samples in a chip at the nominal clock
 * @param tolerance the share by which a reply's mean clock may be off
 */
public record ListenLink(Encoding encoding, double sampleRateHz, double chip, double tolerance) {
    /** The other reader's TRcal is not known, so Gen2's tightest tolerances cannot be counted on. */
    private static final double LEAST_TOLERANCE = 0.1;

    private static final double LEAST_SAMPLES_PER_CYCLE = 3;

    /** Refuses a rate that is too low for the link. */
    public static ListenLink of(LinkProfile link, double sampleRateHz) {
        double leastHz = LEAST_SAMPLES_PER_CYCLE * link.blfHz();
        Checks.require(
                sampleRateHz >= leastHz,
                "a link of " + Text.number(link.blfHz() / 1e3) + " kHz needs " + Text.number(leastHz / 1e6)
                        + " MS/s or more, not " + Text.number(sampleRateHz / 1e6));
        return new ListenLink(
                link.encoding(),
                sampleRateHz,
                sampleRateHz / (2 * link.blfHz()),
                Math.max(LEAST_TOLERANCE, link.clockTolerance()) + LinkTiming.DRIFT / 2);
    }

    /** Templates have the short pilot, with which the long one ends, so the reader's choice need not be known. */
    public LineCode code() {
        return LineCode.of(encoding, false);
    }

    boolean isFm0() {
        return encoding == Encoding.FM0;
    }

    int chipsPerUnit() {
        return encoding.cyclesPerBit();
    }

    double samplesPerBit() {
        return 2 * chipsPerUnit() * chip;
    }

    double shortestChip() {
        return chip / (1 + tolerance);
    }

    double longestChip() {
        return chip / (1 - tolerance);
    }

    /** Correlations this much early and late are in quadrature. */
    double eighthTurnChips() {
        return Math.PI / 4 / radPerChip();
    }

    /** How fast the correlation turns as the template slides: the middle of the code's spectrum. */
    double radPerChip() {
        return isFm0() ? 0.75 * Math.PI : Math.PI;
    }
}
