package org.rfind.gen2.internal.mac;

import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.plan.ReaderPlan;

/**
 * The most samples that each kind of slot can take, which is how long the carrier must last before one is begun.
 *
 * @param select the longest Select
 * @param query a Query and its RN16
 * @param inventory a Query, an ACK for the longest EPC, a Req_RN and the Reads where TIDs are wanted, and a NAK
 */
record SlotLengths(long select, long query, long inventory) {
    static SlotLengths of(AirScheduler air, boolean readsTid) {
        long query = air.exchangeSamples(Command.QUERY_BITS, Bits.WORD);
        long tid = readsTid
                ? air.exchangeSamples(Command.REQ_RN_BITS, 2 * Bits.WORD)
                        + TagIdentifier.MOST_TID_READS
                                * air.exchangeSamples(Command.READ_BITS, ReaderPlan.TID_REPLY_BITS)
                : 0;
        return new SlotLengths(
                air.exchangeSamples(Command.MOST_BITS, 0),
                query,
                query
                        + air.exchangeSamples(Command.ACK_BITS, EpcReply.MOST_BITS)
                        + tid
                        + air.exchangeSamples(Command.NAK_BITS, 0));
    }
}
