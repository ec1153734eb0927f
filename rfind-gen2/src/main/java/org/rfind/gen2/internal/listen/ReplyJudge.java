package org.rfind.gen2.internal.listen;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.internal.phy.Bits;

/**
 * Measures a reply whose timing is fitted, and weighs whose it is and which way up. Serial EPCs share nine tenths of their waveform,
 * and Miller one chip off is nearly its own negative, so both are weighed on the few units that differ. It serves one thread.
 */
final class ReplyJudge {
    /** The log of the odds, before any evidence, that a reply is from a tag which is not known. */
    private static final double STRANGER = -2;

    /** What the template leaves may be this many times the noise. More is another reply, whose side lobes are larger than noise's. */
    private static final double MOST_NOISE = 1.15;

    /** So for each further noise's worth that is left, the least energy grows by this many times itself. */
    private static final double ENERGY_PER_MISFIT = 5;

    /** A filter rounds the chips, which leaves up to this share of a true reply. */
    private static final double ROUNDING = 0.1;

    /** How far along a roll an unknown tag is looked for, either way, and how strong its reply must be. */
    private static final int ROLL_STEPS = 64;

    private static final double ENERGY_FOR_NEIGHBOUR = 200;

    private record Neighbour(KnownTag tag, double score) {}

    private final ListenLink link;
    private final RunningSums sums;
    private final ReplyUnits units;
    private final StrangerOdds stranger;
    private @Nullable Measured last;

    ReplyJudge(ListenLink link, RunningSums sums, ReplyUnits units) {
        this.link = link;
        this.sums = sums;
        this.units = units;
        stranger = new StrangerOdds(link);
    }

    /** The known tag whose bits and clock suit the reply best, if the channels are as one tag's template gives them. */
    KnownTag likeliest(KnownTag tried, ReplyTiming timing, List<KnownTag> known) {
        units.read(timing, 0);
        last = new Measured(tried, timing);
        return Objects.requireNonNullElse(last.likeliest(known, null), tried);
    }

    /** How sure it is that the reply of the last {@link #likeliest} is this tag's; not at all if another is likelier, known or not. */
    Optional<Identity> identify(KnownTag tag, List<KnownTag> known) {
        Measured tried = Objects.requireNonNull(last);
        Measured own = tag.equals(tried.tag) ? tried : new Measured(tag, tried.timing);
        // Each score leaves out the reply's energy, which is the same for all.
        double otherBits = stranger.logLikelihood(tag, own.soft);
        double otherClock = KnownTag.ANY_CLOCK + STRANGER;
        if (otherBits + otherClock > own.score(tag)) {
            return Optional.empty();
        }
        KnownTag rival = own.likeliest(known, tag.epc);
        if (rival != null && own.score(rival) > otherBits + otherClock) {
            otherBits = own.correlation(rival);
            otherClock = rival.clockOdds(own.timing);
        }
        return Optional.of(new Identity(tag, own.correlation(tag) - otherBits, tag.clockOdds(own.timing) - otherClock));
    }

    /**
     * A reply's bits, if they are surely those of a near number on this tag's roll. To choose among so
     * few takes far less signal than to decode.
     */
    Optional<Bits> neighbour(KnownTag tag, ReplyTiming timing) {
        units.read(timing, 0);
        Measured own = new Measured(tag, timing);
        if (own.energy < ENERGY_FOR_NEIGHBOUR || tag.epc.isEmpty()) {
            return Optional.empty();
        }
        List<Neighbour> ranked = IntStream.rangeClosed(-ROLL_STEPS, ROLL_STEPS)
                .mapToObj(step -> new KnownTag(tag.replyAlongRoll(step), link))
                .map(other -> new Neighbour(other, own.correlation(other)))
                .sorted(Comparator.comparingDouble(Neighbour::score).reversed())
                .toList();
        Neighbour best = ranked.get(0);
        double anyOther = stranger.logLikelihood(best.tag(), own.soft) + Math.log(ranked.size());
        return best.score() - Math.max(anyOther, ranked.get(1).score()) >= Identity.SURE
                ? Optional.of(best.tag().bits)
                : Optional.empty();
    }

    /**
     * The reply's channels; none if it is too weak or fits badly.
     *
     * @param noise each antenna's, per sample
     */
    Optional<Sighting> measure(Identity identity, ReplyTiming timing, double[] noise, double leastEnergy) {
        units.read(timing, 0);
        Measured own = new Measured(identity.tag(), timing);
        return own.energy < leastEnergy * (1 + ENERGY_PER_MISFIT * own.misfit(noise))
                ? Optional.empty()
                : Optional.of(
                        new Sighting(identity, timing, own.energy, own.real, own.imag, own.variance, own.signOdds()));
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

        final ReplyTiming timing;
        /** From each part's units to evidence. */
        private final double[] weights = new double[sums.parts()];

        Measured(KnownTag tag, ReplyTiming timing) {
            this.tag = tag;
            this.timing = timing;
            soft = new double[tag.units.length];
            for (int a = 0; a < real.length; a++) {
                measure(a);
            }
            units.addWeighted(weights, soft);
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

        /** What the template leaves beyond noise and rounding, against the noise. */
        double misfit(double[] noise) {
            double left = 0;
            for (int a = 0; a < real.length; a++) {
                double explained = (real[a] * real[a] + imag[a] * imag[a]) / soft.length;
                left += (variance[a] - ROUNDING * explained) * samples() / noise[a];
            }
            return Math.max(0, left - MOST_NOISE * real.length);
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
            for (int shift : units.nearShifts()) {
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
