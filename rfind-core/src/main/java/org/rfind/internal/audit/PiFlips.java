package org.rfind.internal.audit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.internal.FastTrig;
import org.rfind.internal.Text;

/**
 * Reads that are turned by π. Between neighbouring reads the phase then moves by about nothing or about π, and seldom by
 * anything between, whereas noise and echoes make large moves rarer the larger they are.
 */
public final class PiFlips implements Symptom {
    /** Tones this close differ by little more than their cables' delay, which is taken out. */
    private static final double NEIGHBOURING_HZ = 5e6;

    private static final double FLIP_RAD = Math.toRadians(150);
    private static final double BETWEEN_RAD = Math.toRadians(90);

    /** One flipped read gives two such moves. */
    private static final int FEWEST_FLIPS = 2;

    private static final double LEAST_SHARE = 0.005;

    private record Move(double gapHz, double turnRad) {}

    private long moves;
    private long flips;
    private long between;

    @Override
    public void add(Sweep sweep) {
        List<TagRead> reads = sweep.reads().stream()
                .sorted(Comparator.comparing(TagRead::antenna).thenComparingDouble(TagRead::frequencyHz))
                .toList();
        int start = 0;
        for (int i = 1; i <= reads.size(); i++) {
            if (i == reads.size()
                    || !reads.get(i).antenna().equals(reads.get(start).antenna())) {
                addAntenna(reads.subList(start, i));
                start = i;
            }
        }
    }

    @Override
    public Optional<String> warning() {
        // The moves between are counted over twice the angle, so pure noise has twice as many of them as of flips.
        return flips >= FEWEST_FLIPS && flips >= LEAST_SHARE * moves && flips > 2 * between
                ? Optional.of(
                        "the phase jumps by π between " + Text.fixed(100.0 * flips / moves, 1)
                                + " % of neighbouring reads, as it does on many readers; give the site \"phase\": \"modulo_pi\"")
                : Optional.empty();
    }

    private void addAntenna(List<TagRead> reads) {
        List<Move> all = IntStream.range(1, reads.size())
                .mapToObj(i -> new Move(
                        reads.get(i).frequencyHz() - reads.get(i - 1).frequencyHz(),
                        reads.get(i).phaseRad() - reads.get(i - 1).phaseRad()))
                .filter(move -> move.gapHz <= NEIGHBOURING_HZ)
                .toList();
        // Doubled, so that flips do not count.
        double[] slopes = all.stream()
                .filter(move -> move.gapHz > 0)
                .mapToDouble(move -> FastTrig.wrap(2 * move.turnRad) / 2 / move.gapHz)
                .sorted()
                .toArray();
        double radiansPerHz = slopes.length == 0 ? 0 : slopes[slopes.length / 2];
        double[] sizes = all.stream()
                .mapToDouble(move -> Math.abs(FastTrig.wrap(move.turnRad - radiansPerHz * move.gapHz)))
                .toArray();
        // Long cables turn every step between tones by about π, and that is no flip.
        long large = IntStream.range(0, sizes.length)
                .filter(i -> all.get(i).gapHz > 0 && sizes[i] > BETWEEN_RAD)
                .count();
        for (int i = 0; i < sizes.length; i++) {
            if (all.get(i).gapHz == 0 || large < 0.75 * slopes.length) {
                moves++;
                flips += sizes[i] > FLIP_RAD ? 1 : 0;
                between += sizes[i] > BETWEEN_RAD && sizes[i] <= FLIP_RAD ? 1 : 0;
            }
        }
    }
}
