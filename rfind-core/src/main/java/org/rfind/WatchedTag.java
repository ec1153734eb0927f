package org.rfind;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.TagEvent.Kind;
import org.rfind.internal.events.RestWatch;
import org.rfind.internal.events.ZoneWatch;
import org.rfind.internal.tracking.TagTracks;

/** All that a {@link TagMonitor} knows of one tag. It turns the tag's fixes into its states and events. */
final class WatchedTag {
    /**
     * When something is told.
     *
     * @param timeS on the fixes' clock
     * @param elapsedS on a clock that never runs backward
     */
    record Moment(Instant time, double timeS, double elapsedS, Consumer<TagEvent> events) {}

    /** A track that is further from its last fix than this many of the fix's 3D sigmas has not caught up with the tag. */
    private static final double LAGGING_SIGMAS = 3;

    private final String epc;
    private final RestWatch.Rules rules;
    private final TagTracks tracks;
    private final ZoneWatch zones;
    private @Nullable RestWatch rest;
    /** The last position that the library vouched for. */
    private @Nullable Track place;

    private @Nullable TagState state;

    WatchedTag(String epc, List<Zone> allZones, RestWatch.Rules rules) {
        this.epc = epc;
        this.rules = rules;
        tracks = new TagTracks(epc);
        zones = new ZoneWatch(allZones, rules.confirmations());
    }

    String epc() {
        return epc;
    }

    TagState update(Fix fix, double agility, Moment now) {
        Track own = new Track(fix, now.timeS());
        boolean located = fix.status() != Status.NO_FIX
                && own.position().isFinite()
                && own.covariance().sigma().isFinite();
        if (located) {
            tracks.update(now.timeS(), fix.estimate(), agility);
        }
        Track vouched = located && fix.status() == Status.OK ? smoothed(own) : null;
        place = vouched != null ? vouched : place;
        if (state == null) {
            tell(Kind.ARRIVED, null, now);
        }
        if (vouched != null) {
            follow(vouched, now);
        }
        Track shown = vouched != null ? vouched : doubted(located ? own : null, now.timeS());
        state = new TagState(epc, shown, rest != null && rest.isMoving(), zones.names(), now.time());
        return state;
    }

    void leave(Moment now) {
        zones.names().forEach(zone -> tell(Kind.LEFT, zone, now));
        tell(Kind.GONE, null, now);
    }

    private Track smoothed(Track own) {
        Track track = new Track(tracks);
        boolean agrees = track.status() == Status.OK
                && track.position().distanceTo(own.position())
                        <= LAGGING_SIGMAS * own.covariance().sigma().length();
        return agrees ? track : own;
    }

    private void follow(Track vouched, Moment now) {
        rest = rest != null ? rest : new RestWatch(rules, vouched, now.elapsedS());
        if (rest.startsMoving(vouched, now.elapsedS())) {
            tell(Kind.MOVED, null, now);
        }
        List<String> before = zones.names();
        zones.update(vouched);
        List<String> after = zones.names();
        before.stream().filter(zone -> !after.contains(zone)).forEach(zone -> tell(Kind.LEFT, zone, now));
        after.stream().filter(zone -> !before.contains(zone)).forEach(zone -> tell(Kind.ENTERED, zone, now));
        if (rest.comesToRest(vouched, now.elapsedS())) {
            tell(Kind.RESTED, null, now);
        }
    }

    /** A tag keeps the place that was vouched for, but not the claim: its covariance reaches to the new guess. */
    private Track doubted(@Nullable Track guess, double timeS) {
        if (guess == null) {
            return state == null || state.status() == Status.NO_FIX
                    ? Track.nowhere(epc, timeS)
                    : state.track().doubted(state.covariance());
        }
        if (place == null) {
            return guess;
        }
        Vec3 apart = guess.position().minus(place.position());
        double[] valuesM2 = new double[9];
        Arrays.setAll(valuesM2, i -> guess.covariance().get(i / 3, i % 3) + apart.get(i / 3) * apart.get(i % 3));
        return place.doubted(new Covariance(valuesM2));
    }

    private void tell(Kind kind, @Nullable String zone, Moment now) {
        now.events()
                .accept(new TagEvent(
                        kind, epc, now.time(), now.timeS(), zone, place == null ? null : place.position()));
    }
}
