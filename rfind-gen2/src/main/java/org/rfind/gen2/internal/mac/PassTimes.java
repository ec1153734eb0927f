package org.rfind.gen2.internal.mac;

import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.CarrierRamp;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.gen2.internal.phy.ReplyWindow;
import org.rfind.gen2.internal.plan.ReaderPlan;

/** How many samples each way of sensing takes on average, for strong tags with EPCs of 96 bits. Immutable. */
final class PassTimes {
    private static final int EPC_BITS = 96;
    private static final int LENGTH_MASK_BITS = 5;

    /** The pointers that the reader sends take one byte of the two that {@link Command#SELECT_BITS} allows. */
    private static final int SELECT_BITS = Command.SELECT_BITS - 8;

    /** Between a QueryRep's 4 bits and a QueryAdjust's 9. */
    private static final int SLOT_COMMAND_BITS = 5;

    /** For each tag that a round reads, after the first. Framed ALOHA at its best has 1 and 0.72. */
    private static final double EMPTY_SLOTS_PER_TAG = 1.2;

    private static final double COLLISIONS_PER_TAG = 0.8;

    private final ReaderPlan plan;
    private final int hops;
    private final double turnaround;
    private final double retune;
    private final double duty;
    private final double query;
    private final double select;
    /** From a command's end until the next may start, where the whole window of an RN16 is waited for. */
    private final double rn16Window;

    private final double gate;

    PassTimes(ReaderPlan plan) {
        this.plan = plan;
        hops = plan.hops().count();
        turnaround = samples(plan.radio().turnaroundS());
        retune = samples(plan.radio().retuneS());
        duty = plan.hops().onCarrier() ? 1 : plan.rules().maxSensingDuty(plan.sensingEirpDbm());
        query = command(Command.QUERY_BITS) + samples(plan.link().trcalS());
        select = select(EPC_BITS);
        rn16Window = plan.window().latestEnd(Bits.WORD) + shortestT2();
        gate = plan.window().latestEnd(Bits.WORD)
                - AirScheduler.GATE_OPENS_AT * plan.window().earliest();
    }

    /** One pass in the way that the plan would take, in seconds, with the waits that the rules ask for. */
    double passS(int tags, boolean epcsKnown) {
        int masks = epcsKnown && tags <= InventorySensing.MOST_MASKS ? tags : 0;
        double oneByOne = scheduled(tags, 0);
        double listing = firstRound(tags, 0) / Math.ceil(samples(AutoSensing.RELIST_S) / oneByOne);
        double seconds = switch (plan.mode()) {
                    case SCHEDULED -> oneByOne;
                    case INVENTORY -> inventory(tags, masks);
                    case AUTO -> Math.min(inventory(tags, masks), oneByOne + (epcsKnown ? 0 : listing));
                }
                / plan.radio().sampleRateHz();
        double longestS = plan.rules().maxTransmissionS();
        return Double.isFinite(longestS) ? seconds * (1 + plan.rules().silenceS(longestS) / longestS) : seconds;
    }

    /** Selects and sweeps of so many tags that answer, and so many that do not. */
    double scheduled(double present, double absent) {
        double selects = select + select(LENGTH_MASK_BITS);
        double check = select + query + rn16Window + turnaround;
        double hop = scheduledHop();
        // Only a sweep that is longer than the queue has an answer in time to queue its check behind it.
        double drain = plan.radio().timedRetune() && hops * hop > 1.5 * turnaround ? 0 : turnaround;
        double first = plan.radio().timedRetune() ? Math.max(selects + query, retune) + rn16Window : selects + hop;
        double whole = plan.hops().onCarrier() ? hops * dwell(hop + selects) : first + (hops - 1) * hop + drain + check;
        double silent = first + (Math.min(hops, TagSweeper.MOST_SILENT_HOPS) - 1) * hop + 2 * turnaround;
        return withHops(present * Math.max(whole, hops * gate / duty) + absent * silent);
    }

    double inventory(double tags, int masks) {
        return hops * steadyRound(tags, masks);
    }

