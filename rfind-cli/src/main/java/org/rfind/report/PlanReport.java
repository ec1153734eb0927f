package org.rfind.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfind.Bounds;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.estimate.RigLayout;
import org.rfind.internal.Text;

/**
 * One page that maps a site's expected error, in a level and an upright slice through its transmit antenna, and shows where its
 * references go.
 */
public final class PlanReport {
    private static final int CELLS = 48;
    private static final double[] LIMITS_CM = {1, 2, 5, 10, 30};
    private static final String[] COLOURS = {"#fde725", "#7ad151", "#22a884", "#2a788e", "#6b6fae", "#c9c3d8"};

    private PlanReport() {}

    /** The suggested places are those of the layout's references that were not given, by name. */
    public static void write(
            Path file,
            Site site,
            RigLayout layout,
            Map<String, Vec3> suggested,
            ToDoubleFunction<Vec3> errorM,
            String conditions)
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
        Html page = new Html("Expected error")
                .element(
                        "p",
                        "The RMS error in space, in slices through the transmit antenna. "
                                + conditions
                                + " It does not show where the carrier stops powering tags, which is at about 8 m.")
                .markup(legend)
                .markup(SiteViews.svg(site, layout.references().stream(), (view, upAxis) -> {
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
                    drawReferences(view, upAxis, layout, suggested);
                }));
        describeReferences(page, layout, suggested);
        if (!layout.advice().isEmpty()) {
            page.element("h2", "Advice");
            layout.advice()
                    .forEach(
                            line -> page.element("p", Character.toUpperCase(line.charAt(0)) + line.substring(1) + "."));
        }
        page.write(file);
    }

    private static void drawReferences(Drawing view, int upAxis, RigLayout layout, Map<String, Vec3> suggested) {
        Map<Vec3, String> names = new HashMap<>();
        suggested.forEach((name, place) -> names.put(place, name));
        for (Vec3 place : layout.references()) {
            boolean anchor = layout.anchors().contains(place);
            view.dot(
                    place.x(),
                    place.get(upAxis),
                    anchor ? 5 : 3.5,
                    "stroke='#1c2430' fill='" + (anchor ? Drawing.ORANGE : "white") + "'",
                    names.getOrDefault(place, anchor ? "a given anchor" : "a given reference") + " at " + place);
        }
    }

    private static void describeReferences(Html page, RigLayout layout, Map<String, Vec3> suggested) {
        if (layout.references().isEmpty()) {
            return;
        }
        page.element("h2", "References")
                .element(
                        "p",
                        "The map is of a rig that is calibrated with the references that are drawn on it. Anchors, which"
                                + " stay in place afterwards, are orange, and the others are white.");
        if (!suggested.isEmpty()) {
            page.table(
                    List.of("Suggested", "x (m)", "y (m)", "z (m)"),
                    suggested.entrySet().stream()
                            .map(row -> List.of(
                                    row.getKey(),
                                    Text.fixed(row.getValue().x(), 2),
                                    Text.fixed(row.getValue().y(), 2),
                                    Text.fixed(row.getValue().z(), 2)))
                            .toList());
        }
    }
}
