package org.rfind.gen2;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Limits;
import org.rfind.RigState;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.SweepAssembler;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.estimate.EstimatorException;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.gen2.internal.health.CheckedRadio;
import org.rfind.gen2.internal.health.HealthCounters;
import org.rfind.gen2.internal.mac.Interrogator;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.measure.MeasurementSource;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.plan.Job;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.gen2.internal.plan.ReaderSettings;
import org.rfind.gen2.internal.plan.TagFilter;
import org.rfind.gen2.internal.replay.MarkPlayer;
import org.rfind.gen2.internal.replay.MarkWriter;
import org.rfind.gen2.internal.run.GuardedLocator;
import org.rfind.gen2.internal.run.Listeners;
import org.rfind.gen2.internal.run.MeasurementQueue;
import org.rfind.gen2.internal.run.RunningJob;
import org.rfind.gen2.internal.run.SweepCollector;
import org.rfind.gen2.internal.run.WatchedLocator;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.radio.internal.record.MarkSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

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
 * <p>Any thread may call any method, a listener's included, but the reader does one job at a time. Durations are air
 * time, on the radio's sample clock. Each listener has a thread and a bounded queue of its own, so a slow or throwing one
 * never stalls the radio; what it misses is counted in {@link #health}. The transmitters are off between jobs.
 *
 * <p>Where the site has anchors, the reader sweeps them by itself now and then, whichever tags it was asked for. They correct
 * the fixes, and show the {@link #rigState}. An anchor's own fixes and reads are given out only if its EPC was named. A round
 * of anchors that opens a job does not count toward the job's duration.
 */
public final class RFindReader implements AutoCloseable {
    static final LinkProfile DEFAULT_LINK = LinkProfile.of(Encoding.FM0, 40e3);

    private static final Logger LOG = LoggerFactory.getLogger(RFindReader.class);
    private static final long DRAIN_NANOS = 1_000_000_000;

    private final RadioFrontend frontend;
    private final Site site;
    private final EstimatorProvider method;
    private final Duration watchdog;
    private final ReaderPlan plan;
    private final HealthCounters counters;
    private final CheckedRadio radio;
    private final MarkWriter marks;
    private final MeasurementSource source;
    private final Listeners<Fix> fixListeners;
    private final Listeners<TagRead> readListeners;
    private final Listeners<RuntimeException> errorListeners;
    private final Listeners<RigState> rigListeners;
    private final SweepAssembler assembler;
    /** A replay has the recording's tones instead. */
    private final List<Double> plannedTonesHz;

    private final WatchedLocator locator;
    private final Object jobLock = new Object();
    private volatile Consumer<Sweep> onSweep = sweep -> {};
    private volatile @Nullable RunningJob running;
    private boolean closed;

    private RFindReader(Builder builder) {
        frontend = builder.frontend;
        site = builder.site;
        method = builder.method;
        watchdog = builder.watchdog;
        plan = new ReaderPlan(builder.settings(), frontend.capabilities());
        plan.radio().antennas().forEach(site::indexOf);
        counters = new HealthCounters(plan.radio().antennas());
        radio = new CheckedRadio(frontend, counters);
        marks = new MarkWriter(frontend);
        source = frontend instanceof MarkSource recording
                ? new MarkPlayer(recording, plan.radio(), radio, counters)
                : new Interrogator(plan, radio, counters, marks);
        fixListeners = new Listeners<>(counters);
        readListeners = new Listeners<>(counters);
        errorListeners = new Listeners<>(counters);
        rigListeners = new Listeners<>(counters);
        assembler = new SweepAssembler(sweep -> onSweep.accept(sweep));
        plannedTonesHz =
                replays() ? List.of() : plan.hops().allTonesHz().boxed().toList();
        locator = new WatchedLocator(locatorFor(builder.calibration), plan.anchors(), rigListeners::post);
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
        requireCalibrated();
        List<Fix> fixes = Collections.synchronizedList(new ArrayList<>());
        finish(begin(plan.filter(), Job.sweeping(seconds(airTime)), read -> {}, locating(plan.filter(), fixes::add)));
        return List.copyOf(fixes);
    }

    /**
     * As {@link #locate}, but returns the raw sweeps and needs no calibration. They are what {@link Calibration.Builder} takes.
     * They start with a round of the site's anchors, if it has any, and hold the later rounds too, as a locator needs them.
     */
    public List<Sweep> sweep(Duration airTime) {
        Job job = Job.sweeping(seconds(airTime));
        source.requestRound();
        return sweep(plan.filter(), job);
    }

    /**
     * Calibrates with tags that lie still at known places, and uses the result from then on. For one tag that is moved from
     * place to place, use {@link #sweep} and {@link Calibration#builder}.
     *
     * @param placesByEpc each tag's surveyed place, the site's anchors' included
     * @throws BadInputException if an anchor has no place, one of the tags does not answer, or the places do not agree
     */
    public Calibration calibrate(Map<String, Vec3> placesByEpc) {
        Map<String, Vec3> places = new TreeMap<>();
        placesByEpc.forEach((epc, place) -> places.put(EpcReply.checkEpc(epc), place));
        Checks.require(!places.isEmpty(), "no reference tag was named");
        site.anchors()
                .forEach(
                        epc -> Checks.require(
                                places.containsKey(epc),
                                "the site's anchor " + epc
                                        + " has no place, so the calibration could not serve it; give it among the references"));
        Calibration.Builder builder = Calibration.builder(site);
        Map<String, List<TagRead>> reads = new HashMap<>();
        sweep(TagFilter.only(places.keySet()), Job.CALIBRATION)
                .forEach(sweep -> reads.computeIfAbsent(Measurement.epcOf(sweep.epc()), epc -> new ArrayList<>())
                        .addAll(sweep.reads()));
        places.forEach((epc, place) -> {
            Checks.require(reads.containsKey(epc), "the reference tag " + epc + " did not answer (" + health() + ")");
            builder.add(Sweep.of("reference", reads.getOrDefault(epc, List.of())), place);
        });
        Calibration calibration = builder.build();
        setCalibration(calibration);
        return calibration;
    }

    /**
     * Uses another calibration from the next sweep on. The rig's state starts afresh, and the anchors are swept again.
     *
     * @throws BadInputException if it is of another rig, or does not cover the hop plan
     * @throws EstimatorException if the estimator cannot be created anew
     */
    public void setCalibration(Calibration calibration) {
        locator.replace(locatorFor(calibration));
        source.requestRound();
    }

    /** Starts looking for certain tags, and returns at once. The search ends when all have an {@code OK} fix, or after this long, even in the middle of a sweep. */
    public Search find(Collection<String> epcs, Duration airTime) {
        Checks.positive("the time to search for", seconds(airTime));
        requireCalibrated();
        TagFilter wanted = TagFilter.only(epcs);
        Checks.require(!wanted.acceptsAll(), "no EPC to look for");
        Search search = new Search(wanted.epcs());
        search.started(
                begin(wanted, Job.searching(seconds(airTime)), search::heard, locating(wanted, search::located)));
        return search;
    }

    /** Starts sweeping in the background, until {@link #stop}, a failure, or the end of a recording. Results go to the listeners. */
    public void start() {
        requireCalibrated();
        begin(plan.filter(), Job.ENDLESS, read -> {}, locating(plan.filter(), fix -> {}));
    }

    /** As {@link #start}, but it also ends after this long, as {@link #locate} does. */
    public void start(Duration airTime) {
        requireCalibrated();
        begin(plan.filter(), Job.sweeping(seconds(airTime)), read -> {}, locating(plan.filter(), fix -> {}));
    }

    /**
     * Waits for the present job, if any, to end, and up to a second more for the listeners. An interrupt ends it, and stays set.
     *
     * @throws RadioException if it ended because the radio failed
     * @throws EstimatorException if it ended because the estimator threw
     */
    public void await() {
        RunningJob current = running;
        if (current != null) {
            finish(current);
        }
    }

    public boolean isRunning() {
        RunningJob current = running;
        return current != null && current.isRunning();
    }

    /** Ends the present job, if any, and turns the transmitters off. A half-done sweep is dropped. It returns within 3 s. */
    public void stop() {
        RunningJob current = running;
        if (current != null) {
            current.stop();
            drainListeners();
        }
    }

    /** Stops, ends the listeners' threads, and closes the frontend. It returns within 6 s, and can be repeated. */
    @Override
    public void close() {
        boolean again;
        synchronized (jobLock) {
            again = closed;
            closed = true;
        }
        stop();
        if (again) {
            return;
        }
        allListeners().forEach(Listeners::removeAll);
        try {
            // On another thread, since the driver of a radio that has vanished may block for long.
            CompletableFuture.runAsync(frontend::close, work -> {
                        Thread closer = new Thread(work, "rfind-close");
                        closer.setDaemon(true);
                        closer.start();
                    })
                    .orTimeout(3, TimeUnit.SECONDS)
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            LOG.warn("The radio has not closed", e);
        }
    }

    public Health health() {
        return new Health(counters);
    }

    /** What the anchors, or else the spare antennas, have shown of the rig since its calibration. It never waits. */
    public RigState rigState() {
        return locator.state();
    }

    /** Hears every fix. */
    public void addListener(Consumer<? super Fix> listener) {
        fixListeners.add(listener);
    }

    /** Hears every raw read: one for each reply, tone and antenna. */
    public void addReadListener(Consumer<? super TagRead> listener) {
        readListeners.add(listener);
    }

    /**
     * Hears the failure that ends a job, such as a {@link RadioException} or an {@link EstimatorException}. Faults that the
     * reader gets over are only counted, in {@link #health}.
     */
    public void addErrorListener(Consumer<? super RuntimeException> listener) {
        errorListeners.add(listener);
    }

    /**
     * Hears the rig's state whenever its warnings change, as when an antenna is knocked or is put back. Drift alone is no change;
     * {@link #rigState} has that, and what was amiss before the listener was added.
     */
    public void addRigListener(Consumer<? super RigState> listener) {
        rigListeners.add(listener);
    }

    /** Removes a listener of any kind. */
    public void removeListener(Consumer<?> listener) {
        allListeners().forEach(listeners -> listeners.remove(listener));
    }

    private List<Listeners<?>> allListeners() {
        return List.of(errorListeners, rigListeners, fixListeners, readListeners);
    }

    private List<Sweep> sweep(TagFilter filter, Job job) {
        List<Sweep> sweeps = Collections.synchronizedList(new ArrayList<>());
        finish(begin(filter, job, read -> {}, sweep -> {
            sweeps.add(sweep);
            // The next job counts on this one's rounds.
            if (!job.calibrates() && locator.isCalibrated() && plan.anchors().contains(sweep.epc())) {
                locator.locate(sweep);
            }
        }));
        return List.copyOf(sweeps);
    }

    private RunningJob begin(TagFilter filter, Job job, Consumer<TagRead> reads, Consumer<Sweep> sweeps) {
        synchronized (jobLock) {
            RunningJob last = running;
            if (closed || (last != null && (last.isRunning() || last.holdsRadio()))) {
                throw new IllegalStateException(closed ? "the reader is closed" : "the reader is busy; stop it first");
            }
            onSweep = sweeps;
            Consumer<TagRead> told = reads.andThen(readListeners::post);
            SweepCollector.Sink sink = new SweepCollector.Sink(
                    read -> {
                        if (isGivenOut(read.epc(), filter)) {
                            told.accept(read);
                        }
                    },
                    assembler,
                    locator::endRound);
            int repliesPerRound = plan.anchors().epcs().size() * plan.hops().count();
            RunningJob next = new RunningJob(
                    source,
                    radio,
                    new MeasurementQueue(plan.radio(), source.tonesPerHop(), repliesPerRound, counters, marks),
                    filter,
                    job,
                    new RunningJob.Sink(
                            new SweepCollector(filter, plan.anchors(), radio.antennas(), sink), this::reportFailure),
                    watchdog);
            next.start();
            running = next;
            return next;
        }
    }

    private void finish(RunningJob blocking) {
        blocking.await();
        drainListeners();
        blocking.throwIfFailed();
    }

    private void drainListeners() {
        long until = System.nanoTime() + DRAIN_NANOS;
        allListeners().forEach(listeners -> listeners.drain(until));
    }

    private Consumer<Sweep> locating(TagFilter filter, Consumer<Fix> fixes) {
        return sweep -> {
            Fix fix = locator.locate(sweep);
            if (isGivenOut(fix.epc(), filter)) {
                counters.add(Health.Counter.FIXES);
                fixListeners.post(fix);
                fixes.accept(fix);
            }
        };
    }

    private boolean isGivenOut(String epc, TagFilter filter) {
        return !plan.anchors().contains(epc) || filter.names(epc);
    }

    private void reportFailure(RuntimeException failure) {
        if (errorListeners.isEmpty()) {
            LOG.warn("The reader has stopped: {}", failure.getMessage());
        }
        errorListeners.post(failure);
    }

    private void requireCalibrated() {
        boolean givesPaths =
                replays() || !plan.hops().onCarrier() || plan.radio().sensesCarrier();
        if (!locator.isCalibrated() && givesPaths) {
            throw new IllegalStateException(
                    "the reader is not calibrated, and cables alone would put its fixes metres off: give the builder a calibration, or call calibrate");
        }
    }

    private boolean replays() {
        return frontend instanceof MarkSource;
    }

    private GuardedLocator locatorFor(@Nullable Calibration calibration) {
        GuardedLocator built = new GuardedLocator(site, method, calibration);
        plannedTonesHz.forEach(toneHz -> plan.radio().antennas().forEach(antenna -> built.check(antenna, toneHz)));
        return built;
    }

    private static double seconds(Duration duration) {
        return Checks.atLeast("a duration in seconds", Physics.seconds(duration), 0);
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
        private List<String> prefixes = List.of();
        private List<String> knownEpcs = List.of();
        private OptionalDouble anchorIntervalS = OptionalDouble.empty();
        private @Nullable Calibration calibration;
        private EstimatorProvider method = Estimators.best();
        private Duration watchdog = Duration.ofMillis(1700);

        private Builder(RadioFrontend frontend, Site site) {
            this.frontend = frontend;
            this.site = site;
        }

        public Builder calibration(Calibration calibration) {
            this.calibration = calibration;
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

        /** The default is the most that the rules and the radio allow. */
        public Builder carrierEirpDbm(double dbm) {
            carrierEirpDbm = Checks.finite("the carrier's EIRP", dbm);
            return this;
        }

        /** For all the tones of a hop together. The default is -3 dBm, or less where the rules or the radio ask. */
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

        /** Tells apart tags that share an EPC, by reading 96 bits of TID. They are then named {@code EPC/TID}. */
        public Builder identifyByTid(boolean on) {
            identifyByTid = on;
            return this;
        }

        /** Keeps to the tags whose EPC starts with one of these hex digits, and to any named in {@link #epcs}. */
        public Builder epcPrefixes(Collection<String> hexPrefixes) {
            hexPrefixes.forEach(prefix -> Checks.require(
                    prefix.matches("\\p{XDigit}{1,124}"),
                    "an EPC prefix is 1 to 124 hex digits, not " + Text.quote(prefix)));
            prefixes = hexPrefixes.stream()
                    .map(prefix -> prefix.toUpperCase(Locale.ROOT))
                    .toList();
            return this;
        }

        /** Keeps to the tags with these EPCs, in hex. Scheduled mode then need not look for them. */
        public Builder epcs(Collection<String> epcs) {
            knownEpcs = TagFilter.only(epcs).epcs();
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
            Checks.between("the watchdog's limit in seconds", seconds(limit), 1e-3, 86_400);
            watchdog = limit;
            return this;
        }

        /**
         * Builds the reader. Nothing is sent yet.
         *
         * @throws BadInputException if the settings break the rules or cannot work on this radio, with the numbers
         * @throws EstimatorException if the estimator cannot be created
         */
        public RFindReader build() {
            return new RFindReader(this);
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
                    new TagFilter(prefixes, knownEpcs),
                    site.anchors(),
                    anchorIntervalS);
        }
    }
}
