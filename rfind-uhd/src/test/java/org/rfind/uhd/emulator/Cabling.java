package org.rfind.uhd.emulator;

import static org.rfind.internal.math.Physics.TWO_PI;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import org.rfind.internal.math.Physics;
import org.rfind.radio.SampleBuffer;
import org.rfind.uhd.emulator.ToneFinder.Tone;

/** All that is analogue in an emulated rig: it takes what the devices send to the air, and the air to their receivers. */
public final class Cabling {
    public static final int TICKS_PER_SAMPLE = (int) (N210.TICKS_PER_S / Room.RATE_HZ);

    /** The length of the cable to the reference receiver. */
    public static final double CABLE_M = 1.7;

    /** How far the receivers lag the clock, in samples. It also lets a comb be seen before it is needed. */
    static final int LAG = 100;

    /** The EIRP of each chain at no gain and half of full scale, and the pin that the RF switch is wired to. */
    record Parts(double carrierDbm, double sensingDbm, int gatePin) {}

    private static final double HALF_SCALE = 0.5;
    private static final double CABLE_AMPLITUDE = 0.2;
    private static final float SBX_DC_OFFSET = 0.003f;
    private static final int MOST_WIDE = 25 * Room.MOST_SAMPLES;

    private final Room room;
    private final Parts parts;
    private final SplittableRandom random = new SplittableRandom(1);
    private final N210 power;
    private final N210 sensing;
    private final List<N210> lanes;
    private final int antennas;
    private final N210 gate;

    private final float[] envelope = new float[Room.MOST_SAMPLES];
    private final float[] re = new float[MOST_WIDE];
    private final float[] im = new float[MOST_WIDE];
    private final boolean[] on = new boolean[MOST_WIDE];
    private final boolean[] lit = new boolean[Room.MOST_SAMPLES];
    private final boolean[] driven = new boolean[Room.MOST_SAMPLES];
    private final float[] cableRe = new float[Room.MOST_SAMPLES];
    private final float[] cableIm = new float[Room.MOST_SAMPLES];
    private final float[][] lastRe;
    private final float[][] lastIm;

    private long next;
    private double phaseNoisePerHz;
    private double[] toldCarrier = {};
    private double[] toldSensing = {};
    private List<Tone> tones = List.of();
    private long tonesFromSample;
    private ToneFinder finder;

    /**
     * @param lanes the antennas' receivers, and then the one on a cable, if any
     * @param gate the unit that drives the RF switch, or null where there are no mixers
     */
    Cabling(Room room, Parts parts, N210 power, N210 sensing, List<N210> lanes, int antennas, N210 gate) {
        this.room = room;
        this.parts = parts;
        this.power = power;
        this.sensing = sensing;
        this.lanes = lanes;
        this.antennas = antennas;
        this.gate = gate;
        lastRe = new float[lanes.size()][16];
        lastIm = new float[lanes.size()][16];
    }

    /** Of a pair of synthesizers, one that sends and one that receives. It is white, and comes on top of the room's. */
    void setPhaseNoise(double dbcPerHz) {
        phaseNoisePerHz = Physics.powerRatio(dbcPerHz);
    }

    long renderedTick() {
        return next * TICKS_PER_SAMPLE + gridTicks();
    }

    /** The air is sampled just as the carrier's samples reach it, so that its delay need not be a whole number of them. */
    private int gridTicks() {
        return power.tx.delayTicks() % TICKS_PER_SAMPLE;
    }

    void renderUntil(long nowTick, boolean anyoneListens) {
        long until = nowTick / TICKS_PER_SAMPLE - LAG;
        next = anyoneListens ? next : Math.max(next, until);
        while (next < until) {
            long end = Math.min(until, next + Room.MOST_SAMPLES);
            end = Math.min(end, Math.min(nextChange(power), nextChange(sensing)));
            for (N210 lane : lanes) {
                end = Math.min(end, nextChange(lane));
            }
            int count = steadyGate((int) (end - next));
            render(count);
            next += count;
        }
    }

    private long nextChange(N210 unit) {
        long tick = Math.min(after(unit.rxSynthesizer.history), after(unit.txSynthesizer.history));
        return -Math.floorDiv(gridTicks() - Math.min(tick, after(unit.txGainsDb)), TICKS_PER_SAMPLE);
    }

    private long after(NavigableMap<Long, ?> history) {
        Long tick = history.higherKey(renderedTick());
        return tick == null ? Long.MAX_VALUE : tick;
    }

    /** How many of these samples pass before the tone or the mixers' oscillator goes on or off. */
    private int steadyGate(int count) {
        if (gate != null) {
            gate.tx.running(renderedTick(), TICKS_PER_SAMPLE, count, on);
        }
        sensing.tx.sample(renderedTick(), TICKS_PER_SAMPLE, count, re, im, driven);
        for (int n = 0; n < count; n++) {
            lit[n] = driven[n] && (gate == null || gate.pin(parts.gatePin(), on[n]));
            if (lit[n] != lit[0] || driven[n] != driven[0]) {
                return n;
            }
        }
        return count;
    }

