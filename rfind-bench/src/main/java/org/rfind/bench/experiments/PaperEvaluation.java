package org.rfind.bench.experiments;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfind.Bounds;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.bench.baselines.AngleOfArrival;
import org.rfind.bench.baselines.RfIdraw;
import org.rfind.bench.experiments.Plot.Point;
import org.rfind.bench.experiments.Plot.Series;
import org.rfind.bench.experiments.Plot.Style;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.internal.Checks;
import org.rfind.io.ErrorSummary;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;

/** The paper's experiments in the simulator's fast mode, over several furnished offices. */
public final class PaperEvaluation implements Evaluation {
    private static final int TAGS = 30;
    private static final Vec3 TRANSMIT = Scenes.officeSite().antennas().get(0).transmit();
    private static final List<Double> DISTANCES_M = List.of(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
    private static final List<Double> BANDWIDTHS_MHZ = List.of(26.0, 60.0, 90.0, 120.0, 160.0, 200.0, 220.0);
    private static final List<Double> SPANS_M = List.of(0.4, 0.8, 1.2, 1.6, 2.0);
    private static final String CDF = "share of trials";

    /** The paper's divider, 20 cm thick and 2 m tall, between the rig and the tags. Its loss is not given; this is wood's. */
    private static final Bounds DIVIDER = new Bounds(new Vec3(1.9, 2.5, 0), new Vec3(2.1, 7.5, 2));

    private static final double DIVIDER_LOSS_DB = 3;

    private final int rooms;
    private final @Nullable AddedMethod added;
    private final Results results = new Results();
    private Runnable stepDone = () -> {};

    public PaperEvaluation(int rooms) {
        this(rooms, Estimators.best());
    }

    /** With a further method in every plot and figure, unless {@linkplain #alwaysShows it is there already}. */
    public PaperEvaluation(int rooms, EstimatorProvider method) {
        this.rooms = Checks.between("the number of seeds", rooms, 1, 1000);
        added = alwaysShows(method) ? null : new AddedMethod(method);
    }

    public static boolean alwaysShows(EstimatorProvider method) {
        return method.equals(Estimators.best()) || method.equals(Estimators.paper());
    }

    @Override
    public int steps() {
        return rooms * (2 + 2 + DISTANCES_M.size() + BANDWIDTHS_MHZ.size() + SPANS_M.size() + 4);
    }

    @Override
    public Results run(Runnable onStep) {
        stepDone = onStep;
        SignalPlots.snrOverFrequency(results);
        SignalPlots.delayProfiles(results, added);
        againstBaselines();
        threeDimensions("los", "10a: 3D error with line of sight", UnaryOperator.identity());
        threeDimensions(
                "nlos",
                "10b: 3D error behind a divider",
                scene -> scene.toBuilder().divider(DIVIDER, DIVIDER_LOSS_DB).build());
        overDistance();
        overBandwidth();
        overSpan();
        underUsRules();
        if (added != null) {
            results.setFailures(added.failures());
        }
        return results;
    }

    private void againstBaselines() {
        IntFunction<Site> site = seed -> planar(0.4, seed).toBuilder()
                .receive("rx2", TRANSMIT.plus(new Vec3(0, 0, 0.2)))
                .boresight(new Vec3(1, 0, 0))
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .build();
        Trials trials = trials(site, 1, 5, UnaryOperator.identity(), UnaryOperator.identity());
        ErrorSummary idraw = new ErrorSummary();
        ErrorSummary idrawFacing = new ErrorSummary();
        ErrorSummary aoa = new ErrorSummary();
        for (int seed = 1; seed <= rooms; seed++) {
            Scene scene = Trials.populate(Scenes.office(seed, 0), site.apply(seed), TAGS, 1, 5);
            new RfIdraw().addErrors(scene, 2, idraw);
            new RfIdraw().addErrors(scene, 0, idrawFacing);
            new AngleOfArrival().addErrors(scene, 2, aoa);
            stepDone.run();
        }
        results.putErrors("rfidraw_facing", idrawFacing);
        results.putErrors("paper_2d", trials.paper);
        results.putErrors("best_2d", trials.best);
        results.putErrors("rfidraw_2d", idraw);
        results.putErrors("aoa_2d", aoa);
        results.putErrors("bound_2d", trials.bound);
        putAddedErrors("2d", trials);
        List<Series> series = new ArrayList<>(List.of(
                Series.distribution("default", Style.OURS, 0, trials.best::percentileM),
                Series.distribution("paper's method", Style.OTHER, 1, trials.paper::percentileM),
                Series.distribution("RF-IDraw", Style.OTHER, 2, idraw::percentileM),
                Series.distribution("RF-IDraw, facing plane", Style.BOUND, 2, idrawFacing::percentileM),
                Series.distribution("angle of arrival", Style.OTHER, 3, aoa::percentileM),
                Series.distribution("Cramér-Rao bound", Style.BOUND, 4, trials.bound::percentileM),
                Series.reported("reported: RFind", 1, 0.91, 0.5, 1.92, 0.9),
                Series.reported("reported: RF-IDraw", 2, 19, 0.5, 61.6, 0.9),
                Series.reported("reported: angle of arrival", 3, 42.4, 0.5, 129, 0.9)));
        if (added != null) {
            series.add(Series.distribution(added.label(), Style.OURS, AddedMethod.COLOUR, trials.added::percentileM));
        }
        results.add(new Plot(
                "fig8-2d",
                "Fig. 8: 2D error against the baselines",
                "error (cm)",
                CDF,
                "x",
                series,
                "Medians: the paper's method " + results.text("paper_2d_median_cm")
                        + " cm (reported 0.91), the default " + results.text("best_2d_median_cm") + ", RF-IDraw "
                        + results.text("rfidraw_2d_median_cm") + " (19), angle of arrival "
                        + results.text("aoa_2d_median_cm") + " (42.4). The paper's method has a 90th percentile of "
                        + results.text("paper_2d_p90_cm")
                        + " cm here against 1.92 reported: a 40 cm rig multiplies the echoes' errors across the range, and one slipped cycle moves a fix by metres. All methods are told the tag's height. RF-IDraw was made for another task, a plane facing its wall at a known distance; on that task it gives "
                        + results.text("rfidraw_facing_median_cm")
                        + " cm. The baselines are calibrated as RFind is, and simulated antennas do not couple."));
    }

    private void threeDimensions(String name, String title, UnaryOperator<Scene> obstruct) {
        Trials trials = trials(seed -> Scenes.officeSite(), 1, 4, obstruct, UnaryOperator.identity());
        List<Series> series = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            int axis = i;
            String letter = "xyz".substring(i, i + 1);
            series.add(Series.distribution(
                    letter + ", default", Style.OURS, axis, share -> trials.best.axisPercentileM(axis, share)));
            series.add(Series.distribution(
                    letter + ", paper's method",
                    Style.OTHER,
                    axis,
                    share -> trials.paper.axisPercentileM(axis, share)));
            series.add(Series.distribution(
                    letter + ", bound", Style.BOUND, axis, share -> trials.bound.axisPercentileM(axis, share)));
            results.put(
                    "paper_3d_" + name + "_" + letter + "_median_cm", 100 * trials.paper.axisPercentileM(axis, 0.5));
            results.put("best_3d_" + name + "_" + letter + "_median_cm", 100 * trials.best.axisPercentileM(axis, 0.5));
            if (added != null) {
                series.add(Series.distribution(
                        letter + ", " + added.label(),
                        Style.ADDED,
                        axis,
                        share -> trials.added.axisPercentileM(axis, share)));
                results.put(
                        added.figure("3d_" + name + "_" + letter + "_median_cm"),
                        100 * trials.added.axisPercentileM(axis, 0.5));
            }
        }
        series.add(Series.reported("reported: at most (median; p90 of x and y; of z)", 4, 1.1, 0.5, 2, 0.9, 4, 0.9));
        results.put("paper_3d_" + name + "_gross_pct", 100 * trials.paper.grossShare());
        results.put("best_3d_" + name + "_gross_pct", 100 * trials.best.grossShare());
        if (added != null) {
            results.put(added.figure("3d_" + name + "_gross_pct"), 100 * trials.added.grossShare());
        }
        results.add(
                new Plot(
                        "fig10-" + name,
                        "Fig. " + title,
                        "error (cm)",
                        CDF,
                        "x",
                        series,
                        "The paper reports medians under 1.1 cm on each axis, and 90th percentiles under 4 cm. Here its method puts "
                                + results.text("paper_3d_" + name + "_gross_pct")
                                + " % of fixes over 30 cm off, by slipped cycles, and the default "
                                + results.text("best_3d_" + name + "_gross_pct")
                                + " %. The simulated floor and furniture reflect more sharply than a real lounge may. x is along the range, so it is the best axis. The bound counts noise alone; the gap to it is echoes and the tags' own phase."));
    }

