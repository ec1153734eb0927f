package org.rfind.llrp.internal.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A cursor over a message's body or one parameter's value. No length that the peer states can lead it outside that. */
final class Fields {
    static final int CUSTOM = 1023;

    /** A TV parameter states no length, so this gives the size of its value, by type. */
    private static final int[] TV_BYTES = {0, 2, 8, 8, 8, 8, 1, 2, 2, 4, 2, 2, 2, 12, 2, 2, 4, 2, 4};

    private static final int TLV_HEADER_BYTES = 4;
    private static final int FIRST_TLV = 128;

    private final int type;
    private final ByteBuffer bytes;

    Fields(int type, ByteBuffer bytes) {
        this.type = type;
        this.bytes = bytes.slice();
    }

    int type() {
        return type;
    }

    boolean hasMore() {
        return bytes.hasRemaining();
    }

    int u8() throws MalformedException {
        return s8() & 0xFF;
    }

    int s8() throws MalformedException {
        return need(1).get();
    }

    int u16() throws MalformedException {
        return s16() & 0xFFFF;
    }

    int s16() throws MalformedException {
        return need(2).getShort();
    }

    long u32() throws MalformedException {
        return Integer.toUnsignedLong(need(4).getInt());
    }

    long s64() throws MalformedException {
        return need(8).getLong();
    }

    /** The top bit of a byte. */
    boolean flag() throws MalformedException {
        return s8() < 0;
    }

    /** Text that follows its length, made short and printable. */
    String text() throws MalformedException {
        String text = StandardCharsets.UTF_8.decode(take(u16())).toString();
        return text.substring(0, Math.min(text.length(), 200))
                .replaceAll("\\p{C}", " ")
                .strip();
    }

    String hex(int count) throws MalformedException {
        ByteBuffer taken = take(count);
        byte[] copy = new byte[count];
        taken.get(copy);
        return HexFormat.of().withUpperCase().formatHex(copy);
    }

    void skip(int count) throws MalformedException {
        take(count);
    }

    /** The next parameter, which this cursor then has passed. */
    Fields next() throws MalformedException {
        int first = u8();
        if (first >= FIRST_TLV) {
            int tv = first - FIRST_TLV;
            if (tv == 0 || tv >= TV_BYTES.length) {
                throw new MalformedException("a TV parameter of the unknown type " + tv);
            }
            return new Fields(tv, take(TV_BYTES[tv]));
        }
        int tlv = (first & 3) << 8 | u8();
        int length = u16();
        if (tlv < FIRST_TLV || length < TLV_HEADER_BYTES) {
            throw new MalformedException("a parameter of type " + tlv + " and length " + length);
        }
        return new Fields(tlv, take(length - TLV_HEADER_BYTES));
    }

    /** The first of the remaining parameters that has this type. The cursor stays. */
    Fields first(int wanted, String name) throws MalformedException {
        List<Fields> found = all(wanted);
        if (found.isEmpty()) {
            throw new MalformedException("a message that lacks " + name);
        }
        return found.get(0);
    }

    /** Those of the remaining parameters that have this type. The cursor stays. */
    List<Fields> all(int wanted) throws MalformedException {
        List<Fields> found = new ArrayList<>();
        for (Fields rest = new Fields(type, bytes); rest.hasMore(); ) {
            Fields parameter = rest.next();
            if (parameter.type == wanted) {
                found.add(parameter);
            }
        }
        return found;
    }

    private ByteBuffer take(int count) throws MalformedException {
        ByteBuffer taken = need(count).slice(bytes.position(), count);
        bytes.position(bytes.position() + count);
        return taken;
    }

    private ByteBuffer need(int count) throws MalformedException {
        if (count > bytes.remaining()) {
            throw new MalformedException(
                    "a bad length: " + count + " bytes are due where " + bytes.remaining() + " are left");
        }
        return bytes;
    }
}
