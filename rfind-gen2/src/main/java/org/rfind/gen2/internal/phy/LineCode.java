package org.rfind.gen2.internal.phy;

import java.util.List;
import java.util.stream.IntStream;
import org.rfind.gen2.Encoding;

/** FM0 and Miller, as chips of +1 and -1. A chip lasts half a cycle of the link frequency. Immutable. */
public final class LineCode {
    private static final byte[] FM0_SYNC = {1, 1, -1, 1, -1, -1, 1, -1, -1, -1, 1, 1};
    private static final int MILLER_SYNC = 0b010111;
    private static final LineCode[] ALL = IntStream.range(0, 8)
            .mapToObj(i -> new LineCode(1 << (i / 2), i % 2 == 1))
            .toArray(LineCode[]::new);

    /** Gen2's M. */
    final int cyclesPerBit;
    /** The chips of plain subcarrier that the preamble starts with. */
    final int pilotChips;

    final byte[] preamble;

    private LineCode(int cyclesPerBit, boolean longPilot) {
        this.cyclesPerBit = cyclesPerBit;
        pilotChips = chipsPerBit() * (isFm0() ? (longPilot ? 12 : 0) : (longPilot ? 16 : 4));
        preamble = new byte[pilotChips + 6 * chipsPerBit()];
        for (int i = 0; i < pilotChips; i++) {
            preamble[i] = (byte) (i % 2 == 0 ? 1 : -1);
        }
        if (isFm0()) {
            System.arraycopy(FM0_SYNC, 0, preamble, pilotChips, FM0_SYNC.length);
        } else {
            miller(new Bits(6).add(MILLER_SYNC, 6), 6, preamble, pilotChips);
        }
    }

    public static LineCode of(Encoding encoding, boolean longPilot) {
        return of(encoding.cyclesPerBit(), longPilot);
    }

    private static LineCode of(int cyclesPerBit, boolean longPilot) {
        return ALL[2 * Integer.numberOfTrailingZeros(cyclesPerBit) + (longPilot ? 1 : 0)];
    }

    public LineCode withPilot(boolean longPilot) {
        return of(cyclesPerBit, longPilot);
    }

    public static List<LineCode> all() {
        return List.of(ALL);
    }

    /** The chips of a reply: preamble, payload and the dummy 1. */
    public int chips(int payloadBits) {
        return preamble.length + (payloadBits + 1) * chipsPerBit();
    }

    /** Writes a whole reply, and returns how many chips it has. */
    public int encode(Bits payload, byte[] chips) {
        System.arraycopy(preamble, 0, chips, 0, preamble.length);
        if (isFm0()) {
            for (int i = 0, at = preamble.length; i <= payload.length(); i++, at += 2) {
                chips[at] = (byte) -chips[at - 1];
                chips[at + 1] = bitOrDummy(payload, i) == 1 ? chips[at] : (byte) -chips[at];
            }
        } else {
            miller(payload, payload.length() + 1, chips, preamble.length);
        }
        return chips(payload.length());
    }

    boolean isFm0() {
        return cyclesPerBit == 1;
    }

    int chipsPerBit() {
        return 2 * cyclesPerBit;
    }

    /** Starts in phase +, with no inversion before a first 0: true after the pilot, and after the preamble's last 1. */
    private void miller(Bits bits, int count, byte[] chips, int from) {
        int phase = 1;
        int previous = 1;
        for (int i = 0, at = from; i < count; i++) {
            int bit = bitOrDummy(bits, i);
            phase = bit == 0 && previous == 0 ? -phase : phase;
            for (int cycle = 0; cycle < cyclesPerBit; cycle++) {
                phase = bit == 1 && cycle == cyclesPerBit / 2 ? -phase : phase;
                chips[at++] = (byte) phase;
                chips[at++] = (byte) -phase;
            }
            previous = bit;
        }
    }

    private static int bitOrDummy(Bits bits, int index) {
        return index < bits.length() ? bits.get(index) : 1;
    }
}
