package org.rfind.report;

import java.util.stream.IntStream;
import org.rfind.Antenna;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.estimate.DelayProfile;
import org.rfind.estimate.Tones;
import org.rfind.internal.Text;

/** One sweep's delay profile, over its whole band and over an ordinary reader's. */
final class DelayChart {
    private static final double NARROW_BAND_HZ = 26e6;

    private DelayChart() {}

    static void add(Html page, Locator locator, Fix fix) {
        Antenna antenna = locator.site()
                .antennas()
                .get(locator.site().indexOf(fix.sweep().reads().get(0).antenna()));
        Tones tones = locator.calibrated(fix.sweep()).antenna(locator.site().indexOf(antenna.id()));
        double[] toneHz = IntStream.range(0, tones.count())
                .mapToDouble(tones::frequencyHz)
                .sorted()
                .toArray();
        double middleHz = toneHz[toneHz.length / 2];
        double pathM = antenna.pathM(fix.position());
        double farM = pathM > 20 ? 1.5 * pathM : 30;
        Drawing chart = new Drawing(
                "Delay profile",
                new Drawing.Axis("path (m)", 0, farM, 900),
                new Drawing.Axis("amplitude", 0, 1.1, 240));
        plot(chart, DelayProfile.of(tones, 0, farM, 900), Drawing.BLUE);
        plot(
                chart,
                DelayProfile.of(tones, middleHz - NARROW_BAND_HZ / 2, middleHz + NARROW_BAND_HZ / 2, 0, farM, 900),
                Drawing.ORANGE);
        chart.label(
                0.8 * farM,
                0.98,
                "all " + Text.fixed((toneHz[toneHz.length - 1] - toneHz[0]) / 1e6, 0) + " MHz",
                Drawing.BLUE);
        chart.label(0.8 * farM, 0.90, "26 MHz of it", Drawing.ORANGE);
        if (Double.isFinite(pathM)) {
            chart.line(new double[] {pathM, pathM}, new double[] {0, 1.1}, "stroke='#2e8b57' stroke-dasharray='4 3'");
        }
        page.element("h2", "Why the band matters")
                .element(
                        "p",
                        "The " + fix.sweep() + ", at " + antenna.id()
                                + ". The wide band shows the direct ray as the first peak;"
                                + " the 26 MHz that an ordinary reader has merges it with its echoes. The dashed line is the fix's path.")
                .markup(chart.svg());
    }

    private static void plot(Drawing chart, DelayProfile profile, String colour) {
        double peak = Math.max(
                Double.MIN_NORMAL,
                IntStream.range(0, profile.size())
                        .mapToDouble(profile::amplitude)
                        .max()
                        .orElseThrow());
        chart.line(
                IntStream.range(0, profile.size()).mapToDouble(profile::pathM).toArray(),
                IntStream.range(0, profile.size())
                        .mapToDouble(i -> profile.amplitude(i) / peak)
                        .toArray(),
                "stroke='" + colour + "' stroke-width='2'");
    }
}
