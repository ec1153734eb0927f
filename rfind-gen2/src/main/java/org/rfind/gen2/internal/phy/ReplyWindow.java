package org.rfind.gen2.internal.phy;

import org.rfind.gen2.LinkProfile;

/**
 * What is known of a reply before it comes, in samples from the start of its {@link SampleSource}.
 *
 * @param chip the length of a chip at the nominal clock
 * @param tolerance the share by which the tag's clock may be off
 * @param quietFrom from here until {@code earliest} there is only noise
 */
public record ReplyWindow(
        LineCode code, double chip, double tolerance, double quietFrom, double earliest, double latest) {
    /** The window of a legal tag, counted from a command's last rising edge. */
    public static ReplyWindow of(LinkProfile link, double sampleRateHz) {
        return of(
                LineCode.of(link.encoding(), link.longPilot()),
                link.blfHz(),
                link.rtcalS(),
                link.clockTolerance(),
                sampleRateHz);
    }

    public static ReplyWindow of(
            LineCode code, double blfHz, double rtcalS, double clockTolerance, double sampleRateHz) {
        double t1 = LinkTiming.nominalT1S(rtcalS, blfHz) * sampleRateHz;
        // Where that edge falls within its sample is not passed on, hence one sample more.
        double slack = t1 * clockTolerance + LinkTiming.T1_SLACK_S * sampleRateHz + 1;
        return new ReplyWindow(
                code, sampleRateHz / (2 * blfHz), clockTolerance + LinkTiming.DRIFT, 0.3 * t1, t1 - slack, t1 + slack);
    }

    public double shortestChip() {
        return chip / (1 + tolerance);
    }

    public double longestChip() {
        return chip / (1 - tolerance);
    }

    /** The last sample that a reply of so many bits can reach. */
    public int latestEnd(int payloadBits) {
        return (int) Math.ceil(latest + code.chips(payloadBits) * longestChip());
    }
}
