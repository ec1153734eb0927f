package org.rfind.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.Antenna;
import org.rfind.Bounds;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Status;
import org.rfind.Vec3;
import org.rfind.estimate.DelayProfile;
import org.rfind.estimate.Tones;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.io.Truth;
import org.rfind.sim.Scene;

/** One page on a set of fixes: the room from above and from the side, a table, and one sweep's delay profile. */
public final class RoomReport {
    /** Only so many are drawn, which also bounds the memory for a long file. */
    private static final int MOST_FIXES = 1000;

    private static final int MOST_LABELS = 20;
    private static final double NARROW_BAND_HZ = 26e6;
    private static final String BLUE = "#1f6fb2";
    private static final String ORANGE = "#d9730d";

    private final String title;
    private final Locator locator;
    private final Truth truth;
    private final List<Row> rows = new ArrayList<>();
    private List<Vec3> scatterers = List.of();
    private List<Bounds> obstacles = List.of();
    private @Nullable Fix profiled;
    private long total;

    private record Row(
            String name, Vec3 position, double sigmaM, double confidence, Status status, Optional<Vec3> truth) {}

    public RoomReport(String title, Locator locator, Truth truth) {
        this.title = title;
        this.locator = locator;
        this.truth = truth;
    }

    public RoomReport furniture(Scene scene) {
        scatterers = scene.scattererPositions();
        obstacles = scene.obstacleBoxes();
        return this;
    }

    public void add(Fix fix) {
        if (total++ < MOST_FIXES) {
            rows.add(new Row(
                    (fix.sweep().id() + " " + fix.epc()).strip(),
                    fix.position(),
                    fix.sigma().length(),
                    fix.confidence(),
                    fix.status(),
                    truth.placeOf(fix.sweep())));
        }
        if (profiled == null || (profiled.status() != Status.OK && fix.status() == Status.OK)) {
            profiled = fix;
        }
    }

    public void write(Path file) throws IOException {
        Html page = new Html(title)
                .element(
                        "p",
                        (total > MOST_FIXES ? "The first " + MOST_FIXES + " of " : "") + total
                                + " fixes. Blue dots are ok, and orange ones ambiguous;"
                                + " green rings are the truth, where it is known. Triangles are antennas, red for transmit. The dashed box is the bounds, and grey is furniture.");
        page.markup(SiteViews.svg(
                locator.site(),
                Stream.concat(scatterers.stream(), rows.stream().flatMap(row -> row.truth().stream())),
                this::draw));
        if (profiled != null) {
            addDelayProfile(page, profiled);
        }
        page.element("h2", "Fixes")
                .table(
                        List.of(
                                "#",
                                "sweep and tag",
                                "x (m)",
                                "y (m)",
                                "z (m)",
                                "sigma (cm)",
                                "error (cm)",
                                "confidence",
                                "status"),
                        IntStream.range(0, rows.size()).mapToObj(this::cells).toList());
        page.write(file);
    }

    private void draw(Drawing view, int upAxis) {
        obstacles.forEach(box -> SiteViews.box(view, upAxis, box, "fill='#c9d0d8'"));
        scatterers.forEach(point -> view.dot(point.x(), point.get(upAxis), 3, "fill='#c9d0d8'", "furniture"));
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            row.truth()
                    .ifPresent(place ->
                            view.dot(place.x(), place.get(upAxis), 5.5, "fill='none' stroke='#2e8b57'", row.name()));
            if (row.status() != Status.NO_FIX) {
                view.dot(
                        row.position().x(),
                        row.position().get(upAxis),
                        3,
                        "fill='" + (row.status() == Status.OK ? BLUE : ORANGE) + "'",
                        row.name());
                if (rows.size() <= MOST_LABELS) {
                    view.label(row.position().x(), row.position().get(upAxis), Integer.toString(i + 1), BLUE);
                }
            }
        }
    }

    private List<String> cells(int index) {
        Row row = rows.get(index);
        Vec3 at = row.position();
        double errorM = row.truth().map(at::distanceTo).orElse(Double.NaN);
        return List.of(
                Integer.toString(index + 1),
                row.name(),
                number(at.x(), 3),
                number(at.y(), 3),
                number(at.z(), 3),
                number(100 * row.sigmaM(), 1),
                number(100 * errorM, 2),
                number(row.confidence(), 3),
                Json.name(row.status()));
    }

    private void addDelayProfile(Html page, Fix fix) {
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
        plot(chart, DelayProfile.of(tones, 0, farM, 900), BLUE);
        plot(
                chart,
                DelayProfile.of(tones, middleHz - NARROW_BAND_HZ / 2, middleHz + NARROW_BAND_HZ / 2, 0, farM, 900),
                ORANGE);
        chart.label(
                0.8 * farM, 0.98, "all " + Text.fixed((toneHz[toneHz.length - 1] - toneHz[0]) / 1e6, 0) + " MHz", BLUE);
        chart.label(0.8 * farM, 0.90, "26 MHz of it", ORANGE);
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

    private static String number(double value, int decimals) {
        return Double.isNaN(value) ? "" : Text.fixed(value, decimals);
    }
}
