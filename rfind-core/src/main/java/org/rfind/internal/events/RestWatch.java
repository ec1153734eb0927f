package org.rfind.internal.events;

import org.rfind.Track;
import org.rfind.Vec3;

/** Whether one tag is at rest. It takes more to set it moving than to keep it so. */
public final class RestWatch {
    /**
     * A monitor's settings.
     *
     * @param moveM how far a tag must surely have gone to have moved
     * @param restS how long it must then keep to one place
     * @param confirmations how many positions in a row must show a change
     */
    public record Rules(double moveM, double restS, int confirmations) {}

    private static final double MOVED_SIGMAS = 3;
    private static final double STIRRED_SIGMAS = 2;

    private final Rules rules;
    private Track home;
    /** Where it has been for the last while, and since when. */
    private Track stop;

    private double stopS;
    private int away;
    private boolean moving;

    /** A tag starts at rest. */
    public RestWatch(Rules rules, Track first, double elapsedS) {
        this.rules = rules;
        home = first;
        stop = first;
        stopS = elapsedS;
    }

    public boolean isMoving() {
        return moving;
    }

    /** Takes a position that the library vouches for, and returns whether the tag has just been found to have moved. */
    public boolean startsMoving(Track place, double elapsedS) {
        away = !moving && areApart(home, place, rules.moveM(), MOVED_SIGMAS) ? away + 1 : 0;
        // A tag that leaves by the way it came passes its old stop, and must not be credited with the time since then.
        if (away == 1 || areApart(stop, place, rules.moveM() / 2, STIRRED_SIGMAS)) {
            stop = place;
            stopS = elapsedS;
        }
        boolean starts = away == rules.confirmations();
        moving |= starts;
        return starts;
    }

    /** Follows {@link #startsMoving} with the same position. A tag that is seldom swept can do both at once. */
    public boolean comesToRest(Track place, double elapsedS) {
        boolean rests = moving && elapsedS - stopS >= rules.restS();
        if (rests) {
            moving = false;
            home = place;
            away = 0;
        }
        return rests;
    }

    /** Whether they are more than a distance apart, by so many sigmas along the line between them. */
    private static boolean areApart(Track first, Track second, double leastM, double sigmas) {
        Vec3 apart = second.position().minus(first.position());
        double distanceM = apart.length();
        double spread = 0;
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                spread += apart.get(i)
                        * apart.get(j)
                        * (first.covariance().get(i, j) + second.covariance().get(i, j));
            }
        }
        return distanceM > leastM && distanceM - leastM > sigmas * Math.sqrt(spread) / distanceM;
    }
}
