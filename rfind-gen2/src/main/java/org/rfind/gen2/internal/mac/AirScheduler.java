package org.rfind.gen2.internal.mac;

import java.util.Arrays;
import org.rfind.gen2.Health;
import org.rfind.gen2.internal.health.CheckedRadio;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.gen2.internal.phy.PieEncoder;
import org.rfind.gen2.internal.phy.SampleSource;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.radio.SampleBuffer;
import org.rfind.radio.internal.rules.EmissionSchedule;
import org.rfind.source.HealthCounters;

/**
 * The two transmitters and the receivers on one timeline, within the radio rules.
 *
 * <p>Before it waits for a sample, it queues the carrier one turnaround past that sample. So the carrier never lapses, and
 * the end of the queue is always the first sample at which a command can start.
 */
final class AirScheduler implements SampleSource {
    /** For a longer wait the carrier goes off. */
    private static final double LONGEST_HOLD_S = 0.15;

    private static final double IDLE_STEP_S = 0.06;

    /** The tones come on this far into T1, so that their leakage is steady before the earliest reply. */
    static final double GATE_OPENS_AT = 0.5;

    private static final double[] NO_TONES = {};

    private final ReaderPlan plan;
    private final CheckedRadio radio;
    private final HealthCounters counters;
    private final SampleBuffer samples;
    private final EmissionSchedule schedule;
    private final PieEncoder pie;
    private final CarrierQueue carrier;
    private final long turnaroundSamples;
    private final long retuneSamples;

    /** From the carrier's first sample until a command may start. */
    private final long settlingSamples;

    private final long t4Samples;

    private boolean carrierOn;
    private int channel;
    private long channelEnd;
    private long carrierHop;
    private long notBefore;
    private long commandEnd;
    private double[] tones = NO_TONES;
    private long tonesReady;
    private long gateEnd;
    private long gateLimit;
    private long windowStart;
    private int windowLength;
    private int filled;
    private long receivedUntil;

    AirScheduler(ReaderPlan plan, CheckedRadio radio, HealthCounters counters) {
        this.plan = plan;
        this.counters = counters;
        this.radio = radio;
        schedule = EmissionSchedule.of(plan.rules(), plan.radio(), plan.sensingEirpDbm(), radio::earliestSample);
        pie = new PieEncoder(plan.link(), plan.radio().sampleRateHz());
        samples = new SampleBuffer(
                plan.radio(), plan.hops().tonesPerHop(), plan.window().latestEnd(plan.mostReplyBits()) + 2);
        carrier = new CarrierQueue(radio, plan.radio().sampleRateHz());
        turnaroundSamples = plan.radio().samples(plan.radio().turnaroundS());
        retuneSamples = plan.radio().samples(plan.radio().retuneS());
        settlingSamples = carrier.rampSamples() + plan.radio().samples(LinkTiming.SETTLING_S);
        t4Samples = plan.radio().samples(2 * plan.link().rtcalS()) + 1;
    }

    /** Refuses, at build time, a slot that the rules could never allow. */
    void checkFits(long slotSamples) {
        double rateHz = plan.radio().sampleRateHz();
        long needed = slotSamples
                + Math.max(retuneSamples, plan.radio().samples(CarrierQueue.SHORTEST_OFF_S))
                + settlingSamples
                + closingSamples()
                + 2 * turnaroundSamples;
        Checks.require(
                needed < schedule.dwellSamples(),
                plan.rules() + " leaves the carrier " + Text.number(plan.rules().carrierDwellS())
                        + " s on a channel, but a slot on " + plan.link() + " can take "
                        + Text.fixed(needed / rateHz, 3)
                        + " s on this radio");
        Checks.require(
                plan.hops().onCarrier() || longestGateSamples() <= schedule.longestGate(),
                plan.rules() + " allows " + Text.fixed(1e3 * schedule.longestGate() / rateHz, 1)
                        + " ms of sensing in 100 ms at this power, but an RN16 on " + plan.link() + " needs "
                        + Text.fixed(1e3 * longestGateSamples() / rateHz, 1) + " ms");
    }