    private void overDistance() {
        List<Trials> trials = DISTANCES_M.stream()
                .map(m -> trials(
                        PaperEvaluation::line, m - 0.25, m + 0.25, UnaryOperator.identity(), UnaryOperator.identity()))
                .toList();
        results.putErrors("paper_1d_6m", trials.get(5).paper);
        results.putErrors("best_1d_6m", trials.get(5).best);
        putAddedErrors("1d_6m", trials.get(5));
        results.add(
                new Plot(
                        "fig11a-distance",
                        "Fig. 11a: 1D error against distance",
                        "distance (m)",
                        "error (cm)",
                        "y",
                        curves(DISTANCES_M, trials, Series.reported("reported: median, p90", 1, 6, 1, 6, 17)),
                        "At 6 m the paper reports a median of about 1 cm and a 90th percentile of 17, which is one slipped cycle. Its method gives "
                                + results.text("paper_1d_6m_median_cm") + " and "
                                + results.text("paper_1d_6m_p90_cm") + " cm here, and the default "
                                + results.text("best_1d_6m_median_cm") + " and " + results.text("best_1d_6m_p90_cm")
                                + ". The paper blames noise; here the floor's echo, which closes in on the direct ray with distance, matters more."));
    }

    private void overBandwidth() {
        List<Trials> trials = BANDWIDTHS_MHZ.stream()
                .map(mhz -> trials(
                        PaperEvaluation::line,
                        1,
                        5,
                        UnaryOperator.identity(),
                        simulator -> simulator.hopPlan(HopPlan.even(900e6 - mhz * 5e5, mhz * 1e6 / 22, 23))))
                .toList();
        List<Series> series = curves(BANDWIDTHS_MHZ, trials, Series.reported("reported: median", 1, 26, 33, 120, 1));
        series.add(curve(
                "first peak alone, median", Style.OTHER, 2, BANDWIDTHS_MHZ, trials, t -> t.coarse.percentileM(0.5)));
        series.add(Series.reported("reported: first peak alone", 2, 26, 73));
        results.putErrors("paper_1d_26mhz", trials.get(0).paper);
        results.putErrors("paper_1d_120mhz", trials.get(3).paper);
        results.putErrors("best_1d_120mhz", trials.get(3).best);
        putAddedErrors("1d_26mhz", trials.get(0));
        putAddedErrors("1d_120mhz", trials.get(3));
        results.add(
                new Plot(
                        "fig11b-bandwidth",
                        "Fig. 11b: 1D error against bandwidth",
                        "bandwidth (MHz)",
                        "error (cm)",
                        "y",
                        series,
                        "The paper reports a median of 33 cm at 26 MHz, and under 1 cm from 120 MHz on. Its method gives "
                                + results.text("paper_1d_26mhz_median_cm") + " and "
                                + results.text("paper_1d_120mhz_median_cm")
                                + " cm here. At 26 MHz it also reports that phase halves the first peak's error, which cannot happen here: Eqs. 6 to 9 move a path by half a wavelength at most. Each plan has 23 tones."));
    }

