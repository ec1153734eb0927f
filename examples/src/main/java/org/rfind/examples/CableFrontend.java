package org.rfind.examples;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;

/**
 * A small, complete {@link RadioFrontend} to start from. Its "hardware" is a cable from the transmitter to one receiver,
 * so it hears no tag, but it keeps every rule and passes the conformance kit. The comments mark what a real driver replaces.
 */
public final class CableFrontend implements RadioFrontend {
    private static final Capabilities CAPABILITIES = Capabilities.builder(1e6, List.of("rx0"))
            .radiates(false)
            .clockWaits(true) // Here: false, since real hardware runs on while the host is busy.
            .retuneS(100e-6)
            .turnaroundS(200e-6)
            .build();
    private static final double RADIANS_PER_HZ = 2 * Math.PI * 10e-9; // The cable's delay.
    private static final Tuning UNTUNED = new Tuning(0, 0);

    /** What the cable passes of a transmitter that is fully on. */
    private record Tuning(double amplitude, double phaseRad) {
        static Tuning of(double frequencyHz, double dbUnderMost) {
            return new Tuning(0.5 * Math.pow(10, -dbUnderMost / 20), -RADIANS_PER_HZ * frequencyHz);
        }

        void write(float envelope, SampleBuffer into, int stream, int index) {
            into.i(stream)[index] = (float) (envelope * amplitude * Math.cos(phaseRad));
            into.q(stream)[index] = (float) (envelope * amplitude * Math.sin(phaseRad));
        }
    }

    // The hardware's queues: each setting by the sample from which it holds.
    private final NavigableMap<Long, Float> envelope = new TreeMap<>();
    private final NavigableMap<Long, Float> gate = new TreeMap<>();
    private final NavigableMap<Long, Tuning> carrier = new TreeMap<>();
    private final NavigableMap<Long, Tuning> tone = new TreeMap<>();
    private long now;
    private volatile boolean started;
    private volatile boolean closed;

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public void start(int tonesPerHop) {
        if (closed) {
            throw new IllegalStateException("closed");
        }
        if (tonesPerHop != 1) {
            throw new IllegalArgumentException("this radio has one tone, not " + tonesPerHop);
        }
        started = true; // Here: start the receive streams.
    }

    @Override
    public long earliestSample() {
        requireStarted();
        return now + CAPABILITIES.samples(CAPABILITIES.turnaroundS()); // Here: the newest sample's time, and a margin.
    }

    @Override
    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        CAPABILITIES.checkCarrier(frequencyHz, eirpDbm);
        Tuning tuning = Tuning.of(frequencyHz, CAPABILITIES.maxCarrierEirpDbm() - eirpDbm);
        return ifOnTime(atSample, () -> carrier.put(atSample, tuning)); // Here: a timed tune, and the gain.
    }

    @Override
    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        CAPABILITIES.checkSensing(frequenciesHz, eirpDbm);
        Tuning tuning = Tuning.of(frequenciesHz[0], CAPABILITIES.maxSensingEirpDbm() - eirpDbm);
        return ifOnTime(atSample, () -> tone.put(atSample, tuning));
    }

    @Override
    public RadioResult transmit(long atSample, float[] samples, int count) {
        return ifOnTime(atSample, () -> {
            for (int n = 0; n < count; n++) {
                envelope.put(atSample + n, samples[n]);
            }
            envelope.put(atSample + count, 0f); // Every burst ends, unless the next one touches it.
        });
    }

    @Override
    public RadioResult gateSensing(long fromSample, long untilSample) {
        return ifOnTime(fromSample, () -> {
            gate.put(fromSample, 1f);
            gate.put(untilSample, 0f);
        });
    }

    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        requireStarted();
        if (fromSample < now) {
            return RadioResult.OVERFLOW;
        }
        for (int n = 0; n < count; n++) { // Here: wait for the samples, and convert them to floats.
            now = fromSample + n;
            take(carrier, UNTUNED).write(take(envelope, 0f), into, SampleBuffer.CARRIER, offset + n);
            take(tone, UNTUNED).write(take(gate, 0f), into, into.stream(0, 0), offset + n);
        }
        now = fromSample + count;
        return RadioResult.OK;
    }

    @Override
    public void stop() {
        started = false; // Here: end the bursts, and flush the hardware's queues.
        envelope.clear();
        gate.clear();
        carrier.clear();
        tone.clear();
    }

    @Override
    public void close() {
        closed = true;
        started = false;
    }

    private RadioResult ifOnTime(long sample, Runnable queue) {
        if (sample < earliestSample()) {
            return RadioResult.LATE;
        }
        queue.run();
        return RadioResult.OK;
    }

    /** The setting that holds now. Older ones are dropped. */
    private <T> T take(NavigableMap<Long, T> queue, T otherwise) {
        Map.Entry<Long, T> current = queue.floorEntry(now);
        if (current == null) {
            return otherwise;
        }
        queue.headMap(current.getKey()).clear();
        return current.getValue();
    }

    private void requireStarted() {
        if (!started) {
            throw new IllegalStateException("not started");
        }
    }
}
