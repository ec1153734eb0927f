package org.rfind.sim.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;

/** A started frontend with both transmitters tuned, and the measurements that the rules are checked with. */
final class Bench {
    /** The length of the bursts and gates that are sent. */
    static final int SPAN = 400;

    /** Filters may smear an edge over this many samples each way. */
    static final int SMEAR = 12;

    final RadioFrontend radio;
    final Capabilities capabilities;
    final SampleBuffer samples;

    private final double sensingEirpDbm;
    private long ready;

    Bench(RadioFrontend radio, double carrierHz, double carrierEirpDbm, double toneHz, double sensingEirpDbm) {
        this.radio = radio;
        this.sensingEirpDbm = sensingEirpDbm;
        capabilities = radio.capabilities();
        samples = new SampleBuffer(capabilities, 1, 4 * SPAN);
        radio.start(1);
        long at = soon();
        ok("tuneCarrier", radio.tuneCarrier(at, carrierHz, carrierEirpDbm));
        ready = at + capabilities.samples(capabilities.retuneS());
        tune(toneHz);
    }

    /** A sample that is safely on time, and after every retune. */
    long soon() {
        return Math.max(ready, radio.earliestSample() + capabilities.samples(capabilities.turnaroundS())) + SPAN;
    }

    void tune(double toneHz) {
        long at = soon();
        ok("tuneSensing", radio.tuneSensing(at, new double[] {toneHz}, sensingEirpDbm));
        ready = at + capabilities.samples(capabilities.retuneS());
    }

    void sendCarrier(long at, int count, float level) {
        float[] envelope = new float[count];
        Arrays.fill(envelope, level);
        ok("transmit", radio.transmit(at, envelope, count));
    }

    void receive(long from) {
        ok("receive", radio.receive(from, samples.capacity(), samples, 0));
    }

    /** The size of the mean of a stream, from one sample until another, less the smeared edges. */
    double level(int stream, int from, int until) {
        return Math.hypot(mean(samples.i(stream), from, until), mean(samples.q(stream), from, until));
    }

    double phaseRad(int stream, int from, int until) {
        return Math.atan2(mean(samples.q(stream), from, until), mean(samples.i(stream), from, until));
    }

    static void ok(String call, RadioResult result) {
        assertEquals(RadioResult.OK, result, call + " was on time and in range, so it should work");
    }

    private static double mean(float[] values, int from, int until) {
        return IntStream.range(from + SMEAR, until - SMEAR)
                .mapToDouble(n -> values[n])
                .average()
                .orElseThrow();
    }
}