    /** The most samples from a command's start until the next may start, given its bits and its reply's. */
    long exchangeSamples(int commandBits, int replyBits) {
        return pie.longest(commandBits)
                + Math.max(
                        t4Samples,
                        replyBits == 0
                                ? 0
                                : plan.window().latestEnd(replyBits) + shortestT2Samples() + turnaroundSamples);
    }

    EmissionSchedule schedule() {
        return schedule;
    }

    /** The open window's samples, in every stream. */
    SampleBuffer samples() {
        return samples;
    }

    long turnaroundSamples() {
        return turnaroundSamples;
    }

    long queuedUntil() {
        return carrier.until();
    }

    long receivedUntil() {
        return receivedUntil;
    }

    /** Changes whenever the carrier has been off, so that tags have left their round and its phase is new. */
    long carrierHop() {
        return carrierHop;
    }

    double carrierHz() {
        return plan.rules().carrierChannelsHz().get(channel);
    }

    /** The tones that are tuned. */
    double[] tonesHz() {
        return tones;
    }

    /** Whether the carrier sits too near all of the tuned hop's tones, which is counted. */
    boolean hopIsGuarded() {
        boolean guarded = tones.length == 0 && !plan.hops().onCarrier();
        if (guarded) {
            counters.add(Health.Counter.GUARDED_HOPS);
        }
        return guarded;
    }

    /** If the carrier's channel is too near all the plan's tones, sends nothing more on it, and returns true. */
    boolean skipGuardedChannel() {
        for (int hop = 0; hop < plan.hops().count(); hop++) {
            if (plan.hops().onCarrier() || plan.hops().tones(hop, channel).length > 0) {
                return false;
            }
        }
        leaveChannel();
        return true;
    }

    void beginJob() {
        carrier.forget();
        reset();
    }

    /** Stopping the radio would cut the carrier in a step, so this ramps it down and waits until that has been sent. */
    void endJob() {
        radio.windDown();
        try {
            turnCarrierOff();
            if (carrier.sentUntil() >= Math.max(receivedUntil, radio.earliestSample() - turnaroundSamples)) {
                receivedUntil = carrier.sentUntil() + 1;
                radio.receive(carrier.sentUntil(), 1, samples, 0);
            }
        } catch (SlotAbort fault) {
            // It has been counted, and the radio is about to be stopped.
        }
    }

    /** After a fault, nothing that was queued can be relied on. */
    void reset() {
        carrierOn = false;
        tones = NO_TONES;
        gateLimit = 0;
    }

    /** Whether {@link #prepare} would get by without turning the carrier off or waiting for the radio. */
    boolean canQueueAhead(long span) {
        return plan.radio().timedRetune() && carrierLasts(startOfSlot(true) + retuneSamples, span);
    }

    /** Readies the carrier for a slot of at most {@code span} samples, with no sensing. */
    void prepare(long span) {
        while (!carrierLasts(startOfSlot(false), span)) {
            restartCarrier(startOfSlot(false), span);
        }
    }

    /** Readies the carrier and a hop's tones for a slot, as soon as the rules allow. The tones retune while the reader talks. */
    void prepare(long span, int hop) {
        do {
            while (!carrierLasts(startOfSlot(true), span)) {
                restartCarrier(startOfSlot(true), span);
                if (plan.radio().timedRetune()) {
                    tune(plan.hops().tones(hop, channel), carrier.until() - retuneSamples);
                }
            }
            tune(plan.hops().tones(hop, channel), carrier.until());
        } while (!carrierLasts(startOfSlot(true), span));
        notBefore = startOfSlot(true);
    }

    /** Where the rules ask for silence, takes it now rather than in the middle of a sweep of about so many samples a hop. */
    void beginSweep(long samplesPerHop) {
        notBefore = Math.max(notBefore, earliestSweep(samplesPerHop));
    }

    /** Whether such a sweep could start with no silence before it. */
    boolean sweepFits(long samplesPerHop) {
        return earliestSweep(samplesPerHop) == nextCommandSample();
    }

