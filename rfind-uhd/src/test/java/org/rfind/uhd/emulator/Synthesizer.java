package org.rfind.uhd.emulator;

import static org.rfind.internal.math.Physics.TWO_PI;

import java.util.SplittableRandom;
import java.util.TreeMap;

/** One ADF4351 of an emulated SBX, which learns its frequency from the words on its serial bus. */
public final class Synthesizer {
    public record State(double frequencyHz, double phaseRad, boolean locked) {}

    private static final double REFERENCE_HZ = 100e6;
    private static final long SETTLE_TICKS = 50_000;
    private static final double UNLOCKED_ERROR_HZ = 7e6;

    final TreeMap<Long, State> history = new TreeMap<>();

    /** Whether those that tune on the same tick keep a fixed phase between them. If not, each phase is random. */
    public boolean resyncs;

    /** How many of the coming tunes never lock, and run at a wrong frequency. */
    public int failures;

    private final int[] words = new int[8];
    private final long seed;
    private final SplittableRandom random;

    Synthesizer(long seed) {
        this.seed = seed;
        random = new SplittableRandom(seed);
        history.put(Long.MIN_VALUE, new State(0, 0, false));
    }

    public State at(long tick) {
        return history.floorEntry(tick).getValue();
    }

    /** Word 0 is written last, and starts the tune. */
    void write(int word, long tick) {
        words[word & 7] = word;
        if ((word & 7) != 0) {
            return;
        }
        double compareHz = REFERENCE_HZ * (1 + bits(2, 25, 1)) / (bits(2, 14, 10) * (1 + bits(2, 24, 1)));
        double ratio = bits(0, 15, 16) + (double) bits(0, 3, 12) / bits(1, 3, 12);
        double frequencyHz = ratio * compareHz / (bits(4, 23, 1) == 0 ? 1 : 1 << bits(4, 20, 3));
        double phaseRad = resyncs ? phaseOf(tick) + phaseOf(seed + Math.round(frequencyHz)) : random.nextDouble(TWO_PI);
        history.tailMap(tick).clear();
        history.put(tick, new State(frequencyHz, random.nextDouble(TWO_PI), false));
        boolean locks = failures == 0;
        failures -= locks ? 0 : 1;
        history.put(tick + SETTLE_TICKS, new State(frequencyHz + (locks ? 0 : UNLOCKED_ERROR_HZ), phaseRad, locks));
    }

    private int bits(int word, int lowest, int count) {
        return (words[word] >>> lowest) & ((1 << count) - 1);
    }

    private static double phaseOf(long key) {
        return new SplittableRandom(key).nextDouble(TWO_PI);
    }
}
