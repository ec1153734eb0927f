package org.rfind.gen2.internal.doctor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.gen2.internal.phy.CarrierRamp;
import org.rfind.internal.Checks;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.RadioRules;
import org.rfind.radio.SampleBuffer;
import org.rfind.radio.internal.rules.EmissionSchedule;
import org.rfind.radio.internal.rules.Emissions;

/** Sends a few short bursts, within the radio rules, and measures what each receiver hears of them. */
final class RigProbe {
    private static final int VISITS_PER_TONE = 4;

    /** A visit has silence, the carrier, the carrier with the tone, and the carrier's fall to silence. */
    private static final int SPANS = 4;

    private static final double SPAN_S = 1e-3;
    private static final double IDLE_STEP_S = 0.05;

    /** One stream on one visit. The leakage is the change of the mean when the stream's transmitter comes on. */
    record StreamLevels(double leakageI, double leakageQ, double noisePower, double peak) {
        double leakagePower() {
            return leakageI * leakageI + leakageQ * leakageQ;
        }

        double phaseRad() {
            return Math.atan2(leakageQ, leakageI);
        }
    }

    /** One tuning, with no fault. The tone is NaN where the rules allow none; the lag is from its end to earliestSample. */
    record Visit(double toneHz, List<StreamLevels> streams, long lagSamples) {}

    final Capabilities radio;
    final RadioRules rules;
    final List<String> ruleWarnings;
    final double carrierEirpDbm;
    final double sensingEirpDbm;
    final SampleBuffer samples;
    final List<Visit> visits = new ArrayList<>();
    final Map<RadioResult, Integer> faults = new EnumMap<>(RadioResult.class);

    /** For each stream. */
    final List<PulseTimer> timers;

    final int samplesPerMean;

    private final RadioFrontend frontend;
    private final EmissionSchedule schedule;
    private final List<Double> tonesHz;
    private final int span;
    private final float[] envelope;
    private final long retune;
    private final long turnaround;
    private long busyUntil;

    /** Refuses what the rules or the radio do not allow, before anything is sent. */
    RigProbe(RadioFrontend frontend, RadioRules rules) {
        this.frontend = frontend;
        this.rules = rules;
        radio = frontend.capabilities();
        Emissions emissions = Emissions.byDefault(rules, radio);
        carrierEirpDbm = emissions.carrierEirpDbm();
        sensingEirpDbm = emissions.tones().eirpDbm();
        ruleWarnings = emissions.warnings();
        tonesHz = rules.allowsSensingTone() ? chooseTones() : List.of(Double.NaN);
        if (rules.allowsSensingTone()) {
            tonesHz.forEach(toneHz -> radio.checkSensing(new double[] {toneHz}, sensingEirpDbm));
        }
        rules.carrierChannelsHz().forEach(channelHz -> radio.checkCarrier(channelHz, carrierEirpDbm));
        schedule = EmissionSchedule.of(rules, radio, sensingEirpDbm, frontend::earliestSample);
        span = (int) radio.samples(SPAN_S);
        samplesPerMean = span - 2 * (span / 8);
        retune = radio.samples(radio.retuneS());
        turnaround = radio.samples(radio.turnaroundS());
        Checks.require(
                retune + (long) SPANS * span < schedule.dwellSamples(),
                rules + " moves the carrier faster than this radio tunes");
        samples = new SampleBuffer(radio, 1, SPANS * span);
        CarrierRamp ramp = new CarrierRamp(radio.sampleRateHz());
        int edge = ramp.length();
        envelope = new float[2 * span + edge];
        Arrays.fill(envelope, 1);
        System.arraycopy(ramp.up(), 0, envelope, 0, edge);
        System.arraycopy(ramp.down(), 0, envelope, 2 * span, edge);
        timers = IntStream.range(0, samples.streams())
                .mapToObj(stream -> stream == SampleBuffer.CARRIER
                        ? new PulseTimer(SPANS * span, span + edge / 2, 3 * span + (edge + 1) / 2, edge, span / 2)
                        : new PulseTimer(SPANS * span, 2 * span, 3 * span, 0, span / 2))
                .toList();
    }

    int attempts() {
        return VISITS_PER_TONE * tonesHz.size();
    }

    void run() {
        frontend.start(1);
        try {
            schedule.beginJob();
            for (int visit = 0; visit < attempts(); visit++) {
                visit(tonesHz.get(visit % tonesHz.size()));
            }
        } finally {
            schedule.endJob();
            frontend.stop();
        }
    }

