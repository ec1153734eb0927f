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
import org.rfind.Covariance;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.MovingLocator;
import org.rfind.Pose;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Vec3;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.internal.Thinning;
import org.rfind.io.Truth;
import org.rfind.sim.Scene;
import org.rfind.sim.internal.Round;

/** One page on a set of fixes: the room from above and from the side, a table, and a still rig's delay profile. */
public final class RoomReport {
    /** Only so many are drawn, which also bounds the memory for a long file. */
    private static final int MOST_FIXES = 1000;

    private static final int MOST_LABELS = 20;
    private static final int MOST_POSES = 2000;

    private final String title;
    private final Site site;
    private final List<Pose> poses;
    private final @Nullable Locator locator;
    private final Truth truth;
    private final List<Row> rows = new ArrayList<>();
    private List<Vec3> scatterers = List.of();
    private List<Bounds> obstacles = List.of();
    private List<Vec3> anchors = List.of();
    private @Nullable Fix profiled;
    private long total;

    private record Row(
            String name,
            Vec3 position,
            Covariance covariance,
            double confidence,
            Status status,
            Optional<Vec3> truth) {}

    public RoomReport(String title, Locator locator, Truth truth) {
        this(title, locator.site(), List.of(), locator, truth);
    }

    /** For a rig that moves. Its antennas are drawn where they start. */
    public RoomReport(String title, MovingLocator locator, Truth truth) {
        this(title, locator.site(), Thinning.evenly(locator.path().poses(), MOST_POSES), null, truth);
    }

    private RoomReport(String title, Site site, List<Pose> poses, @Nullable Locator locator, Truth truth) {
        this.title = title;
        this.site = site;
        this.poses = poses;
        this.locator = locator;
        this.truth = truth;
    }

    /** Also draws what stands in a simulated scene: its furniture and its anchors. */
    public RoomReport furniture(Scene scene) {
        scatterers = scene.scattererPositions();
        obstacles = scene.obstacleBoxes();
        anchors = Round.anchorsOf(scene).stream().map(tag -> tag.positionAt(0)).toList();
        return this;
    }

    /** An anchor's fix is passed over, unless it has a true place. */
    public void add(Fix fix) {
        if (site.isAnchor(fix.epc()) && truth.placeOf(fix.sweep()).isEmpty()) {
            return;
        }
        if (total++ < MOST_FIXES) {
            rows.add(new Row(
                    (fix.sweep().id() + " " + fix.epc()).strip(),
                    fix.position(),
                    fix.covariance(),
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
                                + " fixes. Blue dots are ok, and orange ones ambiguous, each in its ellipse of two sigmas;"
                                + " green rings are the truth, where it is known. Triangles are antennas, red for transmit. The dashed box is the bounds, and grey is furniture."
                                + (anchors.isEmpty()
                                        ? ""
                                        : " Purple dots are anchors, which are reference tags that stay in place.")
                                + (poses.isEmpty() ? "" : " The dark lines are the antennas' paths."));
        page.markup(SiteViews.svg(
                poses.isEmpty() ? site : site.at(poses.get(0)),
                Stream.of(
                                scatterers.stream(),
                                rows.stream().flatMap(row -> row.truth().stream()),
                                site.antennas().stream().flatMap(antenna -> pathOf(antenna).stream()))
                        .flatMap(points -> points),
                this::draw));
        if (profiled != null && locator != null) {
            DelayChart.add(page, locator, profiled);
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
        anchors.forEach(point -> view.dot(point.x(), point.get(upAxis), 3, "fill='#8a4fbf'", "anchor"));
        for (Antenna antenna : poses.isEmpty() ? List.<Antenna>of() : site.antennas()) {
            List<Vec3> path = pathOf(antenna);
            view.line(
                    path.stream().mapToDouble(Vec3::x).toArray(),
                    path.stream().mapToDouble(at -> at.get(upAxis)).toArray(),
                    "class='path' stroke='#1c2430'");
        }
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            row.truth()
                    .ifPresent(place ->
                            view.dot(place.x(), place.get(upAxis), 5.5, "fill='none' stroke='#2e8b57'", row.name()));
            if (row.status() != Status.NO_FIX) {
                String colour = row.status() == Status.OK ? Drawing.BLUE : Drawing.ORANGE;
                Covariance spread = row.covariance();
                view.ellipse(
                        row.position().x(),
                        row.position().get(upAxis),
                        spread.get(0, 0),
                        spread.get(upAxis, upAxis),
                        spread.get(0, upAxis),
                        "fill='none' stroke-opacity='0.5' stroke='" + colour + "'");
                view.dot(row.position().x(), row.position().get(upAxis), 3, "fill='" + colour + "'", row.name());
                if (rows.size() <= MOST_LABELS) {
                    view.label(row.position().x(), row.position().get(upAxis), Integer.toString(i + 1), Drawing.BLUE);
                }
            }
        }
    }

    private List<Vec3> pathOf(Antenna antenna) {
        return poses.stream().map(pose -> pose.toWorld(antenna.position())).toList();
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
                number(100 * row.covariance().sigma().length(), 1),
                number(100 * errorM, 2),
                number(row.confidence(), 3),
                Json.name(row.status()));
    }

    private static String number(double value, int decimals) {
        return Double.isNaN(value) ? "" : Text.fixed(value, decimals);
    }
}
