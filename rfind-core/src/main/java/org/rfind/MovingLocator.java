package org.rfind;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.aperture.ApertureEstimator;
import org.rfind.estimate.internal.aperture.PlacedRead;
import org.rfind.internal.Checks;

/**
 * Locates still tags from a rig that moves. The site's antennas are in the rig's frame, and its bounds and all fixes are in
 * the world's. Without a calibration one frequency is enough, and gives centimetres along the path and decimetres across
 * it. With a calibration and a wide band, one antenna gives 3D to about a centimetre.
 *
 * <p>Either hand whole sweeps to {@link #locate}, or {@link #add} reads as they come and ask for {@link #fixSoFar}. Poses go
 * into the {@link RigPath}, and may arrive before or after their reads. It is safe for any thread, and working out a fix
 * does not hold up those that add.
 */
public final class MovingLocator {
    /** What a good tracking camera or a rail gives. */
    public static final double DEFAULT_POSE_SIGMA_M = 0.002;

    private final Site site;
    private final RigPath path;
    private final Equalizer equalizer;
    private final ApertureEstimator estimator;
    private final Map<String, List<TagRead>> readsByEpc = new LinkedHashMap<>();
    private final Tones tone = new Tones(1);

    private MovingLocator(Builder builder) {
        site = builder.site;
        path = builder.path;
        equalizer = new Equalizer(site, builder.calibration, false);
        estimator = new ApertureEstimator(
                equalizer.estimatorSite(), equalizer.isCalibrated(), builder.method, builder.poseSigmaM);
    }

    /** The path is not copied, so poses that are added to it later count too. */
    public static Builder builder(Site site, RigPath path) {
        return new Builder(site, path);
    }

    public Site site() {
        return site;
    }

    public RigPath path() {
        return path;
    }

    /**
     * Gives a fix from all of a sweep's reads that have a pose; {@link #skippedReads} counts the others. It is {@link
     * Status#NO_FIX} where the rig hardly moved between those, or where the bounds are out of a reader's reach.
     *
     * @throws BadInputException for a read that {@link #check} refuses
     */
    public Fix locate(Sweep sweep) {
        List<PlacedRead> reads = place(sweep);
        FixEstimate result = estimator.locate(reads);
        for (int antenna = 0; antenna < site.antennas().size(); antenna++) {
            int port = antenna;
            if (reads.stream().noneMatch(read -> read.port() == port)) {
                result.leaveOut(antenna, LeftOut.NO_READS);
            }
        }
        return new Fix(sweep, site, result);
    }

    /** How many of a sweep's reads lie outside the times of the poses so far. */
    public int skippedReads(Sweep sweep) {
        return (int) sweep.reads().stream()
                .filter(read -> path.at(read.timeS()).isEmpty())
                .count();
    }

    /**
     * Checks that a read can be used.
     *
     * @throws BadInputException if it has no time, an unknown antenna, or a tone outside the calibrated band
     */
    public synchronized void check(TagRead read) {
        requireTime(read);
        equalizer.check(read.antenna(), read.frequencyHz());
    }

    /**
     * Keeps a read for {@link #fixSoFar}, until {@link #forgetBefore} frees it.
     *
     * @throws BadInputException for a read that {@link #check} refuses
     */
    public synchronized void add(TagRead read) {
        check(read);
        readsByEpc.computeIfAbsent(keyOf(read.epc()), epc -> new ArrayList<>()).add(read);
    }

    /** The tags that have reads here, in the order in which they were first read. */
    public synchronized List<String> epcs() {
        return readsByEpc.values().stream().map(reads -> reads.get(0).epc()).toList();
    }

    /** The fix from all of a tag's reads that were added; empty if there are none. Each call works it out anew. */
    public Optional<Fix> fixSoFar(String epc) {
        return sweepSoFar(epc).map(this::locate);
    }

    /** Frees the reads, and the path's poses, from before a time. A robot that runs for long calls it now and then. */
    public synchronized void forgetBefore(double timeS) {
        readsByEpc.values().forEach(reads -> reads.removeIf(read -> read.timeS() < timeS));
        readsByEpc.values().removeIf(List::isEmpty);
        path.forgetBefore(timeS);
    }

    /** How well the likeliest place explains a sweep, as a log likelihood but for a constant. */
    double logFit(Sweep sweep) {
        return estimator.logFit(place(sweep));
    }

    boolean isCalibrated() {
        return equalizer.isCalibrated();
    }

    private synchronized Optional<Sweep> sweepSoFar(String epc) {
        return Optional.ofNullable(readsByEpc.get(keyOf(epc))).map(reads -> Sweep.of("0", reads));
    }

    private List<PlacedRead> place(Sweep sweep) {
        return sweep.reads().stream()
                .sorted(Comparator.comparingDouble(TagRead::timeS))
                .flatMap(read -> place(read).stream())
                .toList();
    }

    private synchronized Optional<PlacedRead> place(TagRead read) {
        requireTime(read);
        int port = site.indexOf(read.antenna());
        tone.clear();
        equalizer.add(read, port, 0, tone);
        return path.at(read.timeS())
                .map(pose -> PlacedRead.of(port, site.antennas().get(port).at(pose), tone))
                .filter(PlacedRead::hasSignal);
    }

    private static void requireTime(TagRead read) {
        Checks.require(!Double.isNaN(read.timeS()), "a read has no time, so it cannot be matched with a pose");
    }

    private static String keyOf(String epc) {
        return epc.toUpperCase(Locale.ROOT);
    }

    /** Collects a moving locator's settings. It serves one thread. */
    public static final class Builder {
        private final Site site;
        private final RigPath path;
        private @Nullable Calibration calibration;
        private EstimatorProvider method = Estimators.best();
        private double poseSigmaM = DEFAULT_POSE_SIGMA_M;

        private Builder(Site site, RigPath path) {
            this.site = site;
            this.path = path;
        }

        /** One that was made with the rig standing still. Without it, the phase of each antenna and tone is unknown. */
        public Builder calibration(Calibration calibration) {
            this.calibration = calibration;
            return this;
        }

        /** The estimator for a calibrated wide band, which sees each pass over the tones as an antenna. */
        public Builder method(EstimatorProvider provider) {
            method = provider;
            return this;
        }

        /** How far a pose may be off, along each axis. */
        public Builder poseSigmaM(double metres) {
            poseSigmaM = Checks.between("the poses' sigma in metres", metres, 0, 1);
            return this;
        }

        /**
         * Makes the locator.
         *
         * @throws BadInputException if the calibration is of another rig
         */
        public MovingLocator build() {
            return new MovingLocator(this);
        }
    }
}
