package org.rfind.radio.internal.rules;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioRules;

/**
 * When the rules let each transmitter be on, on the sample clock. It outlives a stop, so no timer starts afresh.
 *
 * <p>The carrier's channels take turns in fixed slots of the clock, so no channel can be revisited early. Sensing is
 * limited by its duty over any 100 ms, and by the length of a transmission and the silence after it.
 *
 * <p>A real radio's schedule is {@linkplain #share shared}. Another reader may then take a turn that was foreseen, so a caller that
 * has waited must ask again.
 */
public final class EmissionSchedule {
    private static final double DUTY_WINDOW_S = 0.1;
    private static final int REMEMBERED_GATES = 4096;
    private static final long NEVER = Long.MAX_VALUE / 4;

    private final RadioRules rules;
    private final double rateHz;
    private final int channels;
    private final long dwell;
    private final long window;
    private final long budget;
    private final long longestTransmission;
    private final long[] gateFrom = new long[REMEMBERED_GATES];
    private final long[] gateUntil = new long[REMEMBERED_GATES];
    private long gates;
    private long transmissionStart = -NEVER;
    private long transmissionEnd = -NEVER;
    private boolean transmissionEnded;
    private @Nullable LongSupplier clock;
    private @Nullable SharedSilence shared;
    private boolean turnsPlaced;
    private long turnOffset;

    public EmissionSchedule(RadioRules rules, double sampleRateHz, double sensingEirpDbm) {
        this.rules = rules;
        rateHz = sampleRateHz;
        channels = rules.carrierChannelsHz().size();
        dwell = (long) Math.min((double) NEVER, Math.ceil(rules.carrierDwellS() * rateHz - 1e-6));
        window = (long) Math.ceil(DUTY_WINDOW_S * rateHz - 1e-6);
        double duty = rules.allowsSensingTone() ? rules.maxSensingDuty(sensingEirpDbm) : 1;
        budget = duty >= 1 ? NEVER : (long) (duty * DUTY_WINDOW_S * rateHz);
        longestTransmission = Math.min(NEVER, (long) (rules.maxTransmissionS() * rateHz));
    }

    /** For a reader's radio, which shares its timers if it is a real one. */
    public static EmissionSchedule of(RadioRules rules, Capabilities radio, double sensingEirpDbm, LongSupplier now) {
        EmissionSchedule schedule = new EmissionSchedule(rules, radio.sampleRateHz(), sensingEirpDbm);
        if (radio.radiates() && !radio.clockWaits()) {
            schedule.share(now);
        }
        return schedule;
    }

    /** Makes the timers hold among all who use the rules' ledger. The clock gives the present sample. */
    public void share(LongSupplier now) {
        clock = now;
        shared = longestTransmission == NEVER ? null : new SharedSilence(rules, rateHz, now);
    }

    /** Call it when the radio has started and nothing is queued, since the first look at a ledger's file is slow. */
    public void beginJob() {
        if (clock == null) {
            return;
        }
        SilenceLedger ledger = Profile.of(rules).ledger();
        if (!turnsPlaced && channels > 1 && ledger.folder() != null) {
            double phaseS = ledger.clock().wallMs() / 1e3 % (channels * rules.carrierDwellS());
            turnOffset = Math.floorMod(Math.round(phaseS * rateHz) - clock.getAsLong(), channels * dwell);
            turnsPlaced = true;
        }
        if (shared != null) {
            earliestRun(clock.getAsLong(), 1);
        }
    }

    /** Tells the others how much silence is really due. That ends the transmission, which they could not see go on. */
    public void endJob() {
        if (shared != null) {
            transmissionEnded = true;
            shared.settle(silenceEnd());
        }
    }

    /** The index of the channel whose turn it is. */
    public int channelAt(long sample) {
        return (int) ((sample + turnOffset) / dwell % channels);
    }

    /** When the carrier must be off the channel that it has at this sample. */
    public long channelEnd(long sample) {
        // One sample short, since the dwell was rounded up.
        return ((sample + turnOffset) / dwell + 1) * dwell - turnOffset - 1;
    }

    public long dwellSamples() {
        return dwell;
    }

    /** The longest single gate that can ever be allowed. */
    public long longestGate() {
        return Math.min(budget, longestTransmission);
    }

    /** The first sample, from this one on, at which sensing may be on for so many samples. */
    public long earliestGate(long from, long length) {
        long start = from;
        if (budget != NEVER) {
            long room = budget - length;
            for (long i = gates - 1; i >= 0 && gateUntil[slot(i)] > from + length - window; i--) {
                long on = gateUntil[slot(i)] - gateFrom[slot(i)];
                if (on > room || gates - i == REMEMBERED_GATES) {
                    start = Math.max(from, gateUntil[slot(i)] - Math.min(on, room) + window - length);
                    break;
                }
                room -= on;
            }
        }
        return earliestRun(start, length);
    }

    /** The first sample, from this one on, from which so many samples fit into one transmission. */
    public long earliestRun(long from, long length) {
        boolean fits = from + Math.min(length, longestTransmission) - transmissionStart <= longestTransmission;
        if (fits && !transmissionEnded) {
            return from;
        }
        long start = Math.max(from, silenceEnd());
        return shared == null ? start : shared.earliest(start);
    }

    /** The last word on a gate, which is asked just before it is queued. */
    public boolean allows(long from, long length) {
        return earliestGate(from, length) == from && (shared == null || from < silenceEnd() || shared.holds(from));
    }

    /** Notes that sensing is on. Gates come in order. */
    public void recordGate(long from, long until) {
        if (longestTransmission != NEVER && from >= silenceEnd()) {
            transmissionStart = from;
            transmissionEnded = false;
        }
        transmissionEnd = until;
        if (gates == 0 || gateUntil[slot(gates - 1)] != from) {
            gateFrom[slot(gates++)] = from;
        }
        gateUntil[slot(gates - 1)] = until;
    }

    private long silenceEnd() {
        return longestTransmission == NEVER
                ? -NEVER
                : transmissionEnd
                        + (long) Math.ceil(rules.silenceS((transmissionEnd - transmissionStart) / rateHz) * rateHz);
    }

    private static int slot(long gate) {
        return (int) (gate % REMEMBERED_GATES);
    }
}
