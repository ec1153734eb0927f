package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rfind.bench.experiments.CrowdEvaluation;
import org.rfind.bench.experiments.Evaluation;
import org.rfind.bench.experiments.InstalledEvaluation;
import org.rfind.bench.experiments.MovingEvaluation;
import org.rfind.bench.experiments.PaperEvaluation;
import org.rfind.bench.experiments.RealtimeEvaluation;
import org.rfind.bench.experiments.Results;
import org.rfind.bench.experiments.SoakEvaluation;
import org.rfind.cli.options.Progress;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.report.EvaluationReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "evaluate", description = "Measures the library in the simulator, and prints figure,value as CSV.")
final class EvaluateCommand implements Callable<Integer> {
    enum Name {
        PAPER,
        REALTIME,
        SOAK,
        MOVING,
        INSTALLED,
        CROWD
    }

    @Parameters(
            paramLabel = "NAME",
            description =
                    "paper (its experiments), realtime (speed and tracking), soak (a long run with faults), moving (a rig in the hand), installed (a rig's faults, alone and together), or crowd (a tag that moves among 40, and a weak one).")
    private Name name;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Gets report.html and the CSV behind each plot. The default is rfind-evaluation/NAME.")
    private @Nullable Path folder;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "For paper only: add this method to its plots and figures. Exits with 1 if the method throws.")
    private @Nullable String method;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            defaultValue = "10",
            description = "How many rooms. The default is ${DEFAULT-VALUE}.")
    private int seeds;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            defaultValue = "3600",
            description = "The soak's air time. The default is an hour.")
    private double seconds;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Checks.require(
                method == null || name == Name.PAPER,
                "--method goes with 'evaluate paper'; " + Json.name(name) + " measures the default method only");
        Evaluation evaluation = switch (name) {
            case PAPER -> method == null ? new PaperEvaluation(seeds) : paperWith(Estimators.named(method));
            case REALTIME -> new RealtimeEvaluation(seeds);
            case MOVING -> new MovingEvaluation(seeds);
            case INSTALLED -> new InstalledEvaluation(seeds);
            case CROWD -> new CrowdEvaluation(seeds);
            case SOAK -> new SoakEvaluation(seconds);
        };
        Path out = Files.createDirectories(folder != null ? folder : Path.of("rfind-evaluation", Json.name(name)));
        Results results;
        try (Progress progress = new Progress(Json.name(name), evaluation.steps())) {
            results = evaluation.run(() -> progress.step(1));
        }
        spec.commandLine().getOut().print(EvaluationReport.figuresCsv(results));
        spec.commandLine().getOut().flush();
        EvaluationReport.write(out, "rfind evaluate " + Json.name(name), results);
        results.table().forEach(spec.commandLine().getErr()::println);
        spec.commandLine().getErr().println("Every figure is simulated. Wrote " + out.resolve("report.html"));
        return ReportNotes.print(
                spec.commandLine().getErr(), results.failures().stream().toList());
    }

    private Evaluation paperWith(EstimatorProvider added) {
        if (PaperEvaluation.alwaysShows(added)) {
            spec.commandLine()
                    .getErr()
                    .println("The plots show " + added.name() + " already, so --method adds nothing.");
        }
        return new PaperEvaluation(seeds, added);
    }
}
