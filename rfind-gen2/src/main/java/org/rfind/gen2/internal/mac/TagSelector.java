package org.rfind.gen2.internal.mac;

import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.ReplyReceiver.Verdict;

/** Picks out tags by what is in their memory, with Gen2's Select, and asks whether any of them is there. */
final class TagSelector {
    private final LinkProfile link;
    private final AirScheduler air;
    private final SlotLengths lengths;
    private final SlotReceiver slotReceiver;
    private final Command command = new Command();

    TagSelector(LinkProfile link, AirScheduler air, SlotLengths lengths, SlotReceiver slotReceiver) {
        this.link = link;
        this.air = air;
        this.lengths = lengths;
        this.slotReceiver = slotReceiver;
    }

    /** Sends Selects for a mask of any length in the EPC bank. Each past the first can only narrow the choice. */
    void select(int target, int action, int bitAddress, Bits mask) {
        int from = 0;
        do {
            int count = Math.min(Command.MOST_MASK_BITS, mask.length() - from);
            air.prepare(air.exchangeSamples(Command.SELECT_BITS + count, 0));
            air.send(
                    command.select(
                            target,
                            from == 0 ? action : Command.KEEP_ELSE_CLEAR,
                            Command.BANK_EPC,
                            bitAddress + from,
                            mask,
                            from,
                            count),
                    false);
            from += count;
        } while (from < mask.length() && (action == Command.SET_ELSE_CLEAR || action == Command.KEEP_ELSE_CLEAR));
    }

    /** Sends Selects for SL and then a Query, and returns whether any tag with SL set answers. A fault is tried again. */
    boolean anyTagAnswers(int action, int bitAddress, Bits mask) {
        while (true) {
            try {
                air.prepare(lengths.select() + lengths.query());
                select(Command.TARGET_SL, action, bitAddress, mask);
                air.prepare(lengths.query());
                air.send(querySelected(), false);
                air.queueReply(false);
                air.fill(Integer.MAX_VALUE);
                return slotReceiver.receiveRn16() != Verdict.EMPTY;
            } catch (SlotAbort abort) {
                abort.rethrowIfEnd();
                air.reset();
            }
        }
    }

    /** For tags that are never acknowledged, and whose S0 flag therefore stays at A. */
    Command querySelected() {
        return command.query(link, Command.SEL_SET, 0, 0, 0);
    }
}
