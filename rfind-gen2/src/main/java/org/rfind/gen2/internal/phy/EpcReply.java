package org.rfind.gen2.internal.phy;

/** The layout of the reply to an ACK: PC word, any XPC words, EPC, CRC-16. */
public final class EpcReply {
    public static final int MOST_WORDS = 31;
    public static final int MOST_BITS = (MOST_WORDS + 2) * Bits.WORD;
    /** Where the PC word and the EPC start in their memory bank, in bits. */
    public static final int PC_ADDRESS = 16;

    public static final int EPC_ADDRESS = 32;
    public static final int LENGTH_BITS = 5;

    private static final int EXTENDED_PC_BIT = 6;

    private EpcReply() {}

    /** The reply of a tag with this EPC, and with no other bit of its PC word set. */
    public static Bits of(String epc) {
        Bits bits = Bits.ofHex(epc);
        return new Bits(bits.length() + 2 * Bits.WORD)
                .add(bits.length() / Bits.WORD, LENGTH_BITS)
                .add(0, Bits.WORD - LENGTH_BITS)
                .add(bits, 0, bits.length())
                .addCrc16();
    }

    /** The whole reply's length, from its first five bits. */
    public static int length(Bits reply) {
        return (reply.get(0, LENGTH_BITS) + 2) * Bits.WORD;
    }

    public static String epc(Bits reply) {
        int start = epcStart(reply);
        return reply.hex(start, reply.length() - Bits.WORD - start);
    }

    /** Writes the EPC's bits, and returns where it wrote them. */
    public static Bits epcInto(Bits reply, Bits epc) {
        int start = epcStart(reply);
        return epc.clear().add(reply, start, reply.length() - Bits.WORD - start);
    }

    /** Unlike {@link #epc}, it allocates nothing. */
    public static boolean hasEpc(Bits reply, Bits epc) {
        int start = epcStart(reply);
        return reply.length() - Bits.WORD - start == epc.length() && reply.matches(start, epc, 0, epc.length());
    }

    private static int epcStart(Bits reply) {
        return reply.get(EXTENDED_PC_BIT) == 0
                ? Bits.WORD
                : Math.min(reply.length() - Bits.WORD, (2 + reply.get(Bits.WORD)) * Bits.WORD);
    }
}