    private void overSpan() {
        List<Trials> trials = SPANS_M.stream()
                .map(m -> trials(seed -> planar(m, seed), 1, 5, UnaryOperator.identity(), UnaryOperator.identity()))
                .toList();
        results.putErrors("paper_2d_span_40cm", trials.get(0).paper);
        results.putErrors("paper_2d_span_200cm", trials.get(4).paper);
        putAddedErrors("2d_span_40cm", trials.get(0));
        putAddedErrors("2d_span_200cm", trials.get(4));
        results.add(
                new Plot(
                        "fig11c-span",
                        "Fig. 11c: 2D error against antenna span",
                        "span (m)",
                        "error (cm)",
                        "y",
                        curves(SPANS_M, trials, Series.reported("reported: median at most", 1, 0.4, 1)),
                        "The paper finds that span hardly matters, and that a small one is slightly better. Here its method goes from "
                                + results.text("paper_2d_span_40cm_median_cm") + " cm at 40 cm to "
                                + results.text("paper_2d_span_200cm_median_cm")
                                + " at 2 m. Geometry asks for that: the error across the range is a path error times distance over span, as the bound shows."));
    }

    private void underUsRules() {
        Map<String, RadioRules> profiles = new LinkedHashMap<>();
        profiles.put("licensed", RadioRules.licensed());
        profiles.put("us15231e", RadioRules.us15231e());
        profiles.put("us15209", RadioRules.us15209());
        profiles.put("in_band", RadioRules.inBand(Region.US));
        List<Series> series = new ArrayList<>();
        profiles.forEach((name, rules) -> {
            Trials trials = trials(
                    seed -> Scenes.officeSite(), 1, 4, UnaryOperator.identity(), simulator -> simulator.rules(rules));
            int colour = List.copyOf(profiles.keySet()).indexOf(name);
            series.add(Series.distribution(rules + ", default", Style.OURS, colour, trials.best::percentileM));
            series.add(Series.distribution(rules + ", paper's method", Style.OTHER, colour, trials.paper::percentileM));
            series.add(Series.distribution(rules + ", bound", Style.BOUND, colour, trials.bound::percentileM));
            results.put("paper_3d_" + name + "_median_cm", 100 * trials.paper.percentileM(0.5));
            results.put("best_3d_" + name + "_median_cm", 100 * trials.best.percentileM(0.5));
            results.put("best_3d_" + name + "_ok_pct", 100 * trials.best.okShare());
            results.putOkButGross("best_3d_" + name + "_ok_but_gross_pct", trials.best);
            if (added != null) {
                series.add(Series.distribution(
                        rules + ", " + added.label(), Style.ADDED, colour, trials.added::percentileM));
                results.put(added.figure("3d_" + name + "_median_cm"), 100 * trials.added.percentileM(0.5));
                results.put(added.figure("3d_" + name + "_ok_pct"), 100 * trials.added.okShare());
                results.putOkButGross(added.figure("3d_" + name + "_ok_but_gross_pct"), trials.added);
            }
        });
        results.add(
                new Plot(
                        "us-profiles",
                        "Beyond the paper: 3D error under each US profile",
                        "error (cm)",
                        CDF,
                        "x",
                        series,
                        "One RN16 a tone, and tags at 1 to 4 m. The default vouches for "
                                + results.text("best_3d_us15231e_ok_pct") + " % of fixes under 15.231(e), "
                                + results.text("best_3d_us15209_ok_pct")
                                + " % under 15.209, whose tone is 46 dB weaker, and "
                                + results.text("best_3d_in_band_ok_pct")
                                + " % in band. A curve that stops short has no fix for the rest. The bound takes the cycles as known, which is just what 26 MHz cannot give."));
    }

