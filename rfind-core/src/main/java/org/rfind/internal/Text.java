package org.rfind.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.rfind.Vec3;

/** Numbers as text, the same in every locale. */
public final class Text {
    private static final MathContext READABLE = new MathContext(10);
    private static final int LONGEST_QUOTE = 60;

    private Text() {}

    /** For messages: at most ten digits, and no trailing zeros. */
    public static String number(double value) {
        if (!Double.isFinite(value) || (value != 0 && Math.abs(Math.log10(Math.abs(value))) > 12)) {
            return Double.toString(value);
        }
        return new BigDecimal(value, READABLE).stripTrailingZeros().toPlainString();
    }

    /** For files: reads back as the same double. */
    public static String exact(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    /** A small vector in metres, as "(1.2, 0.0, -3.4) mm". */
    public static String millimetres(Vec3 metres) {
        return "(" + fixed(1e3 * metres.x(), 1) + ", " + fixed(1e3 * metres.y(), 1) + ", " + fixed(1e3 * metres.z(), 1)
                + ") mm";
    }

    public static String megahertz(double frequencyHz) {
        return number(frequencyHz / 1e6) + " MHz";
    }

    /** Text from a file, made short and printable for a message. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}
