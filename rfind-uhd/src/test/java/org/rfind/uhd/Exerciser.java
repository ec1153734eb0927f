package org.rfind.uhd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.rfind.radio.RadioResult.OK;

import java.util.Arrays;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;

/** Starts a frontend and makes the calls that several tests need, as a reader would. */
final class Exerciser {
    static final int DWELL = 1000;
    static final double SENSING_DBM = -3;

    final RadioFrontend radio;
    final SampleBuffer buffer;
    final long retune;

    Exerciser(RadioFrontend radio, int tonesPerHop) {
        this.radio = radio;
        buffer = new SampleBuffer(radio.capabilities(), tonesPerHop, 8 * DWELL);
        retune = radio.capabilities().samples(radio.capabilities().retuneS());
        radio.start(tonesPerHop);
    }

    static float[] steady(int count) {
        float[] envelope = new float[count];
        Arrays.fill(envelope, 1);
        return envelope;
    }

    /** Gives the sample at which the carrier and the tones are ready. */
    long tune(double... tonesHz) {
        long at = radio.earliestSample();
        assertEquals(OK, radio.tuneCarrier(at, 915e6, 30));
        assertEquals(OK, radio.tuneSensing(at, tonesHz, SENSING_DBM));
        return at + retune;
    }

    /** Gives the sample at which the hop's tones come on. */
    long queueHop(long atSample, double... tonesHz) {
        assertEquals(OK, radio.tuneSensing(atSample, tonesHz, SENSING_DBM));
        assertEquals(OK, radio.gateSensing(atSample + retune, atSample + retune + DWELL));
        return atSample + retune;
    }

    RadioResult hop(double... tonesHz) {
        return receive(queueHop(radio.earliestSample(), tonesHz), DWELL);
    }

    RadioResult receive(long fromSample, int count) {
        return radio.receive(fromSample, count, buffer, 0);
    }

    double amplitude(int stream, int n) {
        return Math.hypot(buffer.i(stream)[n], buffer.q(stream)[n]);
    }

    /** In the middle of a hop. */
    double phaseRad(int stream) {
        return Math.atan2(buffer.q(stream)[DWELL / 2], buffer.i(stream)[DWELL / 2]);
    }

    static double wrap(double rad) {
        return Math.IEEEremainder(rad, 2 * Math.PI);
    }
}
