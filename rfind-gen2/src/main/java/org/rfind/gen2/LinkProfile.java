package org.rfind.gen2;

import org.rfind.BadInputException;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** The timing of both directions of a Gen2 link. Immutable; an illegal one cannot be built. */
public final class LinkProfile {
    private static final double LARGE_DIVIDE_RATIO = 64.0 / 3;

    /** Lets rounded figures through, such as a TRcal of 33.3 µs. */
    private static final double SLACK = 1.002;

    private final Encoding encoding;
    private final double blfHz;
    private final boolean longPilot;
    private final double tariS;
    private final double rtcalS;
    private final double pulseWidthS;
    private final double divideRatio;

    private LinkProfile(Builder b) {
        encoding = b.encoding;
        longPilot = b.longPilot;
        blfHz = Checks.between("the link frequency in Hz", b.blfHz, 40e3, 640e3);
        tariS = within("Tari", Double.isNaN(b.tariS) ? longestTariS(blfHz) : b.tariS, 6.25e-6, 25e-6, "");
        rtcalS = within(
                "RTcal",
                Double.isNaN(b.rtcalS) ? defaultRtcalS(tariS, blfHz) : b.rtcalS,
                2.5 * tariS,
                3 * tariS,
                ", 2.5 to 3 Tari");
        pulseWidthS = within(
                "the pulse width",
                Double.isNaN(b.pulseWidthS) ? tariS / 2 : b.pulseWidthS,
                Math.max(2e-6, 0.265 * tariS),
                0.525 * tariS,
                ", 0.265 to 0.525 Tari");
        divideRatio = fits(8) || !fits(LARGE_DIVIDE_RATIO) ? 8 : LARGE_DIVIDE_RATIO;
        if (!fits(divideRatio)) {
            throw new BadInputException("TRcal must be 1.1 to 3 RTcal (" + micros(1.1 * rtcalS) + " to "
                    + micros(3 * rtcalS) + " µs), but " + Text.number(blfHz / 1e3) + " kHz needs " + micros(8 / blfHz)
                    + " or " + micros(LARGE_DIVIDE_RATIO / blfHz) + " µs; change Tari");
        }
    }

    /** The link with the longest Tari that suits this backscatter link frequency, which is 40 to 640 kHz. */
    public static LinkProfile of(Encoding encoding, double blfHz) {
        return builder(encoding, blfHz).build();
    }

    public static Builder builder(Encoding encoding, double blfHz) {
        return new Builder(encoding, blfHz);
    }

    public Encoding encoding() {
        return encoding;
    }

    public double blfHz() {
        return blfHz;
    }

    /** Gen2's TRext. */
    public boolean longPilot() {
        return longPilot;
    }

    public double tariS() {
        return tariS;
    }

    public double rtcalS() {
        return rtcalS;
    }

    public double trcalS() {
        return divideRatio / blfHz;
    }

    public double pulseWidthS() {
        return pulseWidthS;
    }

    /** 8 where that makes TRcal legal, otherwise 64/3. */
    public double divideRatio() {
        return divideRatio;
    }

    /** The share by which a tag's clock may be off, over the extended range of temperature. */
    public double clockTolerance() {
        return LinkTiming.clockTolerance(divideRatio, trcalS());
    }

    @Override
    public String toString() {
        return encoding + " at " + Text.number(blfHz / 1e3) + " kHz, Tari " + micros(tariS) + " µs"
                + (longPilot ? ", long pilot" : "");
    }

    private boolean fits(double ratio) {
        double trcal = ratio / blfHz;
        return trcal * SLACK >= 1.1 * rtcalS && trcal <= 3 * rtcalS * SLACK;
    }

    private static double longestTariS(double blfHz) {
        return Math.min(25e-6, Math.floor(4e6 * LARGE_DIVIDE_RATIO / blfHz / 2.75) / 4e6);
    }

    /** The shortest that allows some divide ratio. */
    private static double defaultRtcalS(double tariS, double blfHz) {
        double shortest = 2.5 * tariS;
        double ratio = 8 / blfHz * SLACK >= 1.1 * shortest ? 8 : LARGE_DIVIDE_RATIO;
        return Math.min(3 * tariS, Math.max(shortest, ratio / blfHz / 3));
    }

    private static double within(String name, double seconds, double least, double most, String rule) {
        if (!(seconds * SLACK >= least && seconds <= most * SLACK)) {
            throw new BadInputException(name + " must be from " + micros(least) + " to " + micros(most) + " µs" + rule
                    + ", not " + micros(seconds));
        }
        return seconds;
    }

    private static String micros(double seconds) {
        return Text.number(Math.rint(seconds * 1e8) / 100);
    }

    /** Collects a link's settings; those not given are chosen to fit. It serves one thread. */
    public static final class Builder {
        private final Encoding encoding;
        private final double blfHz;
        private boolean longPilot;
        private double tariS = Double.NaN;
        private double rtcalS = Double.NaN;
        private double pulseWidthS = Double.NaN;

        private Builder(Encoding encoding, double blfHz) {
            this.encoding = encoding;
            this.blfHz = blfHz;
        }

        public Builder longPilot(boolean on) {
            longPilot = on;
            return this;
        }

        /** The length of a data-0: 6.25 to 25 µs. */
        public Builder tariS(double seconds) {
            tariS = Checks.finite("Tari", seconds);
            return this;
        }

        /** The length of a data-0 and a data-1: 2.5 to 3 Tari. */
        public Builder rtcalS(double seconds) {
            rtcalS = Checks.finite("RTcal", seconds);
            return this;
        }

        public Builder pulseWidthS(double seconds) {
            pulseWidthS = Checks.finite("the pulse width", seconds);
            return this;
        }

        /**
         * Builds the link.
         *
         * @throws BadInputException with the rule that it breaks
         */
        public LinkProfile build() {
            return new LinkProfile(this);
        }
    }
}
