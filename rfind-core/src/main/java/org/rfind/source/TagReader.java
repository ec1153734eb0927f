package org.rfind.source;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.RigState;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.SweepAssembler;
import org.rfind.TagEvent;
import org.rfind.TagMonitor;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.estimate.EstimatorException;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.internal.Checks;
import org.rfind.internal.Epcs;
import org.rfind.internal.math.Physics;
import org.rfind.radio.RadioException;
import org.rfind.source.internal.GuardedLocator;
import org.rfind.source.internal.Job;
import org.rfind.source.internal.Listeners;
import org.rfind.source.internal.MonitorFeed;
import org.rfind.source.internal.RunningJob;
import org.rfind.source.internal.SweepCollector;
import org.rfind.source.internal.TagFilter;
import org.rfind.source.internal.WatchedLocator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads and locates tags with any {@link ReadSource}. To change the hardware, change the line that makes the source.
 *
 * <pre>{@code
 * try (TagReader reader = TagReader.builder(source, site).calibration(calibration).build()) {
 *     for (Fix fix : reader.locate(Duration.ofSeconds(1))) {
 *         System.out.println(fix.epc() + " " + fix.position() + " " + fix.status());
 *     }
 * }
 * }</pre>
 *
 * <p>Any thread may call any method, a listener's included, but the reader does one job at a time. Durations are air
 * time, on the source's clock. The transmitters are off between jobs.
 *
 * <p>Each listener has a thread and a bounded queue of its own, so a slow or throwing one never stalls real hardware; what it
 * misses is counted in {@link #health}. A simulator or a recording waits for a slow one instead, which then misses nothing.
 *
 * <p>Where the site has anchors, they are swept too, whichever tags were asked for. They correct the fixes, and show the
 * {@link #rigState}. An anchor's own fixes and reads are given out only if its EPC was named.
 */
public final class TagReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TagReader.class);
    private static final long DRAIN_NANOS = 1_000_000_000;

    private final ReadSource source;
    private final Site site;
    private final List<String> anchors;
    private final TagFilter filter;
    private final EstimatorProvider method;
    private final Duration watchdog;
    private final HealthCounters counters;
    private final Listeners<Fix> fixListeners;
    private final Listeners<TagRead> readListeners;
    private final Listeners<RuntimeException> errorListeners;
    private final Listeners<RigState> rigListeners;
    private final Listeners<TagEvent> eventListeners;
    private final TagMonitor monitor;
    private final MonitorFeed monitorFeed;
    private final SweepAssembler assembler;
    private final WatchedLocator locator;
    private final Object jobLock = new Object();
    private final AtomicLong stops = new AtomicLong();
    private final CompletableFuture<@Nullable Void> closing = new CompletableFuture<>();
    private volatile Consumer<Sweep> onSweep = sweep -> {};
    private volatile @Nullable RunningJob running;
    private List<String> followed = List.of();
    private boolean closed;

    private TagReader(Builder builder) {
        source = builder.source;
        site = builder.site;
        anchors = site.anchors().stream().map(Epcs::inName).toList();
        filter = builder.filter;
        method = builder.method;
        watchdog = builder.watchdog;
        source.antennas().forEach(site::indexOf);
        counters = source.counters();
        fixListeners = new Listeners<>(source, builder.listenerPatience, this::isEnding);
        readListeners = new Listeners<>(source, builder.listenerPatience, this::isEnding);
        errorListeners = new Listeners<>(source, builder.listenerPatience, this::isEnding);
        rigListeners = new Listeners<>(source, builder.listenerPatience, this::isEnding);
        eventListeners = new Listeners<>(source, builder.listenerPatience, this::isEnding);
        monitor = Objects.requireNonNullElseGet(
                builder.monitor, () -> TagMonitor.builder().build());
        monitorFeed = new MonitorFeed(monitor, source.marksPasses(), eventListeners::post);
        assembler = new SweepAssembler(sweep -> onSweep.accept(sweep));
        locator = new WatchedLocator(locatorFor(builder.calibration), anchors, rigListeners::post);
    }

    /** The reader takes the source over once it is built, and closes it. */
    public static Builder builder(ReadSource source, Site site) {
        return new Builder(source, site);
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
        List<Fix> fixes = Collections.synchronizedList(new ArrayList<>());
        finish(beginMonitored(seconds(airTime), fixes::add));
        return List.copyOf(fixes);
    }

    /**
     * As {@link #locate}, but returns the raw sweeps and needs no calibration. They are what {@link Calibration.Builder} takes.
     * They start with a round of the site's anchors, if it has any, and hold the later rounds too, as a locator needs them.
     */
    public List<Sweep> sweep(Duration airTime) {
        List<Sweep> sweeps = Collections.synchronizedList(new ArrayList<>());
        sweep(airTime, sweeps::add);
        return List.copyOf(sweeps);
    }

    /**
     * As {@link #sweep(Duration)}, but hands each sweep on as it ends and keeps none, so that a capture can be of any length. The
     * calls come on the reader's thread. While one blocks, a simulator or a recording waits, and real hardware soon loses reads,
     * which are counted. What a call throws ends the job, and is thrown here.
     */
    public void sweep(Duration airTime, Consumer<? super Sweep> each) {
        Job job = Job.sweeping(filter, seconds(airTime));
        source.requestRound();
        sweep(job, each);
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
        placesByEpc.forEach((epc, place) -> places.put(Epcs.check(epc), place));
        Checks.require(!places.isEmpty(), "no reference tag was named");
        site.anchors()
                .forEach(
                        epc -> Checks.require(
                                places.containsKey(epc),
                                "the site's anchor " + epc
                                        + " has no place, so the calibration could not serve it; give it among the references"));
        Calibration.Builder builder = Calibration.builder(site);
        Map<String, List<TagRead>> reads = new HashMap<>();
        sweep(
                Job.calibrating(TagFilter.only(places.keySet())),
                sweep -> reads.computeIfAbsent(Epcs.inName(sweep.epc()), epc -> new ArrayList<>())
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
    public TagSearch find(Collection<String> epcs, Duration airTime) {
        Checks.positive("the time to search for", seconds(airTime));
        requireCalibrated();
        TagFilter wanted = TagFilter.only(epcs);
        Checks.require(!wanted.acceptsAll(), "no EPC to look for");
        Job job = Job.searching(wanted, seconds(airTime));
        TagSearch search = new TagSearch(job, this::finish);
        search.started(begin(job, search::heard, locating(wanted, search::located), null));
        return search;
    }

    /** Starts sweeping in the background, until {@link #stop}, a failure, or the end of a recording. Results go to the listeners. */
    public void start() {
        beginMonitored(Double.POSITIVE_INFINITY, fix -> {});
    }

    /** As {@link #start}, but it also ends after this long, as {@link #locate} does. */
    public void start(Duration airTime) {
        beginMonitored(seconds(airTime), fix -> {});
    }

    /** As {@link #start}, but it locates nothing and needs no calibration. The reads go to the read listeners. */
    public void startReading() {
        begin(Job.sweeping(filter, Double.POSITIVE_INFINITY), read -> {}, this::noteAnchor, null);
    }

    /**
     * Waits for the present job, if any, to end, and for the listeners to hear all of it, unless they are {@linkplain
     * Builder#listenerPatience stuck}. An interrupt ends it, and stays set.
     *
     * @throws RadioException if it ended because the radio failed
     * @throws EstimatorException if it ended because the estimator threw
     */
    public void await() {
        RunningJob current = currentJob();
        if (current != null) {
            current.await();
            drainListeners(() -> true);
            current.throwIfFailed();
        }
    }

    public boolean isRunning() {
        RunningJob current = currentJob();
        return current != null && current.isRunning();
    }

    /** Ends the present job, if any, and turns the transmitters off. A half-done sweep is dropped. It returns within 3 s. */
    public void stop() {
        RunningJob current;
        synchronized (jobLock) {
            stops.incrementAndGet();
            current = running;
        }
        if (current != null) {
            current.stop();
            drainListeners(() -> false);
        }
    }

    /**
     * Stops, ends the listeners' threads, and closes the source. It returns within 6 s, and can be repeated. What a listener has not
     * heard after a second is dropped, counted and logged; to wait for that, call {@link #stop} and {@link #await} first.
     */
    @Override
    public void close() {
        boolean again;
        synchronized (jobLock) {
            again = closed;
            closed = true;
        }
        if (again) {
            closing.join(); // A shutdown hook that returned early would cut the other caller's recording short.
            return;
        }
        try {
            stop();
            long unheard =
                    allListeners().stream().mapToLong(Listeners::removeAll).sum();
            if (unheard > 0) {
                LOG.warn("The reader was closed before its listeners had heard {} events", unheard);
            }
            closeSource();
        } finally {
            closing.complete(null);
        }
    }

    private void closeSource() {
        try {
            // On another thread, since the driver of a radio that has vanished may block for long.
            CompletableFuture.runAsync(source::close, work -> {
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

    public SourceHealth health() {
        return counters.snapshot();
    }

    /** What the anchors, or else the spare antennas, have shown of the rig since its calibration. It never waits. */
    public RigState rigState() {
        return locator.state();
    }

    /** The table of where the tags are. It follows {@link #locate} and {@link #start}, and lasts from job to job. */
    public TagMonitor monitor() {
        return monitor;
    }

    /**
     * Names the tags to sweep first and often, in place of those named before, from now on and in later jobs. The reader does
     * the same by itself for tags that move. A source that cannot choose its tags, such as a commercial reader, takes no notice.
     *
     * @throws BadInputException for an EPC that the reader was told to leave out
     */
    public void follow(Collection<String> epcs) {
        List<String> named = TagFilter.only(epcs).epcs();
        named.forEach(epc -> Checks.require(
                filter.accepts(epc), "the tag " + epc + " cannot be followed, since the reader keeps to other EPCs"));
        synchronized (jobLock) {
            followed = named;
            RunningJob current = running;
            if (current != null) {
                current.job().follow(named);
            }
        }
    }

    /**
     * About how much air time one sweep of each of so many tags takes, which is how long each waits for its next fix. Anchors,
     * weak tags and tags that are followed add to it. It is empty where the source cannot tell.
     */
    public Optional<Duration> passTime(int tags) {
        boolean known = !filter.epcs().isEmpty() && filter.prefixes().isEmpty();
        return source.passS(Checks.between("the number of tags", tags, 1, 1_000_000), known).stream()
                .mapToObj(seconds -> Duration.ofNanos(Math.round(1e9 * seconds)))
                .findFirst();
    }

    /** Hears what the {@link #monitor} finds: tags that arrive, move, come to rest, change zones and go. */
    public void addEventListener(Consumer<? super TagEvent> listener) {
        add(eventListeners, listener);
    }

    /** Hears every fix. */
    public void addListener(Consumer<? super Fix> listener) {
        add(fixListeners, listener);
    }

    /** Hears every raw read: one for each reply, tone and antenna. */
    public void addReadListener(Consumer<? super TagRead> listener) {
        add(readListeners, listener);
    }

    /**
     * Hears the failure that ends a job, such as a {@link RadioException} or an {@link EstimatorException}. Faults that the
     * reader gets over are only counted, in {@link #health}.
     */
    public void addErrorListener(Consumer<? super RuntimeException> listener) {
        add(errorListeners, listener);
    }

    /**
     * Hears the rig's state whenever its warnings change, as when an antenna is knocked or is put back. Drift alone is no change;
     * {@link #rigState} has that, and what was amiss before the listener was added.
     */
    public void addRigListener(Consumer<? super RigState> listener) {
        add(rigListeners, listener);
    }

    /** Removes a listener of any kind. */
    public void removeListener(Consumer<?> listener) {
        allListeners().forEach(listeners -> listeners.remove(listener));
    }

    private List<Listeners<?>> allListeners() {
        return List.of(errorListeners, rigListeners, eventListeners, fixListeners, readListeners);
    }

    /** A closed reader has nothing more to tell, and would never end the listener's thread. */
    private <T> void add(Listeners<T> listeners, Consumer<? super T> listener) {
        synchronized (jobLock) {
            if (!closed) {
                listeners.add(listener);
            }
        }
    }

    private void sweep(Job job, Consumer<? super Sweep> each) {
        AtomicReference<@Nullable RuntimeException> thrown = new AtomicReference<>();
        Consumer<Sweep> handOn = sweep -> {
            try {
                if (thrown.get() == null) {
                    each.accept(sweep);
                }
            } catch (RuntimeException e) {
                thrown.set(e);
                job.requestStop();
            }
            if (!job.calibrates()) {
                noteAnchor(sweep);
            }
        };
        finish(begin(job, read -> {}, handOn, null));
        RuntimeException callers = thrown.get();
        if (callers != null) {
            throw callers;
        }
    }

    /** The next job counts on the rounds of one that locates nothing. */
    private void noteAnchor(Sweep sweep) {
        if (locator.isCalibrated() && anchors.contains(sweep.epc())) {
            locator.locate(sweep);
        }
    }

    private RunningJob beginMonitored(double seconds, Consumer<Fix> fixes) {
        requireCalibrated();
        return begin(
                Job.sweeping(filter, seconds),
                read -> {},
                locating(filter, fixes.andThen(monitorFeed::add)),
                monitorFeed);
    }

    private RunningJob begin(Job job, Consumer<TagRead> reads, Consumer<Sweep> sweeps, @Nullable MonitorFeed feed) {
        long stopsBefore = stops.get();
        RunningJob ending = currentJob();
        if (ending != null && ending.isEnding()) {
            ending.stop();
        }
        synchronized (jobLock) {
            RunningJob last = running;
            if (closed || (last != null && (last.isRunning() || last.holdsRadio()))) {
                throw new IllegalStateException(closed ? "the reader is closed" : "the reader is busy; stop it first");
            }
            onSweep = sweeps;
            job.follow(followed);
            Consumer<TagRead> told = reads.andThen(readListeners::post);
            SweepCollector.Sink sink = new SweepCollector.Sink(
                    read -> {
                        if (isGivenOut(read.epc(), job.filter())) {
                            told.accept(read);
                        }
                    },
                    assembler,
                    this::endRound);
            boolean everySweepIsRound = !source.makesRounds() && !anchors.isEmpty() && !job.calibrates();
            SweepCollector collector = new SweepCollector(job.filter(), anchors, everySweepIsRound, sink);
            RunningJob next =
                    new RunningJob(source, job, new RunningJob.Sink(collector, feed, this::reportFailure), watchdog);
            if (stops.get() != stopsBefore) {
                job.requestStop();
            }
            running = next;
            next.start();
            return next;
        }
    }

    /** Under the lock, since a job's listeners can hear of it before it has been started in full. */
    private @Nullable RunningJob currentJob() {
        synchronized (jobLock) {
            return running;
        }
    }

    private boolean isEnding() {
        RunningJob current = running;
        return current == null || current.isEnding();
    }

    private void endRound(List<String> missedAnchors) {
        if (!source.makesRounds()) {
            counters.add(SourceHealth.Counter.ANCHOR_ROUNDS);
        }
        locator.endRound(missedAnchors);
    }

    private void finish(RunningJob blocking) {
        finish(blocking, () -> false);
    }

    /** With real hardware, the caller's next job must not wait for a slow listener. */
    private void finish(RunningJob blocking, BooleanSupplier cancelled) {
        long stopsBefore = stops.get();
        blocking.await();
        drainListeners(() -> source.clockWaits() && stops.get() == stopsBefore && !cancelled.getAsBoolean());
        blocking.throwIfFailed();
    }

    /** Gives the listeners a second, and more while the condition holds. */
    private void drainListeners(BooleanSupplier goesOn) {
        long until = System.nanoTime() + DRAIN_NANOS;
        allListeners()
                .forEach(listeners -> listeners.drain(
                        until,
                        () -> goesOn.getAsBoolean() && !Thread.currentThread().isInterrupted()));
    }

    private Consumer<Sweep> locating(TagFilter wanted, Consumer<Fix> fixes) {
        return sweep -> {
            Fix fix = locator.locate(sweep);
            if (isGivenOut(fix.epc(), wanted)) {
                counters.add(SourceHealth.Counter.FIXES);
                fixListeners.post(fix);
                fixes.accept(fix);
            }
        };
    }

    private boolean isGivenOut(String epc, TagFilter wanted) {
        return !anchors.contains(epc) || wanted.names(epc);
    }

    private void reportFailure(RuntimeException failure) {
        if (errorListeners.isEmpty()) {
            LOG.warn("The reader has stopped: {}", failure.getMessage());
        }
        errorListeners.post(failure);
    }

    private void requireCalibrated() {
        if (!locator.isCalibrated() && source.needsCalibration()) {
            throw new IllegalStateException(
                    "the reader is not calibrated, and cables alone would put its fixes metres off: give the builder a calibration, or call calibrate");
        }
    }

    private GuardedLocator locatorFor(@Nullable Calibration calibration) {
        GuardedLocator built = new GuardedLocator(site, method, calibration);
        source.tonesHz().forEach(toneHz -> source.antennas().forEach(antenna -> built.check(antenna, toneHz)));
        return built;
    }

    private static double seconds(Duration duration) {
        return Checks.atLeast("a duration in seconds", Physics.seconds(duration), 0);
    }

    /** Collects a reader's settings. It serves one thread. */
    public static final class Builder {
        private final ReadSource source;
        private final Site site;
        private TagFilter filter = TagFilter.ALL;
        private @Nullable Calibration calibration;
        private @Nullable TagMonitor monitor;
        private EstimatorProvider method = Estimators.best();
        private Duration watchdog = Duration.ofMillis(1700);
        private Duration listenerPatience = Duration.ofSeconds(5);

        private Builder(ReadSource source, Site site) {
            this.source = source;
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

        /** Keeps to the tags whose EPC starts with one of these hex digits, and to any named in {@link #epcs}. */
        public Builder epcPrefixes(Collection<String> hexPrefixes) {
            filter = filter.withPrefixes(hexPrefixes);
            return this;
        }

        /** Keeps to the tags with these EPCs, in hex. */
        public Builder epcs(Collection<String> epcs) {
            filter = filter.withEpcs(epcs);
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

        /**
         * How long one call to a listener may take, by the wall clock, before the listener counts as stuck. Nothing waits for a
         * stuck listener, so it may miss events, which are counted. The default is 5 s.
         */
        public Builder listenerPatience(Duration limit) {
            listenerPatience = Listeners.checkPatience(limit);
            return this;
        }

        /**
         * Builds the reader. Nothing is sent yet.
         *
         * @throws BadInputException if the source, the site and the calibration do not fit each other
         * @throws EstimatorException if the estimator cannot be created
         */
        public TagReader build() {
            return new TagReader(this);
        }
    }
}
