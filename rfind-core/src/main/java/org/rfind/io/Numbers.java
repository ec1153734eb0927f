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

    /** Could be a thousand times larger, with its mark read as a separator. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.\\d{3}");

    /** For a dot and then a comma: whether it has been a number's mark, and whether an ambiguous one's. */
    private final boolean[] seen = new boolean[2];

    private final boolean[] seenInAmbiguous = new boolean[2];

    /** The cell's value. In a file that has both decimal marks, a number such as 1,234 is refused rather than misread. */
    double parse(String column, String cell) {
        String marked = cell.replace('\u2212', '-');
        boolean plain = PLAIN.matcher(marked).matches();
        marked = plain ? marked : ungroup(marked);
        String text = marked.replace(',', '.');
        double value = plain || PLAIN.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new BadInputException(
                    cell.isEmpty()
                            ? column + " is empty"
                            : column + " is " + Text.quote(cell) + ", which is not a finite number");
        }
        if (text.indexOf('.') >= 0) {
            int mark = marked.indexOf(',') >= 0 ? 1 : 0;
            seen[mark] = true;
            seenInAmbiguous[mark] |=
                    text.length() <= 8 && AMBIGUOUS.matcher(text).matches();
            if (seen[1 - mark] && (seenInAmbiguous[0] || seenInAmbiguous[1])) {
                throw new BadInputException(column + " is " + Text.quote(cell)
                        + ", but earlier numbers have the other decimal mark, so that 1,234 or 1.234 could be either;"
                        + " use one mark throughout, and no thousands separators");
            }
        }
        return value;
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