    /** Calibration is in the open and with all the time that it needs, as a user would do it. */
    private Trials trials(
            IntFunction<Site> site,
            double nearestM,
            double farthestM,
            UnaryOperator<Scene> obstruct,
            UnaryOperator<SweepSimulator> settings) {
        Trials trials = new Trials(added);
        for (int seed = 1; seed <= rooms; seed++) {
            Scene open = Trials.populate(Scenes.office(seed, 0), site.apply(seed), TAGS, nearestM, farthestM);
            Scene scene = obstruct.apply(open);
            trials.add(
                    scene,
                    settings.apply(new SweepSimulator(open)).replyS(1).calibrate(),
                    settings.apply(new SweepSimulator(scene)));
            stepDone.run();
        }
        return trials;
    }

    private void putAddedErrors(String name, Trials trials) {
        if (added != null) {
            results.putErrors(added.figure(name), trials.added);
        }
    }

    private List<Series> curves(List<Double> xs, List<Trials> trials, Series reported) {
        List<Series> series = new ArrayList<>(List.of(
                curve("default, median", Style.OURS, 0, xs, trials, t -> t.best.percentileM(0.5)),
                curve("default, p90", Style.OTHER, 0, xs, trials, t -> t.best.percentileM(0.9)),
                curve("paper's method, median", Style.OURS, 1, xs, trials, t -> t.paper.percentileM(0.5)),
                curve("paper's method, p90", Style.OTHER, 1, xs, trials, t -> t.paper.percentileM(0.9)),
                curve("Cramér-Rao bound, median", Style.BOUND, 4, xs, trials, t -> t.bound.percentileM(0.5)),
                reported));
        if (added != null) {
            series.add(curve(
                    added.label() + ", median",
                    Style.OURS,
                    AddedMethod.COLOUR,
                    xs,
                    trials,
                    t -> t.added.percentileM(0.5)));
            series.add(curve(
                    added.label() + ", p90",
                    Style.OTHER,
                    AddedMethod.COLOUR,
                    xs,
                    trials,
                    t -> t.added.percentileM(0.9)));
        }
        return series;
    }

