package org.rfind.uhd.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rfind.internal.math.Physics;
import org.rfind.radio.Capabilities;
import org.rfind.radio.SampleBuffer;

/** An empty, silent room: each antenna hears the transmitters over one path, so every sample can be predicted. */
public final class EmptyRoom implements Room {
    /** What the carrier was tuned to, and then the tones: each as its EIRP followed by its frequencies. */
    public final List<double[]> carriers = new ArrayList<>();

    public final List<double[]> hops = new ArrayList<>();

    private final SampleBuffer heard;
    private final int antennas;
    private final int maxTones;
    private double carrierAmplitude;
    private double[] tonesHz = {};
    private double toneAmplitude;

    public EmptyRoom(int antennas, int maxTones) {
        this.antennas = antennas;
        this.maxTones = maxTones;
        List<String> ids = IntStream.range(0, antennas).mapToObj(n -> "rx" + n).toList();
        heard = new SampleBuffer(Capabilities.builder(RATE_HZ, ids).build(), maxTones, MOST_SAMPLES);
    }

    public static double carrierAmplitude(double eirpDbm) {
        return 0.5 * Physics.amplitudeRatio(eirpDbm - 36);
    }

    public static double toneAmplitude(double eirpDbm, int tones) {
        return 0.1 * Physics.amplitudeRatio(eirpDbm) / Math.sqrt(tones);
    }

    public static double phaseRad(double frequencyHz, int antenna) {
        return -Physics.radiansPerMetre(frequencyHz) * (0.4 + 0.13 * antenna);
    }

    @Override
    public void tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        carriers.add(new double[] {eirpDbm, frequencyHz});
        carrierAmplitude = carrierAmplitude(eirpDbm);
    }

    @Override
    public void tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        double[] hop = new double[1 + frequenciesHz.length];
        hop[0] = eirpDbm;
        System.arraycopy(frequenciesHz, 0, hop, 1, frequenciesHz.length);
        hops.add(hop);
        tonesHz = frequenciesHz;
        toneAmplitude = toneAmplitude(eirpDbm, frequenciesHz.length);
    }

    @Override
    public SampleBuffer hear(long fromSample, int count, float[] envelope, boolean gateOpen) {
        for (int n = 0; n < count; n++) {
            heard.i(SampleBuffer.CARRIER)[n] = (float) (carrierAmplitude * envelope[n]);
        }
        for (int tone = 0; tone < maxTones; tone++) {
            boolean on = gateOpen && tone < tonesHz.length;
            for (int antenna = 0; antenna < antennas; antenna++) {
                double rad = on ? phaseRad(tonesHz[tone], antenna) : 0;
                double amplitude = on ? toneAmplitude : 0;
                Arrays.fill(heard.i(heard.stream(tone, antenna)), 0, count, (float) (amplitude * Math.cos(rad)));
                Arrays.fill(heard.q(heard.stream(tone, antenna)), 0, count, (float) (amplitude * Math.sin(rad)));
            }
        }
        return heard;
    }
}
