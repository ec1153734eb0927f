package org.rfind.gen2;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Limits;
import org.rfind.RigState;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.TagEvent;
import org.rfind.TagMonitor;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.estimate.EstimatorException;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.gen2.internal.plan.ReaderSettings;
import org.rfind.gen2.internal.run.Gen2Source;
import org.rfind.internal.Checks;
import org.rfind.internal.math.Physics;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.source.ReadSource;
import org.rfind.source.TagReader;
import org.rfind.source.internal.Listeners;
import org.rfind.source.internal.RunningJob;
import org.rfind.source.internal.TagFilter;

/**
 * Reads and locates Gen2 tags with any {@link RadioFrontend}.
 *
 * <pre>{@code
 * try (RFindReader reader = RFindReader.builder(frontend, site).calibration(calibration).build()) {
 *     for (Fix fix : reader.locate(Duration.ofSeconds(1))) {
 *         System.out.println(fix.epc() + " " + fix.position() + " " + fix.status());
 *     }
 * }
 * }</pre>
 *
 * <p>It is a {@link TagReader} on the source that {@link Builder#buildSource} gives. A program that may be used with other
 * hardware too should use those two.
 *
 * <p>Any thread may call any method, a listener's included, but the reader does one job at a time. Durations are air
 * time, on the radio's sample clock. Each listener has a thread and a bounded queue of its own, so a slow or throwing one
 * never stalls a real radio; what it misses is counted in {@link #health}. A simulator or a recording waits for a slow one
 * instead. The transmitters are off between jobs.
 *
 * <p>Where the site has anchors, the reader sweeps them by itself now and then, whichever tags it was asked for. They correct
 * the fixes, and show the {@link #rigState}. An anchor's own fixes and reads are given out only if its EPC was named. A round
 * of anchors that opens a job does not count toward the job's duration.
 */
public final class RFindReader implements AutoCloseable {
    static final LinkProfile DEFAULT_LINK = LinkProfile.of(Encoding.FM0, 40e3);

    private final TagReader reader;

    private RFindReader(TagReader reader) {
        this.reader = reader;
    }

    /** The reader takes the frontend over once it is built, and closes it. */
    public static Builder builder(RadioFrontend frontend, Site site) {
        return new Builder(frontend, site);
    }

    /**
     * Sweeps for this long, finishing the sweep that is under way, and returns every fix in order: several for a tag where
     * several sweeps fit. A duration of zero gives one sweep. An interrupt or {@link #stop} ends it early.
     *
     * @throws RadioException if the radio fails
     * @throws EstimatorException if the estimator throws
     * @throws IllegalStateException if the reader is busy, closed, or not calibrated
     */
    public List<Fix> locate(Duration airTime) {
        return reader.locate(airTime);
    }

    /**
     * As {@link #locate}, but returns the raw sweeps and needs no calibration. They are what {@link Calibration.Builder} takes.
     * They start with a round of the site's anchors, if it has any, and hold the later rounds too, as a locator needs them.
     */
    public List<Sweep> sweep(Duration airTime) {
        return reader.sweep(airTime);
    }

    /** See {@link TagReader#sweep(Duration, Consumer)}. */
    public void sweep(Duration airTime, Consumer<? super Sweep> each) {
        reader.sweep(airTime, each);
    }

    /**
     * Calibrates with tags that lie still at known places, and uses the result from then on. For one tag that is moved from
     * place to place, use {@link #sweep} and {@link Calibration#builder}.
     *
     * @param placesByEpc each tag's surveyed place, the site's anchors' included
     * @throws BadInputException if an anchor has no place, one of the tags does not answer, or the places do not agree
     */
    public Calibration calibrate(Map<String, Vec3> placesByEpc) {
        return reader.calibrate(placesByEpc);
    }

    /**
     * Uses another calibration from the next sweep on. The rig's state starts afresh, and the anchors are swept again.
     *
     * @throws BadInputException if it is of another rig, or does not cover the hop plan
     * @throws EstimatorException if the estimator cannot be created anew
     */
    public void setCalibration(Calibration calibration) {
        reader.setCalibration(calibration);
    }

    /** Starts looking for certain tags, and returns at once. The search ends when all have an {@code OK} fix, or after this long, even in the middle of a sweep. */
    public Search find(Collection<String> epcs, Duration airTime) {
        return new Search(reader.find(epcs, airTime));
    }

    /** Starts sweeping in the background, until {@link #stop}, a failure, or the end of a recording. Results go to the listeners. */
    public void start() {
        reader.start();
    }

    /** As {@link #start}, but it also ends after this long, as {@link #locate} does. */
    public void start(Duration airTime) {
        reader.start(airTime);
    }

