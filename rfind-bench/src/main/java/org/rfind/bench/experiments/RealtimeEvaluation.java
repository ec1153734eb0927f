package org.rfind.bench.experiments;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rfind.bench.experiments.Plot.Series;
import org.rfind.bench.experiments.Plot.Style;
import org.rfind.internal.Checks;
import org.rfind.io.ErrorSummary;

/** How fast and how well the reader locates many tags and moving ones. Times and rates are means over the seeds; errors are pooled. */
public final class RealtimeEvaluation implements Evaluation {
    private final int seeds;

    public RealtimeEvaluation(int seeds) {
        this.seeds = Checks.between("the number of seeds", seeds, 1, 1000);
    }

    @Override
    public int steps() {
        return seeds;
    }

    @Override
    public Results run(Runnable stepDone) {
        List<RealtimeRun> runs = IntStream.rangeClosed(1, seeds)
                .parallel()
                .mapToObj(seed -> {
                    RealtimeRun run = new RealtimeRun(seed);
                    stepDone.run();
                    return run;
                })
                .toList();
        ErrorSummary tracked = pooled(runs, run -> run.tracked);
        ErrorSummary moving = pooled(runs, run -> run.movingSingleTone);
        ErrorSummary all = pooled(runs, run -> run.allFixes);
        all.addAll(tracked);
        Results results = new Results();
        runs.get(0)
                .figures
                .keySet()
                .forEach(name -> results.put(
                        name,
                        runs.stream()
                                .mapToDouble(run -> run.figures.getOrDefault(name, Double.NaN))
                                .average()
                                .orElseThrow()));
        results.put(
                "tracking_axis_median_cm",
                100
                        * IntStream.range(0, 3)
                                .mapToDouble(axis -> tracked.axisPercentileM(axis, 0.5))
                                .max()
                                .orElseThrow());
        results.put("tracking_p99_cm", 100 * tracked.percentileM(0.99));
        results.put(
                "noise_free_still_p99_cm",
                100 * pooled(runs, run -> run.noiseFree).percentileM(0.99));
        results.put("tracking_ok_pct", 100 * tracked.okShare());
        results.put("moving_single_tone_median_cm", 100 * moving.percentileM(0.5));
        results.put("ok_but_gross_pct", 100 * all.okButGrossShare());
        results.add(
                new Plot(
                        "errors",
                        "3D error of moving tags",
                        "error (cm)",
                        "share of fixes",
                        "x",
                        List.of(
                                Series.distribution(
                                        "tracked, comb, hand at up to 1 m/s", Style.OURS, 0, tracked::percentileM),
                                Series.distribution(
                                        "single fixes, one tone a hop, 0.5 m/s", Style.OURS, 1, moving::percentileM)),
                        "Every fix counts, whatever its status. The comb is on FM0 at 80 kHz with the EPC reply sensed too; one tone a hop is scheduled, on FM0 at 40 kHz."));
        results.add(
                new Plot(
                        "tracking",
                        "The tracker's error along a path",
                        "air time (s)",
                        "error (cm)",
                        "y",
                        IntStream.range(0, Math.min(4, seeds))
                                .mapToObj(i -> new Series("seed " + (i + 1), Style.OURS, i, runs.get(i).trackingError))
                                .toList(),
                        "The error changes slowly along a path because it is mostly echoes, which a filter cannot average away."));
        return results;
    }

    private static ErrorSummary pooled(List<RealtimeRun> runs, Function<RealtimeRun, ErrorSummary> part) {
        ErrorSummary pooled = new ErrorSummary();
        runs.forEach(run -> pooled.addAll(part.apply(run)));
        return pooled;
    }
}
