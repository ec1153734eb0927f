package org.rfind.soapy.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.math.Physics;
import org.rfind.sim.SimulatedListeningRadio;
import org.rfind.soapy.bench.SoapyBench.Emission;
import org.rfind.soapy.bench.ToneMeter.Tone;

/**
 * From the transmitter's converter to the receivers', a packet at a time. It knows only what hardware would: the samples, the
 * oscillators, the gains and the switch. It adds a spike at DC and an I/Q image, and clips.
 */
final class Air {
    private static final int NARROW_SAMPLES = 2048;
    private static final float DC_I = 0.03f;
    private static final float DC_Q = -0.02f;

    /** It puts each tone's image 40 dB below it. */
    private static final float Q_GAIN = 1.02f;

    /** Of the sample rate. Beyond this the radio's filters stop a tone. */
    private static final double BAND_EDGE = 0.4;

    private static final double IDLE_NOISE = 1e-3;

    private final SimulatedListeningRadio room;
    private final double rateHz;
    private final int decimation;
    private final int channels;
    private final ToneMeter meter;
    private final SplittableRandom random;
    private final Upconverter[] streams;
    private final float[][] i;
    private final float[][] q;
    private final float[] idle;
    private final double[] rxHz = new double[2];
    private final double[] rxGainDb = new double[2];
    private final double[] rxPhaseRad = new double[2];
    private final List<Emission> emissions = new ArrayList<>();
    private double txHz;
    private double txGainDb;
    private List<Tone> tones = List.of();
    private boolean wasOn;

    /** What the simulator is tuned to, which is nothing once an oscillator has moved. */
    private @Nullable Emission simulated;

    Air(SimulatedListeningRadio room, double rateHz, long seed) {
        this.room = room;
        this.rateHz = rateHz;
        decimation = (int) Math.round(rateHz / room.capabilities().sampleRateHz());
        channels = room.capabilities().views().get(0).size();
        meter = new ToneMeter(decimation, packetSamples());
        random = new SplittableRandom(seed);
        streams = new Upconverter[room.capabilities().maxTones() * channels];
        Arrays.setAll(streams, stream -> new Upconverter(decimation, NARROW_SAMPLES));
        i = Arrays.stream(streams).map(stream -> stream.i).toArray(float[][]::new);
        q = Arrays.stream(streams).map(stream -> stream.q).toArray(float[][]::new);
        idle = new float[2 * packetSamples()];
        for (int n = 0; n < idle.length; n++) {
            idle[n] = (float) (IDLE_NOISE * random.nextGaussian());
        }
        room.start();
    }

    int packetSamples() {
        return NARROW_SAMPLES * decimation;
    }

    List<Emission> emissions() {
        return List.copyOf(emissions);
    }

    void tune(boolean tx, int channel, double hz, boolean inStep) {
        simulated = null;
        if (tx) {
            txHz = hz;
        } else {
            rxHz[channel] = hz;
            rxPhaseRad[channel] = inStep ? 0 : random.nextDouble(Physics.TWO_PI);
        }
    }

    void setGainDb(boolean tx, int channel, double gainDb) {
        if (tx) {
            txGainDb = gainDb;
        } else {
            rxGainDb[channel] = gainDb;
        }
    }

    void setSwitch(int state) {
        room.select(SoapyBench.viewAt(state, room.capabilities().views().size()));
    }

    /** Begins a packet, with null for silence. {@link #receive} or {@link #pass} ends it. */
    void transmit(float @Nullable [] packet) {
        tones = packet == null ? List.of() : meter.measure(packet);
        if (!tones.isEmpty()) {
            double power = tones.stream()
                    .mapToDouble(tone -> tone.amplitude() * tone.amplitude())
                    .sum();
            note(new Emission(
                    room.timeS(),
                    room.timeS() + packetSamples() / rateHz,
                    tones.stream()
                            .map(tone -> txHz + tone.radPerSample() * rateHz / Physics.TWO_PI)
                            .toList(),
                    txGainDb - SoapyBench.TX_LOSS_DB + Physics.decibels(power)));
        }
        wasOn = !tones.isEmpty();
    }

    void pass() {
        room.skip(NARROW_SAMPLES);
    }

    void receive(long sample, float[][] wide) {
        if (tones.isEmpty()) {
            pass();
        } else {
            room.receive(NARROW_SAMPLES, i, q, Upconverter.OFFSET);
        }
        for (int channel = 0; channel < wide.length; channel++) {
            if (tones.isEmpty()) {
                System.arraycopy(idle, 0, wide[channel], 0, idle.length);
            } else {
                Arrays.fill(wide[channel], 0);
                mix(sample, channel, wide[channel]);
            }
            convert(wide[channel]);
        }
    }

    private void note(Emission now) {
        if (wasOn && isSame(emissions.get(emissions.size() - 1), now)) {
            Emission last = emissions.remove(emissions.size() - 1);
            emissions.add(new Emission(last.fromS(), now.untilS(), last.tonesHz(), last.eirpDbm()));
        } else {
            emissions.add(now);
        }
        if (simulated == null || !isSame(simulated, now)) {
            simulated = now;
            // Rounded, since the simulator holds tones strictly to a least distance.
            room.tune(now.tonesHz().stream().mapToDouble(hz -> Math.rint(hz)).toArray(), now.eirpDbm());
        }
    }

    private void mix(long sample, int channel, float[] wide) {
        double beatTurns = (txHz - rxHz[channel]) / rateHz;
        double beatRad = Physics.TWO_PI * (beatTurns * sample % 1) + rxPhaseRad[channel];
        double gain = Physics.amplitudeRatio(rxGainDb[channel] - SoapyBench.RX_GAIN_DB);
        for (int k = 0; k < tones.size(); k++) {
            double stepRad = tones.get(k).radPerSample() + Physics.TWO_PI * beatTurns;
            if (Math.abs(stepRad) <= Physics.TWO_PI * BAND_EDGE) {
                streams[k * channels + channel].addTo(wide, gain, tones.get(k).phaseRad() + beatRad, stepRad);
            }
        }
    }

    private static void convert(float[] wide) {
        for (int n = 0; n < wide.length; n += 2) {
            wide[n] = clip(wide[n] + DC_I);
            wide[n + 1] = clip(Q_GAIN * wide[n + 1] + DC_Q);
        }
    }

    private static float clip(float value) {
        return value > 1 ? 1 : value < -1 ? -1 : value;
    }

    private static boolean isSame(Emission a, Emission b) {
        return a.tonesHz().equals(b.tonesHz()) && Math.abs(a.eirpDbm() - b.eirpDbm()) < 0.01;
    }
}
