package org.rfind.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rfind.bench.experiments.MethodScore;
import org.rfind.bench.experiments.Plot;
import org.rfind.internal.Text;
import org.rfind.internal.TextFiles;
import org.rfind.io.internal.CsvOutput;

/** Several methods' scores side by side: as CSV with a row for each, and as a page with their errors' distributions. */
public final class ComparisonReport {
    private static final String PAGE = "report.html";
    private static final String TABLE = "comparison.csv";
    private static final String FIX_ERRORS = "fix-errors";
    private static final String PATH_ERRORS = "path-errors";

    private record Column(String name, String meaning, Function<MethodScore, String> cell) {
        static Column of(String name, int decimals, String meaning, ToDoubleFunction<MethodScore> value) {
            return new Column(name, meaning, score -> number(value.applyAsDouble(score), decimals));
        }
    }

    private final List<MethodScore> scores;
    private final List<Column> columns;

    /** The first method is the one that the others are measured against. */
    public ComparisonReport(List<MethodScore> scores) {
        this.scores = List.copyOf(scores);
        columns = columns(scores.get(0));
    }

    /** The files that {@link #write} puts into a folder. */
    public static List<Path> files(Path folder) {
        return Stream.of(PAGE, TABLE, FIX_ERRORS + ".csv", PATH_ERRORS + ".csv")
                .map(folder::resolve)
                .toList();
    }

    public void writeCsv(Writer out) throws IOException {
        CsvOutput csv = new CsvOutput(
                out,
                Stream.concat(Stream.of("method"), columns.stream().map(Column::name))
                        .toList());
        for (MethodScore score : scores) {
            csv.row(Stream.concat(
                            Stream.of(score.method()),
                            columns.stream().map(column -> column.cell().apply(score)))
                    .toList());
        }
    }

    /** Writes the page, with this line on the data under its title, and the CSV behind the table and each plot. */
    public void write(Path folder, String title, String about) throws IOException {
        TextFiles.write(folder.resolve(TABLE), this::writeCsv);
        Html page = new Html(title).element("p", about);
        scores.stream()
                .map(MethodScore::failures)
                .filter(failures -> failures.count() > 0)
                .forEach(failures -> page.element("p", EvaluationReport.warning(failures)));
        page.table(
                Stream.of(Stream.of("figure"), scores.stream().map(MethodScore::method), Stream.of("column"))
                        .flatMap(cells -> cells)
                        .toList(),
                columns.stream().map(this::pageRow).toList());
        for (Plot plot : List.of(fixErrors(), pathErrors())) {
            EvaluationReport.addPlot(page, plot, folder);
        }
        page.write(folder.resolve(PAGE));
    }

    private static List<Column> columns(MethodScore first) {
        return List.of(
                Column.of(
                        "fixes",
                        0,
                        "Sweeps with a true place",
                        score -> score.errors().count()),
                Column.of(
                        "no_fix", 0, "Those with no position; they count as infinitely wrong", MethodScore::noFixCount),
                Column.of(
                        "median_cm",
                        2,
                        "The median 3D error, of all fixes",
                        score -> 100 * score.errors().percentileM(0.5)),
                Column.of(
                        "p90_cm",
                        2,
                        "Its 90th percentile",
                        score -> 100 * score.errors().percentileM(0.9)),
                Column.of(
                        "gross_pct",
                        1,
                        "Over 30 cm off, of all fixes",
                        score -> 100 * score.errors().grossShare()),
                Column.of(
                        "ok_pct",
                        1,
                        "Marked ok, of all fixes",
                        score -> 100 * score.errors().okShare()),
                Column.of(
                        "ok_but_gross",
                        0,
                        "Marked ok, and yet over 30 cm off",
                        score -> score.errors().okButGrossCount()),
                Column.of(
                        "ok_but_gross_pct",
                        2,
                        "The same, of the ok fixes",
                        score -> 100 * score.errors().grossShareOfOk()),
                Column.of(
                        "two_sigma_pct",
                        1,
                        "Within two sigmas on an axis, of the ok fixes; 95 is honest",
                        score -> 100 * score.okTwoSigmaShare()),
                Column.of(
                        "all_two_sigma_pct",
                        1,
                        "The same, of all fixes with a position",
                        score -> 100 * score.allTwoSigmaShare()),
                Column.of(
                        "closer_pct",
                        1,
                        "Nearer to the truth than " + first.method() + ", of all fixes",
                        score -> score.equals(first) ? Double.NaN : 100 * score.closerShare(first)),
                Column.of(
                        "path_median_cm",
                        2,
                        "The median error of a whole path, from its antenna alone",
                        score -> 100 * pathPercentileM(score, 0.5)),
                Column.of("path_p90_cm", 2, "Its 90th percentile", score -> 100 * pathPercentileM(score, 0.9)),
                Column.of(
                        "fix_us",
                        1,
                        "Microseconds for a fix after a warm-up; compare within one run",
                        score -> 1e6 * score.fixTimeS()),
                Column.of(
                        "exceptions",
                        0,
                        "How often the method threw",
                        score -> score.failures().count()));
    }

    private List<String> pageRow(Column column) {
        List<String> cells = new ArrayList<>(List.of(column.meaning()));
        scores.forEach(score -> cells.add(column.cell().apply(score)));
        cells.add(column.name());
        return cells;
    }

    private Plot fixErrors() {
        return new Plot(
                FIX_ERRORS,
                "Errors of the fixes",
                "3D error (cm)",
                "share of fixes",
                "x",
                distributions(score -> score.errors()::percentileM),
                "Each curve gives the share of fixes within an error, whatever their status, so further left is better. A curve that stops short has no fix for the rest, and one that equals an earlier one hides behind it.");
    }

    private Plot pathErrors() {
        return new Plot(
                PATH_ERRORS,
                "Errors of the paths",
                "path error (cm)",
                "share of paths",
                "x",
                distributions(score -> share -> pathPercentileM(score, share)),
                "A path runs from the transmit antenna to the tag and on to one receive antenna, so a range error is half of this. A step near one wavelength is slipped carrier cycles.");
    }

    private List<Plot.Series> distributions(Function<MethodScore, DoubleUnaryOperator> percentileM) {
        List<Plot.Series> series = new ArrayList<>();
        for (MethodScore score : scores) {
            series.add(
                    Plot.Series.distribution(score.method(), Plot.Style.OURS, series.size(), percentileM.apply(score)));
        }
        return series;
    }

    private static double pathPercentileM(MethodScore score, double share) {
        return score.pathErrors().map(errors -> errors.percentileM(share)).orElse(Double.NaN);
    }

    private static String number(double value, int decimals) {
        return Double.isNaN(value) ? "" : Double.isInfinite(value) ? "inf" : Text.fixed(value, decimals);
    }
}
