package org.rfind.sim.internal.propagation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.rfind.Bounds;
import org.rfind.Vec3;
import org.rfind.sim.internal.scene.Directions;
import org.rfind.sim.internal.scene.SceneSpec.Room;

/** Finds the routes that bounce off flat faces, by the image method. */
final class Images {
    private static final int MOST_BOUNCES = 2;
    private static final double METAL_REFLECTION = 0.95;

    /** Where the straight line to an image crosses a wall, as a share of its length. */
    private record Crossing(double share, int axis, Mirror mirror) {}

    private Images() {}

    /** Up to two bounces off the walls, the floor and the ceiling. */
    static void ofRoom(Room room, Vec3 antenna, Vec3 place, Consumer<Route> found) {
        for (int x = -MOST_BOUNCES; x <= MOST_BOUNCES; x++) {
            for (int y = -MOST_BOUNCES; y <= MOST_BOUNCES; y++) {
                for (int z = -MOST_BOUNCES; z <= MOST_BOUNCES; z++) {
                    int bounces = Math.abs(x) + Math.abs(y) + Math.abs(z);
                    if (bounces >= 1 && bounces <= MOST_BOUNCES) {
                        found.accept(folded(room, antenna, place, new int[] {x, y, z}));
                    }
                }
            }
        }
    }

    /** One bounce off each face of a metal box. */
    static void ofMetal(Bounds box, Vec3 antenna, Vec3 place, Consumer<Route> found) {
        for (int axis = 0; axis < 3; axis++) {
            int normal = axis;
            boolean below = antenna.get(axis) < box.min().get(axis);
            double face = below ? box.min().get(axis) - 1e-6 : box.max().get(axis) + 1e-6;
            double fromAntenna = (below ? -1 : 1) * (antenna.get(axis) - face);
            double fromTag = (below ? -1 : 1) * (place.get(axis) - face);
            Vec3 between = antenna.plus(place.minus(antenna).times(fromAntenna / (fromAntenna + fromTag)));
            Vec3 hit = each(other -> other == normal ? face : between.get(other));
            if (fromAntenna > 0 && fromTag > 0 && box.nearest(hit).distanceTo(hit) < 1e-5) {
                found.accept(Route.turning(antenna, hit, place, Mirror.CONDUCTOR, METAL_REFLECTION));
            }
        }
    }

    /** The straight line to the tag's image in a mirrored copy of the room, folded back into the room at each wall. */
    private static Route folded(Room room, Vec3 antenna, Vec3 place, int[] cell) {
        Bounds box = room.box();
        Vec3 size = box.size();
        Vec3 image = each(axis -> box.min().get(axis)
                + cell[axis] * size.get(axis)
                + (cell[axis] % 2 == 0
                        ? place.get(axis) - box.min().get(axis)
                        : box.max().get(axis) - place.get(axis)));
        Vec3 line = image.minus(antenna);
        List<Crossing> crossings = new ArrayList<>(MOST_BOUNCES);
        for (int axis = 0; axis < 3; axis++) {
            for (int wall = Math.min(1, cell[axis] + 1); wall <= Math.max(0, cell[axis]); wall++) {
                crossings.add(new Crossing(
                        (box.min().get(axis) + wall * size.get(axis) - antenna.get(axis)) / line.get(axis),
                        axis,
                        new Mirror(axis < 2 ? room.walls() : wall % 2 == 0 ? room.floor() : room.ceiling())));
            }
        }
        crossings.sort(Comparator.comparingDouble(Crossing::share));
        Vec3 direction = Directions.unit(line);
        List<Vec3> points = new ArrayList<>(MOST_BOUNCES + 2);
        List<Vec3> directions = new ArrayList<>(MOST_BOUNCES + 1);
        List<Deflection> mirrors = new ArrayList<>(MOST_BOUNCES);
        points.add(antenna);
        directions.add(direction);
        for (Crossing crossing : crossings) {
            Vec3 unfolded = antenna.plus(line.times(crossing.share)).minus(box.min());
            points.add(box.min()
                    .plus(each(axis -> Math.abs(Math.IEEEremainder(unfolded.get(axis), 2 * size.get(axis))))));
            direction = flipped(direction, crossing.axis);
            directions.add(direction);
            mirrors.add(crossing.mirror);
        }
        points.add(place);
        return new Route(points, directions, mirrors, 1);
    }

    private static Vec3 flipped(Vec3 v, int axis) {
        return new Vec3(axis == 0 ? -v.x() : v.x(), axis == 1 ? -v.y() : v.y(), axis == 2 ? -v.z() : v.z());
    }

    private static Vec3 each(IntToDoubleFunction coordinate) {
        return new Vec3(coordinate.applyAsDouble(0), coordinate.applyAsDouble(1), coordinate.applyAsDouble(2));
    }
}
