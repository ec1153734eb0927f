package org.rfind.gen2.internal.mac;

import org.rfind.gen2.internal.measure.ReplySum;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.internal.math.Physics;

/**
 * Says when a tag's replies should be added up further. It goes by the signal-to-noise ratio of a whole sweep at one antenna,
 * not by the fix, so that raw sweeps and recordings hold just what a live locator gets.
 */
final class SumRule {
    /** In simulated offices, nine fixes in ten are {@code OK} from here up, and echoes cause the rest. */
    private static final double SURE_SNR = Physics.powerRatio(30);

    /** Below this, about one in ten is. */
    private static final double USELESS_SNR = Physics.powerRatio(18);

    /** A sum is given up only if it would stay useless with its ratio this many sigmas higher. */
    private static final double HOPE_SIGMAS = 3;

    private static final double HOPELESS_FOR_S = 30;

    private final long longestSamples;
    private final long hopelessSamples;

    SumRule(ReaderPlan plan) {
        longestSamples = plan.selectsTags() ? plan.radio().samples(plan.longestSumS()) : 0;
        hopelessSamples = plan.radio().samples(HOPELESS_FOR_S);
    }

    /** Whether an inventory's sweep of this tag is so weak that it is worth selecting the tag for a sum. */
    boolean wantsSum(KnownTag tag, long nowSample) {
        return tag.wanted && tag.inventorySnr < USELESS_SNR && maySum(tag, nowSample);
    }

    /**
     * Whether to go over the hops once more.
     *
     * @param growth by how much the replies that are on their way will multiply the sum
     */
    boolean wantsMore(KnownTag tag, ReplySum sum, double growth, long startSample, long nowSample) {
        double snr = growth * sum.snr();
        long spent = nowSample - startSample;
        if (snr >= SURE_SNR || spent >= longestSamples || !maySum(tag, nowSample)) {
            return false;
        }
        boolean hopeless = (snr + HOPE_SIGMAS * growth * sum.snrSigma()) * longestSamples < USELESS_SNR * spent;
        if (hopeless) {
            tag.hopelessAt = nowSample;
        }
        return !hopeless;
    }

    private boolean maySum(KnownTag tag, long nowSample) {
        return longestSamples > 0 && nowSample - tag.hopelessAt > hopelessSamples;
    }
}
