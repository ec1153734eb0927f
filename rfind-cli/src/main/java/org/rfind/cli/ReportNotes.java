package org.rfind.cli;

import java.io.PrintWriter;
import java.util.List;
import org.rfind.bench.experiments.MethodFailures;
import org.rfind.report.EvaluationReport;

/** Tells what a report lacks: its plots where there are no fonts, and the results of a method that threw. */
final class ReportNotes {
    private ReportNotes() {}

    /** Gives the exit status. A failure comes with its stack trace, since it is a bug in somebody's estimator. */
    static int print(PrintWriter err, List<MethodFailures> byMethod) {
        if (!EvaluationReport.canDraw()) {
            err.println(EvaluationReport.NO_FONTS);
        }
        for (MethodFailures failures : byMethod) {
            failures.first().ifPresent(first -> {
                err.println("rfind: " + failures);
                first.printStackTrace(err);
            });
        }
        return byMethod.stream().anyMatch(failures -> failures.count() > 0) ? 1 : 0;
    }
}
