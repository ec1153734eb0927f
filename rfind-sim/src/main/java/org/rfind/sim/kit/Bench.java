package org.rfind.sim.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.kit.Capture.Level;

/** A started frontend with both transmitters tuned, and the measurements that the rules are checked with. */
final class Bench {
    /** The length of the bursts and gates that are sent. */
    static final int SPAN = 400;

    /** Filters may smear an edge over this many samples each way. */
    static final int SMEAR = 12;

    final RadioFrontend radio;
    final Capabilities capabilities;
    final SampleBuffer samples;

    private long ready;

    Bench(RadioFrontend radio, double carrierHz, double carrierEirpDbm, double toneHz, double sensingEirpDbm) {
        this.radio = radio;
        capabilities = radio.capabilities();
        samples = new SampleBuffer(capabilities, 1, 4 * SPAN);
        radio.start(1);
        tuneCarrier(carrierHz, carrierEirpDbm);
        tuneTone(toneHz, sensingEirpDbm);
    }

    /** A sample that is safely on time, and after every retune. */
    long soon() {
        return Math.max(ready, radio.earliestSample() + capabilities.samples(capabilities.turnaroundS())) + SPAN;
    }

    /** Tunes the carrier, sends it, and gives what leaks back. */
    Level hearCarrier(double carrierHz, double eirpDbm) {
        tuneCarrier(carrierHz, eirpDbm);
        long from = soon();
        sendCarrier(from, samples.capacity(), 1);
        receive(from);
        return whole(SampleBuffer.CARRIER);
    }

    /** Tunes a tone, sends it, and gives what leaks into each antenna, with the phase of any cabled reference taken out. */
    List<Level> hearTone(double toneHz, double eirpDbm) {
        tuneTone(toneHz, eirpDbm);
        long from = soon();
        ok("gateSensing", radio.gateSensing(from, from + samples.capacity()));
        receive(from);
        double referenceRad = capabilities.phaseReference() == PhaseReference.REFERENCE_STREAM
                ? whole(samples.referenceStream(0)).phaseRad()
                : 0;
        return IntStream.range(0, capabilities.antennas().size())
                .mapToObj(antenna -> whole(samples.stream(0, antenna)))
                .map(heard -> new Level(heard.amplitude(), heard.phaseRad() - referenceRad))
                .toList();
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

    static void ok(String call, RadioResult result) {
        assertEquals(RadioResult.OK, result, call + " was on time and in range, so it should work");
    }

    private void tuneCarrier(double carrierHz, double eirpDbm) {
        long at = soon();
        ok("tuneCarrier", radio.tuneCarrier(at, carrierHz, eirpDbm));
        ready = at + capabilities.samples(capabilities.retuneS());
    }

    private void tuneTone(double toneHz, double eirpDbm) {
        long at = soon();
        ok("tuneSensing", radio.tuneSensing(at, new double[] {toneHz}, eirpDbm));
        ready = at + capabilities.samples(capabilities.retuneS());
    }

    private Level whole(int stream) {
        return Level.of(mean(samples.i(stream), 0, samples.capacity()), mean(samples.q(stream), 0, samples.capacity()));
    }

    private static double mean(float[] values, int from, int until) {
        return IntStream.range(from + SMEAR, until - SMEAR)
                .mapToDouble(n -> values[n])
                .average()
                .orElseThrow();
    }
}
