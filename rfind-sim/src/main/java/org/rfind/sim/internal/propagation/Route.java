package org.rfind.sim.internal.propagation;

import java.util.List;
import org.rfind.Vec3;
import org.rfind.sim.internal.scene.Directions;

/**
 * The geometry of a ray, before any antenna or tag is put at its ends.
 *
 * @param directions the unit vector of each stretch. An antenna on a wall makes a stretch of no length, so the points cannot
 *     always give it.
 * @param deflections one for each point between the ends
 * @param strength a factor on the amplitude, besides the deflections and the spreading over the whole length
 */
record Route(List<Vec3> points, List<Vec3> directions, List<Deflection> deflections, double strength) {
    /** A scatterer is no point from closer than this. */
    private static final double NEAREST_SCATTERER_M = 0.4;

    static Route direct(Vec3 from, Vec3 to) {
        return new Route(List.of(from, to), List.of(Directions.unit(to.minus(from))), List.of(), 1);
    }

    static Route turning(Vec3 from, Vec3 turn, Vec3 to, Deflection deflection, double strength) {
        return new Route(
                List.of(from, turn, to),
                List.of(Directions.unit(turn.minus(from)), Directions.unit(to.minus(turn))),
                List.of(deflection),
                strength);
    }

    /** By way of a point with a radar cross-section, from which the wave spreads anew. */
    static Route scattered(Vec3 from, Vec3 point, Vec3 to, Deflection deflection, double crossSectionM2) {
        double outM = Math.max(NEAREST_SCATTERER_M, from.distanceTo(point));
        double onM = Math.max(NEAREST_SCATTERER_M, to.distanceTo(point));
        return turning(
                from, point, to, deflection, Math.sqrt(crossSectionM2 / (4 * Math.PI)) * (outM + onM) / (outM * onM));
    }

    /** The field at the end, for this one at the start. */
    Field carry(Field sent) {
        Field field = sent;
        for (int i = 0; i < deflections.size(); i++) {
            field = deflections.get(i).apply(field, directions.get(i), directions.get(i + 1));
        }
        return field;
    }
}
