package org.rfind.sim.internal.propagation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.rfind.Bounds;
import org.rfind.Vec3;
import org.rfind.internal.math.Physics;
import org.rfind.sim.internal.scene.SceneSpec;
import org.rfind.sim.internal.scene.TagSpec;

/**
 * Finds the rays from an antenna to a tag: the direct one, up to two bounces off the room by the image method, one off each
 * face of metal, and one by way of each scatterer. There is no diffraction, and reflection does not depend on the angle.
 */
public final class RayTracer {
    private static final int MOST_BOUNCES = 2;
    private static final double DIPOLE_GAIN = 1.64;
    private static final double DIPOLE_NULL = 0.01;

    /** A linear tag in a circularly polarized field. */
    private static final double POLARIZATION = 0.5;

    private static final double BACK_LOBE = 0.02;
    private static final double METAL_REFLECTION = -0.95;

    /** A scatterer is no point from closer than this. */
    private static final double NEAREST_SCATTERER_M = 0.4;

    private final SceneSpec scene;
    private final double peakGain;
    private final double beamExponent;

    public RayTracer(SceneSpec scene) {
        this.scene = scene;
        peakGain = Physics.powerRatio(scene.pattern().gainDbi());
        // A cosⁿ beam has the directivity 2(n + 1); a patch loses about 2 dB of that to heat.
        beamExponent = Math.max(0, peakGain * Physics.powerRatio(2) / 2 - 1);
    }

    /** An antenna's place, and the unit vector that it faces along. */
    record Beam(Vec3 position, Vec3 boresight) {}

    /** The two ends of a leg, and its rays so far. */
    private record Ends(Beam beam, TagSpec tag, Leg leg) {}

    Leg trace(Beam beam, TagSpec tag, Vec3 place) {
        Ends ends = new Ends(beam, tag, new Leg());
        Vec3 antenna = beam.position();
        addPath(ends, 1, List.of(antenna, place));
        SceneSpec.Room room = scene.room();
        if (room != null) {
            addRoomImages(ends, room, antenna, place);
        }
        for (SceneSpec.Scatterer scatterer : scene.scatterers()) {
            double outM = Math.max(NEAREST_SCATTERER_M, antenna.distanceTo(scatterer.position()));
            double onM = Math.max(NEAREST_SCATTERER_M, place.distanceTo(scatterer.position()));
            double strength = -Math.sqrt(scatterer.crossSectionM2() / (4 * Math.PI)) * (outM + onM) / (outM * onM);
            addPath(ends, strength, List.of(antenna, scatterer.position(), place));
        }
        scene.obstacles().stream()
                .filter(SceneSpec.Obstacle::metal)
                .forEach(metal -> addMetalFaces(ends, metal.box(), antenna, place));
        return ends.leg;
    }

    private void addRoomImages(Ends ends, SceneSpec.Room room, Vec3 antenna, Vec3 place) {
        for (int x = -MOST_BOUNCES; x <= MOST_BOUNCES; x++) {
            for (int y = -MOST_BOUNCES; y <= MOST_BOUNCES; y++) {
                for (int z = -MOST_BOUNCES; z <= MOST_BOUNCES; z++) {
                    int bounces = Math.abs(x) + Math.abs(y) + Math.abs(z);
                    if (bounces >= 1 && bounces <= MOST_BOUNCES) {
                        double vertical = z == 0
                                ? 1
                                : z == 1 ? -room.ceiling() : z == -1 ? -room.floor() : room.floor() * room.ceiling();
                        addPath(
                                ends,
                                vertical * Math.pow(-room.walls(), Math.abs(x) + Math.abs(y)),
                                bouncePath(room.box(), antenna, place, new int[] {x, y, z}));
                    }
                }
            }
        }
    }

    /** The straight line to the tag's image in a mirrored copy of the room, folded back into the room at each wall. */
    private static List<Vec3> bouncePath(Bounds box, Vec3 antenna, Vec3 place, int[] cell) {
        Vec3 size = box.size();
        Vec3 image = each(axis -> box.min().get(axis)
                + cell[axis] * size.get(axis)
                + (cell[axis] % 2 == 0
                        ? place.get(axis) - box.min().get(axis)
                        : box.max().get(axis) - place.get(axis)));
        double[] shares = new double[Math.abs(cell[0]) + Math.abs(cell[1]) + Math.abs(cell[2])];
        for (int axis = 0, found = 0; axis < 3; axis++) {
            for (int wall = Math.min(1, cell[axis] + 1); wall <= Math.max(0, cell[axis]); wall++) {
                shares[found++] = (box.min().get(axis) + wall * size.get(axis) - antenna.get(axis))
                        / (image.get(axis) - antenna.get(axis));
            }
        }
        Arrays.sort(shares);
        List<Vec3> path = new ArrayList<>(List.of(antenna));
        for (double share : shares) {
            Vec3 unfolded = antenna.plus(image.minus(antenna).times(share)).minus(box.min());
            path.add(box.min()
                    .plus(each(axis -> Math.abs(Math.IEEEremainder(unfolded.get(axis), 2 * size.get(axis))))));
        }
        path.add(place);
        return path;
    }

    private void addMetalFaces(Ends ends, Bounds box, Vec3 antenna, Vec3 place) {
        for (int axis = 0; axis < 3; axis++) {
            int normal = axis;
            boolean below = antenna.get(axis) < box.min().get(axis);
            double face = below ? box.min().get(axis) - 1e-6 : box.max().get(axis) + 1e-6;
            double fromAntenna = (below ? -1 : 1) * (antenna.get(axis) - face);
            double fromTag = (below ? -1 : 1) * (place.get(axis) - face);
            Vec3 between = antenna.plus(place.minus(antenna).times(fromAntenna / (fromAntenna + fromTag)));
            Vec3 hit = each(other -> other == normal ? face : between.get(other));
            if (fromAntenna > 0 && fromTag > 0 && box.nearest(hit).distanceTo(hit) < 1e-5) {
                addPath(ends, METAL_REFLECTION, List.of(antenna, hit, place));
            }
        }
    }

    private void addPath(Ends ends, double strength, List<Vec3> path) {
        double lengthM = 0;
        double lossDb = ends.tag.lossDb();
        for (int i = 1; i < path.size(); i++) {
            lengthM += path.get(i).distanceTo(path.get(i - 1));
            for (SceneSpec.Obstacle obstacle : scene.obstacles()) {
                lossDb += crosses(obstacle.box(), path.get(i - 1), path.get(i)) ? obstacle.lossDb() : 0;
            }
        }
        double ahead = cosine(path.get(1).minus(path.get(0)), ends.beam.boresight());
        double alongTag = cosine(path.get(path.size() - 1).minus(path.get(path.size() - 2)), ends.tag.axis());
        double gain = peakGain
                * Math.max(BACK_LOBE, Math.pow(Math.max(0, ahead), beamExponent))
                * POLARIZATION
                * DIPOLE_GAIN
                * Math.max(DIPOLE_NULL, 1 - alongTag * alongTag);
        if (Double.isFinite(lengthM)) {
            ends.leg.add(
                    lengthM, strength * Math.sqrt(gain) * Physics.amplitudeRatio(-lossDb) / Math.max(0.05, lengthM));
        }
    }

    private static double cosine(Vec3 direction, Vec3 unit) {
        return direction.dot(unit) / Math.max(1e-12, direction.length());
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

    private static Vec3 each(IntToDoubleFunction coordinate) {
        return new Vec3(coordinate.applyAsDouble(0), coordinate.applyAsDouble(1), coordinate.applyAsDouble(2));
    }
}
