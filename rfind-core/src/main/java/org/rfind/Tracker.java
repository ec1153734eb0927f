package org.rfind;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rfind.estimate.FixEstimate;
import org.rfind.internal.Checks;
import org.rfind.internal.math.Physics;
import org.rfind.internal.tracking.TagTable;
import org.rfind.internal.tracking.TagTracks;

/**
 * Follows moving tags from fix to fix, one track for each EPC. It carries the rival carrier cycles along, so a doubtful tag
 * becomes certain as it moves, though not by lying still. After an occlusion too long to coast through, it starts afresh.
 *
 * <p>One fix whose time leaps ahead does not age the other tags, unless the next bears it out, and a clock that is set back is
 * followed. Both are logged, and counted in {@link #clockFaults}.
 *
 * <p>It serves one thread, such as a fix listener's. Memory for each tag is fixed, an update's cost does not grow with the
 * number of tags, and it allocates only for a tag that is new.
 */
public final class Tracker {
    static final double DEFAULT_AGILITY = 0.5;
    static final int DEFAULT_MAX_TAGS = 10_000;

    private final double agility;
    private final TagTable<TagTracks> tags;

    private Tracker(Builder builder) {
        agility = builder.agility;
        tags = new TagTable<>(builder.forgetS, builder.maxTags, TagTracks::new);
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Takes a fix of any status. One that has no position, or is older than its tag's last, is ignored.
     *
     * @throws BadInputException if the fix has no time
     */
    public void update(Fix fix) {
        update(fix.epc(), fix.timeS(), fix.estimate(), fix.sweep().spanS());
    }

    /** As {@link #update(Fix)}, from what {@link Locator#locateInto} wrote. */
    public void update(String epc, double timeS, FixEstimate fix) {
        update(epc, timeS, fix, 0);
    }

    /** Lets time pass with no fix, so that tags that have left are forgotten. */
    public void advanceTo(double timeS) {
        tags.advanceTo(Checks.finite("the time of a fix to track", timeS));
        tags.pollLeft();
    }

    /** Empty for a tag that is not known, or has left. */
    public Optional<Track> track(String epc) {
        return Optional.ofNullable(tags.get(epc)).map(Track::new);
    }

    public List<Track> tracks() {
        return tags.present().map(Track::new).toList();
    }

    /** How often a fix's time was from the future, or the fixes' clock was set back. */
    public long clockFaults() {
        return tags.clockFaults();
    }

    private void update(String epc, double timeS, FixEstimate fix, double sweepS) {
        tags.noteTime(Checks.finite("the time of a fix to track", timeS));
        if (fix.status() != Status.NO_FIX && !tags.refusesAsOutdated(epc, timeS)) {
            tags.makeRoomFor(epc);
            tags.hear(epc, timeS, sweepS).update(timeS, fix, agility);
        }
        // One tag at each call keeps the cost of an update flat.
        tags.pollLeft();
    }

    /** Collects a tracker's settings. It serves one thread. */
    public static final class Builder {
        private double agility = DEFAULT_AGILITY;
        private OptionalDouble forgetS = OptionalDouble.empty();
        private int maxTags = DEFAULT_MAX_TAGS;

        private Builder() {}

        /** By how much a tag's velocity may change in a second, on each axis. The default, 0.7 m/s, suits a hand. */
        public Builder speedChangeInOneSecond(double metresPerSecond) {
            agility = Math.pow(Checks.positive("the change of speed", metresPerSecond), 2);
            return this;
        }

        /**
         * How long after its last fix a tag counts as gone. The default is three times as long as the reader takes to come round
         * to a tag, which the tracker learns from the fixes, and at least 5 s.
         */
        public Builder forgetAfter(Duration silence) {
            forgetS = OptionalDouble.of(Checks.positive("the time to forget a tag", Physics.seconds(silence)));
            return this;
        }

        /** Past this many, the tag that was seen longest ago makes way. The default is 10,000. */
        public Builder maxTags(int tags) {
            maxTags = Checks.between("the number of tags", tags, 1, Integer.MAX_VALUE);
            return this;
        }

        public Tracker build() {
            return new Tracker(this);
        }
    }
}
