package org.rfind.sim.internal.tag;

import java.util.Arrays;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.sim.internal.propagation.TagChannel;

/** One reply on the air: its chips, on a clock that is off and drifts. */
public final class BackscatterReply {
    private final TagChannel channel;
    private final Bits bits;
    private final byte[] chips;
    private final double[] edges;

    /** Times are in samples. The chips' length changes evenly by {@code drift} from the first to the last. */
    BackscatterReply(TagChannel channel, Bits bits, byte[] chips, double start, double chip, double drift) {
        this.channel = channel;
        this.bits = new Bits(bits.length()).add(bits, 0, bits.length());
        this.chips = chips;
        edges = new double[chips.length + 1];
        edges[0] = start;
        for (int j = 0; j < chips.length; j++) {
            edges[j + 1] = edges[j] + chip / (1 + drift * j / chips.length);
        }
    }

    public TagChannel channel() {
        return channel;
    }

    Bits bits() {
        return bits;
    }

    public double startSample() {
        return edges[0];
    }

    public double endSample() {
        return edges[chips.length];
    }

    /** For each sample, the share of its time for which the tag reflects. It rests in the state of chip 0. */
    public void render(long from, int count, float[] into) {
        Arrays.fill(into, 0, count, 0);
        int first = Math.max(0, Math.abs(Arrays.binarySearch(edges, (double) from) + 1) - 2);
        for (int j = first; j < chips.length && edges[j] < from + count; j++) {
            double rise = Math.max(0, edges[j] - from);
            double fall = Math.min(count, edges[j + 1] - from);
            for (int n = (int) rise; chips[j] > 0 && n < fall; n++) {
                into[n] += (float) (Math.min(fall, n + 1) - Math.max(rise, n));
            }
        }
    }
}
