package org.rfind.gen2.internal.listen;

import org.rfind.gen2.internal.phy.Bits;

/**
 * How well a reply suits a tag that nobody knows of: one that shares a known tag's bits up to some place in the EPC, and has any bits
 * after it. This keeps the next serial number on a roll from being measured as its neighbour.
 */
final class StrangerOdds {
    /** Evidence beyond this is as good as certain, and the cap keeps its exponential in range. */
    private static final double MOST_SOFT = 100;

    /** The places at which a stranger is likely to part from a known tag. */
    private static final double LOG_PLACES = Math.log(32);

    private final boolean fm0;

    StrangerOdds(ListenLink link) {
        fm0 = link.isFm0();
    }

    /**
     * On the scale where the known tag has the sum of its units times their evidence.
     *
     * @param soft for each unit, half the log of the odds that its first chip is high
     */
    double logLikelihood(KnownTag tag, double[] soft) {
        int bits = tag.bits.length();
        int firstUnit = soft.length - 2 * (bits + 1);
        // For each state before a bit, the likelihood of all that follows, against that of the known tag's own bits.
        double[] rest = {1, 1, 1, 1};
        double[] earlier = new double[rest.length];
        double logScale = 0;
        double total = Double.NEGATIVE_INFINITY;
        for (int bit = bits - 1; bit >= 0; bit--) {
            int unit = firstUnit + 2 * bit;
            double first = Math.exp(capped(soft[unit]));
            double second = Math.exp(capped(soft[unit + 1]));
            double largest = 0;
            for (int state = 0; state < rest.length; state++) {
                earlier[state] = (step(state, 0, first, second, rest) + step(state, 1, first, second, rest)) / 2;
                largest = Math.max(largest, earlier[state]);
            }
            for (int state = 0; state < rest.length; state++) {
                rest[state] = Math.max(1e-100, earlier[state] / largest);
            }
            logScale += Math.log(largest)
                    - tag.units[unit] * capped(soft[unit])
                    - tag.units[unit + 1] * capped(soft[unit + 1]);
            if (bit < bits - Bits.WORD) {
                double here =
                        logScale + Math.log(rest[state(tag.units[unit - 1], bit == 0 ? 1 : tag.bits.get(bit - 1))]);
                total = Math.max(total, here) + Math.log1p(Math.exp(-Math.abs(total - here)));
            }
        }
        double own = 0;
        for (int unit = 0; unit < soft.length; unit++) {
            own += tag.units[unit] * soft[unit];
        }
        return own + total - LOG_PLACES;
    }

    private double step(int state, int bit, double firstOdds, double secondOdds, double[] rest) {
        int last = state < 2 ? 1 : -1;
        int first = fm0 || (bit == 0 && state % 2 == 0) ? -last : last;
        int second = (bit == 1) == fm0 ? first : -first;
        return (first > 0 ? firstOdds : 1 / firstOdds)
                * (second > 0 ? secondOdds : 1 / secondOdds)
                * rest[state(second, bit)];
    }

    private static int state(float lastUnit, int lastBit) {
        return (lastUnit > 0 ? 0 : 2) + lastBit;
    }

    private static double capped(double soft) {
        return Math.max(-MOST_SOFT, Math.min(MOST_SOFT, soft));
    }
}
