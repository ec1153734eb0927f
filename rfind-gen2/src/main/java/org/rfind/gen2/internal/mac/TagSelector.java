package org.rfind.gen2.internal.mac;

import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.ReplyReceiver.Verdict;
import org.rfind.gen2.internal.plan.Anchors;
import org.rfind.gen2.internal.plan.ReaderPlan;

/** Picks out tags by what is in their memory, with Gen2's Select, and asks whether any of them is there. */
final class TagSelector {
    private final LinkProfile link;
    private final int idleSession;
    private final AirScheduler air;
    private final SlotLengths lengths;
    private final SlotReceiver slotReceiver;
    private final Command command = new Command();
    private final Bits lengthMask = new Bits(EpcReply.LENGTH_BITS);

    TagSelector(ReaderPlan plan, AirScheduler air, SlotLengths lengths, SlotReceiver slotReceiver) {
        link = plan.link();
        idleSession = plan.session() == 0 && !plan.scheduled() ? 1 : 0;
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

    /**
     * Gives the anchors one value of a flag, and all other tags the other. One run of Selects can match EPCs of only one length
     * exactly, so an anchor with another length than the first, or too long for one mask, counts among the others.
     */
    void setApart(Anchors anchors, int target, boolean setsAnchors) {
        int length = anchors.masks().get(0).length();
        int first = setsAnchors ? Command.SET_ELSE_CLEAR : Command.CLEAR_ELSE_SET;
        if (length > Command.MOST_MASK_BITS) {
            select(target, setsAnchors ? Command.CLEAR_ELSE_KEEP : Command.SET_ELSE_KEEP, 0, lengthMask.clear());
            return;
        }
        for (int i = 0; i < anchors.masks().size(); i++) {
            Bits epc = anchors.masks().get(i);
            if (epc.length() == length) {
                int further = setsAnchors ? Command.SET_ELSE_KEEP : Command.CLEAR_ELSE_KEEP;
                select(target, i == 0 ? first : further, EpcReply.EPC_ADDRESS, epc);
            }
        }
        select(
                target,
                setsAnchors ? Command.KEEP_ELSE_CLEAR : Command.KEEP_ELSE_SET,
                EpcReply.PC_ADDRESS,
                lengthMask.clear().add(length / Bits.WORD, EpcReply.LENGTH_BITS));
    }

    /** Turns the anchors' flag of a session to B, and all others' to A. A fault is tried again. */
    void hide(Anchors anchors, int session) {
        while (true) {
            try {
                setApart(anchors, session, false);
                return;
            } catch (SlotAbort abort) {
                abort.rethrowIfEnd();
                air.reset();
            }
        }
    }

    /**
     * Sends Selects for SL and then a Query, and returns whether any tag answers that has SL set and this session's flag at A. A
     * fault is tried again.
     */
    boolean anyTagAnswers(int action, int bitAddress, Bits mask, int session) {
        while (true) {
            try {
                return slotReceiver.receiveRn16At(queueProbe(action, bitAddress, mask, session)) != Verdict.EMPTY;
            } catch (SlotAbort abort) {
                abort.rethrowIfEnd();
                air.reset();
            }
        }
    }

    /** Queues the commands of {@link #anyTagAnswers}, and returns the start of the reply's window. */
    long queueProbe(int action, int bitAddress, Bits mask, int session) {
        air.prepare(lengths.select() + lengths.query());
        select(Command.TARGET_SL, action, bitAddress, mask);
        air.prepare(lengths.query());
        air.send(command.query(link, Command.SEL_SET, session, 0, 0), false);
        return air.queueReply(false);
    }

    /** A session in which no tag is ever acknowledged, so that every flag stays at A. */
    int idleSession() {
        return idleSession;
    }

    Command querySelected() {
        return command.query(link, Command.SEL_SET, idleSession, 0, 0);
    }
}
