package org.rfind.uhd;

import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;

/** Passes every call to the real frontend, and lets the emulator's clock run only while a call is waiting for it. */
class PacedFrontend implements RadioFrontend {
    /** The channelizer needs a few samples past a window. */
    private static final int FILTER_SAMPLES = 6;

    private final UsrpFrontend usrp;
    private final Emulator emulator;

    PacedFrontend(UsrpFrontend usrp, Emulator emulator) {
        this.usrp = usrp;
        this.emulator = emulator;
        emulator.follow(usrp::units);
        emulator.rest();
    }

    @Override
    public Capabilities capabilities() {
        return usrp.capabilities();
    }

    @Override
    public void start(int tonesPerHop) {
        inRealTime(() -> usrp.start(tonesPerHop));
    }

    @Override
    public long earliestSample() {
        return usrp.earliestSample();
    }

    @Override
    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        return usrp.tuneCarrier(atSample, frequencyHz, eirpDbm);
    }

    @Override
    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        return usrp.tuneSensing(atSample, frequenciesHz, eirpDbm);
    }

    @Override
    public RadioResult transmit(long atSample, float[] envelope, int count) {
        return usrp.transmit(atSample, envelope, count);
    }

    @Override
    public RadioResult gateSensing(long fromSample, long untilSample) {
        return usrp.gateSensing(fromSample, untilSample);
    }

    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        emulator.runUntil(fromSample + count + FILTER_SAMPLES);
        try {
            return usrp.receive(fromSample, count, into, offset);
        } finally {
            emulator.rest();
        }
    }

    @Override
    public void stop() {
        inRealTime(usrp::stop);
    }

    @Override
    public void close() {
        emulator.runAtSpeed(1);
        usrp.close();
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