    private static Series curve(
            String label,
            Style style,
            int colour,
            List<Double> xs,
            List<Trials> trials,
            ToDoubleFunction<Trials> errorM) {
        return new Series(
                label,
                style,
                colour,
                IntStream.range(0, xs.size())
                        .mapToObj(i -> new Point(xs.get(i), 100 * errorM.applyAsDouble(trials.get(i))))
                        .filter(p -> Double.isFinite(p.y()))
                        .toList());
    }

    /** From a low table to a high shelf. At one height for all rooms, every trial would have the same floor echo. */
    private static double tagHeightM(int seed) {
        return 0.6 + 1.2 * (seed * 0.618 % 1);
    }

    private static Site planar(double spanM, int seed) {
        return rig().receive("rx0", TRANSMIT.plus(new Vec3(0, -spanM / 2, 0)))
                .receive("rx1", TRANSMIT.plus(new Vec3(0, spanM / 2, 0)))
                .bounds(new Bounds(new Vec3(TRANSMIT.x(), 0, tagHeightM(seed)), new Vec3(10, 12, tagHeightM(seed))))
                .build();
    }

    private static Site line(int seed) {
        return rig().receive("rx0", TRANSMIT.plus(new Vec3(0, 0.2, 0)))
                .bounds(new Bounds(
                        new Vec3(TRANSMIT.x(), TRANSMIT.y(), tagHeightM(seed)),
                        new Vec3(10, TRANSMIT.y(), tagHeightM(seed))))
                .build();
    }

    /** The office's transmit antenna, hands and tags, for other receivers. */
    private static Site.Builder rig() {
        return Site.builder()
                .transmit(TRANSMIT)
                .boresight(new Vec3(1, 0, 0))
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .tagTiltSigmaDeg(Scenes.officeSite().tagTiltSigmaDeg());
    }
}
