package org.rfind.report;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.rfind.bench.experiments.MethodFailures;
import org.rfind.bench.experiments.Plot;
import org.rfind.bench.experiments.Results;
import org.rfind.internal.Text;
import org.rfind.internal.TextFiles;

/** Writes an evaluation's results: one page with its plots, and the CSV behind each. */
public final class EvaluationReport {
    public static final String NO_FONTS =
            "This JDK finds no fonts, so the plots are left out; install fontconfig and a font such as DejaVu.";

    private EvaluationReport() {}

    /** A headless JDK without fonts fails in one of several ways at the first text that it measures. */
    public static boolean canDraw() {
        try {
            return new Font(Font.SANS_SERIF, Font.PLAIN, 12)
                            .getStringBounds("x", new FontRenderContext(null, false, false))
                            .getWidth()
                    > 0;
        } catch (LinkageError | InternalError | RuntimeException e) {
            return false;
        }
    }

    public static String figuresCsv(Results results) {
        return rows(results).stream()
                .map(row -> String.join(",", row) + "\n")
                .collect(Collectors.joining("", "figure,value\n", ""));
    }

    public static void write(Path folder, String title, Results results) throws IOException {
        TextFiles.write(folder.resolve("figures.csv"), out -> out.write(figuresCsv(results)));
        Html page = new Html(title)
                .element(
                        "p",
                        "Every figure here is simulated, but for those marked as reported, which are from Ma, Selby and Adib, MobiCom 2017.");
        results.failures().ifPresent(failures -> page.element("p", warning(failures)));
        for (Plot plot : results.plots()) {
            addPlot(page, plot, folder);
        }
        page.element("h2", "Figures")
                .table(List.of("figure", "value"), rows(results))
                .write(folder.resolve("report.html"));
    }

    /** Draws a plot on the page, and writes its data into the folder. */
    static void addPlot(Html page, Plot plot, Path folder) throws IOException {
        TextFiles.write(folder.resolve(plot.name() + ".csv"), out -> writeData(plot, out));
        page.element("h2", plot.title())
                .markup(image(plot))
                .element("p", plot.reading() + " Data: " + plot.name() + ".csv.");
    }

    static String warning(MethodFailures failures) {
        return "Warning: " + failures + ". A sweep on which it threw while locating counts as no fix.";
    }

    private static String image(Plot plot) throws IOException {
        if (!canDraw()) {
            return "<p><em>" + NO_FONTS + "</em></p>";
        }
        return "<img alt='" + Html.escape(plot.title()) + "' src='data:image/png;base64,"
                + Base64.getEncoder().encodeToString(Charts.png(plot)) + "'>";
    }

    private static List<List<String>> rows(Results results) {
        return results.figures().entrySet().stream()
                .map(figure -> List.of(
                        figure.getKey(),
                        Double.isFinite(figure.getValue())
                                ? Text.number(Math.rint(figure.getValue() * 1e3) / 1e3)
                                : "inf"))
                .toList();
    }

    private static void writeData(Plot plot, Writer out) throws IOException {
        out.write("series,\"" + plot.xLabel() + "\",\"" + plot.yLabel() + "\"\n");
        for (Plot.Series series : plot.series()) {
            for (Plot.Point point : series.points()) {
                out.write("\"" + series.label().replace("\"", "\"\"") + "\"," + Text.number(point.x()) + ","
                        + Text.number(point.y()) + "\n");
            }
        }
    }
}