    private void render(int count) {
        if (lit[0]) {
            followTones();
        }
        followCarrier(count);
        SampleBuffer heard = room.hear(next, count, envelope, lit[0] && !tones.isEmpty());
        receiveCarrier(heard, count);
        for (int lane = 0; lane < lanes.size(); lane++) {
            if (gate != null) {
                receiveMixed(heard, lane, count);
            } else {
                receiveWide(heard, lane, count);
            }
        }
    }

    private void followCarrier(int count) {
        power.tx.sample(renderedTick(), TICKS_PER_SAMPLE, count, re, im, on);
        boolean any = false;
        for (int n = 0; n < count; n++) {
            envelope[n] = (float) Math.min(1, Math.sqrt(re[n] * re[n] + im[n] * im[n]) / HALF_SCALE);
            any |= on[n];
        }
        double[] carrier = {power.txSynthesizer.at(renderedTick()).frequencyHz(), parts.carrierDbm() + gainDb(power)};
        if (any && !Arrays.equals(carrier, toldCarrier)) {
            requireModelled(power.tx.ticksPerSample() == TICKS_PER_SAMPLE && !power.tx.mixesDigitally());
            room.tuneCarrier(next, carrier[0], carrier[1]);
            toldCarrier = carrier;
        }
    }

    /** Looks for the tones again whenever the first samples sent are not those that the known tones predict. */
    private void followTones() {
        requireModelled(!sensing.tx.mixesDigitally());
        int step = sensing.tx.ticksPerSample();
        sensing.tx.sample(renderedTick(), step, 2, re, im, on);
        if (gate != null) {
            tones = List.of(new Tone(0, Math.hypot(re[0], im[0]), 0));
        } else if (!predicts(0, step) || (on[1] && !predicts(1, step))) {
            int most = (LAG - 1) * TICKS_PER_SAMPLE / step;
            sensing.tx.sample(renderedTick(), step, most, re, im, on);
            int count = 0;
            while (count < most && on[count]) {
                count++;
            }
            finder = finder != null ? finder : new ToneFinder((double) N210.TICKS_PER_S / step);
            tones = finder.find(re, im, count);
            tonesFromSample = next;
        }
        if (tones.isEmpty()) {
            return;
        }
        double[] hop = new double[tones.size() + 1];
        double meanPower = 0;
        for (int k = 0; k < tones.size(); k++) {
            hop[k] = toneHz(k);
            meanPower += Math.pow(tones.get(k).amplitude() / HALF_SCALE, 2);
        }
        hop[tones.size()] = Math.rint(100 * (parts.sensingDbm() + gainDb(sensing) + Physics.decibels(meanPower))) / 100;
        if (!Arrays.equals(hop, toldSensing)) {
            room.tuneSensing(next, Arrays.copyOf(hop, tones.size()), hop[tones.size()]);
            toldSensing = hop;
        }
    }

    private boolean predicts(int n, int stepTicks) {
        double errorRe = re[n];
        double errorIm = im[n];
        for (Tone tone : tones) {
            double rad = phaseRad(tone) + TWO_PI * tone.offsetHz() * n * stepTicks / N210.TICKS_PER_S;
            errorRe -= tone.amplitude() * Math.cos(rad);
            errorIm -= tone.amplitude() * Math.sin(rad);
        }
        return !tones.isEmpty()
                && Math.hypot(errorRe, errorIm) < 0.002 * tones.get(0).amplitude() + 1e-4;
    }

    private double phaseRad(Tone tone) {
        return tone.phaseRad() + TWO_PI * (tone.offsetHz() * (next - tonesFromSample) / Room.RATE_HZ % 1);
    }

    private double toneHz(int tone) {
        return sensing.txSynthesizer.at(renderedTick()).frequencyHz()
                + tones.get(tone).offsetHz();
    }

    private double gainDb(N210 unit) {
        return unit.txGainsDb.floorEntry(renderedTick()).getValue();
    }

    private void receiveCarrier(SampleBuffer heard, int count) {
        Synthesizer.State sent = power.txSynthesizer.at(renderedTick());
        Synthesizer.State local = power.rxSynthesizer.at(renderedTick());
        double gain = sent.frequencyHz() == local.frequencyHz() ? 1 : 0;
        float turnRe = (float) (gain * Math.cos(sent.phaseRad() - local.phaseRad()));
        float turnIm = (float) (gain * Math.sin(sent.phaseRad() - local.phaseRad()));
        float[] i = heard.i(SampleBuffer.CARRIER);
        float[] q = heard.q(SampleBuffer.CARRIER);
        addPhaseNoise(i, q, count);
        for (int n = 0; n < count; n++) {
            re[n] = i[n] * turnRe - q[n] * turnIm;
            im[n] = i[n] * turnIm + q[n] * turnRe;
        }
        deliver(power, renderedTick(), TICKS_PER_SAMPLE, count);
    }

