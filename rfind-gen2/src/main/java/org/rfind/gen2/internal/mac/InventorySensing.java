package org.rfind.gen2.internal.mac;

import java.util.ArrayList;
import java.util.List;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.measure.MeasurementSink;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.ReplyReceiver.Verdict;
import org.rfind.gen2.internal.plan.ReaderPlan;

/** Sensing by inventory: one round at each hop, with the target flipped from round to round so that every tag answers again. */
final class InventorySensing implements Sensing {
    /** Tags that arrive, or miss a round, are brought into step by Selects this often. */
    static final double RESELECT_S = 0.25;

    /** A round is given up after this many slots with replies but no read: some tag can hear but not be heard. */
    private static final int MOST_FRUITLESS_SLOTS = 24;

    /** Past this many masks, Selects would cost more air time than they save. */
    static final int MOST_MASKS = 32;

    /** The anchors take a Select each to keep quiet, so that is repeated much more seldom. */
    private static final double REHIDE_S = 5;

    private static final long LONG_AGO = Long.MIN_VALUE / 2;
    private static final Bits EVERY_TAG = new Bits(0);

    private final ReaderPlan plan;
    private final AirScheduler air;
    private final SlotLengths lengths;
    private final TagSelector selector;
    private final SlotReceiver slotReceiver;
    private final TagIdentifier identifier;
    private final MeasurementSink sink;
    private final TagBook book;
    private final TagSweeper sweeper;
    private final WantedTags wanted;
    private final List<KnownTag> listed = new ArrayList<>();
    private final List<KnownTag> weak = new ArrayList<>();
    private final List<Bits> masks;
    /** SL then marks the tags that are not wanted, so that one that arrives is read without the anchors' many Selects. */
    private final boolean hidesAnchors;

    private final int sel;
    private final Command command = new Command();
    /** A hash of each tag that was read, salted with the round's number, so that the table never needs clearing. */
    private final int[] readInRound = new int[1 << 14];

    private final QAlgorithm qAlgorithm = new QAlgorithm();
    private long selectedAt = LONG_AGO;
    private long hiddenAt = LONG_AGO;
    private long passStart;
    private long number;
    private int rounds;
    private int target;
    private int population = 1;
    private long lastRoundSamples;

    private int q;
    private int slotsLeft;
    private boolean frameWasEmpty;
    private long roundCarrierHop;
    private int tagsRead;
    private int fruitlessSlots;
    private int repeats;

    InventorySensing(
            Mac mac,
            TagIdentifier identifier,
            MeasurementSink sink,
            TagBook book,
            TagSweeper sweeper,
            WantedTags wanted) {
        plan = mac.plan();
        air = mac.air();
        lengths = mac.lengths();
        selector = mac.selector();
        slotReceiver = mac.slotReceiver();
        this.identifier = identifier;
        this.sink = sink;
        this.book = book;
        this.sweeper = sweeper;
        this.wanted = wanted;
        List<Bits> all = wanted.masks();
        masks = all.size() > MOST_MASKS ? List.of() : all;
        // One flag cannot say both "any of these masks" and "none of the anchors".
        hidesAnchors = !wanted.unwanted().isEmpty()
                && masks.size() <= 1
                && masks.stream().allMatch(mask -> mask.length() <= Command.MOST_MASK_BITS);
        sel = hidesAnchors ? Command.SEL_CLEAR : masks.isEmpty() ? Command.SEL_ALL : Command.SEL_SET;
    }

    @Override
    public void sweepAll(Interlude interlude) {
        runFirstRound(air.queuedUntil(), interlude);
        runLaterRounds(interlude);
        endSweep(interlude);
    }

    /** Starts a sweep of the tags that have had none of their own since this sample. */
    void runFirstRound(long passStartSample, Interlude interlude) {
        passStart = passStartSample;
        number = book.newInventory();
        listed.clear();
        if (interlude.betweenSweeps()) {
            forgetSelection();
        }
        air.beginSweep(lastRoundSamples);
        runHop(0);
    }

    void runLaterRounds(Interlude interlude) {
        for (int hop = 1; hop < plan.hops().count(); hop++) {
            if (interlude.withinSweep()) {
                forgetSelection();
            }
            runHop(hop);
        }
    }

    /** A tag whose sweep is too weak to be of use is swept again by itself, after the others have their fixes. */
    void endSweep(Interlude interlude) {
        weak.clear();
        for (int i = 0; i < listed.size(); i++) {
            KnownTag tag = listed.get(i);
            if (tag.wasSweptSince(passStart)) {
                continue;
            }
            if (sweeper.sumRule().wantsSum(tag, air.queuedUntil())) {
                weak.add(tag);
                sink.dropSweep(tag.epc);
            } else {
                sweeper.sumRule().noteInventory(tag);
            }
        }
        sink.endSweep();
        for (int i = 0; i < weak.size(); i++) {
            interlude.betweenSweeps();
            sweeper.sweep(weak.get(i));
            forgetSelection();
        }
    }

    /** The wanted tags that this sweep has measured so far. */
    List<KnownTag> listed() {
        return listed;
    }

    /** How many tags the last round read, wanted or not. */
    int population() {
        return population;
    }

    boolean readATagTwice() {
        return repeats > 0;
    }

    /** How many Selects it takes to pick the wanted tags. */
    int maskCount() {
        return masks.size();
    }

    private void runHop(int hop) {
        long start = air.queuedUntil();
        runRound(hop);
        lastRoundSamples = Math.min(air.queuedUntil() - start, 2L * (population + 1) * lengths.inventory());
        if (plan.hops().onCarrier() && plan.hops().count() > 1) {
            air.leaveChannel();
        }
    }

