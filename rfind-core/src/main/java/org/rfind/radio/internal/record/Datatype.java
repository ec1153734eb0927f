package org.rfind.radio.internal.record;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** How a SigMF dataset stores a sample. Integers are scaled to ±1, and unsigned ones are centred on half their range. */
public final class Datatype {
    private static final Pattern NAME = Pattern.compile("([cr])(f64|f32|[iu]32|[iu]16|[iu]8)(_le|_be)?");

    private enum Component {
        F64(8),
        F32(4),
        I32(4),
        U32(4),
        I16(2),
        U16(2),
        I8(1),
        U8(1);

        final int bytes;

        Component(int bytes) {
            this.bytes = bytes;
        }
    }

    private final boolean complex;
    private final Component component;
    private final boolean bigEndian;

    private Datatype(boolean complex, Component component, boolean bigEndian) {
        this.complex = complex;
        this.component = component;
        this.bigEndian = bigEndian;
    }

    public static Datatype of(String name) {
        Matcher parts = NAME.matcher(name.strip().toLowerCase(Locale.ROOT));
        Checks.require(
                parts.matches(),
                "unknown datatype " + Text.quote(name) + "; a SigMF datatype, such as cf32_le, is c or r,"
                        + " then f64, f32, i32, u32, i16 or u16 with _le or _be, or else i8 or u8");
        Component component = Component.valueOf(parts.group(2).toUpperCase(Locale.ROOT));
        Checks.require(
                component.bytes == 1 || parts.group(3) != null,
                "the datatype " + Text.quote(name) + " has no byte order; a PC writes " + parts.group() + "_le");
        return new Datatype(parts.group(1).equals("c"), component, "_be".equals(parts.group(3)));
    }

    boolean isComplex() {
        return complex;
    }

    int bytes() {
        return complex ? 2 * component.bytes : component.bytes;
    }

    ByteOrder order() {
        return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** The largest signed value, which is infinite for floats. */
    float fullScale() {
        return component == Component.F32 || component == Component.F64
                ? Float.POSITIVE_INFINITY
                : (float) (1 - Math.pow(2, 1 - 8 * component.bytes));
    }

    /** Of the sample that starts at this byte, in a buffer of this {@link #order}. */
    float real(ByteBuffer bytes, int at) {
        return switch (component) {
            case F64 -> (float) bytes.getDouble(at);
            case F32 -> bytes.getFloat(at);
            case I32 -> bytes.getInt(at) / 0x1p31f;
            case I16 -> bytes.getShort(at) / 0x1p15f;
            case I8 -> bytes.get(at) / 0x1p7f;
            case U32 -> (float) ((Integer.toUnsignedLong(bytes.getInt(at)) - 2147483647.5) / 2147483647.5);
            case U16 -> (bytes.getChar(at) - 32767.5f) / 32767.5f;
            case U8 -> (Byte.toUnsignedInt(bytes.get(at)) - 127.5f) / 127.5f;
        };
    }

    float imag(ByteBuffer bytes, int at) {
        return complex ? real(bytes, at + component.bytes) : 0;
    }
}
