package org.rfind.bench.experiments;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rfind.bench.experiments.Plot.Series;
import org.rfind.bench.experiments.Plot.Style;
import org.rfind.internal.Checks;
import org.rfind.io.ErrorSummary;

/**
 * How fast and how well the reader locates many tags and moving ones. The figures named {@code usrp_} are at the pace of
 * a supported rig, and the rest on radios that exist only in the simulator. Times and rates are means over the seeds;
 * errors are pooled.
 */
public final class RealtimeEvaluation implements Evaluation {
    private final int seeds;

    public RealtimeEvaluation(int seeds) {
        this.seeds = Checks.between("the number of seeds", seeds, 1, 1000);
    }

    @Override
    public int steps() {
        return 2 * seeds;
    }

    @Override
    public Results run(Runnable stepDone) {
        List<UsrpRun> usrpRuns = Seeds.run(seeds, UsrpRun::new, stepDone);
        List<RealtimeRun> runs = Seeds.run(seeds, RealtimeRun::new, stepDone);
        Results results = new Results();

        ErrorSummary usrp = Seeds.pooled(usrpRuns, UsrpRun::errors);
        putMeans(results, usrpRuns.stream().map(UsrpRun::figures).toList());
        results.putErrors("usrp", usrp);
        results.putTrust("usrp_", "fixes", usrp);

        ErrorSummary tracked = Seeds.pooled(runs, run -> run.tracked);
        ErrorSummary moving = Seeds.pooled(runs, run -> run.movingSingleTone);
        putMeans(results, runs.stream().map(run -> run.figures).toList());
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
                100 * Seeds.pooled(runs, run -> run.noiseFree).percentileM(0.99));
        results.put("tracking_ok_pct", 100 * tracked.okShare());
        results.put("moving_single_tone_median_cm", 100 * moving.percentileM(0.5));
        // A track is made of fixes that are counted already, so tracks have figures of their own.
        results.putTrust("", "fixes", Seeds.pooled(runs, run -> run.allFixes));
        results.putTrust("tracking_", "updates", tracked);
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
                        "Every fix counts, whatever its status. The comb is on FM0 at 80 kHz with the EPC reply sensed too; one tone a hop is scheduled, on FM0 at 40 kHz. Both radios answer within 20 µs, which no supported one does; only the figures named usrp_ are at the pace of a supported rig."));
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

    private static void putMeans(Results results, List<Map<String, Double>> bySeed) {
        for (String name : bySeed.get(0).keySet()) {
            results.put(
                    name,
                    bySeed.stream()
                            .mapToDouble(figures -> figures.getOrDefault(name, Double.NaN))
                            .average()
                            .orElseThrow());
        }
    }
}