    double laterRounds(double tags, int masks) {
        return (hops - 1) * steadyRound(tags, masks);
    }

    /** One that has to send its Selects. */
    double firstRound(double tags, int masks) {
        return withHops(round(tags) + selects(masks));
    }

    private double steadyRound(double tags, int masks) {
        double round = round(tags);
        double roundsPerSelect = Math.ceil(samples(InventorySensing.RESELECT_S) / round);
        double whole = round + selects(masks) / roundsPerSelect;
        return plan.hops().onCarrier() && hops > 1 ? dwell(whole) : withHops(whole);
    }

    private double round(double tags) {
        ReplyWindow window = plan.window();
        double others = Math.max(0, tags - 1);
        double slot = command(SLOT_COMMAND_BITS);
        double emptyWindow = window.latest() + window.code().chips(0) * window.longestChip() + turnaround;
        double read = slot + reply(Bits.WORD) + command(Command.ACK_BITS) + reply(EPC_BITS + 2 * Bits.WORD);
        if (plan.identifyByTid()) {
            read += command(Command.REQ_RN_BITS) + reply(2 * Bits.WORD);
            read += command(Command.READ_BITS) + reply(ReaderPlan.TID_REPLY_BITS);
        }
        double emptySlots = 1 + others * EMPTY_SLOTS_PER_TAG;
        double collisions = others * COLLISIONS_PER_TAG;
        double tuning = hops == 1 ? 0 : plan.radio().timedRetune() ? Math.max(0, retune - query) : retune;
        double sensed = emptySlots * emptyWindow
                + (tags + collisions) * gate
                + (plan.senseDuringEpc() ? tags * reply(EPC_BITS + 2 * Bits.WORD) : 0);
        double busy = tuning
                + 2 * (query - slot)
                + tags * read
                + emptySlots * (slot + emptyWindow)
                + collisions * (slot + rn16Window);
        return Math.max(busy, sensed / duty);
    }

    private double scheduledHop() {
        if (!plan.radio().timedRetune()) {
            return query + rn16Window + (hops == 1 ? 0 : retune) + 3 * turnaround;
        }
        double hop = Math.max(query + rn16Window, hops == 1 ? 0 : retune + gate);
        int queue = plan.radio().maxQueuedHops();
        return Math.max(hop, (hop + turnaround) / queue);
    }

    /** In band, each hop takes a whole number of the carrier's turns. */
    private double dwell(double busy) {
        double turn = samples(plan.rules().carrierDwellS());
        return turn * Math.ceil(busy / turn);
    }

    /** Each hop of the carrier costs a retune, two ramps, a wait for the tags, and a slot that did not fit. */
    private double withHops(double busy) {
        double lost =
                2 * retune + samples(2 * CarrierRamp.LENGTH_S + LinkTiming.SETTLING_S) + 2 * turnaround + 2 * select;
        return plan.hops().onCarrier()
                ? busy
                : busy / (1 - Math.min(0.5, lost / samples(plan.rules().carrierDwellS())));
    }

    private double selects(int masks) {
        return masks * select + select(0);
    }

    private double select(int maskBits) {
        return command(SELECT_BITS + maskBits) + 2 * samples(plan.link().rtcalS());
    }

    /** With as many ones as zeros. */
    private double command(int bits) {
        LinkProfile link = plan.link();
        return samples(LinkTiming.DELIMITER_S + link.tariS() + link.rtcalS() * (1 + bits / 2.0));
    }

    /** From a command's end until the next may start. */
    private double reply(int bits) {
        ReplyWindow window = plan.window();
        return (window.earliest() + window.latest()) / 2
                + window.code().chips(bits) * window.chip()
                + Math.max(shortestT2(), turnaround);
    }

    private double shortestT2() {
        return 2 * LinkTiming.T2_MIN_CYCLES * plan.window().longestChip();
    }

    private double samples(double seconds) {
        return seconds * plan.radio().sampleRateHz();
    }
}
