package org.rfind.llrp.internal.wire;

import java.io.ByteArrayOutputStream;

/** Writes big-endian fields and parameters. */
final class Bytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Bytes u8(int value) {
        out.write(value);
        return this;
    }

    Bytes u16(int value) {
        return u8(value >> 8).u8(value);
    }

    Bytes u32(int value) {
        return u16(value >> 16).u16(value);
    }

    Bytes append(Bytes more) {
        out.writeBytes(more.toArray());
        return this;
    }

    Bytes tlv(int type, Bytes value) {
        return u16(type).u16(4 + value.size()).append(value);
    }

    Bytes custom(Vendor vendor, int subtype, Bytes value) {
        return tlv(Fields.CUSTOM, new Bytes().u32(vendor.id()).u32(subtype).append(value));
    }

    int size() {
        return out.size();
    }

    byte[] toArray() {
        return out.toByteArray();
    }
}
