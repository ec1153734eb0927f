package org.rfind.gen2.internal.listen;

import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;

/** A reply that the listener looks for, and what it has learnt of that tag's clock. */
final class KnownTag {
    /** How much a tag's clock differs from reply to reply. */
    private static final double CLOCK_SIGMA = 0.0035;

    /** In nats, against a clock that fits exactly: one that may be anywhere in the tolerance, and one that has jumped. */
    static final double ANY_CLOCK = -3.5;

    private static final double JUMPED_CLOCK = -6;
    private static final int MEMORY = 6;

    final String epc;
    final Bits bits;
    /** The first chip of each unit, from the pilot to the dummy bit. */
    final float[] units;

    final int chips;
    /** The last pass in which it was heard or announced. */
    long pass;

    private double chip;
    private double drift;
    private int replies;

    KnownTag(Bits reply, ListenLink link) {
        epc = EpcReply.epc(reply);
        bits = new Bits(reply.length()).add(reply, 0, reply.length());
        chips = link.code().chips(reply.length());
        byte[] encoded = new byte[chips];
        link.code().encode(reply, encoded);
        units = new float[chips / link.chipsPerUnit()];
        for (int unit = 0; unit < units.length; unit++) {
            units[unit] = encoded[unit * link.chipsPerUnit()];
        }
    }

    /** The units before the EPC's last word, which the tags of one roll share. */
    int headUnits() {
        return Math.max(units.length / 2, units.length - 2 * (2 * Bits.WORD + 1));
    }

    /** Whether the other's bits are the same up to the EPC's last word. */
    boolean sharesHead(KnownTag other) {
        return chips == other.chips && bits.matches(0, other.bits, 0, Math.max(0, bits.length() - 2 * Bits.WORD));
    }

    /** The reply of the tag whose EPC's last word is so much higher, as along a roll. */
    Bits replyAlongRoll(int step) {
        int head = bits.length() - 2 * Bits.WORD;
        return new Bits(bits.length())
                .add(bits, 0, head)
                .add(bits.get(head, Bits.WORD) + step, Bits.WORD)
                .addCrc16();
    }

    boolean hasClock() {
        return replies > 0;
    }

    double chip() {
        return chip;
    }

    double drift() {
        return drift;
    }

    /** The log of how well a reply's clock suits this tag. */
    double clockOdds(ReplyTiming timing) {
        double sigmas = (timing.chip() / chip - 1) / CLOCK_SIGMA;
        return hasClock() ? Math.max(JUMPED_CLOCK, -sigmas * sigmas / 2) : ANY_CLOCK;
    }

    /** Follows a reply that was surely this tag's. It returns whether the clock is news, so that a search for it is worth repeating. */
    boolean follow(ReplyTiming timing) {
        boolean news = !hasClock() || clockOdds(timing) <= JUMPED_CLOCK;
        replies = news ? 1 : Math.min(MEMORY, replies + 1);
        chip += (timing.chip() - chip) / replies;
        drift += (timing.drift() - drift) / replies;
        return news;
    }
}