    /**
     * Waits for the present job, if any, to end, and for the listeners to hear all of it, unless they are {@linkplain
     * Builder#listenerPatience stuck}. An interrupt ends it, and stays set.
     *
     * @throws RadioException if it ended because the radio failed
     * @throws EstimatorException if it ended because the estimator threw
     */
    public void await() {
        reader.await();
    }

    public boolean isRunning() {
        return reader.isRunning();
    }

    /** Ends the present job, if any, and turns the transmitters off. A half-done sweep is dropped. It returns within 3 s. */
    public void stop() {
        reader.stop();
    }

    /** Stops, ends the listeners' threads, and closes the frontend; see {@link TagReader#close}. It returns within 6 s. */
    @Override
    public void close() {
        reader.close();
    }

    public Health health() {
        return new Health(reader.health());
    }

    /** What the anchors, or else the spare antennas, have shown of the rig since its calibration. It never waits. */
    public RigState rigState() {
        return reader.rigState();
    }

    /** See {@link TagReader#monitor}. */
    public TagMonitor monitor() {
        return reader.monitor();
    }

    /** See {@link TagReader#follow}. */
    public void follow(Collection<String> epcs) {
        reader.follow(epcs);
    }

    /** See {@link TagReader#passTime}. It is empty only for a recording. */
    public Optional<Duration> passTime(int tags) {
        return reader.passTime(tags);
    }

    /** Hears what the {@link #monitor} finds: tags that arrive, move, come to rest, change zones and go. */
    public void addEventListener(Consumer<? super TagEvent> listener) {
        reader.addEventListener(listener);
    }

    /** Hears every fix. */
    public void addListener(Consumer<? super Fix> listener) {
        reader.addListener(listener);
    }

    /** Hears every raw read: one for each reply, tone and antenna. */
    public void addReadListener(Consumer<? super TagRead> listener) {
        reader.addReadListener(listener);
    }

    /**
     * Hears the failure that ends a job, such as a {@link RadioException} or an {@link EstimatorException}. Faults that the
     * reader gets over are only counted, in {@link #health}.
     */
    public void addErrorListener(Consumer<? super RuntimeException> listener) {
        reader.addErrorListener(listener);
    }

    /**
     * Hears the rig's state whenever its warnings change, as when an antenna is knocked or is put back. Drift alone is no change;
     * {@link #rigState} has that, and what was amiss before the listener was added.
     */
    public void addRigListener(Consumer<? super RigState> listener) {
        reader.addRigListener(listener);
    }

    /** Removes a listener of any kind. */
    public void removeListener(Consumer<?> listener) {
        reader.removeListener(listener);
    }

    /** Collects a reader's settings. It serves one thread. */
    public static final class Builder {
        private final RadioFrontend frontend;
        private final Site site;
        private @Nullable RadioRules rules;
        private @Nullable HopPlan hopPlan;
        private LinkProfile link = DEFAULT_LINK;
        private SensingMode mode = SensingMode.AUTO;
        private Session session = Session.S2;
        private @Nullable Double carrierEirpDbm;
        private @Nullable Double sensingEirpDbm;
        private @Nullable Integer tonesPerHop;
        private boolean senseDuringEpc;
        private boolean identifyByTid;
        private double longestSumS = 10;
        private TagFilter filter = TagFilter.ALL;
        private OptionalDouble anchorIntervalS = OptionalDouble.empty();
        private @Nullable Calibration calibration;
        private @Nullable TagMonitor monitor;
        private @Nullable EstimatorProvider method;
        private @Nullable Duration watchdog;
        private @Nullable Duration listenerPatience;

        private Builder(RadioFrontend frontend, Site site) {
            this.frontend = frontend;
            this.site = site;
        }

        public Builder calibration(Calibration calibration) {
            this.calibration = calibration;
            return this;
        }

        /** The monitor to feed, with its zones. Give each reader its own. The default has no zones. */
        public Builder monitor(TagMonitor monitor) {
            this.monitor = monitor;
            return this;
        }

        /** Needed for a radio that radiates. For one that does not, the default is {@link RadioRules#simulation}. */
        public Builder rules(RadioRules rules) {
            this.rules = rules;
            return this;
        }

        /** The default is the rules' own plan, shuffled. */
        public Builder hopPlan(HopPlan plan) {
            hopPlan = plan;
            return this;
        }

        /** The default is FM0 at 40 kHz, the link that gives a radio longest to answer. */
        public Builder link(LinkProfile link) {
            this.link = link;
            return this;
        }

        public Builder mode(SensingMode mode) {
            this.mode = mode;
            return this;
        }

        /** The session for inventory. The default is S2, whose flag outlasts the carrier's hops. */
        public Builder session(Session session) {
            this.session = session;
            return this;
        }

