package org.rfind.gen2.internal.listen;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Measures a reply whose timing is fitted, and weighs whose it is and which way up. Serial EPCs share nine tenths of their waveform,
 * and Miller one chip off is nearly its own negative, so both are weighed on the few units that differ. It serves one thread.
 */
final class ReplyJudge {
    /** The log of the odds, before any evidence, that a reply is from a tag which is not known. */
    private static final double STRANGER = -2;

    /** What the template leaves may be this many times the noise, and this share of what it explains. */
    private static final double MOST_NOISE = 1.8;

    private static final double MOST_MISFIT = 0.3;

    private final RunningSums sums;
    private final ReplyUnits units;
    private final StrangerOdds stranger;

    ReplyJudge(ListenLink link, RunningSums sums, ReplyUnits units) {
        this.sums = sums;
        this.units = units;
        stranger = new StrangerOdds(link);
    }

    /**
     * The reply as the likeliest known tag's. There is none if it is too weak, fits badly, or is likelier a stranger's.
     *
     * @param noise each antenna's, per sample
     */
    Optional<Sighting> judge(
            KnownTag tried, ReplyTiming timing, List<KnownTag> known, double[] noise, double leastEnergy) {
        units.read(timing, 0);
        Measured first = new Measured(tried, timing);
        KnownTag likeliest = first.likeliest(known, null);
        Measured own = likeliest == null || likeliest.equals(tried) ? first : new Measured(likeliest, timing);
        if (own.energy < leastEnergy || !own.fits(noise)) {
            return Optional.empty();
        }
        // Each score leaves out the reply's energy, which is the same for all.
        double ownBits = own.correlation(own.tag);
        double ownClock = own.tag.clockOdds(timing);
        double otherBits = stranger.logLikelihood(own.tag, own.soft);
        double otherClock = KnownTag.ANY_CLOCK + STRANGER;
        if (otherBits + otherClock > ownBits + ownClock) {
            return Optional.empty();
        }
        KnownTag rival = own.likeliest(known, own.tag.epc);
        if (rival != null && own.score(rival) > otherBits + otherClock) {
            otherBits = own.correlation(rival);
            otherClock = rival.clockOdds(timing);
        }
        return Optional.of(new Sighting(
                own.tag,
                timing,
                own.real,
                own.imag,
                own.variance,
                ownBits - otherBits,
                ownClock - otherClock,
                own.signOdds()));
    }

    /** The channels under one tag's template, and each unit's evidence along them. */
    private final class Measured {
        final KnownTag tag;
        final double[] real = new double[sums.antennas()];
        final double[] imag = new double[real.length];
        final double[] variance = new double[real.length];
        /** For each unit, half the log of the odds that its first chip is high. */
        final double[] soft;
        /** Over the noise's density. */
        double energy;

        private final ReplyTiming timing;
        /** From each part's units to evidence. */
        private final double[] weights = new double[sums.parts()];

        Measured(KnownTag tag, ReplyTiming timing) {
            this.tag = tag;
            this.timing = timing;
            soft = new double[tag.units.length];
            for (int a = 0; a < real.length; a++) {
                measure(a);
            }
            for (int part = 0; part < weights.length; part++) {
                for (int unit = 0; unit < soft.length; unit++) {
                    soft[unit] += weights[part] * units.unit(part, unit, 0);
                }
            }
        }

        /** The noise is what the template leaves, so a poor fit lowers every confidence. */
        private void measure(int a) {
            int count = soft.length;
            double re = units.correlate(2 * a, tag.units, 0, count, 0) / count;
            double im = units.correlate(2 * a + 1, tag.units, 0, count, 0) / count;
            double squares = 0;
            for (int unit = 0; unit < count; unit++) {
                double x = units.unit(2 * a, unit, 0);
                double y = units.unit(2 * a + 1, unit, 0);
                squares += x * x + y * y;
            }
            double power = re * re + im * im;
            double left = Math.max((squares - count * power) / (count - 1), 1e-6 * power + 1e-30);
            double unitSamples = samples() / count;
            real[a] = re / unitSamples;
            imag[a] = im / unitSamples;
            variance[a] = left / count / (unitSamples * unitSamples);
            weights[2 * a] = 2 * re / left;
            weights[2 * a + 1] = 2 * im / left;
            energy += count * power / left;
        }

        boolean fits(double[] noise) {
            double left = 0;
            double explained = 0;
            for (int a = 0; a < real.length; a++) {
                left += variance[a] * samples() / noise[a];
                explained += (real[a] * real[a] + imag[a] * imag[a]) * samples() / soft.length / noise[a];
            }
            return left <= MOST_NOISE * real.length + MOST_MISFIT * explained;
        }

        /** Its sign is free, since a bit that differs early inverts all that follows. */
        double correlation(KnownTag other) {
            double sum = 0;
            for (int unit = 0; unit < soft.length; unit++) {
                sum += other.units[unit] * soft[unit];
            }
            return Math.abs(sum);
        }

        double score(KnownTag other) {
            return correlation(other) + other.clockOdds(timing);
        }

        @Nullable
        KnownTag likeliest(List<KnownTag> known, @Nullable String exceptEpc) {
            KnownTag best = null;
            double most = Double.NEGATIVE_INFINITY;
            for (KnownTag other : known) {
                double score = other.chips != tag.chips || other.epc.equals(exceptEpc)
                        ? Double.NEGATIVE_INFINITY
                        : score(other);
                if (score > most) {
                    most = score;
                    best = other;
                }
            }
            return best;
        }

        /** The best shift with these channels, against the best with their negatives. */
        double signOdds() {
            double upright = 0;
            double inverted = 0;
            for (int shift = -units.margin(); shift <= units.margin(); shift++) {
                double sum = 0;
                for (int part = 0; part < weights.length; part++) {
                    sum += weights[part] * units.correlate(part, tag.units, 0, soft.length, shift);
                }
                upright = Math.max(upright, sum);
                inverted = Math.max(inverted, -sum);
            }
            return upright - inverted;
        }

        private double samples() {
            return timing.chip() * tag.chips;
        }
    }
}
