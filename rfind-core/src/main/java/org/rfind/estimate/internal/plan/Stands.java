package org.rfind.estimate.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rfind.Bounds;
import org.rfind.Vec3;
import org.rfind.internal.rig.Aerial;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.WindUp;

/**
 * The places within a site's bounds where a reference tag could stand: near enough to every antenna to be heard well, in their
 * beams, and out of their near fields. Where the bounds have too few such places, the rules are eased. Immutable.
 */
final class Stands {
    /**
     * What a place must keep to, toward every antenna.
     *
     * @param leastCouplingLog of the amplitude that polarization leaves a reference
     */
    private record Rules(double nearestM, double furthestM, double widestDeg, double leastCouplingLog) {}

    /** A passive tag answers within about 8 m. All are set by hand. */
    private static final List<Rules> RULES = List.of(
            new Rules(1, 3, 50, -1), new Rules(0.7, 5, 60, -1.5), new Rules(0.5, 8, 75, Double.NEGATIVE_INFINITY));

    /** For a rig whose antennas see no place in common. */
    private static final Rules ANYWHERE = new Rules(0.3, Double.POSITIVE_INFINITY, 180, Double.NEGATIVE_INFINITY);

    /** Tags that are a wavelength apart hardly couple, and see other echoes. Small bounds may force less. */
    private static final double[] SPACINGS_M = {0.35, 0.2, 0.1};

    /** The bounds' faces may be walls or the floor, whose echoes are strongest close by. */
    private static final double MARGIN_M = 0.3;

    private static final int TRIES = 8000;
    private static final int MOST = 300;

    /** The steps of a sequence that fills a box evenly: the inverse powers of the root of x⁴ = x + 1. */
    private static final double[] STEPS = {0.8191725134, 0.6710436067, 0.5497004779};

    private final List<Vec3> places;
    private final double spacingM;
    private final boolean seenByAll;

    private Stands(List<Vec3> places, double spacingM, boolean seenByAll) {
        this.places = places;
        this.spacingM = spacingM;
        this.seenByAll = seenByAll;
    }

    /** Under the strictest rules that leave a good choice for so many tags. */
    static Stands of(Rig rig, int tags) {
        List<List<Vec3>> byRules = new ArrayList<>();
        for (double spacingM : SPACINGS_M) {
            for (int level = 0; level < RULES.size(); level++) {
                if (level == byRules.size()) {
                    byRules.add(within(rig, RULES.get(level)));
                }
                Stands stands = new Stands(byRules.get(level), spacingM, true);
                if (stands.capacity() >= 2 * tags) {
                    return stands;
                }
            }
        }
        List<Vec3> easiest = byRules.get(RULES.size() - 1);
        return easiest.isEmpty()
                ? new Stands(within(rig, ANYWHERE), SPACINGS_M[SPACINGS_M.length - 1], false)
                : new Stands(easiest, SPACINGS_M[SPACINGS_M.length - 1], true);
    }

    /** Whether they are within reach of all antennas, and in all beams. */
    boolean areSeenByAll() {
        return seenByAll;
    }

    /** Those that are not too near to any of these tags. */
    List<Vec3> clearOf(List<Vec3> tags) {
        return places.stream().filter(place -> isClear(place, tags)).toList();
    }

    /** Places that sample the bounds evenly, as far as tags there would answer, and so the fixes that matter. */
    static List<Vec3> ofTags(Rig rig) {
        List<Vec3> reached = within(rig, RULES.get(RULES.size() - 1));
        return reached.isEmpty() ? within(rig, ANYWHERE) : reached;
    }

    private int capacity() {
        List<Vec3> taken = new ArrayList<>();
        for (Vec3 place : places) {
            if (isClear(place, taken)) {
                taken.add(place);
            }
        }
        return taken.size();
    }

    private boolean isClear(Vec3 place, List<Vec3> tags) {
        for (Vec3 tag : tags) {
            if (tag.distanceTo(place) < spacingM) {
                return false;
            }
        }
        return true;
    }

    private static List<Vec3> within(Rig rig, Rules rules) {
        Bounds bounds = rig.site().bounds();
        Vec3 first = rig.aerial(0).position();
        Vec3 reach = new Vec3(rules.furthestM, rules.furthestM, rules.furthestM);
        Vec3 margin = new Vec3(marginM(bounds, 0), marginM(bounds, 1), marginM(bounds, 2));
        Bounds inner = new Bounds(bounds.min().plus(margin), bounds.max().minus(margin));
        Bounds box = new Bounds(inner.nearest(first.minus(reach)), inner.nearest(first.plus(reach)));
        Legs legs = new Legs(rig);
        WindUp windUp = new WindUp(rig);
        List<Vec3> found = new ArrayList<>();
        for (int i = 0; i < TRIES && found.size() < MOST; i++) {
            Vec3 place = bounds.nearest(new Vec3(along(box, 0, i), along(box, 1, i), along(box, 2, i)));
            if (isSeen(rig, rules, place)) {
                windUp.aim(legs.aim(place));
                if (IntStream.range(0, rig.ports())
                        .allMatch(port -> windUp.logAmplitude(port) >= rules.leastCouplingLog)) {
                    found.add(place);
                }
            }
        }
        return found;
    }

    private static boolean isSeen(Rig rig, Rules rules, Vec3 place) {
        double leastCosine = Math.cos(Math.toRadians(rules.widestDeg));
        for (int e = 0; e < rig.aerials(); e++) {
            Aerial aerial = rig.aerial(e);
            Vec3 leg = place.minus(aerial.position());
            double lengthM = leg.length();
            if (lengthM < rules.nearestM
                    || lengthM > rules.furthestM
                    || leg.dot(aerial.boresight()) < leastCosine * lengthM) {
                return false;
            }
        }
        return true;
    }

    private static double marginM(Bounds bounds, int axis) {
        return Math.min(MARGIN_M, bounds.size().get(axis) / 10);
    }

    /** To the centimetre, as one would measure it out. */
    private static double along(Bounds box, int axis, int index) {
        double share = (0.5 + index * STEPS[axis]) % 1;
        return Math.rint(100 * (box.min().get(axis) + share * box.size().get(axis))) / 100;
    }
}
