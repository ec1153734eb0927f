package org.rfind.gen2.internal.listen;

/**
 * One reply, measured at each antenna of its visit. Odds are natural logarithms.
 *
 * @param variance E|error|² of each channel
 * @param bitOdds that it is this tag's and not the likeliest other's, by its bits
 * @param clockOdds the same by its clock, which says no more in a further reply
 * @param signOdds that its channels are not to be negated
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays are its own.
record Sighting(
        KnownTag tag,
        ReplyTiming timing,
        double[] real,
        double[] imag,
        double[] variance,
        double bitOdds,
        double clockOdds,
        double signOdds) {
    /** The odds from which a tag is taken to be known for sure: about a thousand to one. */
    static final double SURE = 7;

    double tagOdds() {
        return bitOdds + clockOdds;
    }
}
