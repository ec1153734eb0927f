package org.rfind.report;

import java.util.stream.IntStream;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.estimate.DelayProfile;
import org.rfind.internal.Text;

/** One sweep's delay profile, over its whole band and over an ordinary reader's. */
final class DelayChart {
    private static final double NARROW_BAND_HZ = 26e6;

    private DelayChart() {}

    static void add(Html page, Locator locator, Fix fix) {
        String antenna = fix.sweep().reads().get(0).antenna();
        DelayCurves curves = DelayCurves.of(locator, fix, 900).stream()
                .filter(heard -> heard.antenna().equals(antenna))
                .findFirst()
                .orElseThrow();
        double pathM = curves.pathM();
        double farM = curves.farM();
        Drawing chart = new Drawing(
                "Delay profile",
                new Drawing.Axis("path (m)", 0, farM, 900),
                new Drawing.Axis("amplitude", 0, 1.1, 240));
        plot(chart, curves.wide(), Drawing.BLUE);
        plot(chart, curves.narrow(NARROW_BAND_HZ), Drawing.ORANGE);
        chart.label(0.8 * farM, 0.98, "all " + Text.fixed(curves.bandHz() / 1e6, 0) + " MHz", Drawing.BLUE);
        chart.label(0.8 * farM, 0.90, "26 MHz of it", Drawing.ORANGE);
        if (Double.isFinite(pathM)) {
            chart.line(new double[] {pathM, pathM}, new double[] {0, 1.1}, "stroke='#2e8b57' stroke-dasharray='4 3'");
        }
        page.element("h2", "Why the band matters")
                .element(
                        "p",
                        "The " + fix.sweep() + ", at " + antenna
                                + ". The wide band shows the direct ray as the first peak;"
                                + " the 26 MHz that an ordinary reader has merges it with its echoes. The dashed line is the fix's path.")
                .markup(chart.svg());
    }

    private static void plot(Drawing chart, DelayProfile profile, String colour) {
        chart.line(
                IntStream.range(0, profile.size()).mapToDouble(profile::pathM).toArray(),
                DelayCurves.normalized(profile),
                "stroke='" + colour + "' stroke-width='2'");
    }
}
