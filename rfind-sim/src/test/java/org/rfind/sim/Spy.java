package org.rfind.sim;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.PieDecoder;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.sim.internal.ForwardingFrontend;

/** Notes everything that a reader sends. */
final class Spy extends ForwardingFrontend {
    record Span(long from, long until) {}

    record Sent(Command.Kind kind, double fromS, double untilS) {}

    final List<Span> bursts = new ArrayList<>();
    final List<Span> gates = new ArrayList<>();
    final List<Sent> commands = new ArrayList<>();
    final NavigableMap<Long, Double> carrierHz = new TreeMap<>();
    final NavigableMap<Long, double[]> tonesHz = new TreeMap<>();
    final Set<Double> carrierEirpsDbm = new HashSet<>();
    final Set<Double> sensingEirpsDbm = new HashSet<>();
    volatile boolean started;

    private final Capabilities declared;

    Spy(RadioFrontend radio) {
        this(radio, UnaryOperator.identity());
    }

    /** One that declares other capabilities than its radio's. */
    Spy(RadioFrontend radio, UnaryOperator<Capabilities.Builder> change) {
        super(radio);
        declared = change.apply(radio.capabilities().toBuilder()).build();
    }

    @Override
    public Capabilities capabilities() {
        return declared;
    }

    @Override
    public void start(int tonesPerHop) {
        super.start(tonesPerHop);
        started = true;
    }

    @Override
    public void stop() {
        super.stop();
        started = false;
    }

    @Override
    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        carrierEirpsDbm.add(eirpDbm);
        carrierHz.put(atSample, frequencyHz);
        return super.tuneCarrier(atSample, frequencyHz, eirpDbm);
    }

    @Override
    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        sensingEirpsDbm.add(eirpDbm);
        tonesHz.put(atSample, frequenciesHz.clone());
        return super.tuneSensing(atSample, frequenciesHz, eirpDbm);
    }

    @Override
    public RadioResult transmit(long atSample, float[] envelope, int count) {
        join(bursts, atSample, atSample + count);
        PieDecoder pie = new PieDecoder(0, 1);
        for (int n = 0; n <= count; n++) {
            boolean low = n < count && envelope[n] < 0.55;
            if (low != (n > 0 && envelope[n - 1] < 0.55)) {
                (low ? (DoubleConsumer) pie::fall : (DoubleConsumer) pie::rise)
                        .accept((atSample + n) / capabilities().sampleRateHz());
            }
        }
        if (pie.ended(Double.MAX_VALUE)) {
            commands.add(new Sent(pie.kind(), pie.startS(), pie.endS()));
        }
        return super.transmit(atSample, envelope, count);
    }

    @Override
    public RadioResult gateSensing(long fromSample, long untilSample) {
        join(gates, fromSample, untilSample);
        return super.gateSensing(fromSample, untilSample);
    }

    private static void join(List<Span> spans, long from, long until) {
        boolean touches = !spans.isEmpty() && spans.get(spans.size() - 1).until() == from;
        spans.add(new Span(touches ? spans.remove(spans.size() - 1).from() : from, until));
    }
}
