package org.rfind.uhd.emulator;

import org.rfind.radio.SampleBuffer;

/** The room behind the emulator's antennas. It is told only what the wire said, in the order of time. */
interface Room {
    long RATE_HZ = 1_000_000;
    int MOST_SAMPLES = 1024;

    void tuneCarrier(long atSample, double frequencyHz, double eirpDbm);

    void tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm);

    /** What the antennas hear, each tone at 0 Hz with the phase of the oscillator that made it taken out. */
    SampleBuffer hear(long fromSample, int count, float[] envelope, boolean gateOpen);
}
