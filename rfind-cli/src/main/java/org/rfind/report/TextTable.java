package org.rfind.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfind.Vec3;
import org.rfind.internal.Text;

/** A small table for a terminal, with its first column to the left and the others to the right. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    TextTable(String... header) {
        add(header);
    }

    void add(String... cells) {
        rows.add(List.of(cells));
    }

    static String millimetres(double metres) {
        return Text.fixed(Math.round(1e4 * metres) / 10.0, 1); // Rounded first, so that nothing reads -0.0.
    }

    /** Its three parts, in one cell. */
    static String millimetres(Vec3 metres) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> String.format("%5s", millimetres(metres.get(axis))))
                .collect(Collectors.joining(" "));
    }

    List<String> lines() {
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(column -> pad(row.get(column), column))
                        .collect(Collectors.joining("   ", "  ", "")))
                .toList();
    }

    private String pad(String cell, int column) {
        int width =
                rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
        String spaces = " ".repeat(width - cell.length());
        return column == 0 ? cell + spaces : spaces + cell;
    }
}
