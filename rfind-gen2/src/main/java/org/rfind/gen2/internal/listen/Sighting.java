package org.rfind.gen2.internal.listen;

/**
 * One reply, measured at each antenna of its visit.
 *
 * @param energy at all the antennas together, over the noise's density
 * @param variance E|error|² of each channel
 * @param signOdds the log of the odds that its channels are not to be negated
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays are its own.
record Sighting(
        Identity identity,
        ReplyTiming timing,
        double energy,
        double[] real,
        double[] imag,
        double[] variance,
        double signOdds) {
    KnownTag tag() {
        return identity.tag();
    }
}
