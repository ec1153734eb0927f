package org.rfind.bench.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.Calibration;
import org.rfind.Locator;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.bench.experiments.Plot.Point;
import org.rfind.bench.experiments.Plot.Series;
import org.rfind.bench.experiments.Plot.Style;
import org.rfind.estimate.DelayProfile;
import org.rfind.estimate.Tones;
import org.rfind.internal.math.Physics;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;

/** The paper's two pictures of the signal itself. */
final class SignalPlots {
    private static final Vec3 PLACE = new Vec3(4.5, 5, 1.2);

    /** One tag's sweep, and what is needed to locate it. */
    private record Measured(Site site, Calibration calibration, Sweep sweep) {
        static Measured of(Scene scene, HopPlan plan) {
            SweepSimulator simulator = new SweepSimulator(scene).hopPlan(plan);
            return new Measured(
                    scene.site(), simulator.calibrate(), simulator.sweepAll().get(0));
        }

        Locator.Builder locator() {
            return Locator.builder(site).calibration(calibration);
        }

        /** At the first antenna; NaN where the method finds none. */
        double pathM(AddedMethod method) {
            return method.locator(locator())
                    .range(sweep)
                    .map(ranges -> ranges.get(0).pathM())
                    .orElse(Double.NaN);
        }
    }

    private SignalPlots() {}

    static void snrOverFrequency(Results results) {
        Scene office =
                Scenes.office(1, 0).withTags(List.of(Tag.builder("0001", PLACE).build()));
        Series free = snr(
                "free space",
                Style.OTHER,
                1,
                Scene.builder(office.site()).seed(1).build().withTags(office.tags()));
        DoubleUnaryOperator at = megahertz -> free.points().stream()
                .filter(point -> point.x() == megahertz)
                .findFirst()
                .orElseThrow()
                .y();
        results.put("snr_900_mhz_db", at.applyAsDouble(900));
        results.put("snr_drop_to_750_mhz_db", at.applyAsDouble(900) - at.applyAsDouble(750));
        results.add(
                new Plot(
                        "fig4-snr",
                        "Fig. 4: SNR against sensing frequency",
                        "frequency (MHz)",
                        "SNR of one RN16, tag at 3 m (dB)",
                        "",
                        List.of(
                                snr("office", Style.OURS, 0, office),
                                free,
                                Series.reported("paper: 17 dB down at 750 MHz", 2, 750, at.applyAsDouble(900) - 17)),
                        "The SNR falls by " + results.text("snr_drop_to_750_mhz_db")
                                + " dB from 900 to 750 MHz; the paper gives 17, and says that it stays above 10 dB over 300 MHz. The tag's exact reactance gives 18 dB where Eq. 13 approximates it, and the longer wavelength gives 3 dB back; the simulated reader antennas are flat over the band, and the paper's are not. The ripple in the office is its echoes."));
    }

    /** An added method is shown by the path that it finds in each of the two sweeps. */
    static void delayProfiles(Results results, @Nullable AddedMethod added) {
        Scene scene = Scenes.warehouse(1, 0)
                .withTags(List.of(Tag.builder("0001", PLACE).build()));
        double trueM = scene.site().antennas().get(0).pathM(PLACE);
        Measured wide = Measured.of(scene, HopPlan.paper());
        Measured narrow = Measured.of(scene, HopPlan.even(887e6, 2e6, 14));
        List<Series> series = new ArrayList<>(List.of(
                profile("220 MHz", Style.OURS, 0, wide),
                profile("26 MHz", Style.OTHER, 1, narrow),
                upright("true direct path", Style.BOUND, 2, trueM)));
        if (added != null) {
            series.add(upright(added.label() + ", 220 MHz", Style.OURS, AddedMethod.COLOUR, wide.pathM(added)));
            series.add(upright(added.label() + ", 26 MHz", Style.OTHER, AddedMethod.COLOUR, narrow.pathM(added)));
        }
        results.add(
                new Plot(
                        "fig6-delay-profile",
                        "Fig. 6: delay profiles at 26 and 220 MHz",
                        "path (m)",
                        "amplitude, against the peak",
                        "",
                        series,
                        "One tag in a room with metal walls. As in the paper, 220 MHz shows the direct ray as the first peak, while at 26 MHz the echoes move that peak by metres."));
    }

    /** Each point is the mean of many replies, so that it shows the link and not one draw of noise. */
    private static Series snr(String label, Style style, int colour, Scene scene) {
        SweepSimulator simulator = new SweepSimulator(scene).hopPlan(HopPlan.even(750e6, 5e6, 61));
        Map<Double, Double> snrByHz = Stream.generate(simulator::sweepAll)
                .limit(100)
                .flatMap(List::stream)
                .flatMap(sweep -> sweep.reads().stream())
                .filter(read -> read.antenna().equals("rx0"))
                .collect(Collectors.groupingBy(
                        TagRead::frequencyHz,
                        TreeMap::new,
                        Collectors.averagingDouble(
                                read -> Physics.powerRatio(read.powerDb()) / read.noiseVariance() - 1)));
        return new Series(
                label,
                style,
                colour,
                snrByHz.entrySet().stream()
                        .map(e -> new Point(e.getKey() / 1e6, Physics.decibels(e.getValue())))
                        .toList());
    }

    private static Series upright(String label, Style style, int colour, double pathM) {
        return new Series(
                label,
                style,
                colour,
                Double.isFinite(pathM) ? List.of(new Point(pathM, 0), new Point(pathM, 1)) : List.of());
    }

    private static Series profile(String label, Style style, int colour, Measured measured) {
        Tones tones = measured.locator().build().calibrated(measured.sweep()).antenna(0);
        DelayProfile profile = DelayProfile.of(tones, 0, 30, 601);
        double peak = IntStream.range(0, profile.size())
                .mapToDouble(profile::amplitude)
                .max()
                .orElseThrow();
        return new Series(
                label,
                style,
                colour,
                IntStream.range(0, profile.size())
                        .mapToObj(i -> new Point(profile.pathM(i), profile.amplitude(i) / peak))
                        .toList());
    }
}
