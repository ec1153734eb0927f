package org.rfind.gen2.internal.mac;

import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;

/** What one job knows of a tag that it has heard or was told of. Times are samples. */
final class KnownTag {
    static final long NEVER = Long.MIN_VALUE / 2;

    /** Its reply to an ACK, but for the bits of the PC word that do not give the length. */
    final Bits reply;

    final String epc;

    /** Whether it is one of the {@link WantedTags}. An inventory may read others too. */
    final boolean wanted;

    final CarrierWatch carrier = new CarrierWatch();
    long metAt = NEVER;
    long movedAt = NEVER;

    /** When it was last selected, and answered. */
    long sweptAt = NEVER;

    /** When it was last asked out of turn and did not answer. */
    long missedAt = NEVER;

    /** When its replies were last found too weak for any sum. */
    long hopelessAt = NEVER;

    /** The inventory that last listed it, and its signal-to-noise ratio there so far. */
    long inventory = -1;

    double inventorySnr;
    /** The round of that inventory in which it was last read. */
    int round;

    /** Until when it is taken to share its EPC with another tag. */
    long sharedUntil = NEVER;

    boolean named;
    boolean favoured;

    KnownTag(String epc, boolean wanted) {
        this.epc = epc;
        reply = EpcReply.of(epc);
        this.wanted = wanted;
    }

    /** Tags that share an EPC answer a Select together, so only an inventory can read them. */
    boolean isShared(long nowSample) {
        return nowSample < sharedUntil;
    }

    /** A tag that has had a sweep of its own in a pass needs no other. */
    boolean wasSweptSince(long sample) {
        return sweptAt > sample;
    }
}