        /**
         * The default is the most that the rules and the radio allow. It is lowered, with a warning, where the antenna would be fed
         * more than the rules allow.
         */
        public Builder carrierEirpDbm(double dbm) {
            carrierEirpDbm = Checks.finite("the carrier's EIRP", dbm);
            return this;
        }

        /**
         * The mean of all the tones of a hop together. The default is -3 dBm, or less where the rules or the radio ask. It is lowered,
         * with a warning, where their peak would break the rules.
         */
        public Builder sensingEirpDbm(double dbm) {
            sensingEirpDbm = Checks.finite("the sensing EIRP", dbm);
            return this;
        }

        /** The default is as many as the radio can send at once. */
        public Builder tonesPerHop(int tones) {
            tonesPerHop = Checks.between("the tones in a hop", tones, 1, Limits.MAX_TONES);
            return this;
        }

        /** In inventory, keeps the tones on for the EPC reply too, for about 8 dB more. The default is the RN16 alone. */
        public Builder senseDuringEpc(boolean on) {
            senseDuringEpc = on;
            return this;
        }

        /** Tells apart tags that share an EPC, by reading up to 96 bits of TID. They are then named {@code EPC/TID}. */
        public Builder identifyByTid(boolean on) {
            identifyByTid = on;
            return this;
        }

        /** The most air time to spend on adding up one weak tag's replies for one fix. The default is 10 s, and zero adds none up. */
        public Builder longestSum(Duration airTime) {
            longestSumS = Checks.between("the longest sum in seconds", Physics.seconds(airTime), 0, 600);
            return this;
        }

        /** Keeps to the tags whose EPC starts with one of these hex digits, and to any named in {@link #epcs}. */
        public Builder epcPrefixes(Collection<String> hexPrefixes) {
            filter = filter.withPrefixes(hexPrefixes);
            return this;
        }

        /** Keeps to the tags with these EPCs, in hex. Scheduled mode then need not look for them. */
        public Builder epcs(Collection<String> epcs) {
            filter = filter.withEpcs(epcs);
            return this;
        }

        /**
         * The air time from the end of one round of the site's anchors until the next is due. The default is 10 s, or longer
         * where that is needed to keep the anchors to 5 % of the air time. With zero, a round comes before every sweep.
         */
        public Builder anchorInterval(Duration pause) {
            anchorIntervalS = OptionalDouble.of(
                    Checks.between("the anchors' interval in seconds", Physics.seconds(pause), 0, 86_400));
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

        /** How long a radio call may block, by the wall clock, before the radio counts as gone. The default is 1.7 s. */
        public Builder watchdog(Duration limit) {
            watchdog = RunningJob.checkWatchdog(limit);
            return this;
        }

        /** See {@link TagReader.Builder#listenerPatience}. */
        public Builder listenerPatience(Duration limit) {
            listenerPatience = Listeners.checkPatience(limit);
            return this;
        }

        /**
         * Builds the reader. Nothing is sent yet.
         *
         * @throws BadInputException if the settings break the rules or cannot work on this radio, with the numbers
         * @throws EstimatorException if the estimator cannot be created
         */
        public RFindReader build() {
            TagReader.Builder builder = TagReader.builder(new Gen2Source(frontend, settings()), site)
                    .epcs(filter.epcs())
                    .epcPrefixes(filter.prefixes());
            Optional.ofNullable(calibration).ifPresent(builder::calibration);
            Optional.ofNullable(monitor).ifPresent(builder::monitor);
            Optional.ofNullable(method).ifPresent(builder::method);
            Optional.ofNullable(watchdog).ifPresent(builder::watchdog);
            Optional.ofNullable(listenerPatience).ifPresent(builder::listenerPatience);
            return new RFindReader(builder.build());
        }

        /**
         * Builds only the source of reads, for a {@link TagReader}. It takes the frontend over, and counts what {@link
         * Health.Counter} lists.
         *
         * @throws BadInputException as {@link #build} does, or if a setting was given that belongs to the {@code TagReader}
         */
        public ReadSource buildSource() {
            Checks.require(
                    calibration == null
                            && monitor == null
                            && method == null
                            && watchdog == null
                            && listenerPatience == null
                            && filter.acceptsAll(),
                    "a source has no calibration, monitor, method, watchdog, listeners or choice of EPCs; give those to TagReader's builder");
            return new Gen2Source(frontend, settings());
        }

        private ReaderSettings settings() {
            return new ReaderSettings(
                    rules,
                    hopPlan,
                    link,
                    mode,
                    session,
                    carrierEirpDbm,
                    sensingEirpDbm,
                    tonesPerHop,
                    senseDuringEpc,
                    identifyByTid,
                    longestSumS,
                    site.anchors(),
                    anchorIntervalS);
        }
    }
}
