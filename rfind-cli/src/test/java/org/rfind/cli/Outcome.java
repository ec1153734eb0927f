package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What one run of the command line gave. */
record Outcome(int status, String out, String err) {
    /** Words are split at spaces, and then {@code %} in a word stands for the folder. */
    static Outcome of(Path folder, String commandLine) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(out, err, words(folder, commandLine));
        return new Outcome(status, out.toString(), err.toString());
    }

    static String[] words(Path folder, String commandLine) {
        return Stream.of(commandLine.split(" "))
                .map(word -> word.replace("%", folder.toString()))
                .toArray(String[]::new);
    }

    /** A column of the CSV on standard output, after checking that the command worked. */
    List<String> column(String name) {
        assertEquals(0, status, err);
        List<List<String>> rows =
                out.lines().map(line -> List.of(line.split(",", -1))).toList();
        return rows.stream()
                .skip(1)
                .map(row -> row.get(rows.get(0).indexOf(name)))
                .toList();
    }

    /** Some cells of one row, which is counted from 0. */
    List<String> row(int index, String... names) {
        return Stream.of(names).map(name -> column(name).get(index)).toList();
    }

    double[] numbers(String name) {
        return column(name).stream().mapToDouble(Double::parseDouble).toArray();
    }

    double figure(String name) {
        return Double.parseDouble(column("value").get(column("figure").indexOf(name)));
    }
}
