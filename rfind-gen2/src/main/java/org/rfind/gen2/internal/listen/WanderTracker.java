package org.rfind.gen2.internal.listen;

import org.rfind.internal.math.FastTrig;

/**
 * Follows a strong reply's clock where it strays from an even drift. It squares each unit, which removes the data, so it favours no
 * tag's bits. That needs a unit to stand above its own noise. It serves one thread.
 */
final class WanderTracker {
    private static final int UNITS_PER_KNOT = 8;

    /** The rates that are tried, in radians a unit: at the first knot, and about the last knot's at each further one. */
    private static final double RATE_STEP = 0.04;

    private static final int FIRST_RATES = 5;
    private static final int FURTHER_RATES = 2;

    /** Twice the delay as a phase, and how fast that changes. */
    private record Turn(double rad, double radPerUnit) {}

    private final ListenLink link;
    private final RunningSums sums;
    private final ReplyUnits units;

    WanderTracker(ListenLink link, RunningSums sums, ReplyUnits units) {
        this.link = link;
        this.sums = sums;
        this.units = units;
    }

    /** The timing with what is left of its error taken out, but for whole chips. */
    ReplyTiming follow(KnownTag tag, ReplyTiming timing, double[] noise) {
        units.read(timing, 0);
        double[] weights = new double[sums.parts()];
        for (int part = 0; part < weights.length; part++) {
            weights[part] = units.correlate(part, tag.units, 0, tag.headUnits(), 0) / noise[part / 2];
        }
        double[] early = along(weights, timing, -link.eighthTurnChips(), tag.units.length);
        double[] late = along(weights, timing, link.eighthTurnChips(), tag.units.length);
        double[] delays = new double[tag.units.length / UNITS_PER_KNOT + 1];
        double spacing = (double) early.length / (delays.length - 1);
        // From the middle of the head, where the fit is best, to each end.
        int middle = (int) (tag.headUnits() / spacing / 2);
        Turn first = turn(early, late, middle * spacing - 0.5, 0, FIRST_RATES);
        for (int way = -1; way <= 1; way += 2) {
            Turn last = first;
            for (int knot = middle; knot >= 0 && knot < delays.length; knot += way) {
                if (knot != middle) {
                    Turn next = turn(early, late, knot * spacing - 0.5, last.radPerUnit(), FURTHER_RATES);
                    double expected = last.rad() + way * spacing * (last.radPerUnit() + next.radPerUnit()) / 2;
                    last = new Turn(expected + FastTrig.wrap(next.rad() - expected), next.radPerUnit());
                }
                delays[knot] = last.rad() / 2 / link.radPerChip();
            }
        }
        return timing.wandering(delays);
    }

    private double[] along(double[] weights, ReplyTiming timing, double lateChips, int count) {
        units.read(timing, lateChips);
        double[] values = new double[count];
        units.addWeighted(weights, values);
        return values;
    }

    /** From the units within two knots of a place, at the best of so many rates on either side of one. */
    private static Turn turn(double[] early, double[] late, double centre, double nearRate, int rates) {
        int from = Math.max(0, (int) centre - 2 * UNITS_PER_KNOT + 1);
        Turn best = new Turn(0, nearRate);
        double most = 0;
        for (int k = -rates; k <= rates; k++) {
            double rate = nearRate + k * RATE_STEP;
            double re = 0;
            double im = 0;
            for (int unit = from; unit < Math.min(early.length, centre + 2 * UNITS_PER_KNOT); unit++) {
                double weight = 2 * UNITS_PER_KNOT - Math.abs(unit - centre);
                double x = weight * 2 * early[unit] * late[unit];
                double y = weight * (late[unit] * late[unit] - early[unit] * early[unit]);
                double cos = FastTrig.cos(rate * (unit - centre));
                double sin = FastTrig.sin(rate * (unit - centre));
                re += x * cos + y * sin;
                im += y * cos - x * sin;
            }
            if (re * re + im * im > most) {
                most = re * re + im * im;
                best = new Turn(Math.atan2(im, re), rate);
            }
        }
        return best;
    }
}