    /** Leaves the carrier's channel, so that the next slot is on the next one. */
    void leaveChannel() {
        notBefore = Math.max(notBefore, channelEnd + 1);
    }

    /** Queues a command as early as T2 and T4 allow, and late enough for the tones to be ready for its reply. */
    void send(Command command, boolean sensed) {
        int count = pie.encode(command);
        long start = nextCommandSample();
        start = sensed ? Math.max(start, tonesReady - (long) pie.lastRise() - gateDelaySamples()) : start;
        carrier.hold(start);
        commandEnd = start + (long) pie.lastRise();
        notBefore = commandEnd + t4Samples;
        carrier.append(pie.envelope(), count);
    }

    /** When a command sent now would start, counted from the start of the present window. */
    long nextCommandInWindow() {
        return nextCommandSample() - windowStart;
    }

    /**
     * Opens the window for the last command's reply. The tones stay on while samples are pulled, for at most
     * {@code sensedBits} and if the rules allow. Returns the window's last sample that they can cover, or 0.
     */
    int listen(int replyBits, int sensedBits) {
        openWindow(commandEnd, plan.window().latestEnd(replyBits));
        if (plan.hops().onCarrier()) {
            return sensedBits == 0 ? 0 : windowLength;
        }
        long from = Math.max(carrier.until(), commandEnd + gateDelaySamples());
        long until = commandEnd + plan.window().latestEnd(sensedBits);
        if (sensedBits == 0 || tones.length == 0 || !schedule.allows(from, until - from)) {
            return 0;
        }
        gateEnd = from;
        gateLimit = until;
        return (int) (until - commandEnd);
    }

    /** Queues the carrier and the tones for a whole RN16 after the last command, opens its window, and returns that window's start. */
    long queueReply(boolean sensed) {
        long start = commandEnd;
        int length = plan.window().latestEnd(Bits.WORD);
        listen(Bits.WORD, sensed ? Bits.WORD : 0);
        queueGateAndCarrier(start + length);
        replyEnded(length);
        return start;
    }

    /** Makes a window, which starts at a command's end, the source of samples. */
    void openWindow(long start, int length) {
        windowStart = start;
        windowLength = Math.min(length, samples.capacity());
        filled = 0;
        gateLimit = 0;
    }

    /** Keeps T2 after a reply that ends this far into the window. */
    void replyEnded(double end) {
        notBefore = Math.max(notBefore, windowStart + (long) Math.ceil(end) + shortestT2Samples());
    }

    long windowStart() {
        return windowStart;
    }

    int filled() {
        return filled;
    }

    @Override
    public int fill(int count) {
        int until = Math.min(count, windowLength);
        if (until > filled) {
            queueGateAndCarrier(windowStart + until + turnaroundSamples);
            receivedUntil = windowStart + until;
            radio.receive(windowStart + filled, until - filled, samples, filled);
            filled = until;
        }
        return filled;
    }

    @Override
    public float[] i() {
        return samples.i(SampleBuffer.CARRIER);
    }

    @Override
    public float[] q() {
        return samples.q(SampleBuffer.CARRIER);
    }

    private long earliestSweep(long samplesPerHop) {
        long length = plan.hops().count()
                * Math.max(samplesPerHop, retuneSamples + exchangeSamples(Command.QUERY_BITS, Bits.WORD));
        return schedule.earliestRun(nextCommandSample(), length);
    }

    private long nextCommandSample() {
        return Math.max(carrier.until(), notBefore);
    }

    private long shortestT2Samples() {
        return (long) Math.ceil(2 * LinkTiming.T2_MIN_CYCLES * plan.window().longestChip()) + 1;
    }

    private long gateDelaySamples() {
        return (long) (GATE_OPENS_AT * plan.window().earliest());
    }

    /** From the earliest that a slot's gate can open to the latest that it can shut. */
    private long longestGateSamples() {
        return (long) pie.longest(Command.QUERY_BITS) + plan.window().latestEnd(Bits.WORD);
    }

