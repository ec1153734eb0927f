package org.rfind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.estimate.DelayProfile;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.best.BrokenRig;
import org.rfind.estimate.internal.best.RangeDoubt;
import org.rfind.internal.math.Physics;

/**
 * Turns raw sweeps into fixes: calibration, then an estimator. It owns its workspace and serves one thread. The
 * workspace grows only when a sweep has more tones than any before it.
 *
 * <p>Where the site has anchors, give it their sweeps among the others, in order of time. It learns from them how the rig has
 * drifted, corrects the sweeps that follow, and keeps a {@link #rigState}.
 */
public final class Locator {
    private static final int FIRST_CAPACITY = 32;

    private final Site site;
    private final Equalizer equalizer;
    private final @Nullable FittedRig rig;
    private final RigMonitor monitor;
    private final BrokenRig broken;
    private final EstimatorProvider method;
    private final FixEstimate fix = new FixEstimate();
    private final PathEstimate path = new PathEstimate();
    private final int[] counts;
    private final double[] driftM;
    /** For each read of the last sweep that {@link #mostTones} counted. */
    private int[] antennaOfRead = new int[0];

    private SweepBuffer buffer;
    private Estimator estimator;
    /** Made by the first range, since most locators give none. */
    private @Nullable RangeDoubt rangeDoubt;

    private Locator(Builder builder) {
        site = builder.site;
        equalizer = new Equalizer(site, builder.calibration, true);
        rig = equalizer.fittedRig();
        monitor = new RigMonitor(site, rig, builder.rigListener);
        broken = new BrokenRig(site);
        method = builder.method;
        counts = new int[site.antennas().size()];
        driftM = new double[counts.length];
        buffer = new SweepBuffer(counts.length, FIRST_CAPACITY);
        estimator = method.create(equalizer.estimatorSite(), FIRST_CAPACITY);
    }

    public static Builder builder(Site site) {
        return new Builder(site);
    }

    public Site site() {
        return site;
    }

    /**
     * Gives a fix for every sweep, with {@link Status#NO_FIX} where there is too little to go on.
     *
     * @throws BadInputException for an unknown antenna, or a tone outside the calibrated band
     */
    public Fix locate(Sweep sweep) {
        locateInto(sweep, fix);
        return new Fix(sweep, site, fix);
    }

    /** As {@link #locate}, but into the caller's result and without allocating. */
    public void locateInto(Sweep sweep, FixEstimate result) {
        load(sweep);
        result.clear();
        estimator.locate(buffer, result);
        monitor.add(result);
        if (monitor.restsOnBroken(result) && result.status() != Status.NO_FIX) {
            broken.doubt(result);
        }
    }

    /** One range for each of the site's antennas, in their order. */
    public List<Range> range(Sweep sweep) {
        load(sweep);
        rangeDoubt = rangeDoubt == null ? new RangeDoubt(equalizer.estimatorSite()) : rangeDoubt;
        rangeDoubt.addTo(
                buffer,
                Physics.radiansPerMetre(sweep.reads().stream()
                        .mapToDouble(TagRead::frequencyHz)
                        .average()
                        .orElseThrow()));
        List<Range> ranges = new ArrayList<>();
        for (int antenna = 0; antenna < counts.length; antenna++) {
            path.clear();
            estimator.range(buffer.antenna(antenna), antenna, path);
            if (monitor.isBroken(antenna) && path.status() != Status.NO_FIX) {
                BrokenRig.doubt(path);
            }
            ranges.add(new Range(sweep, site.antennas().get(antenna).id(), path));
        }
        return ranges;
    }

    /** What the sweeps so far show of the rig. It costs little, but allocates. */
    public RigState rigState() {
        return monitor.state();
    }

    /** For a source of sweeps: says that an anchor was asked for and did not answer. A few times in a row make it silent. */
    public void missedAnchor(String epc) {
        monitor.missed(epc);
    }

    /** Replaces the estimator by a new one, as after it has thrown, and keeps all that the anchors have shown. */
    public void renewEstimator() {
        estimator = method.create(equalizer.estimatorSite(), buffer.capacity());
    }

    /** A new buffer with the sweep as the estimator sees it, for {@link DelayProfile} or an estimator of your own. */
    public SweepBuffer calibrated(Sweep sweep) {
        SweepBuffer copy = new SweepBuffer(counts.length, mostTones(sweep));
        fill(copy, sweep);
        return copy;
    }