    /** The ends of the band, and the tone that the carrier is likeliest to overload. */
    private List<Double> chooseTones() {
        List<Double> usable = Arrays.stream(rules.defaultPlan().frequenciesHz())
                .filter(f -> f >= radio.minFrequencyHz() && f <= radio.maxFrequencyHz())
                .filter(f -> offsetHz(f) >= radio.minToneOffsetHz() && offsetHz(f) <= radio.maxToneOffsetHz())
                .sorted()
                .boxed()
                .toList();
        Checks.require(usable.size() >= 2, "this radio can send fewer than two of the tones that " + rules + " allows");
        Double nearest =
                usable.stream().min(Comparator.comparingDouble(this::offsetHz)).orElseThrow();
        return Stream.of(usable.get(0), nearest, usable.get(usable.size() - 1))
                .distinct()
                .toList();
    }

    private double offsetHz(double toneHz) {
        return rules.carrierChannelsHz().stream()
                .mapToDouble(channelHz -> Math.abs(toneHz - channelHz))
                .min()
                .orElseThrow();
    }

    private void visit(double toneHz) {
        boolean sensing = rules.allowsSensingTone();
        long at = soon();
        if (sensing && !worked(frontend.tuneSensing(at, new double[] {toneHz}, sensingEirpDbm))) {
            return;
        }
        at = firstAllowed(Math.max(at, soon()));
        // Another reader may take the turn during a silence, so it is asked for again near the end of that.
        while (at - soon() > radio.samples(1)) {
            if (!idleUntil(at - radio.samples(0.5))) {
                return;
            }
            at = firstAllowed(at);
        }
        long from = at + retune;
        busyUntil = from + (long) SPANS * span;
        long gateFrom = from + 2L * span;
        if (!idleUntil(at - 2 * turnaround)
                || !worked(
                        frontend.tuneCarrier(at, rules.carrierChannelsHz().get(schedule.channelAt(at)), carrierEirpDbm))
                || !worked(frontend.transmit(from + span, envelope, envelope.length))) {
            return;
        }
        if (sensing) {
            schedule.recordGate(gateFrom, gateFrom + span);
        }
        if ((!sensing || worked(frontend.gateSensing(gateFrom, gateFrom + span)))
                && worked(frontend.receive(from, SPANS * span, samples, 0))) {
            long lag = frontend.earliestSample() - busyUntil;
            visits.add(new Visit(
                    toneHz,
                    IntStream.range(0, samples.streams())
                            .mapToObj(this::measure)
                            .toList(),
                    lag));
        }
    }

    private long soon() {
        return Math.max(busyUntil, frontend.earliestSample() + turnaround);
    }

    /** When to tune the carrier, so that the whole visit stays on one channel and its gate is allowed. */
    private long firstAllowed(long earliest) {
        long toGate = retune + 2L * span;
        long at = earliest;
        for (long before = -1; at != before; ) {
            before = at;
            at = schedule.earliestGate(at + toGate, span) - toGate;
            at = at + retune + span + envelope.length > schedule.channelEnd(at) ? schedule.channelEnd(at) + 1 : at;
        }
        return at;
    }

    /** Sits out a silence that the rules ask for, in steps that no radio takes for a timeout. */
    private boolean idleUntil(long sample) {
        long step = radio.samples(IDLE_STEP_S);
        for (long from = frontend.earliestSample() + step; from < sample; from = frontend.earliestSample() + step) {
            if (!worked(frontend.receive(from, 1, samples, 0))) {
                return false;
            }
        }
        return true;
    }

    private boolean worked(RadioResult result) {
        if (result != RadioResult.OK) {
            faults.merge(result, 1, Integer::sum);
        }
        return result == RadioResult.OK;
    }

    private StreamLevels measure(int stream) {
        float[] i = samples.i(stream);
        float[] q = samples.q(stream);
        int off = stream == SampleBuffer.CARRIER ? 0 : 1;
        double meanI = mean(i, 2);
        double meanQ = mean(q, 2);
        double noisePower = middle(2)
                .mapToDouble(n -> Math.pow(i[n] - meanI, 2) + Math.pow(q[n] - meanQ, 2))
                .average()
                .orElseThrow();
        double peak = IntStream.range(0, SPANS * span)
                .mapToDouble(n -> Math.max(Math.abs(i[n]), Math.abs(q[n])))
                .max()
                .orElseThrow();
        double offI = mean(i, off);
        double offQ = mean(q, off);
        StreamLevels levels = new StreamLevels(meanI - offI, meanQ - offQ, noisePower, peak);
        timers.get(stream).add(i, q, offI, offQ, levels);
        return levels;
    }

    private double mean(float[] values, int part) {
        return middle(part).mapToDouble(n -> values[n]).average().orElseThrow();
    }

    /** One of the spans, less its edges, which filters smear. */
    private IntStream middle(int part) {
        return IntStream.range(0, samplesPerMean).map(n -> part * span + span / 8 + n);
    }
}