    @Override
    public void forgetSelection() {
        selectedAt = LONG_AGO;
        hiddenAt = LONG_AGO;
    }

    private void runRound(int hop) {
        qAlgorithm.restart(population);
        roundCarrierHop = -1;
        tagsRead = 0;
        fruitlessSlots = 0;
        repeats = 0;
        rounds++;
        boolean selected = false;
        for (boolean more = true; more; ) {
            try {
                if (!selected && air.queuedUntil() - selectedAt > plan.radio().samples(RESELECT_S)) {
                    selectWanted();
                }
                selected = true;
                air.prepare(lengths.inventory(), hop);
                if (air.hopIsGuarded()) {
                    selectedAt = tagsRead > 0 ? LONG_AGO : selectedAt;
                    return;
                }
                more = runSlot();
            } catch (SlotAbort abort) {
                abort.rethrowIfEnd();
                identifier.noteFault(abort);
                air.reset();
                more = ++fruitlessSlots < MOST_FRUITLESS_SLOTS;
            }
        }
        population = tagsRead;
        target ^= 1;
    }

    private void selectWanted() {
        if (hidesAnchors && air.queuedUntil() - hiddenAt > plan.radio().samples(REHIDE_S)) {
            selector.setApart(wanted.unwanted(), Command.TARGET_SL, true);
            hiddenAt = air.queuedUntil();
        }
        for (int i = 0; i < masks.size(); i++) {
            int action = hidesAnchors ? Command.KEEP_ELSE_SET : i == 0 ? Command.SET_ELSE_CLEAR : Command.SET_ELSE_KEEP;
            selector.select(Command.TARGET_SL, action, EpcReply.EPC_ADDRESS, masks.get(i));
        }
        selector.select(plan.session(), Command.SET_ELSE_CLEAR, EpcReply.EPC_ADDRESS, EVERY_TAG);
        target = 0;
        selectedAt = air.queuedUntil();
    }

    /** Runs one slot, and returns whether the round goes on. It ends with a frame in which no tag answered. */
    private boolean runSlot() {
        air.send(nextCommand(), true);
        int sensedUntil = air.listen(Bits.WORD, Bits.WORD);
        Verdict verdict = slotReceiver.receiveRn16();
        frameWasEmpty &= verdict == Verdict.EMPTY;
        if (verdict == Verdict.EMPTY) {
            qAlgorithm.onEmptySlot();
        } else if (verdict == Verdict.COLLISION) {
            air.replyEnded(plan.window().latestEnd(Bits.WORD));
            qAlgorithm.onCollision();
            fruitlessSlots += q >= qAlgorithm.q() ? 1 : 0;
        } else {
            boolean identified = readTag(sensedUntil);
            qAlgorithm.onSingleReply(identified);
            fruitlessSlots = identified ? 0 : fruitlessSlots + 1;
        }
        return (--slotsLeft > 0 || !frameWasEmpty)
                && fruitlessSlots < MOST_FRUITLESS_SLOTS + 4 * q
                && repeats <= 2 * tagsRead
                && tagsRead < 1 << 16;
    }

    private Command nextCommand() {
        boolean inRound = roundCarrierHop == air.carrierHop();
        int step = Integer.signum(qAlgorithm.q() - q);
        if (inRound && step == 0 && slotsLeft > 0) {
            return command.queryRep(plan.session());
        }
        q = inRound ? q + step : qAlgorithm.q();
        slotsLeft = 1 << q;
        frameWasEmpty = true;
        roundCarrierHop = air.carrierHop();
        qAlgorithm.onNewFrame(q);
        return inRound
                ? command.queryAdjust(plan.session(), step)
                : command.query(plan.link(), sel, plan.session(), target, q);
    }

    /** Hands the slot's measurement on if its tag can be identified. */
    private boolean readTag(int sensedUntil) {
        Measurement measurement = sink.current();
        if (!identifier.identify(measurement, sensedUntil)) {
            return false;
        }
        countRead(measurement.tagHash());
        if (wanted.admits(measurement.epcReply()) && belongsInSweep(measurement)) {
            sink.publish();
        }
        if (plan.hops().count() == 1) {
            sink.endSweep();
        }
        return true;
    }

    /** Takes note of the tag, and returns false if it has had, or will get, a sweep of its own. */
    private boolean belongsInSweep(Measurement measurement) {
        if (!plan.selectsTags()) {
            return true;
        }
        KnownTag tag = book.find(measurement.epcReply());
        if (tag.inventory == number && tag.round == rounds) {
            book.noteShared(tag);
        }
        tag.round = rounds;
        book.hear(tag, measurement);
        if (tag.wasSweptSince(passStart)) {
            return false;
        }
        if (tag.inventory != number && tag.wanted) {
            listed.add(tag);
        }
        tag.inventorySnr =
                measurement.snr(plan.radio().antennas().size()) + (tag.inventory == number ? tag.inventorySnr : 0);
        tag.inventory = number;
        // With one hop the reply would be a fix at once, and a useless one.
        return plan.hops().count() > 1 || !sweeper.sumRule().wantsSum(tag, air.queuedUntil());
    }

    /** Tags that lose their flags while the carrier is off answer again, and would keep a round going for ever. */
    private void countRead(int hash) {
        int slot = hash & (readInRound.length - 1);
        int salted = (hash ^ (rounds << 1)) | 1;
        if (readInRound[slot] == salted) {
            repeats++;
        } else {
            tagsRead++;
        }
        readInRound[slot] = salted;
    }
}
