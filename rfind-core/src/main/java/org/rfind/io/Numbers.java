package org.rfind.io;

import java.util.regex.Pattern;
import org.rfind.BadInputException;
import org.rfind.internal.Text;

/** Reads the numbers of one file, which may have decimal commas or grouped digits, and never guesses between them. */
final class Numbers {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern SPACED = Pattern.compile("[+-]?\\d{1,3}([ '\u00a0\u202f\u2019]\\d{3})+([.,]\\d*)?");
    private static final Pattern COMMA_GROUPS =
            Pattern.compile("[+-]?[1-9]\\d{0,2}((,\\d{3}){2,}(\\.\\d*)?|,\\d{3}\\.\\d*)");
    private static final Pattern DOT_GROUPS =
            Pattern.compile("[+-]?[1-9]\\d{0,2}((\\.\\d{3}){2,}(,\\d*)?|\\.\\d{3},\\d*)");

    private char decimalMark;

    /** The cell's value. The first decimal mark fixes the file's, so that 1,234 beside 0.5 is refused, not misread. */
    double parse(String column, String cell) {
        String text = cell.replace('\u2212', '-');
        if (!PLAIN.matcher(text).matches()) {
            text = ungroup(text);
        }
        char mark = text.indexOf(',') >= 0 ? ',' : text.indexOf('.') >= 0 ? '.' : decimalMark;
        text = text.replace(',', '.');
        if (!PLAIN.matcher(text).matches() || !Double.isFinite(Double.parseDouble(text))) {
            throw new BadInputException(
                    cell.isEmpty()
                            ? column + " is empty"
                            : column + " is " + Text.quote(cell) + ", which is not a finite number");
        }
        if (decimalMark != 0 && mark != decimalMark) {
            throw new BadInputException(
                    column + " is " + Text.quote(cell) + ", but earlier numbers have the decimal mark '" + decimalMark
                            + "'; use one mark throughout, and no thousands separators");
        }
        decimalMark = mark;
        return Double.parseDouble(text);
    }

    static boolean isPlain(String text) {
        return PLAIN.matcher(text).matches();
    }

    private static String ungroup(String text) {
        if (text.length() > 40) {
            return text; // No grouped number is this long, and the patterns recurse.
        }
        if (SPACED.matcher(text).matches()) {
            return text.replaceAll("[^\\d.,+-]", "");
        }
        if (COMMA_GROUPS.matcher(text).matches()) {
            return text.replace(",", "");
        }
        return DOT_GROUPS.matcher(text).matches() ? text.replace(".", "") : text;
    }
}