    private long startOfSlot(boolean sensed) {
        long start = nextCommandSample();
        if (!sensed || plan.hops().onCarrier()) {
            return start;
        }
        return schedule.earliestGate(
                Math.max(start, tonesReady - pie.longest(Command.QUERY_BITS) - gateDelaySamples()),
                longestGateSamples());
    }

    private boolean carrierLasts(long start, long span) {
        return carrierOn
                && start + span + closingSamples() <= channelEnd
                && start - carrier.until() <= plan.radio().samples(LONGEST_HOLD_S);
    }

    /** What a slot must leave of the channel's turn. */
    private long closingSamples() {
        return retuneSamples + carrier.rampSamples();
    }

    private long lastSteadySample() {
        return channelEnd - carrier.rampSamples();
    }

    private void turnCarrierOff() {
        if (carrierOn) {
            carrier.hold(
                    Math.min(lastSteadySample(), commandEnd + t4Samples)); // Or the tags would miss the last command.
        }
        carrierOn = false;
        carrier.turnOff();
    }

    private void restartCarrier(long slotStart, long span) {
        turnCarrierOff();
        long at = Math.max(
                Math.max(Math.max(carrier.until(), carrier.offUntil() - retuneSamples), Math.max(gateEnd, tonesReady)),
                Math.max(slotStart - retuneSamples - settlingSamples, radio.earliestSample() + turnaroundSamples));
        if (Math.max(slotStart, at + retuneSamples + settlingSamples) + span + closingSamples()
                > schedule.channelEnd(at)) {
            at = schedule.channelEnd(at) + 1;
        }
        idleUntil(at - 2 * turnaroundSamples - plan.radio().samples(IDLE_STEP_S));
        channel = schedule.channelAt(at);
        channelEnd = schedule.channelEnd(at);
        carrierHop++;
        carrier.restartAt(at + retuneSamples);
        notBefore = Math.max(slotStart, carrier.until() + settlingSamples);
        radio.tuneCarrier(at, carrierHz(), plan.carrierEirpDbm());
        carrierOn = true;
    }

    /** Lets the clock run in short steps, so that a stop is noticed and nothing is queued far ahead. */
    private void idleUntil(long sample) {
        while (receivedUntil < sample) {
            long from = Math.min(
                    sample,
                    Math.max(receivedUntil, radio.earliestSample())
                            + plan.radio().samples(IDLE_STEP_S));
            if (from < radio.earliestSample()) {
                return;
            }
            receivedUntil = from + 1;
            radio.receive(from, 1, samples, 0);
        }
    }

    /** A timed retune waits for {@code dueAt}: nothing is lost by that, and the call cannot be late. */
    private void tune(double[] wanted, long dueAt) {
        if (Arrays.equals(wanted, tones)) {
            return;
        }
        tones = wanted;
        if (wanted.length == 0) {
            return;
        }
        long at = Math.max(Math.max(gateEnd, tonesReady), radio.earliestSample());
        if (plan.radio().timedRetune()) {
            at = Math.max(at, dueAt);
            tonesReady = at + retuneSamples;
            radio.tuneSensing(at, wanted, plan.hopEirpDbm(wanted.length));
            return;
        }
        long doneBy = at + retuneSamples + 2 * turnaroundSamples;
        if (doneBy <= lastSteadySample()) {
            carrier.hold(doneBy);
        } else {
            turnCarrierOff(); // Its turn may end while the radio is busy.
        }
        idleUntil(gateEnd);
        radio.tuneSensing(radio.earliestSample(), wanted, plan.hopEirpDbm(wanted.length));
        tonesReady = radio.earliestSample();
        carrierOn &= tonesReady <= carrier.until();
    }

    private void queueGateAndCarrier(long until) {
        long gateFrom = gateEnd;
        if (Math.min(gateLimit, until) > gateFrom) {
            gateEnd = Math.min(gateLimit, until);
            schedule.recordGate(gateFrom, gateEnd);
            radio.gateSensing(gateFrom, gateEnd);
        }
        carrier.hold(until);
    }
}
