package org.rfind.gen2.internal.listen;

import java.util.Arrays;
import java.util.Optional;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.LineCode;
import org.rfind.gen2.internal.phy.ReplyReceiver;
import org.rfind.gen2.internal.phy.ReplyWindow;
import org.rfind.gen2.internal.phy.SampleSource;

/** Decodes the EPC in a strong burst, from all the antennas at once. It serves one thread. */
final class BurstDecoder implements SampleSource {
    private static final int POWER_ITERATIONS = 4;
    private static final int STEERING_BITS = 64;

    /** A reply with a good CRC. The bits last until the next call. */
    record Decoded(Bits bits, ReplyTiming timing) {}

    private final ListenLink link;
    private final RunningSums sums;
    private final ReplyUnits units;
    private final ReplyReceiver receiver;
    private final float[] i;
    private final float[] q;
    private double[] weights = {};
    private int origin;
    private int filled;
    private boolean longPilot = true;

    BurstDecoder(ListenLink link, RunningSums sums, ReplyUnits units) {
        this.link = link;
        this.sums = sums;
        this.units = units;
        int samples = (int) (link.code().chips(EpcReply.MOST_BITS + 4 * Bits.WORD) * link.longestChip());
        i = new float[samples];
        q = new float[samples];
        receiver = ReplyReceiver.ofKnownReplies(this, EpcReply.MOST_BITS, samples);
    }

    /** For a burst that starts within so many samples of a time. */
    Optional<Decoded> decode(double start, double doubt, double[] noise) {
        origin = (int) Math.max(0, start - doubt - link.samplesPerBit());
        filled = 0;
        steer(start + doubt, noise);
        double earliest = Math.max(2 * link.chip(), start - doubt - origin);
        for (boolean pilot : new boolean[] {longPilot, !longPilot}) {
            LineCode code = link.code().withPilot(pilot);
            ReplyWindow window =
                    new ReplyWindow(code, link.chip(), link.tolerance(), 0, earliest, start + doubt - origin);
            if (receiver.acquire(window)
                    && receiver.decodeEpc()
                    && receiver.bits().crc16Holds()) {
                longPilot = pilot;
                receiver.finish();
                int bits = receiver.bits().length();
                return Optional.of(new Decoded(
                        receiver.bits(),
                        timing(code.chips(bits)).tail(link.code().chips(bits))));
            }
        }
        return Optional.empty();
    }

    @Override
    public int fill(int count) {
        for (int until = Math.min(count, Math.min(i.length, sums.count() - origin)); filled < until; filled++) {
            double re = 0;
            double im = 0;
            for (int part = 0; part < weights.length; part += 2) {
                double x = sums.sample(part, origin + filled);
                double y = sums.sample(part + 1, origin + filled);
                re += weights[part] * x + weights[part + 1] * y;
                im += weights[part] * y - weights[part + 1] * x;
            }
            i[filled] = (float) re;
            q[filled] = (float) im;
        }
        return filled;
    }

    @Override
    public float[] i() {
        return i;
    }

    @Override
    public float[] q() {
        return q;
    }

    private ReplyTiming timing(int chips) {
        // The receiver's middle is the edge inside its middle pair of chips.
        int first = link.isFm0() ? 1 : 0;
        int middleEdge = first + (chips - first) / 4 * 2 + 1;
        double halfway = receiver.middle() - (middleEdge - chips / 2.0) * receiver.chip();
        return ReplyTiming.through(origin + receiver.start(), origin + halfway, origin + receiver.end(), chips);
    }

    /** Finds the burst's direction among the antennas, as the main eigenvector of its units. No clock is needed for that. */
    private void steer(double from, double[] noise) {
        int count = 2 * STEERING_BITS;
        int chips = count * link.chipsPerUnit();
        units.read(new ReplyTiming(from + chips * link.chip() / 2, link.chip(), 0, chips), 0);
        weights = new double[sums.parts()];
        Arrays.setAll(weights, part -> 1 / Math.sqrt(noise[part / 2]));
        for (int round = 0; round < POWER_ITERATIONS; round++) {
            double[] next = new double[weights.length];
            for (int unit = 0; unit < count; unit++) {
                double re = 0;
                double im = 0;
                for (int part = 0; part < weights.length; part += 2) {
                    re += weights[part] * units.unit(part, unit, 0) + weights[part + 1] * units.unit(part + 1, unit, 0);
                    im += weights[part] * units.unit(part + 1, unit, 0) - weights[part + 1] * units.unit(part, unit, 0);
                }
                for (int part = 0; part < weights.length; part += 2) {
                    double x = units.unit(part, unit, 0) / noise[part / 2];
                    double y = units.unit(part + 1, unit, 0) / noise[part / 2];
                    next[part] += x * re + y * im;
                    next[part + 1] += y * re - x * im;
                }
            }
            double size = Math.sqrt(Arrays.stream(next).map(w -> w * w).sum()) + Double.MIN_NORMAL;
            weights = Arrays.stream(next).map(w -> w / size).toArray();
        }
    }
}
