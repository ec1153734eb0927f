package org.rfind;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.events.RestWatch;
import org.rfind.internal.math.Physics;
import org.rfind.internal.tracking.TagTable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns fixes into {@linkplain TagEvent events}, and keeps a table of where the tags are. A reader has one, feeds it, and gives
 * its events to its event listeners. For fixes from elsewhere, feed it yourself:
 *
 * <pre>{@code
 * TagMonitor monitor = TagMonitor.builder().zones(List.of(shelf)).build();
 * fixes.forEach(fix -> monitor.update(fix).forEach(System.out::println));
 * }</pre>
 *
 * <p>Any fix shows that its tag is present, but only an {@code OK} one can move it. Any thread may call any method, and
 * reading the table never waits. Memory is bounded, and an update's cost does not grow with the number of tags.
 */
public final class TagMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(TagMonitor.class);

    /** More than one, so that tags go faster than they can arrive, and few, so that an update's cost stays flat. */
    private static final int MOST_GONE_PER_FIX = 4;

    /** Some 30,000 years, which an {@link Instant} can hold. */
    private static final double FARTHEST_FROM_ORIGIN_S = 1e12;

    private final List<Zone> zones;
    private final DoubleFunction<Instant> wallClock;
    private final TagTable<WatchedTag> table;
    private final Map<String, TagState> states = new ConcurrentHashMap<>();
    private volatile long crowdedOut;

    private TagMonitor(Builder builder) {
        zones = builder.zones;
        wallClock = builder.wallClock;
        RestWatch.Rules rules = new RestWatch.Rules(builder.moveM, builder.restS, builder.confirmations);
        table = new TagTable<>(builder.goneS, builder.maxTags, epc -> new WatchedTag(epc, zones, rules));
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Takes a fix of any status, and returns what has happened, in order. A fix that is older than its tag's last is ignored, and
     * one with no time counts as of now.
     */
    public synchronized List<TagEvent> update(Fix fix) {
        List<TagEvent> events = new ArrayList<>();
        double timeS = Double.isNaN(fix.timeS()) ? timeS() : fix.timeS();
        table.noteTime(timeS);
        if (!table.refusesAsOutdated(fix.epc(), timeS)) {
            WatchedTag.Moment now = moment(timeS, events);
            WatchedTag oldest = table.makeRoomFor(fix.epc());
            if (oldest != null) {
                noteCrowdedOut();
                remove(oldest, now);
            }
            WatchedTag tag = table.hear(fix.epc(), timeS, fix.sweep().spanS());
            states.put(keyOf(tag.epc()), tag.update(fix, Tracker.DEFAULT_AGILITY, now));
        }
        return removeGone(MOST_GONE_PER_FIX, events);
    }

    /** Lets time pass with no fix, up to this time on the fixes' clock, and returns what has happened. */
    public synchronized List<TagEvent> advanceTo(double timeS) {
        table.advanceTo(Checks.finite("the time to advance to", timeS));
        return removeGone(Integer.MAX_VALUE, new ArrayList<>());
    }

    /**
     * Says that every tag has been asked for once more, and returns what has happened. From the first call on, the monitor
     * counts passes instead of working their length out, so no pause of the reader makes a tag seem gone.
     */
    public synchronized List<TagEvent> endPass() {
        table.endPass();
        return removeGone(Integer.MAX_VALUE, new ArrayList<>());
    }

    /** The time that it has reached, on the fixes' clock. It is 0 until it has been told one. */
    public synchronized double timeS() {
        return Double.isNaN(table.timeS()) ? 0 : table.timeS();
    }

    /** The tags that have arrived and are not gone, by EPC. */
    public List<TagState> tags() {
        return states.values().stream()
                .sorted(Comparator.comparing(TagState::epc))
                .toList();
    }

    /** Empty for a tag that has not arrived, or is gone. Letter case is ignored. */
    public Optional<TagState> tag(String epc) {
        return Optional.ofNullable(states.get(keyOf(epc)));
    }

    /**
     * The tags that are in the zone with this name.
     *
     * @throws BadInputException if there is no such zone
     */
    public List<TagState> tagsIn(String zone) {
        Checks.require(
                zones.stream().anyMatch(known -> known.name().equals(zone)),
                "unknown zone " + Text.quote(zone) + "; the monitor has " + zones);
        return tags().stream().filter(tag -> tag.zones().contains(zone)).toList();
    }

    public List<Zone> zones() {
        return zones;
    }

    /** How many tags were called gone only to keep to {@link Builder#maxTags}. */
    public long crowdedOut() {
        return crowdedOut;
    }

    private List<TagEvent> removeGone(int most, List<TagEvent> events) {
        WatchedTag gone;
        for (int i = 0; i < most && (gone = table.pollLeft()) != null; i++) {
            remove(gone, moment(timeS(), events));
        }
        return List.copyOf(events);
    }

    private void remove(WatchedTag tag, WatchedTag.Moment now) {
        states.remove(keyOf(tag.epc()));
        tag.leave(now);
    }

    private synchronized void noteCrowdedOut() {
        if (++crowdedOut == 1) {
            LOG.warn("More than {} tags are present, so those heard longest ago are called gone", states.size());
        }
    }

    private WatchedTag.Moment moment(double timeS, List<TagEvent> events) {
        return new WatchedTag.Moment(wallClock.apply(timeS), timeS, table.elapsedS(), events::add);
    }

    private static String keyOf(String epc) {
        return epc.toUpperCase(Locale.ROOT);
    }

    /** Collects a monitor's settings. It serves one thread. */
    public static final class Builder {
        private List<Zone> zones = List.of();
        private double moveM = 0.05;
        private double restS = 2;
        private int confirmations = 2;
        private OptionalDouble goneS = OptionalDouble.empty();
        private int maxTags = Tracker.DEFAULT_MAX_TAGS;
        private DoubleFunction<Instant> wallClock = timeS -> Instant.now();

        private Builder() {}

        /**
         * The zones to tell of. They may overlap.
         *
         * @throws BadInputException if two have one name
         */
        public Builder zones(Collection<Zone> all) {
            Set<String> names = new HashSet<>();
            all.forEach(
                    zone -> Checks.require(names.add(zone.name()), "two zones are named " + Text.quote(zone.name())));
            zones = List.copyOf(all);
            return this;
        }

        /** How far a tag must have gone, beyond three sigmas, to have moved. The default is 5 cm. */
        public Builder movedBeyondM(double metres) {
            moveM = Checks.positive("the distance of a move", metres);
            return this;
        }

        /** How long a tag that has moved must keep to one place to be at rest. The default is 2 s. */
        public Builder restedAfter(Duration stillness) {
            restS = Checks.positive("the time to come to rest", Physics.seconds(stillness));
            return this;
        }

        /** How many {@code OK} fixes in a row must show a move, or a change of zone. The default is 2, so one wrong fix does nothing. */
        public Builder confirmations(int fixes) {
            confirmations = Checks.between("the number of confirmations", fixes, 1, 1000);
            return this;
        }

        /** A fixed silence after which a tag is gone. By default it must miss two whole passes over the tags, and at least 5 s. */
        public Builder goneAfter(Duration silence) {
            goneS = OptionalDouble.of(Checks.positive("the time until a tag is gone", Physics.seconds(silence)));
            return this;
        }

        /** Past this many, the tag that was heard longest ago is called gone. The default is 10,000, at about 10 kB each. */
        public Builder maxTags(int tags) {
            maxTags = Checks.between("the number of tags", tags, 1, Integer.MAX_VALUE);
            return this;
        }

        /** The wall clock that stamps the events as they are decided. The default is the system's. */
        public Builder clock(InstantSource clock) {
            Objects.requireNonNull(clock, "clock");
            wallClock = timeS -> clock.instant();
            return this;
        }

        /** For stored fixes: stamps each event with this instant plus its time, not by a clock. Unix time's is {@link Instant#EPOCH}. */
        public Builder origin(Instant timeZero) {
            Objects.requireNonNull(timeZero, "timeZero");
            wallClock = timeS -> {
                double heldS = Math.max(-FARTHEST_FROM_ORIGIN_S, Math.min(FARTHEST_FROM_ORIGIN_S, timeS));
                return timeZero.plusSeconds((long) heldS).plusNanos(1000 * Math.round(heldS % 1 * 1e6));
            };
            return this;
        }

        public TagMonitor build() {
            return new TagMonitor(this);
        }
    }
}