    /** One oscillator makes the tone and drives the mixer, so its phase cancels; without it nothing is heard. */
    private void receiveMixed(SampleBuffer heard, int lane, int count) {
        Arrays.fill(re, 0, count, 0);
        Arrays.fill(im, 0, count, 0);
        if (driven[0]) {
            System.arraycopy(laneRe(heard, 0, lane, count), 0, re, 0, count);
            System.arraycopy(laneIm(heard, 0, lane), 0, im, 0, count);
        }
        deliver(lanes.get(lane), renderedTick(), TICKS_PER_SAMPLE, count);
    }

    /** Puts each tone back at its offset, turned by the two synthesizers, joining the air's samples by straight lines. */
    private void receiveWide(SampleBuffer heard, int lane, int count) {
        N210 unit = lanes.get(lane);
        if (!unit.rx.streaming()) {
            return;
        }
        int step = unit.rx.ticksPerSample();
        int ratio = TICKS_PER_SAMPLE / step;
        Arrays.fill(re, 0, count * ratio, SBX_DC_OFFSET);
        Arrays.fill(im, 0, count * ratio, -SBX_DC_OFFSET);
        Synthesizer.State sent = sensing.txSynthesizer.at(renderedTick());
        Synthesizer.State local = unit.rxSynthesizer.at(renderedTick());
        for (int k = 0; k < tones.size() && sent.frequencyHz() == local.frequencyHz(); k++) {
            float[] i = laneRe(heard, k, lane, count);
            float[] q = laneIm(heard, k, lane);
            addPhaseNoise(i, q, count);
            double stepRad = TWO_PI * tones.get(k).offsetHz() * step / N210.TICKS_PER_S;
            double rad = phaseRad(tones.get(k)) + sent.phaseRad() - local.phaseRad() - (ratio - 1) * stepRad;
            double stepRe = Math.cos(stepRad);
            double stepIm = Math.sin(stepRad);
            double turnRe = Math.cos(rad);
            double turnIm = Math.sin(rad);
            for (int n = 0; n < count; n++) {
                float riseRe = (i[n] - lastRe[lane][k]) / ratio;
                float riseIm = (q[n] - lastIm[lane][k]) / ratio;
                for (int part = 0; part < ratio; part++) {
                    double x = i[n] - (ratio - 1 - part) * riseRe;
                    double y = q[n] - (ratio - 1 - part) * riseIm;
                    re[n * ratio + part] += (float) (x * turnRe - y * turnIm);
                    im[n * ratio + part] += (float) (x * turnIm + y * turnRe);
                    double turned = turnRe * stepRe - turnIm * stepIm;
                    turnIm = turnRe * stepIm + turnIm * stepRe;
                    turnRe = turned;
                }
                lastRe[lane][k] = i[n];
                lastIm[lane][k] = q[n];
            }
        }
        deliver(unit, renderedTick() - (long) (ratio - 1) * step, step, count * ratio);
    }

    private void addPhaseNoise(float[] i, float[] q, int count) {
        double sigmaRad = Math.sqrt(phaseNoisePerHz * Room.RATE_HZ);
        for (int n = 0; n < count && sigmaRad > 0; n++) {
            float rad = (float) (sigmaRad * random.nextGaussian());
            float turnedI = i[n] - rad * q[n];
            q[n] += rad * i[n];
            i[n] = turnedI;
        }
    }

    /** For the lane on a cable this also makes the samples that {@link #laneIm} gives. */
    private float[] laneRe(SampleBuffer heard, int tone, int lane, int count) {
        if (lane < antennas) {
            return heard.i(heard.stream(tone, lane));
        }
        boolean present = lit[0] && !tones.isEmpty();
        double rad = present ? -Physics.radiansPerMetre(toneHz(tone)) * CABLE_M : 0;
        double amplitude = present ? CABLE_AMPLITUDE * Physics.amplitudeRatio(toldSensing[tones.size()] - 10) : 0;
        Arrays.fill(cableRe, 0, count, (float) (amplitude * Math.cos(rad)));
        Arrays.fill(cableIm, 0, count, (float) (amplitude * Math.sin(rad)));
        return cableRe;
    }

    private float[] laneIm(SampleBuffer heard, int tone, int lane) {
        return lane < antennas ? heard.q(heard.stream(tone, lane)) : cableIm;
    }

    private void deliver(N210 unit, long fromTick, int stepTicks, int count) {
        if (unit.rx.streaming()) {
            requireModelled(unit.rx.ticksPerSample() == stepTicks && !unit.rx.mixesDigitally() && !unit.removesDc());
            unit.rx.push(fromTick, re, im, count);
        }
    }

    private static void requireModelled(boolean holds) {
        if (!holds) {
            throw new AssertionError("the host set a rate, a digital mixer or DC removal that the emulator lacks");
        }
    }
}
