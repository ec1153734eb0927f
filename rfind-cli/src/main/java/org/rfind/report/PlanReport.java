package org.rfind.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.Bounds;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.Text;

/** One page that maps a site's expected error, in a level and an upright slice through its transmit antenna. */
public final class PlanReport {
    private static final int CELLS = 48;
    private static final double[] LIMITS_CM = {1, 2, 5, 10, 30};
    private static final String[] COLOURS = {"#fde725", "#7ad151", "#22a884", "#2a788e", "#6b6fae", "#c9c3d8"};

    private PlanReport() {}

    public static void write(Path file, Site site, ToDoubleFunction<Vec3> errorM, String conditions)
            throws IOException {
        Bounds bounds = site.bounds();
        Vec3 through = bounds.nearest(site.antennas().get(0).transmit());
        String legend = IntStream.range(0, COLOURS.length)
                .mapToObj(i -> "<span style='border-left:1.2em solid " + COLOURS[i] + ";padding:0 1em 0 .3em'>"
                        + (i < LIMITS_CM.length
                                ? "under " + Text.number(LIMITS_CM[i]) + " cm"
                                : "worse, or cycles in doubt")
                        + "</span>")
                .collect(Collectors.joining("", "<p>", "</p>"));
        new Html("Expected error")
                .element(
                        "p",
                        "The RMS error in space, in slices through the transmit antenna. "
                                + conditions
                                + " It does not show where the carrier stops powering tags, which is at about 8 m.")
                .markup(legend)
                .markup(SiteViews.svg(site, Stream.of(), (view, upAxis) -> {
                    for (int cell = 0; cell < CELLS * CELLS; cell++) {
                        double width = bounds.size().x() / CELLS;
                        double height = bounds.size().get(upAxis) / CELLS;
                        double left = bounds.min().x() + cell % CELLS * width;
                        double bottom = bounds.min().get(upAxis) + Math.floorDiv(cell, CELLS) * height;
                        double up = bottom + height / 2;
                        double errorCm = 100
                                * errorM.applyAsDouble(new Vec3(
                                        left + width / 2,
                                        upAxis == 1 ? up : through.y(),
                                        upAxis == 2 ? up : through.z()));
                        view.box(
                                left,
                                bottom,
                                left + 1.1 * width,
                                bottom + 1.1 * height,
                                "shape-rendering='crispEdges' fill='"
                                        + COLOURS[
                                                (int) Arrays.stream(LIMITS_CM)
                                                        .filter(limit -> errorCm >= limit)
                                                        .count()]
                                        + "'");
                    }
                }))
                .write(file);
    }
}
