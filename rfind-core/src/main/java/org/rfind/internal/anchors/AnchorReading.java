package org.rfind.internal.anchors;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.internal.calibration.AnchorChannel;
import org.rfind.internal.calibration.AntennaResponse;
import org.rfind.internal.math.Phasor;
import org.rfind.internal.math.Physics;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;

/** M40: how one anchor's latest sweep differs from its channel at calibration, at each port. It allocates nothing once built. */
final class AnchorReading {
    /** A phase, a strength and a delay take two tones, and what is left shows the noise. */
    private static final int FEWEST_TONES = 4;

    /** Echoes that changed are alike from tone to tone, so they average away this much worse than noise. */
    private static final double CHANGED_ECHO_FACTOR = 4;

    /** The calibration's own noise is in the difference too, and is at most as much again. */
    private static final double NOISE_FACTOR = 2;

    /** A channel that has changed in more than this share of its power is another channel. */
    private static final double MOST_CHANGED_POWER = 0.3;

    /** A phase that noise leaves vaguer than this says nothing, for or against. */
    private static final double VAGUEST_RAD = 0.25;

    /** What a port's tones showed. */
    enum Kind {
        NOTHING,
        /** The same channel, but for a strength, a phase and a small delay. */
        ALIKE,
        UNLIKE
    }

    /** Sums over a port's tones, of the product g of a read with the conjugate of the calibrated channel, and of that one's power w. */
    private static final class Sums {
        int count;
        double real;
        double imag;
        double realSlope;
        double imagSlope;
        double weight;
        double weightSlope;
        double weightCurve;
        double energy;
        double noise;
        /** Of g², which has no sign. */
        double doubledReal;

        double doubledImag;
    }

    final AnchorChannel channel;
    /** By aerial: the unit vector toward the anchor. */
    final double[][] direction;

    final Kind[] kind;
    /** By port: how much longer the path has become by its phase, which repeats every {@link #cycleM}. */
    final double[] pathM;

    final double[] varianceM2;
    /** The part of that which is from echoes that changed, and not from noise. */
    final double[] changedM2;

    final double[] cycleM;
    /** The same by the phase's slope, which is rough but does not repeat. */
    final double[] delayM;

    final double[] delayVarianceM2;
    final double[] logAmplitude;

    /** Whether it is in the present round. */
    boolean heard;

    double timeS;

    private final Site site;
    private final int fold;
    private final @Nullable AntennaResponse[] calibrated;
    private final Sums[] sums;
    private final double[] tone = new double[3];
    private final Phasor product = new Phasor();
    private @Nullable Sweep sweep;

    AnchorReading(Rig rig, AnchorChannel channel, int fold) {
        this.channel = channel;
        this.fold = fold;
        site = rig.site();
        int ports = rig.ports();
        Legs legs = new Legs(rig).aim(channel.place());
        direction = new double[rig.aerials()][];
        Arrays.setAll(direction, legs::direction);
        calibrated = new AntennaResponse[ports];
        channel.antennas().forEach(antenna -> calibrated[site.indexOf(antenna.antenna())] = antenna);
        kind = new Kind[ports];
        Arrays.fill(kind, Kind.NOTHING);
        pathM = new double[ports];
        varianceM2 = new double[ports];
        changedM2 = new double[ports];
        cycleM = new double[ports];
        delayM = new double[ports];
        delayVarianceM2 = new double[ports];
        logAmplitude = new double[ports];
        sums = new Sums[ports];
        Arrays.setAll(sums, port -> new Sums());
    }

    void measure(Sweep latest, double atS) {
        sweep = latest;
        heard = true;
        timeS = atS;
        for (Sums s : sums) {
            s.count = 0;
            s.real = s.imag = s.realSlope = s.imagSlope = s.doubledReal = s.doubledImag = 0;
            s.weight = s.weightSlope = s.weightCurve = s.energy = s.noise = 0;
        }
        List<TagRead> reads = latest.reads();
        for (int i = 0; fold > 1 && i < reads.size(); i++) {
            int port = site.indexOf(reads.get(i).antenna());
            if (compare(reads.get(i), port, product) > 0) {
                sums[port].doubledReal += product.real() * product.real() - product.imag() * product.imag();
                sums[port].doubledImag += 2 * product.real() * product.imag();
            }
        }
        for (int i = 0; i < reads.size(); i++) {
            add(reads.get(i));
        }
        for (int port = 0; port < sums.length; port++) {
            kind[port] = sums[port].count < FEWEST_TONES ? Kind.NOTHING : fit(sums[port], port);
        }
    }

