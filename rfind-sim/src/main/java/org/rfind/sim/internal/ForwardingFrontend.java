package org.rfind.sim.internal;

import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;

/** Passes every call on. Override some to watch a radio, or to break it. */
public class ForwardingFrontend implements RadioFrontend {
    private final RadioFrontend radio;

    public ForwardingFrontend(RadioFrontend radio) {
        this.radio = radio;
    }

    @Override
    public Capabilities capabilities() {
        return radio.capabilities();
    }

    @Override
    public void start(int tonesPerHop) {
        radio.start(tonesPerHop);
    }

    @Override
    public long earliestSample() {
        return radio.earliestSample();
    }

    @Override
    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        return radio.tuneCarrier(atSample, frequencyHz, eirpDbm);
    }

    @Override
    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        return radio.tuneSensing(atSample, frequenciesHz, eirpDbm);
    }

    @Override
    public RadioResult transmit(long atSample, float[] envelope, int count) {
        return radio.transmit(atSample, envelope, count);
    }

    @Override
    public RadioResult gateSensing(long fromSample, long untilSample) {
        return radio.gateSensing(fromSample, untilSample);
    }

    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        return radio.receive(fromSample, count, into, offset);
    }

    @Override
    public void stop() {
        radio.stop();
    }

    @Override
    public void close() {
        radio.close();
    }
}
