package org.rfind.io.internal;

import java.util.List;

/**
 * Tells a last line that was cut, as when a logger is killed, from one that only lacks its line break. It learns from the
 * rows before how many cells a row has, and how long the last of them is.
 */
public final class LastLine {
    /** So many rows must have had a longer last cell before a short one counts as cut. */
    private static final int ROWS_TO_JUDGE = 10;

    private final Table table;
    private long rows;
    private int fewestCells = Integer.MAX_VALUE;
    private int fewestDigits = Integer.MAX_VALUE;

    public LastLine(Table table) {
        this.table = table;
    }

    /** Call it for each row in turn. */
    public boolean isCut() {
        List<String> cells = table.row().cells();
        String last = cells.get(cells.size() - 1).strip();
        if (rows > 0 && cells.size() < fewestCells && table.isAtLastRow()) {
            return true;
        }
        if (table.row().unended()) {
            boolean endsBeforeNumber = !last.isEmpty()
                    && "+-,eE".indexOf(last.charAt(last.length() - 1)) >= 0
                    && Double.isFinite(Numbers.glance(last + "0"));
            return endsBeforeNumber
                    || (rows > 0 && last.isEmpty() && fewestDigits > 0)
                    || (rows >= ROWS_TO_JUDGE && digits(last) < fewestDigits);
        }
        rows++;
        fewestCells = Math.min(fewestCells, cells.size());
        fewestDigits = Math.min(fewestDigits, digits(last));
        return false;
    }

    public String warning() {
        return table.source() + ":" + table.row().line() + ": skipped 1 row, the last, which was cut short";
    }

    /** A number with a decimal mark is as long as its fraction, and longer than any without one. */
    private static int digits(String cell) {
        int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        return mark < 0 ? cell.length() : 1000 + cell.length() - mark;
    }
}
