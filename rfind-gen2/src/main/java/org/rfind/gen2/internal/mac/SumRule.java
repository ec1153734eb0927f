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

    /** The rest is for the other tags, and for the sums to end in time. */
    private static final double SEARCH_SHARE = 0.8;

    private final long longestSamples;
    private final long hopelessSamples;
    private long limitSamples;
    private int weakSweeps;

    SumRule(ReaderPlan plan) {
        longestSamples = plan.selectsTags() ? plan.radio().samples(plan.longestSumS()) : 0;
        limitSamples = longestSamples;
        hopelessSamples = plan.radio().samples(HOPELESS_FOR_S);
    }

    /**
     * For a job that is cut off in mid-sweep: shares what is left of its time among the tags that the last pass found weak. So its
     * first pass has no sums, and every tag has been asked before one is begun.
     */
    void beginPassWithin(long leftSamples) {
        limitSamples = weakSweeps == 0
                ? 0
                : Math.min(longestSamples, (long) (SEARCH_SHARE * (double) leftSamples / weakSweeps));
        weakSweeps = 0;
    }

    /** Takes note of a selected tag's whole sweep. */
    void noteSweep(ReplySum sum) {
        weakSweeps += sum.snr() < SURE_SNR ? 1 : 0;
    }

    /** Takes note of a tag's whole sweep by inventory. */
    void noteInventory(KnownTag tag) {
        weakSweeps += tag.inventorySnr < USELESS_SNR ? 1 : 0;
    }

    /** Whether an inventory's sweep of this tag is so weak that it is worth selecting the tag for a sum. */
    boolean wantsSum(KnownTag tag, long nowSample) {
        return tag.wanted && tag.inventorySnr < USELESS_SNR && !tag.isShared(nowSample) && maySum(tag, nowSample);
    }

    /**
     * Whether to go over the hops once more.
     *
     * @param growth by how much the replies that are on their way will multiply the sum
     */
    boolean wantsMore(KnownTag tag, ReplySum sum, double growth, long startSample, long nowSample) {
        double snr = growth * sum.snr();
        long spent = nowSample - startSample;
        if (snr >= SURE_SNR || spent >= limitSamples || !maySum(tag, nowSample)) {
            return false;
        }
        boolean hopeless = (snr + HOPE_SIGMAS * growth * sum.snrSigma()) * limitSamples < USELESS_SNR * spent;
        if (hopeless) {
            tag.hopelessAt = nowSample;
        }
        return !hopeless;
    }

    private boolean maySum(KnownTag tag, long nowSample) {
        return limitSamples > 0 && nowSample - tag.hopelessAt > hopelessSamples;
    }
}
