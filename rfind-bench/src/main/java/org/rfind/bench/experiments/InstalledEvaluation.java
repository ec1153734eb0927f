package org.rfind.bench.experiments;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.bench.experiments.Plot.Series;
import org.rfind.bench.experiments.Plot.Style;
import org.rfind.internal.Checks;
import org.rfind.io.ErrorSummary;
import org.rfind.sim.Scene;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.internal.Installation;
import org.rfind.sim.internal.Installation.Fault;

/** A rig as a person installs it, over an hour in furnished offices: with no fault, with each alone, and with all at once. */
public final class InstalledEvaluation implements Evaluation {
    private static final int TAGS = 60;
    private static final double ANY_WAY_DEG = 180;

    /** The figures of each case that make a line of the table. */
    private static final List<String> COLUMNS = List.of(
            "median_cm",
            "p90_cm",
            "ok_pct",
            "ok_but_gross_pct",
            "two_sigma_x_pct",
            "two_sigma_y_pct",
            "two_sigma_z_pct");

    private record Case(String name, String label, Site site, Set<Fault> faults) {
        static Case upright(String name, String label, Fault... faults) {
            return new Case(
                    name,
                    label,
                    Installation.site()
                            .tagTiltSigmaDeg(Site.DEFAULT_TAG_TILT_SIGMA_DEG)
                            .build(),
                    Set.of(faults));
        }

        static Case tumbled(String name, String label, Polarization receive) {
            Site.Builder site = Installation.site().polarization(Polarization.RHCP, receive);
            return new Case(name, label, site.tagTiltSigmaDeg(ANY_WAY_DEG).build(), Set.of());
        }
    }

    private static final List<Case> CASES = List.of(
            Case.upright("ideal", "no fault"),
            Case.upright("taped", "measured with a tape", Fault.TAPED),
            Case.upright("drifting", "cables drift", Fault.DRIFTING),
            Case.upright("knocked", "an antenna is knocked", Fault.KNOCKED),
            Case.tumbled("tumbled", "tags any way round, opposite hands", Polarization.LHCP),
            Case.tumbled("tumbled_one_hand", "tags any way round, one hand", Polarization.RHCP),
            Case.upright("people", "people walk by", Fault.PEOPLE),
            new Case("everything", "all at once", Installation.site().build(), EnumSet.allOf(Fault.class)));

    private record Trial(Fix fix, Vec3 truth) {}

    private final int rooms;

    public InstalledEvaluation(int rooms) {
        this.rooms = Checks.between("the number of seeds", rooms, 1, 1000);
    }

    @Override
    public int steps() {
        return rooms * CASES.size();
    }

    @Override
    public Results run(Runnable stepDone) {
        Results results = new Results();
        List<Series> curves = new ArrayList<>();
        results.addToTable(String.format("%-16s  %s", "case", String.join("  ", COLUMNS)));
        for (Case each : CASES) {
            List<Trial> trials = IntStream.rangeClosed(1, rooms)
                    .parallel()
                    .boxed()
                    .flatMap(seed -> office(seed, each, stepDone).stream())
                    .toList();
            ErrorSummary errors = new ErrorSummary();
            SigmaCoverage coverage = new SigmaCoverage(each.site.bounds());
            for (Trial trial : trials) {
                errors.add(trial.fix, trial.truth);
                if (trial.fix.status() == Status.OK) {
                    coverage.add(trial.fix, trial.truth);
                }
            }
            results.put(each.name + "_answered_pct", 100.0 * trials.size() / (rooms * TAGS));
            results.putErrors(each.name, errors);
            results.put(each.name + "_ok_pct", 100 * errors.okShare());
            results.putOkButGross(each.name + "_ok_but_gross_pct", errors);
            results.put(each.name + "_two_sigma_pct", 100 * coverage.share());
            for (int axis = 0; axis < 3; axis++) {
                results.put(each.name + "_two_sigma_" + "xyz".charAt(axis) + "_pct", 100 * coverage.share(axis));
            }
            results.addToTable(line(each.name, results));
            curves.add(Series.distribution(each.label, Style.OURS, curves.size(), errors::percentileM));
        }
        results.add(
                new Plot(
                        "installed",
                        "3D error of an installed rig",
                        "error (cm)",
                        "share of trials",
                        "x",
                        curves,
                        "Tags are 1 to 4 m away, and those that got no power are left out. Every curve is of real patch antennas, in a"
                                + " room whose walls scatter. Tags lean by 5° unless it says otherwise, and by 15° with all at once."));
        return results;
    }

    private static String line(String name, Results results) {
        StringBuilder line = new StringBuilder(String.format("%-16s", name));
        for (String column : COLUMNS) {
            String format = "  %" + column.length() + (column.endsWith("_cm") ? ".2f" : ".1f");
            line.append(String.format(Locale.ROOT, format, results.figures().get(name + "_" + column)));
        }
        return line.toString();
    }

    private static List<Trial> office(int seed, Case each, Runnable stepDone) {
        Scene scene = Installation.of(seed, TAGS, each.site, each.faults);
        SweepSimulator simulator = new SweepSimulator(scene);
        Locator locator =
                Locator.builder(scene.site()).calibration(simulator.calibrate()).build();
        List<Trial> trials = new ArrayList<>();
        for (Sweep sweep : simulator.sweepOver(Installation.DURATION_S)) {
            Fix fix = locator.locate(sweep);
            if (!scene.site().isAnchor(sweep.epc())) {
                trials.add(new Trial(fix, scene.tag(sweep.epc()).positionAt(sweep.timeS())));
            }
        }
        stepDone.run();
        return trials;
    }
}
