package org.rfind.internal;

import java.util.Locale;
import org.rfind.BadInputException;

/** EPCs as text. */
public final class Epcs {
    private Epcs() {}

    /** Upper-case hex of whole words, or a refusal that says why not. */
    public static String check(String epc) {
        if (!epc.matches("\\p{XDigit}{0,124}") || epc.length() % 4 != 0) {
            throw new BadInputException("an EPC is 0 to 31 words of four hex digits each, not " + Text.quote(epc));
        }
        return epc.toUpperCase(Locale.ROOT);
    }

    /** The EPC in a tag's name, which may go on with a slash and a TID. */
    public static String inName(String name) {
        int slash = name.indexOf('/');
        return (slash < 0 ? name : name.substring(0, slash)).toUpperCase(Locale.ROOT);
    }
}
