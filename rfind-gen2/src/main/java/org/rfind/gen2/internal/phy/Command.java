package org.rfind.gen2.internal.phy;

import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;

/** One reader command, as reusable bits: built by the reader, and read by tags and the decoder. */
public final class Command {
    public static final int BANK_EPC = 1;
    public static final int BANK_TID = 2;
    /** A Select's target, after the four sessions. */
    public static final int TARGET_SL = 4;

    public static final int SEL_ALL = 0;
    public static final int SEL_CLEAR = 2;
    public static final int SEL_SET = 3;
    /** Select actions, by what they do to the matching tags and to the others. */
    public static final int SET_ELSE_CLEAR = 0;

    public static final int SET_ELSE_KEEP = 1;
    public static final int KEEP_ELSE_CLEAR = 2;
    public static final int CLEAR_ELSE_SET = 4;
    public static final int CLEAR_ELSE_KEEP = 5;
    public static final int KEEP_ELSE_SET = 6;
    public static final int MOST_MASK_BITS = 255;

    /** Lengths in bits. A Read's is with a pointer of one byte, and a Select's with two and without its mask. */
    public static final int QUERY_BITS = 22;

    public static final int ACK_BITS = 18;
    public static final int NAK_BITS = 8;
    public static final int REQ_RN_BITS = 40;
    public static final int READ_BITS = 58;
    public static final int SELECT_BITS = 53;
    /** No command is longer. */
    public static final int MOST_BITS = 352;

    private static final int QUERY_REP_BITS = 4;
    private static final int QUERY_ADJUST_BITS = 9;
    private static final int MOST_EBV_BLOCKS = 4;
    private static final int Q_UP = 0b110;
    private static final int Q_DOWN = 0b011;
    private static final Encoding[] ENCODINGS = Encoding.values();

    public enum Kind {
        SELECT,
        QUERY,
        QUERY_REP,
        QUERY_ADJUST,
        ACK,
        NAK,
        REQ_RN,
        READ,
        INVALID
    }

    private final Bits bits = new Bits(MOST_BITS);

    public Bits bits() {
        return bits;
    }

    public Command query(LinkProfile link, int sel, int session, int target, int q) {
        bits.clear()
                .add(0b1000, 4)
                .add(link.divideRatio() > 8 ? 1 : 0, 1)
                .add(Integer.numberOfTrailingZeros(link.encoding().cyclesPerBit()), 2);
        bits.add(link.longPilot() ? 1 : 0, 1)
                .add(sel, 2)
                .add(session, 2)
                .add(target, 1)
                .add(q, 4)
                .addCrc5();
        return this;
    }

    public Command queryRep(int session) {
        bits.clear().add(0b00, 2).add(session, 2);
        return this;
    }

    /** Changes Q by the sign of {@code step}. */
    public Command queryAdjust(int session, int step) {
        bits.clear().add(0b1001, 4).add(session, 2).add(step > 0 ? Q_UP : step < 0 ? Q_DOWN : 0, 3);
        return this;
    }

    public Command ack(int rn16) {
        bits.clear().add(0b01, 2).add(rn16, Bits.WORD);
        return this;
    }

    public Command nak() {
        bits.clear().add(0b11000000, 8);
        return this;
    }

    public Command reqRn(int rn16) {
        bits.clear().add(0b11000001, 8).add(rn16, Bits.WORD).addCrc16();
        return this;
    }

    public Command read(int bank, int wordPointer, int wordCount, int handle) {
        bits.clear().add(0b11000010, 8).add(bank, 2);
        addEbv(wordPointer);
        bits.add(wordCount, 8).add(handle, Bits.WORD).addCrc16();
        return this;
    }

    /** A Select whose mask is {@code count} bits of {@code mask}, starting at {@code from}. */
    public Command select(int target, int action, int bank, int bitPointer, Bits mask, int from, int count) {
        bits.clear().add(0b1010, 4).add(target, 3).add(action, 3).add(bank, 2);
        addEbv(bitPointer);
        bits.add(count, 8).add(mask, from, count).add(0, 1).addCrc16();
        return this;
    }

