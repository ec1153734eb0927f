package org.rfind;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** The reads of one tag, over the band and at every antenna, that make one fix. Immutable. */
public final class Sweep {
    private final String id;
    private final List<TagRead> reads;
    private final String epc;
    private final double timeS;
    private final double spanS;

    /** Stands behind a fix that was made by hand. */
    Sweep(String epc, double timeS) {
        id = "";
        reads = List.of();
        this.epc = epc;
        this.timeS = timeS;
        spanS = 0;
    }

    private Sweep(String id, List<TagRead> reads) {
        this.id = id;
        epc = reads.get(0).epc();
        this.reads = reads;
        // Summed from the first, since Unix times leave a double few digits to spare.
        double[] times = reads.stream()
                .mapToDouble(TagRead::timeS)
                .filter(Double::isFinite)
                .toArray();
        timeS = times.length == 0
                ? Double.NaN
                : times[0] + Arrays.stream(times).map(t -> t - times[0]).sum() / times.length;
        spanS = Arrays.stream(times).max().orElse(0)
                - Arrays.stream(times).min().orElse(0);
    }

    /** Takes one or more reads of one tag, in any order. A repeated tone is a further measurement. */
    public static Sweep of(String id, List<TagRead> reads) {
        Checks.require(!reads.isEmpty(), "a sweep needs at least one read");
        String epc = reads.get(0).epc();
        for (TagRead read : reads) {
            if (!read.epc().equalsIgnoreCase(epc)) {
                throw new BadInputException("sweep " + Text.quote(id) + " mixes the tags " + Text.quote(epc) + " and "
                        + Text.quote(read.epc()));
            }
        }
        return new Sweep(id, List.copyOf(reads));
    }

    public String id() {
        return id;
    }

    public String epc() {
        return epc;
    }

    public List<TagRead> reads() {
        return reads;
    }

    /** The mean time of its reads, or NaN where none has a time. */
    public double timeS() {
        return timeS;
    }

    /** From its first read to its last. */
    double spanS() {
        return spanS;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sweep that && id.equals(that.id) && epc.equals(that.epc) && reads.equals(that.reads);
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, reads);
    }

    @Override
    public String toString() {
        return "sweep " + Text.quote(id) + (epc().isEmpty() ? "" : " of tag " + Text.quote(epc()));
    }
}
