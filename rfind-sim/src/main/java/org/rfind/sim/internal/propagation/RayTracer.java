package org.rfind.sim.internal.propagation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rfind.Bounds;
import org.rfind.Vec3;
import org.rfind.internal.math.Physics;
import org.rfind.sim.internal.scene.Draws;
import org.rfind.sim.internal.scene.SceneSpec;
import org.rfind.sim.internal.scene.TagSpec;

/**
 * Finds the rays from an antenna to a tag: the direct one, up to two bounces off the room, one off each face of metal, and
 * one by way of each scatterer, rough patch and person. Each carries the antenna's field to the tag, which takes the plain
 * dot product with its dipole. By reciprocity, the same rays serve for the way back.
 */
public final class RayTracer {
    static final double DIPOLE_GAIN = 1.64;

    private final SceneSpec scene;
    private final TrueRig rig;
    private final List<RoughPatch> patches;

    public RayTracer(SceneSpec scene) {
        this.scene = scene;
        rig = new TrueRig(scene);
        SceneSpec.Room room = scene.room();
        patches = room == null || scene.diffuseShare() == 0
                ? List.of()
                : RoughPatch.lining(room.box(), scene.diffuseShare(), Draws.stream(scene.seed(), "diffuse"));
    }

    TrueRig rig() {
        return rig;
    }

    /** The leg with nobody in the room. */
    Leg trace(Radiator antenna, TagSpec tag, Vec3 place) {
        List<Ray> rays = new ArrayList<>();
        Consumer<Route> found = route -> {
            Ray ray = follow(route, antenna, tag);
            if (Double.isFinite(ray.lengthM())) {
                rays.add(ray);
            }
        };
        Vec3 from = antenna.position();
        found.accept(Route.direct(from, place));
        SceneSpec.Room room = scene.room();
        if (room != null) {
            Images.ofRoom(room, from, place, found);
        }
        // Furniture is larger than a wavelength, so its echo comes from whichever facet lies so as to mirror the ray.
        for (SceneSpec.Scatterer piece : scene.scatterers()) {
            found.accept(Route.scattered(from, piece.position(), place, Mirror.CONDUCTOR, piece.crossSectionM2()));
        }
        for (SceneSpec.Obstacle obstacle : scene.obstacles()) {
            if (obstacle.metal()) {
                Images.ofMetal(obstacle.box(), from, place, found);
            }
        }
        for (RoughPatch patch : patches) {
            found.accept(Route.scattered(from, patch.position(), place, patch, patch.crossSectionM2(from, place)));
        }
        return new Leg(rays);
    }

    /** A leg that {@link #trace} gave, with these people's shadows and echoes. */
    Leg among(List<Body> bodies, Leg empty, Radiator antenna, TagSpec tag, Vec3 place) {
        List<Ray> rays = new ArrayList<>(empty.rays());
        Vec3 from = antenna.position();
        for (Body body : bodies) {
            Route echo = Route.scattered(from, body.chest(), place, Mirror.CONDUCTOR, body.crossSectionM2(from, place));
            rays.add(follow(echo, antenna, tag));
        }
        for (int body = 0; body < bodies.size(); body++) {
            int ownEcho = empty.rays().size() + body;
            for (int ray = 0; ray < rays.size(); ray++) {
                if (ray != ownEcho) {
                    rays.set(ray, bodies.get(body).shade(rays.get(ray)));
                }
            }
        }
        return new Leg(rays);
    }

    private Ray follow(Route route, Radiator antenna, TagSpec tag) {
        List<Vec3> points = route.points();
        double lengthM = 0;
        double lossDb = tag.lossDb();
        for (int i = 1; i < points.size(); i++) {
            lengthM += points.get(i).distanceTo(points.get(i - 1));
            for (SceneSpec.Obstacle obstacle : scene.obstacles()) {
                lossDb += crosses(obstacle.box(), points.get(i - 1), points.get(i)) ? obstacle.lossDb() : 0;
            }
        }
        double kept = Physics.amplitudeRatio(-lossDb);
        double spreadM = Math.max(0.05, lengthM);
        if (!scene.polarized()) {
            return new Ray(
                    points,
                    lengthM,
                    0,
                    new Complex(ScalarModel.amplitude(route, antenna, tag.axis()) * kept / spreadM, 0));
        }
        Beam beam = antenna.beam();
        Vec3 leaving = antenna.toBeam(route.directions().get(0));
        Complex coupling = route.carry(antenna.fromBeam(beam.field(leaving))).along(tag.axis());
        return new Ray(
                points,
                lengthM + beam.extraPathM(leaving),
                beam.extraPathMPerHz(leaving),
                coupling.times(route.strength() * Math.sqrt(beam.gain(leaving.x()) * DIPOLE_GAIN) * kept / spreadM));
    }

    private static boolean crosses(Bounds box, Vec3 from, Vec3 to) {
        double enter = 0;
        double leave = 1;
        for (int axis = 0; axis < 3; axis++) {
            double step = to.get(axis) - from.get(axis);
            double low = box.min().get(axis) - from.get(axis);
            double high = box.max().get(axis) - from.get(axis);
            if (step == 0 && (low > 0 || high < 0)) {
                return false;
            }
            if (step != 0) {
                enter = Math.max(enter, Math.min(low / step, high / step));
                leave = Math.min(leave, Math.max(low / step, high / step));
            }
        }
        return enter <= leave;
    }
}
