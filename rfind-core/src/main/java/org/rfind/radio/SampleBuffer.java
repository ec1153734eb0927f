package org.rfind.radio;

import java.util.Objects;

/**
 * Split I/Q arrays for all the streams of a radio: the carrier's first, then for each tone one for each antenna and,
 * where there is one, the reference. Made once and refilled; it serves one thread.
 */
public final class SampleBuffer {
    /** The index of the power carrier's stream. */
    public static final int CARRIER = 0;

    private final int antennas;
    private final int lanes;
    private final float[][] i;
    private final float[][] q;

    /** Makes room for {@code capacity} samples in each stream of a radio started with {@code tonesPerHop}. */
    public SampleBuffer(Capabilities radio, int tonesPerHop, int capacity) {
        antennas = radio.antennas().size();
        lanes = antennas + (radio.phaseReference() == PhaseReference.REFERENCE_STREAM ? 1 : 0);
        i = new float[1 + lanes * tonesPerHop][capacity];
        q = new float[i.length][capacity];
    }

    public int streams() {
        return i.length;
    }

    public int capacity() {
        return i[CARRIER].length;
    }

    /** The stream of a tone, by its place in the hop, at an antenna, by its place in {@link Capabilities#antennas}. */
    public int stream(int tone, int antenna) {
        return 1 + tone * lanes + Objects.checkIndex(antenna, antennas);
    }

    /** The stream of a tone's cabled copy, on a radio with {@link PhaseReference#REFERENCE_STREAM}. */
    public int referenceStream(int tone) {
        return 1 + tone * lanes + Objects.checkIndex(antennas, lanes);
    }

    /** A stream's in-phase samples: the array itself, not a copy. */
    public float[] i(int stream) {
        return i[stream];
    }

    /** A stream's quadrature samples: the array itself, not a copy. */
    public float[] q(int stream) {
        return q[stream];
    }
}
