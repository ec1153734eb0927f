package org.rfind.uhd.emulator;

import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.internal.ForwardingFrontend;
import org.rfind.uhd.UsrpFrontend;
import org.rfind.uhd.UsrpInternals;
import org.rfind.uhd.internal.stream.DeviceWorker;

/** Passes every call to the real frontend, and lets the emulator's clock run only while a call is waiting for it. */
public class PacedFrontend extends ForwardingFrontend {
    /** The channelizer needs a few samples past a window. */
    private static final int FILTER_SAMPLES = 6;

    private final UsrpFrontend usrp;
    private final Emulator emulator;

    public PacedFrontend(UsrpFrontend usrp, Emulator emulator) {
        super(usrp);
        this.usrp = usrp;
        this.emulator = emulator;
        emulator.follow(() -> UsrpInternals.workers(usrp));
        emulator.rest();
    }

    @Override
    public void start(int tonesPerHop) {
        inRealTime(() -> super.start(tonesPerHop));
    }

    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        emulator.runUntil(fromSample + count + FILTER_SAMPLES);
        try {
            return super.receive(fromSample, count, into, offset);
        } finally {
            emulator.rest();
        }
    }

    @Override
    public void stop() {
        inRealTime(super::stop);
    }

    @Override
    public void close() {
        emulator.runAtSpeed(1);
        super.close();
    }

    /** A read that gets no answer ends the run by itself, so a test of silence alone must start well before the next. */
    public void passUntilJustAfterALockRead(N210 device) {
        DeviceWorker worker = UsrpInternals.workers(usrp).stream()
                .filter(candidate -> candidate.address().equals(device.address))
                .findFirst()
                .orElseThrow();
        while (worker.lockDueSample() - emulator.sample() < capabilities().samples(0.025)) {
            emulator.pass(1000);
        }
    }

    private void inRealTime(Runnable call) {
        emulator.runAtSpeed(1);
        try {
            call.run();
        } finally {
            emulator.rest();
        }
    }
}
