package org.rfind;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.rfind.estimate.FixEstimate;
import org.rfind.internal.Checks;
import org.rfind.internal.math.Physics;
import org.rfind.internal.tracking.TagTracks;

/**
 * Follows moving tags from fix to fix, one track for each EPC. It carries the rival carrier cycles along, so a doubtful tag
 * becomes certain as it moves, though not by lying still. After an occlusion too long to coast through, it starts afresh.
 *
 * <p>It serves one thread, such as a fix listener's. Memory for each tag is fixed, and an update allocates only for a tag
 * that is new.
 */
public final class Tracker {
    private final double agility;
    private final double forgetS;
    private final int maxTags;
    private final Map<String, TagTracks> byEpc = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<TagTracks> tags = new ArrayList<>();
    private double nowS = Double.NEGATIVE_INFINITY;
    private int nextToCheck;

    private Tracker(Builder builder) {
        agility = builder.agility;
        forgetS = builder.forgetS;
        maxTags = builder.maxTags;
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
        update(fix.epc(), fix.timeS(), fix.estimate());
    }

    /** As {@link #update(Fix)}, from what {@link Locator#locateInto} wrote. */
    public void update(String epc, double timeS, FixEstimate fix) {
        advanceTo(timeS);
        if (fix.status() == Status.NO_FIX) {
            return;
        }
        TagTracks tag = byEpc.get(epc);
        if (tag == null) {
            tag = admit(epc);
        }
        if (timeS >= tag.timeS()) {
            tag.update(timeS, fix, agility);
        }
    }

    /** Lets time pass with no fix, so that tags that have left are forgotten. */
    public void advanceTo(double timeS) {
        nowS = Math.max(nowS, Checks.finite("the time of a fix to track", timeS));
        // One tag at each call keeps the cost of an update flat.
        nextToCheck = tags.isEmpty() ? 0 : (nextToCheck + 1) % tags.size();
        if (!tags.isEmpty() && hasLeft(tags.get(nextToCheck))) {
            forget(nextToCheck);
        }
    }

    /** Empty for a tag that is not known, or has left. */
    public Optional<Track> track(String epc) {
        return Optional.ofNullable(byEpc.get(epc)).filter(tag -> !hasLeft(tag)).map(Track::new);
    }

    public List<Track> tracks() {
        return tags.stream().filter(tag -> !hasLeft(tag)).map(Track::new).toList();
    }

    private boolean hasLeft(TagTracks tag) {
        return nowS - tag.timeS() > forgetS;
    }

    private TagTracks admit(String epc) {
        if (tags.size() == maxTags) {
            forget(tags.indexOf(Collections.min(tags, Comparator.comparingDouble(tag -> tag.timeS()))));
        }
        TagTracks tag = new TagTracks(epc);
        tags.add(tag);
        byEpc.put(epc, tag);
        return tag;
    }

    private void forget(int index) {
        Collections.swap(tags, index, tags.size() - 1);
        byEpc.remove(tags.remove(tags.size() - 1).epc);
    }

    /** Collects a tracker's settings. It serves one thread. */
    public static final class Builder {
        private double agility = 0.5;
        private double forgetS = 5;
        private int maxTags = 10_000;

        private Builder() {}

        /** By how much a tag's velocity may change in a second, on each axis. The default, 0.7 m/s, suits a hand. */
        public Builder speedChangeInOneSecond(double metresPerSecond) {
            agility = Math.pow(Checks.positive("the change of speed", metresPerSecond), 2);
            return this;
        }

        /** How long after its last fix a tag counts as gone. The default is 5 s. */
        public Builder forgetAfter(Duration silence) {
            forgetS = Checks.positive("the time to forget a tag", Physics.seconds(silence));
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
