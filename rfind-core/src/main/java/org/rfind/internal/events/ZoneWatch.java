package org.rfind.internal.events;

import java.util.List;
import java.util.stream.IntStream;
import org.rfind.Covariance;
import org.rfind.Track;
import org.rfind.Zone;

/** Which zones one tag is in. Between the probability that lets it enter and the one that lets it leave, nothing changes. */
public final class ZoneWatch {
    private static final double ENTER_PROBABILITY = 0.9;
    private static final double LEAVE_PROBABILITY = 0.02;

    /** A tag leaves only if it is outside even with its sigma doubled and this much added, as someone's passing can do. */
    private static final double MARGIN_M = 0.01;

    private static final double WIDER_VARIANCE = 4;

    private final List<Zone> zones;
    private final int confirmations;
    private final boolean[] inside;
    /** How many positions in a row have said otherwise. */
    private final int[] against;

    private boolean placed;

    public ZoneWatch(List<Zone> zones, int confirmations) {
        this.zones = zones;
        this.confirmations = confirmations;
        inside = new boolean[zones.size()];
        against = new int[zones.size()];
    }

    /** In the order of the zones. */
    public List<String> names() {
        return IntStream.range(0, inside.length)
                .filter(zone -> inside[zone])
                .mapToObj(zone -> zones.get(zone).name())
                .toList();
    }

    /** Takes a position that the library vouches for. The first has nothing to contradict, so it needs no second. */
    public void update(Track place) {
        for (int i = 0; i < inside.length; i++) {
            Zone zone = zones.get(i);
            boolean changed = inside[i]
                    ? !zone.contains(place.position()) && zone.probabilityInside(widened(place)) <= LEAVE_PROBABILITY
                    : zone.probabilityInside(place) >= ENTER_PROBABILITY;
            against[i] = changed ? against[i] + 1 : 0;
            if (against[i] >= (placed ? confirmations : 1)) {
                inside[i] = !inside[i];
                against[i] = 0;
            }
        }
        placed = true;
    }

    private static Track widened(Track place) {
        double[] valuesM2 = new double[9];
        for (int i = 0; i < valuesM2.length; i++) {
            double ownM2 = place.covariance().get(i / 3, i % 3);
            // A known axis stays known, or no tag could be in a flat zone.
            valuesM2[i] = WIDER_VARIANCE * ownM2 + (i / 3 == i % 3 && ownM2 > 0 ? MARGIN_M * MARGIN_M : 0);
        }
        return Track.builder(place.epc(), place.position())
                .covariance(Covariance.of(valuesM2))
                .build();
    }
}