    /** The reads of its sweep in this round, if any. */
    List<TagRead> reads() {
        return sweep == null || !heard ? List.of() : sweep.reads();
    }

    /** Writes g of a read with a port's calibrated channel, and returns w, which is 0 where there is nothing to compare. */
    double compare(TagRead read, int port, Phasor into) {
        AntennaResponse response = calibrated[port];
        if (response == null || !response.covers(read.frequencyHz()) || (read.real() == 0 && read.imag() == 0)) {
            return 0;
        }
        response.at(read.frequencyHz(), tone);
        double imag = -site.phaseSign() * read.imag();
        into.set(read.real() * tone[0] + imag * tone[1], imag * tone[0] - read.real() * tone[1]);
        return tone[0] * tone[0] + tone[1] * tone[1];
    }

    private void add(TagRead read) {
        int port = site.indexOf(read.antenna());
        double weight = compare(read, port, product);
        if (weight == 0) {
            return;
        }
        Sums s = sums[port];
        double sign = 1;
        if (fold > 1) {
            double meanRad = Math.atan2(s.doubledImag, s.doubledReal) / 2;
            sign = product.real() * Math.cos(meanRad) + product.imag() * Math.sin(meanRad) < 0 ? -1 : 1;
        }
        double wavenumber = Physics.radiansPerMetre(read.frequencyHz());
        s.count++;
        s.real += sign * product.real();
        s.imag += sign * product.imag();
        s.realSlope += sign * product.real() * wavenumber;
        s.imagSlope += sign * product.imag() * wavenumber;
        s.weight += weight;
        s.weightSlope += weight * wavenumber;
        s.weightCurve += weight * wavenumber * wavenumber;
        s.energy += read.real() * read.real() + read.imag() * read.imag();
        s.noise += read.noiseVariance();
    }

    /** Fits the reads as the calibrated channel times c + b·(κ - κ̄). */
    private Kind fit(Sums s, int port) {
        double wavenumber = s.weightSlope / s.weight;
        double spread = s.weightCurve - wavenumber * s.weightSlope;
        if (!(spread > 1e-9 * s.weightCurve)) {
            return Kind.NOTHING;
        }
        double real = s.real / s.weight;
        double imag = s.imag / s.weight;
        double realSlope = (s.realSlope - wavenumber * s.real) / spread;
        double imagSlope = (s.imagSlope - wavenumber * s.imag) / spread;
        double power = real * real + imag * imag;
        double left =
                Math.max(0, s.energy - power * s.weight - (realSlope * realSlope + imagSlope * imagSlope) * spread);
        double changed = Double.isNaN(s.noise) ? left / 2 : Math.max(0, left - NOISE_FACTOR * s.noise);
        double perTone = (left + (CHANGED_ECHO_FACTOR - 1) * changed) / (s.count - 2);
        double phaseRad2 = perTone / (2 * power * s.weight);
        pathM[port] = -Math.atan2(imag, real) / wavenumber;
        varianceM2[port] = phaseRad2 / (wavenumber * wavenumber);
        changedM2[port] = perTone == 0 ? 0 : varianceM2[port] * CHANGED_ECHO_FACTOR * changed / (s.count - 2) / perTone;
        cycleM[port] = Physics.TWO_PI / wavenumber / fold;
        delayM[port] = -(imagSlope * real - realSlope * imag) / power;
        delayVarianceM2[port] = perTone / (2 * power * spread);
        logAmplitude[port] = Math.log(power) / 2;
        // A port that is left with noise alone has changed too, unless the anchor was never much above the noise.
        boolean drowned = s.noise / s.count / (2 * s.weight) > VAGUEST_RAD * VAGUEST_RAD;
        if (changed > MOST_CHANGED_POWER * power * s.weight || !(phaseRad2 < VAGUEST_RAD * VAGUEST_RAD)) {
            return drowned ? Kind.NOTHING : Kind.UNLIKE;
        }
        return Kind.ALIKE;
    }
}
