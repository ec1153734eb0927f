package org.rfind.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.Calibration;
import org.rfind.bench.experiments.MethodComparison;
import org.rfind.bench.experiments.MethodScore;
import org.rfind.cli.options.Progress;
import org.rfind.cli.options.Seconds;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.io.RoomFolder;
import org.rfind.report.ComparisonReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description =
                "Prints several methods' accuracy and time on one room folder, as CSV. Exits with 1 if a method throws.")
final class CompareCommand implements Callable<Integer> {
    @Option(
            names = "--method",
            paramLabel = "A,B,...",
            description = "The methods, with the one to beat first. The default is all that are installed.")
    private @Nullable String names;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            defaultValue = "rfind-comparison",
            description = "Gets report.html and the CSV behind it. The default is ${DEFAULT-VALUE}.")
    private Path folder;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            defaultValue = "4",
            description =
                    "Run each method this long for its time, the first half as a warm-up. The default is ${DEFAULT-VALUE}.")
    private double seconds;

    @Parameters(
            paramLabel = "ROOM_FOLDER",
            description =
                    "Holds site.json, sweeps.csv and truth.csv, and reference.csv and reference-truth.csv to calibrate from.")
    private Path roomFolder;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        MethodComparison comparison = new MethodComparison(methods(), Seconds.of("--seconds", seconds));
        RoomFolder room = RoomFolder.read(roomFolder, warning -> err.println("warning: " + warning));
        OverwriteGuard.check(ComparisonReport.files(folder), room.files());
        Files.createDirectories(folder);
        String about = room.sweeps().size() + " sweeps, "
                + room.calibration()
                        .map(Calibration::toString)
                        .orElse("which count as calibrated, since the folder has no references")
                + ".";
        err.println(about);

        List<MethodScore> scores;
        try (Progress progress = new Progress("comparing", comparison.steps())) {
            scores = comparison.run(room, () -> progress.step(1));
        }
        ComparisonReport report = new ComparisonReport(scores);
        report.writeCsv(spec.commandLine().getOut());
        spec.commandLine().getOut().flush();
        report.write(folder, "Methods compared on " + roomFolder, about);
        err.println("Wrote " + folder.resolve("report.html"));
        return ReportNotes.print(err, scores.stream().map(MethodScore::failures).toList());
    }

    private List<EstimatorProvider> methods() {
        return names == null
                ? Estimators.all()
                : Stream.of(names.split(",", -1))
                        .map(String::strip)
                        .map(Estimators::named)
                        .toList();
    }
}
