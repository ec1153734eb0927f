package org.rfind.estimate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfind.Limits;
import org.rfind.internal.Checks;

/** What an estimator reads: the {@link Tones} of each antenna, in the site's order. Refill it; it serves one thread. */
public final class SweepBuffer {
    private final Tones[] antennas;
    private final int capacity;
    private @Nullable RigModel rigModel;

    public SweepBuffer(int antennaCount, int tonesPerAntenna) {
        antennas = new Tones[Checks.between("the number of antennas", antennaCount, 1, Limits.MAX_ANTENNAS)];
        Arrays.setAll(antennas, antenna -> new Tones(tonesPerAntenna));
        capacity = tonesPerAntenna;
    }

    public int antennaCount() {
        return antennas.length;
    }

    /** The most tones for one antenna. */
    public int capacity() {
        return capacity;
    }

    /** An antenna's tones: the buffer itself, not a copy. */
    public Tones antenna(int index) {
        return antennas[index];
    }

    /** What is known of the rig's errors toward any place, or null where it is taken to be just as its site says. */
    public @Nullable RigModel rigModel() {
        return rigModel;
    }

    public void setRigModel(@Nullable RigModel model) {
        rigModel = model;
    }

    public void clear() {
        rigModel = null;
        for (Tones tones : antennas) {
            tones.clear();
        }
    }
}
