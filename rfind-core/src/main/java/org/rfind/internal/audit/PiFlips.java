package org.rfind.internal.audit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.internal.Text;
import org.rfind.internal.math.FastTrig;

/**
 * Reads that are turned by π. Between neighbouring reads the phase then moves by about nothing or about π, and seldom by
 * anything between, whereas noise and echoes make large moves rarer the larger they are.
 */
public final class PiFlips implements Symptom {
    /** Tones this close differ by little more than their cables' delay, which is taken out. */
    private static final double NEIGHBOURING_HZ = 5e6;

    /** In this time a rig that moves has not gone far enough to turn the phase. */
    private static final double MOMENT_S = 0.1;

    private static final double FLIP_RAD = Math.toRadians(150);
    private static final double BETWEEN_RAD = Math.toRadians(90);

    /** One flipped read gives two such moves. */
    private static final int FEWEST_FLIPS = 2;

    private static final double LEAST_SHARE = 0.005;

    private record Move(double gapHz, double gapS, double turnRad) {}

    private static final class Tally {
        long moves;
        long flips;
        long between;

        void add(double turnRad) {
            double size = Math.abs(FastTrig.wrap(turnRad));
            moves++;
            flips += size > FLIP_RAD ? 1 : 0;
            between += size > BETWEEN_RAD && size <= FLIP_RAD ? 1 : 0;
        }

        /** The moves between are counted over twice the angle, so pure noise has twice as many of them as of flips. */
        boolean showsFlips() {
            return flips >= FEWEST_FLIPS && flips >= LEAST_SHARE * moves && flips > 2 * between;
        }
    }

    private final Tally withinAMoment = new Tally();
    private final Tally onOneTone = new Tally();
    private final Tally betweenTones = new Tally();

    @Override
    public void add(Sweep sweep) {
        sweep.reads().stream()
                .sorted(Comparator.comparingDouble(TagRead::frequencyHz))
                .collect(Collectors.groupingBy(TagRead::antenna))
                .values()
                .forEach(this::addAntenna);
    }

    @Override
    public Optional<String> warning() {
        return Stream.of(withinAMoment, onOneTone, betweenTones)
                .filter(Tally::showsFlips)
                .findFirst()
                .map(
                        tally -> "the phase jumps by π between " + Text.fixed(100.0 * tally.flips / tally.moves, 1)
                                + " % of neighbouring reads, as it does on many readers; give the site \"phase\": \"modulo_pi\"");
    }

    private void addAntenna(List<TagRead> reads) {
        List<Move> moves = IntStream.range(1, reads.size())
                .mapToObj(i -> new Move(
                        reads.get(i).frequencyHz() - reads.get(i - 1).frequencyHz(),
                        Math.abs(reads.get(i).timeS() - reads.get(i - 1).timeS()),
                        reads.get(i).phaseRad() - reads.get(i - 1).phaseRad()))
                .toList();
        moves.stream().filter(move -> move.gapHz == 0).forEach(move -> onOneTone.add(move.turnRad));
        moves.stream()
                .filter(move -> move.gapHz == 0 && move.gapS < MOMENT_S)
                .forEach(move -> withinAMoment.add(move.turnRad));
        List<Move> hops = moves.stream()
                .filter(move -> move.gapHz > 0 && move.gapHz <= NEIGHBOURING_HZ)
                .toList();
        // Doubled, so that flips do not count.
        double[] slopes = hops.stream()
                .mapToDouble(hop -> FastTrig.wrap(2 * hop.turnRad) / 2 / hop.gapHz)
                .sorted()
                .toArray();
        List<Double> turnsRad = hops.stream()
                .map(hop -> FastTrig.wrap(hop.turnRad - slopes[slopes.length / 2] * hop.gapHz))
                .toList();
        // Long cables turn every step between tones by about π, and that is no flip.
        if (turnsRad.stream().filter(turn -> Math.abs(turn) > BETWEEN_RAD).count() < 0.75 * turnsRad.size()) {
            turnsRad.forEach(betweenTones::add);
        }
    }
}
