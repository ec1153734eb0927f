package org.rfind.io.internal;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** EPCs as loggers print them. */
public final class Epcs {
    private static final Pattern PYTHON_BYTES = Pattern.compile("b['\"‘’]\\p{XDigit}+['\"’]");

    /** Equal groups of hex digits. The shortest EPC has 16 digits, so that a name such as "face-01" stays as it is. */
    private static final Pattern GROUPED = Pattern.compile(
            "\\p{XDigit}{2}([-: ]\\p{XDigit}{2}){7,63}|\\p{XDigit}{4}([-: ]\\p{XDigit}{4}){3,31}|\\p{XDigit}{8}([-: ]\\p{XDigit}{8}){1,15}");

    private static final Pattern PREFIXED = Pattern.compile("0[xX]\\p{XDigit}{16,}");
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d{2,3}");

    private Epcs() {}

    /** The hex digits alone. Any other name for a tag is kept as it is. */
    public static String plain(String cell) {
        if (cell.chars().allMatch(HexFormat::isHexDigit)) {
            return cell; // Nearly every cell, and the patterns are slow.
        }
        if (PYTHON_BYTES.matcher(cell).matches()) {
            return cell.substring(2, cell.length() - 1);
        }
        if (PREFIXED.matcher(cell).matches()) {
            return cell.substring(2);
        }
        return GROUPED.matcher(cell).matches() ? cell.replaceAll("[-: ]", "") : cell;
    }

    /** Whether a spreadsheet has taken it for a number, and rounded it. */
    static boolean isRounded(String epc) {
        return epc.indexOf('+') > 0 && SCIENTIFIC.matcher(epc).matches();
    }
}
