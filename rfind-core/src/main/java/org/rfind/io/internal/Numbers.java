package org.rfind.io.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rfind.BadInputException;
import org.rfind.internal.Text;

/** Reads the numbers of one file, which may have decimal commas or grouped digits, and never guesses between them. */
public final class Numbers {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern SPACED = Pattern.compile("[+-]?\\d{1,3}([ '\u00a0\u202f\u2019]\\d{3})+([.,]\\d*)?");
    private static final Pattern COMMA_GROUPS =
            Pattern.compile("[+-]?[1-9]\\d{0,2}((,\\d{3}){2,}(\\.\\d*)?|,\\d{3}\\.\\d*)");
    private static final Pattern DOT_GROUPS =
            Pattern.compile("[+-]?[1-9]\\d{0,2}((\\.\\d{3}){2,}(,\\d*)?|\\.\\d{3},\\d*)");

    /** Could be a thousand times larger, with its mark read as a separator. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** For a dot and then a comma: whether it has been the mark of an ambiguous number, and of a clear one. */
    private static final class Marks {
        final boolean[] inAmbiguous = new boolean[2];
        final boolean[] inClear = new boolean[2];

        boolean has(int mark) {
            return inAmbiguous[mark] || inClear[mark];
        }
    }

    private final boolean dotsAreDecimal;
    private final Marks ofFile = new Marks();
    private final Map<String, Marks> byColumn = new HashMap<>();
    private Supplier<Stream<String>> comingOfAmbiguous = Stream::empty;

    /** Where dots group digits, commas are decimal marks, and then they do not stand between the cells. */
    public Numbers(boolean commasBetweenCells) {
        dotsAreDecimal = commasBetweenCells;
    }

    /**
     * The cell's value. Columns may differ in their decimal mark, but a number such as 1,234 is refused where its mark could be
     * grouping digits: in a column with both marks, or in a file with both where no number shows that mark to be decimal.
     *
     * @param coming the column's next cells, which are asked for only to settle that
     */
    double parse(String column, String cell, Supplier<Stream<String>> coming) {
        boolean plain = isPlain(cell);
        String marked = plain ? cell : withOneMark(cell);
        double value = plain ? Double.parseDouble(cell) : valueOf(marked);
        if (!Double.isFinite(value)) {
            throw new BadInputException(
                    cell.isEmpty()
                            ? column + " is empty"
                            : column + " is " + Text.quote(cell) + ", which is not a finite number");
        }
        Marks own = byColumn.computeIfAbsent(column, name -> new Marks());
        note(marked, own, ofFile);
        if (own.inAmbiguous[0] || own.inAmbiguous[1]) {
            comingOfAmbiguous = coming;
        }
        if (isInDoubt()) {
            comingOfAmbiguous
                    .get()
                    .map(Numbers::withOneMark)
                    .filter(next -> Double.isFinite(valueOf(next)))
                    .forEach(next -> note(next, ofFile));
        }
        if (isInDoubt() || (own.has(0) && own.has(1) && (own.inAmbiguous[0] || own.inAmbiguous[1]))) {
            throw new BadInputException(column + " is " + Text.quote(cell)
                    + ", but earlier numbers have the other decimal mark, so that 1,234 or 1.234 could be either;"
                    + " use one mark throughout, and no thousands separators");
        }
        return value;
    }

    /** As a cell of a file whose numbers are all of one column. */
    public double parse(String what, String cell) {
        return parse(what, cell, Stream::empty);
    }

    /** The cell's value with any mark taken as decimal, or NaN. It is for judging a column, not for reading it. */
    static double glance(String cell) {
        return valueOf(withOneMark(cell));
    }

    public static boolean isPlain(String text) {
        return PLAIN.matcher(text).matches();
    }

    private boolean isInDoubt() {
        return (ofFile.inAmbiguous[0] && !ofFile.inClear[0] && !dotsAreDecimal && ofFile.has(1))
                || (ofFile.inAmbiguous[1] && !ofFile.inClear[1] && ofFile.has(0));
    }

    private static void note(String marked, Marks... all) {
        int mark = marked.indexOf(',') >= 0 ? 1 : 0;
        if (mark == 1 || marked.indexOf('.') >= 0) {
            boolean ambiguous =
                    marked.length() <= 8 && AMBIGUOUS.matcher(marked).matches();
            for (Marks marks : all) {
                (ambiguous ? marks.inAmbiguous : marks.inClear)[mark] = true;
            }
        }
    }

    private static String withOneMark(String cell) {
        String text = cell.replace('\u2212', '-');
        return isPlain(text) ? text : ungroup(text);
    }

    private static double valueOf(String marked) {
        String text = marked.replace(',', '.');
        return isPlain(text) ? Double.parseDouble(text) : Double.NaN;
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