    /** What the bits are, by their code, length and CRC. */
    public Kind kind() {
        int n = bits.length();
        if (n < 4) {
            return Kind.INVALID;
        }
        if (bits.get(0) == 0) {
            return bits.get(1) == 0 ? valid(Kind.QUERY_REP, n == QUERY_REP_BITS) : valid(Kind.ACK, n == ACK_BITS);
        }
        return switch (bits.get(0, 4)) {
            case 0b1000 -> valid(Kind.QUERY, n == QUERY_BITS && bits.crc5Holds());
            case 0b1001 -> valid(Kind.QUERY_ADJUST, n == QUERY_ADJUST_BITS && (qStep() != 0 || bits.get(6, 3) == 0));
            case 0b1010 ->
                valid(Kind.SELECT, ebvEnd(12) + 25 <= n && n == maskStart() + maskLength() + 17 && bits.crc16Holds());
            case 0b1100 -> n < 8 ? Kind.INVALID : accessKind(n);
            default -> Kind.INVALID;
        };
    }

    public double divideRatio() {
        return bits.get(4) == 1 ? 64.0 / 3 : 8;
    }

    public Encoding encoding() {
        return ENCODINGS[bits.get(5, 2)];
    }

    public boolean longPilot() {
        return bits.get(7) == 1;
    }

    public int sel() {
        return bits.get(8, 2);
    }

    /** Of a Query, a QueryRep or a QueryAdjust. */
    public int session() {
        return bits.get(bits.length() == QUERY_BITS ? 10 : bits.length() == QUERY_ADJUST_BITS ? 4 : 2, 2);
    }

    public int target() {
        return bits.get(12);
    }

    public int q() {
        return bits.get(13, 4);
    }

    public int qStep() {
        return bits.get(6, 3) == Q_UP ? 1 : bits.get(6, 3) == Q_DOWN ? -1 : 0;
    }

    /** The RN16 or handle of an ACK, a Req_RN or a Read. */
    public int number() {
        return bits.get(bits.length() == ACK_BITS ? 2 : bits.length() - 2 * Bits.WORD, Bits.WORD);
    }

    public int selectTarget() {
        return bits.get(4, 3);
    }

    public int selectAction() {
        return bits.get(7, 3);
    }

    public int selectBank() {
        return bits.get(10, 2);
    }

    public int selectPointer() {
        return ebv(12);
    }

    public int maskLength() {
        return bits.get(ebvEnd(12), 8);
    }

    /** Where the mask starts in {@link #bits}. */
    public int maskStart() {
        return ebvEnd(12) + 8;
    }

    public int readBank() {
        return bits.get(8, 2);
    }

    public int readPointer() {
        return ebv(10);
    }

    public int readWordCount() {
        return bits.get(ebvEnd(10), 8);
    }

    private Kind accessKind(int n) {
        return switch (bits.get(4, 4)) {
            case 0 -> valid(Kind.NAK, n == NAK_BITS);
            case 1 -> valid(Kind.REQ_RN, n == REQ_RN_BITS && bits.crc16Holds());
            case 2 -> valid(Kind.READ, n == ebvEnd(10) + 40 && bits.crc16Holds());
            default -> Kind.INVALID;
        };
    }

    private static Kind valid(Kind kind, boolean holds) {
        return holds ? kind : Kind.INVALID;
    }

    private void addEbv(int value) {
        for (int shift = (31 - Integer.numberOfLeadingZeros(value | 1)) / 7 * 7; shift >= 0; shift -= 7) {
            bits.add(shift > 0 ? 1 : 0, 1).add(value >> shift, 7);
        }
    }

    /** Past every command's length if the vector never ends. */
    private int ebvEnd(int from) {
        for (int at = from; at + 8 <= bits.length() && at < from + 8 * MOST_EBV_BLOCKS; at += 8) {
            if (bits.get(at) == 0) {
                return at + 8;
            }
        }
        return MOST_BITS;
    }

    private int ebv(int from) {
        int value = 0;
        for (int at = from; at < ebvEnd(from); at += 8) {
            value = value << 7 | bits.get(at + 1, 7);
        }
        return value;
    }
}
