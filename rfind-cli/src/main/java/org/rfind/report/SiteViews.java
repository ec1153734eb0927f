package org.rfind.report;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.rfind.Antenna;
import org.rfind.Bounds;
import org.rfind.Site;
import org.rfind.Vec3;

/** A site seen from above and from the side, with its antennas drawn over whatever else is shown. */
final class SiteViews {
    /** Draws in one view, whose axes are x and this one. */
    interface Content {
        void draw(Drawing view, int upAxis);
    }

    private SiteViews() {}

    static String svg(Site site, Stream<Vec3> alsoShow, Content content) {
        List<Vec3> points = Stream.of(
                        alsoShow,
                        Stream.of(site.bounds().min(), site.bounds().max()),
                        site.antennas().stream().flatMap(a -> Stream.of(a.position(), a.transmit())))
                .flatMap(stream -> stream)
                .toList();
        Bounds box = new Bounds(corner(points, Math::min), corner(points, Math::max));
        return view(site, box, "From above", 1, content) + view(site, box, "From the side", 2, content);
    }

    static void box(Drawing view, int upAxis, Bounds box, String style) {
        view.box(box.min().x(), box.min().get(upAxis), box.max().x(), box.max().get(upAxis), style);
    }

    private static String view(Site site, Bounds box, String title, int upAxis, Content content) {
        Drawing view = Drawing.view(title, box, 0, upAxis);
        content.draw(view, upAxis);
        box(view, upAxis, site.bounds(), "fill='none' stroke='#55606d' stroke-dasharray='5 4'");
        for (Antenna antenna : site.antennas()) {

            view.triangle(antenna.position().x(), antenna.position().get(upAxis), "#1c2430", antenna.id());
        }
        site.antennas().stream()
                .map(Antenna::transmit)
                .distinct()
                .forEach(at -> view.triangle(at.x(), at.get(upAxis), "#c0392b", "transmit"));
        return view.svg();
    }

    private static Vec3 corner(List<Vec3> points, DoubleBinaryOperator pick) {
        return points.stream()
                .reduce((a, b) -> new Vec3(
                        pick.applyAsDouble(a.x(), b.x()),
                        pick.applyAsDouble(a.y(), b.y()),
                        pick.applyAsDouble(a.z(), b.z())))
                .orElseThrow();
    }
}
