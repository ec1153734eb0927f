package org.rfind.soapy.internal.stream;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.rfind.internal.Checks;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.soapy.internal.capi.SampleStream;
import org.rfind.soapy.internal.rig.RigLayout;

/**
 * A radio from its start to its stop. Nothing is timed: after each change it reads on, and keeps the tones fed, until the
 * samples are surely newer than the change. A fault ends the tones, since the caller must tune again anyway.
 */
public final class Streaming implements AutoCloseable {
    private final RigLayout rig;
    private final Hardware hardware;
    private final BooleanSupplier closing;
    private final SampleStream rxStream;
    private final SampleStream txStream;
    private final WideReceiver receiver;
    private final ToneSender sender;
    private final ToneSplitter splitter;
    private final long latencySamples;

    /** The first fault that {@link #receive} has still to report. */
    private RadioResult fault = RadioResult.OK;

    /** The most that may still be in the transmitter's queue. It is 0 once the tones are known to be off. */
    private long queuedSamples;

    /**
     * Starts on the first view, with the tones off.
     *
     * @param fromS where {@link #timeS} goes on from
     * @param closing whether a call that waits should give up
     */
    public Streaming(RigLayout rig, Hardware hardware, double fromS, BooleanSupplier closing) {
        this.rig = rig;
        this.hardware = hardware;
        this.closing = closing;
        latencySamples = rig.samples(rig.profile().latencyS());
        splitter = new ToneSplitter(rig);
        Tuner.Offsets parked = hardware.tuner.park();
        splitter.tune(parked, new double[1]);
        hardware.setSwitch(0);
        requireOpen();
        rxStream = hardware.device.stream(hardware.receivers, rig.streamArgs());
        try {
            txStream = hardware.device.stream(List.of(hardware.transmitter), rig.streamArgs());
        } catch (RuntimeException e) {
            rxStream.close();
            throw e;
        }
        try {
            sender = new ToneSender(rig, txStream);
            receiver = new WideReceiver(rig, hardware.device, rxStream, rig.samples(fromS), closing);
            long settling =
                    rig.samples(Math.max(parked.pendingS(), rig.settings().switchS()));
            if (receiver.read(SampleStream.MOST_SAMPLES) == 0 || !skipPastNow(settling)) {
                throw new RadioException("the radio sends no samples. Check its cable, or lower the sample rate");
            }
        } catch (RuntimeException e) {
            closeStreams();
            throw e;
        }
    }

    public RadioResult tune(double[] tonesHz, double eirpDbm) {
        // Samples that were still queued would go out on the new frequency.
        if (!silence()) {
            // A radio that has gone can only time out here, but fails to read its frequency back.
            hardware.tuner.checkAnswers();
            return RadioResult.TIMEOUT;
        }
        Tuner.Offsets offsets = hardware.tuner.tune(tonesHz);
        splitter.tune(offsets, sender.prepare(offsets.txHz(), eirpDbm));
        // The second skip takes what came in while the first was clearing a long backlog.
        if (!skipPastNow(rig.samples(offsets.pendingS())) || !skipUntil(receiver.now())) {
            return RadioResult.TIMEOUT;
        }
        fault = RadioResult.OK;
        long begun = receiver.next();
        queuedSamples = rig.queueSamples();
        fail(sender.begin(begun));
        long now = receiver.now();
        // The later the burst really began, the further ahead of the radio it is fed.
        queuedSamples += now - begun + SampleStream.MOST_SAMPLES;
        skipUntil(now + latencySamples);
        return fault;
    }

    public RadioResult select(int view) {
        hardware.setSwitch(view);
        requireOpen();
        splitter.select(view);
        skipPastNow(rig.samples(rig.settings().switchS()));
        return fault;
    }

    public RadioResult receive(int count, float[][] i, float[][] q, int offset) {
        Checks.fitStreams(i, q, splitter.streams(), count, offset);
        splitter.clearClipping();
        int done = 0;
        while (done < count && fault == RadioResult.OK) {
            int size = Math.min(count - done, ToneSplitter.MOST_SAMPLES);
            int wanted = splitter.wanted(size);
            if (wanted == 0) {
                splitter.split(size, i, q, offset + done);
                done += size;
            } else {
                splitter.accept(rxStream, read(wanted, true));
            }
        }
        RadioResult result = fault;
        if (result != RadioResult.OK) {
            for (int stream = 0; stream < splitter.streams(); stream++) {
                Arrays.fill(i[stream], offset + done, offset + count, 0);
                Arrays.fill(q[stream], offset + done, offset + count, 0);
            }
            splitter.restart(receiver.next());
            fault = RadioResult.OK;
        }
        return result;
    }

    public boolean clipped(int port) {
        return splitter.clipped(Checks.between("the port", port, 0, splitter.ports() - 1));
    }

    public double timeS() {
        return splitter.nextSample() / rig.capabilities().sampleRateHz();
    }

    /** Ends the tones, and waits until they are off the air. Gives false if the radio stalled first. */
    public boolean silence() {
        sender.end();
        if (queuedSamples > 0 && skipPastNow(queuedSamples)) {
            queuedSamples = 0;
        }
        return queuedSamples == 0;
    }

    /** Call it once. */
    @Override
    public void close() {
        try {
            sender.end();
        } finally {
            closeStreams();
        }
    }

    private void closeStreams() {
        txStream.close();
        rxStream.close();
    }

    /** The user's callback may have closed the radio. */
    private void requireOpen() {
        if (closing.getAsBoolean()) {
            throw new IllegalStateException("the radio is closed");
        }
    }

    private boolean skipPastNow(long samples) {
        return skipUntil(receiver.now() + samples + latencySamples);
    }

    /** Gives false if the radio stalled. */
    private boolean skipUntil(long sample) {
        boolean flowing = true;
        while (flowing && receiver.next() < sample) {
            // With the tones off, samples that are lost are no loss.
            flowing = read(sample - receiver.next(), sender.isOn()) > 0;
        }
        splitter.restart(receiver.next());
        return flowing;
    }

    private int read(long most, boolean lossMatters) {
        if (sender.isOn()) {
            fail(sender.feed(receiver.next()));
        }
        int count = receiver.read(most);
        if (receiver.takeLoss() && lossMatters) {
            fail(RadioResult.OVERFLOW);
        }
        if (count == 0) {
            fail(RadioResult.TIMEOUT);
        }
        return count;
    }

    private void fail(RadioResult result) {
        if (result != RadioResult.OK) {
            fault = fault == RadioResult.OK ? result : fault;
            sender.end();
        }
    }
}