    /**
     * Checks that a tone can be used, ahead of its sweep.
     *
     * @throws BadInputException for an unknown antenna, or a tone outside the calibrated band
     */
    public void check(String antennaId, double frequencyHz) {
        equalizer.check(antennaId, frequencyHz);
    }

    boolean isCalibrated() {
        return equalizer.isCalibrated();
    }

    private void load(Sweep sweep) {
        int tones = mostTones(sweep);
        if (tones > buffer.capacity()) {
            int capacity = Math.min(Limits.MAX_TONES, 2 * Integer.highestOneBit(tones - 1));
            // The estimator comes first, so that a failure to make it leaves the old pair whole.
            estimator = method.create(equalizer.estimatorSite(), capacity);
            buffer = new SweepBuffer(counts.length, capacity);
        }
        monitor.add(sweep);
        fill(buffer, sweep);
    }

    private int mostTones(Sweep sweep) {
        Arrays.fill(counts, 0);
        List<TagRead> reads = sweep.reads();
        int most = 1;
        if (reads.size() > antennaOfRead.length) {
            antennaOfRead = new int[Math.max(reads.size(), 2 * antennaOfRead.length)];
        }
        String last = null;
        for (int i = 0; i < reads.size(); i++) {
            String id = reads.get(i).antenna();
            antennaOfRead[i] = id.equals(last) ? antennaOfRead[i - 1] : site.indexOf(id);
            last = id;
            most = Math.max(most, ++counts[antennaOfRead[i]]);
        }
        if (most > Limits.MAX_TONES) {
            throw new BadInputException(
                    sweep + " has " + most + " tones at one antenna; the limit is " + Limits.MAX_TONES);
        }
        return most;
    }

    private void fill(SweepBuffer target, Sweep sweep) {
        target.clear();
        target.setRigModel(rig);
        for (int antenna = 0; rig != null && antenna < driftM.length; antenna++) {
            driftM[antenna] = rig.driftM(antenna);
        }
        List<TagRead> reads = sweep.reads();
        for (int i = 0; i < reads.size(); i++) {
            TagRead read = reads.get(i);
            int antenna = antennaOfRead[i];
            Tones tones = target.antenna(antenna);
            int tone = equalizer.add(read, antenna, driftM[antenna], tones);
            tones.setTimeS(tone, read.timeS() - sweep.timeS());
            CarrierPhase carrier = read.carrierOrNull();
            if (carrier != null) {
                tones.setCarrier(tone, carrier.hop(), carrier.frequencyHz(), -site.phaseSign() * carrier.phaseRad());
            }
        }
        for (int antenna = 0; rig != null && antenna < driftM.length; antenna++) {
            Tones tones = target.antenna(antenna);
            tones.setPathVarianceM2(tones.pathVarianceM2()
                    + rig.driftVarianceM2(antenna)
                    + (monitor.isBroken(antenna) ? BrokenRig.PATH_VARIANCE_M2 : 0));
        }
    }

    /** Collects a locator's settings. It serves one thread. */
    public static final class Builder {
        private final Site site;
        private @Nullable Calibration calibration;
        private EstimatorProvider method = Estimators.best();
        private Consumer<RigState> rigListener = state -> {};

        private Builder(Site site) {
            this.site = site;
        }

        /** Without one, sweeps count as already calibrated. */
        public Builder calibration(Calibration calibration) {
            this.calibration = calibration;
            return this;
        }

        /** An estimator by name; see {@link Estimators}. The default is {@code best}. */
        public Builder method(String name) {
            return method(Estimators.named(name));
        }

        public Builder method(EstimatorProvider provider) {
            method = provider;
            return this;
        }

        /**
         * Hears of each change in an antenna's or an anchor's condition, on the thread that locates. Drift alone is no change; {@link
         * Locator#rigState} has that, and what was amiss from the start.
         */
        public Builder rigListener(Consumer<RigState> listener) {
            rigListener = listener;
            return this;
        }

        /**
         * Makes a locator with its own workspace; call it once for each thread.
         *
         * @throws BadInputException if the calibration is of another rig
         */
        public Locator build() {
            return new Locator(this);
        }
    }
}
