package org.rfind.sim.internal;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;

/**
 * Breaks a share of a radio's calls, and does the damage that each fault would: a late command is lost, and may be reported
 * only by the next receive; samples after a fault are noise; an unlocked oscillator stays on its old tone.
 */
public final class FaultInjector extends ForwardingFrontend {
    private static final List<RadioResult> RECEIVE_FAULTS =
            List.of(RadioResult.OVERFLOW, RadioResult.UNDERFLOW, RadioResult.TIMEOUT, RadioResult.UNLOCKED);

    private final RandomGenerator random;
    private final AtomicLong injected = new AtomicLong();
    private volatile double share;
    private RadioResult unreported = RadioResult.OK;

    /** Starts with no faults. */
    public FaultInjector(RadioFrontend radio, long seed) {
        super(radio);
        random = new SplittableRandom(seed);
    }

    public void setShareOfCalls(double newShare) {
        share = newShare;
    }

    public long injected() {
        return injected.get();
    }

    @Override
    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        return strikes() ? lost(RadioResult.LATE) : super.tuneCarrier(atSample, frequencyHz, eirpDbm);
    }

    @Override
    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        return strikes() ? lost(RadioResult.UNLOCKED) : super.tuneSensing(atSample, frequenciesHz, eirpDbm);
    }

    @Override
    public RadioResult transmit(long atSample, float[] envelope, int count) {
        return strikes() ? lost(RadioResult.LATE) : super.transmit(atSample, envelope, count);
    }

    @Override
    public RadioResult gateSensing(long fromSample, long untilSample) {
        return strikes() ? lost(RadioResult.LATE) : super.gateSensing(fromSample, untilSample);
    }

    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        RadioResult result = super.receive(fromSample, count, into, offset);
        if (unreported == RadioResult.OK && strikes()) {
            unreported = RECEIVE_FAULTS.get(random.nextInt(RECEIVE_FAULTS.size()));
        }
        if (unreported == RadioResult.OK) {
            return result;
        }
        for (int stream = 0; stream < into.streams(); stream++) {
            for (int n = offset; n < offset + count; n++) {
                into.i(stream)[n] = random.nextFloat(-1, 1);
                into.q(stream)[n] = random.nextFloat(-1, 1);
            }
        }
        result = unreported;
        unreported = RadioResult.OK;
        return result;
    }

    private boolean strikes() {
        boolean strikes = random.nextDouble() < share;
        injected.addAndGet(strikes ? 1 : 0);
        return strikes;
    }

    private RadioResult lost(RadioResult fault) {
        if (random.nextBoolean()) {
            return fault;
        }
        unreported = fault;
        return RadioResult.OK;
    }
}
