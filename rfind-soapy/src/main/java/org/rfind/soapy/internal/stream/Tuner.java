package org.rfind.soapy.internal.stream;

import java.util.Arrays;
import java.util.List;
import org.rfind.soapy.internal.capi.SoapyDevice;
import org.rfind.soapy.internal.capi.SoapyDevice.Channel;
import org.rfind.soapy.internal.rig.RigLayout;

/** Moves the oscillators for a dwell's tones, and finds where the tones then lie. */
final class Tuner {
    /** How far an oscillator may round. The tones stay where they were asked for. */
    private static final double TOLERANCE_HZ = 10e3;

    /** Time for the commands of a timed retune to reach the radio. */
    private static final double COMMAND_LEAD_S = 20e-3;

    /**
     * Each tone's distance from the oscillators as they read back.
     *
     * @param pendingS how long the retune may still take
     */
    record Offsets(List<Double> txHz, List<List<Double>> rxHzByLane, double pendingS) {}

    private final RigLayout rig;
    private final SoapyDevice device;
    private final Channel transmitter;
    private final List<Channel> receivers;
    private double txHz;

    Tuner(RigLayout rig, SoapyDevice device, Channel transmitter, List<Channel> receivers) {
        this.rig = rig;
        this.device = device;
        this.transmitter = transmitter;
        this.receivers = receivers;
    }

    /** Tunes to the bottom of the rig's range, so that a radio calibrates itself in the band, and not on the reader's carrier. */
    Offsets park() {
        return tune(new double[] {rig.capabilities().minFrequencyHz()});
    }

    Offsets tune(double[] tonesHz) {
        double rxHz = rig.placement().oscillatorHz(tonesHz);
        txHz = rig.profile().sendsConstant() && tonesHz.length == 1 ? tonesHz[0] : rxHz;
        // The transmitter first: a Lime then feeds its receivers from that oscillator, and tunes only once.
        transmitter.setFrequencyHz(txHz);
        boolean timed = rig.profile().timesRetunes() && receivers.size() > 1;
        if (timed) {
            device.setCommandTime(device.clockNs() + Math.round(COMMAND_LEAD_S * 1e9));
        }
        try {
            receivers.stream()
                    .limit(rig.profile().receiversShareOscillator() ? 1 : receivers.size())
                    .forEach(receiver -> receiver.setFrequencyHz(rxHz));
        } finally {
            if (timed) {
                device.setCommandTime(0);
            }
        }
        return new Offsets(
                offsetsHz(tonesHz, transmitter, txHz),
                receivers.stream()
                        .map(receiver -> offsetsHz(tonesHz, receiver, rxHz))
                        .toList(),
                timed ? COMMAND_LEAD_S : 0);
    }

    /** Throws unless the transmitter still reads back as it was tuned. */
    void checkAnswers() {
        transmitter.frequencyNearHz(txHz, TOLERANCE_HZ);
    }

    static double[] toArray(List<Double> offsetsHz) {
        return offsetsHz.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static List<Double> offsetsHz(double[] tonesHz, Channel channel, double askedHz) {
        double oscillatorHz = channel.frequencyNearHz(askedHz, TOLERANCE_HZ);
        return Arrays.stream(tonesHz).mapToObj(hz -> hz - oscillatorHz).toList();
    }
}
