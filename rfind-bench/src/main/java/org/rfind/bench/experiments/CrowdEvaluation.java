package org.rfind.bench.experiments;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rfind.bench.experiments.Plot.Series;
import org.rfind.bench.experiments.Plot.Style;
import org.rfind.internal.Checks;
import org.rfind.io.ErrorSummary;

/** How the reader spends its air time, on IQ samples: for a tag that moves among still ones, and for one that is weak. It also has a fast tag among antennas that stand round the room. */
public final class CrowdEvaluation implements Evaluation {
    private static final int PLOTTED_ROOMS = 4;

    private final int seeds;

    public CrowdEvaluation(int seeds) {
        this.seeds = Checks.between("the number of seeds", seeds, 1, 1000);
    }

    @Override
    public int steps() {
        return 3 * seeds;
    }

    @Override
    public Results run(Runnable stepDone) {
        List<CrowdRun> crowds = Seeds.run(seeds, CrowdRun::new, stepDone);
        List<WeakToneRun> weak = Seeds.run(seeds, WeakToneRun::new, stepDone);
        List<SurroundedRun> surrounded = Seeds.run(seeds, SurroundedRun::new, stepDone);
        Results results = new Results();

        results.put("follow_after_s", median(each(crowds, run -> run.followAfterS)));
        results.put(
                "follow_after_worst_s",
                each(crowds, run -> run.followAfterS).max().orElseThrow());
        results.put(
                "moving_fixes_per_s",
                each(crowds, run -> run.movingFixesPerS).average().orElseThrow());
        results.put(
                "moving_fixes_per_s_worst",
                each(crowds, run -> run.movingFixesPerS).min().orElseThrow());
        putQuality(results, "moving", Seeds.pooled(crowds, run -> run.moving));
        results.put(
                "moving_within_2_sigma_pct",
                100 * SigmaCoverage.pooledShare(crowds.stream().map(run -> run.movingCoverage)));
        results.put(
                "still_refresh_s", each(crowds, run -> run.stillRefreshS).max().orElseThrow());
        results.put("still_silent_tags", each(crowds, run -> run.silentTags).sum());
        putQuality(results, "still", Seeds.pooled(crowds, run -> run.still));
        results.put("pass_s", median(each(crowds, run -> run.firstPassS)));
        results.put("pass_predicted_s", median(each(crowds, run -> run.predictedPassS)));

        double[] weakS = weak.stream()
                .flatMap(run -> run.fixS.stream())
                .mapToDouble(s -> s)
                .toArray();
        results.put("weak_tone_fix_s", median(DoubleStream.of(weakS)));
        putQuality(results, "weak_tone", Seeds.pooled(weak, run -> run.errors));
        results.put(
                "weak_tone_within_2_sigma_pct",
                100 * SigmaCoverage.pooledShare(weak.stream().map(run -> run.coverage)));

        ErrorSummary fast = Seeds.pooled(surrounded, run -> run.fixes);
        putQuality(results, "surrounded", fast);
        results.put("surrounded_gross_pct", 100 * fast.grossShare());

        results.add(new Plot(
                "following",
                "The error of the tag that is picked up",
                "air time since it started to move (s)",
                "error (cm)",
                "y",
                IntStream.range(0, Math.min(PLOTTED_ROOMS, seeds))
                        .mapToObj(i -> new Series("seed " + (i + 1), Style.OURS, i, crowds.get(i).movingError))
                        .toList(),
                "Each line starts once the reader has noticed the tag, which it does at the tag's next turn among the "
                        + CrowdRun.TAGS + ". Every fix counts, whatever its status."));
        return results;
    }

    private static void putQuality(Results results, String name, ErrorSummary errors) {
        results.put(name + "_ok_pct", errors.count() == 0 ? 0 : 100 * errors.okShare());
        results.putErrors(name, errors);
        results.putTrust(name + "_", "fixes", errors);
    }

    private static DoubleStream each(List<CrowdRun> runs, ToDoubleFunction<CrowdRun> figure) {
        return runs.stream().mapToDouble(figure);
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
