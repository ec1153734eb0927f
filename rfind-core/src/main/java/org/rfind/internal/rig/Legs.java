package org.rfind.internal.rig;

import org.rfind.Vec3;

/** The straight line from each of a rig's aerials to one place. Aim it, and then read it. It allocates nothing after that. */
public final class Legs {
    /** Keeps a tag that touches an antenna from having no direction, and no spreading. */
    private static final double SHORTEST_M = 0.1;

    /** Past 60° a beam is taken to fall in a straight line, since a cosine's log has no end. */
    private static final double WIDEST_COSINE = 0.5;

    /** By aerial: the unit vector toward the place, in the world's axes. */
    final double[][] direction;

    /** Its parts along the aerial's own axes. */
    final double[] ahead;

    final double[] across;
    final double[] up;

    private final Rig rig;
    private final double[] lengthM;

    public Legs(Rig rig) {
        this.rig = rig;
        direction = new double[rig.aerials()][3];
        ahead = new double[rig.aerials()];
        across = new double[ahead.length];
        up = new double[ahead.length];
        lengthM = new double[ahead.length];
    }

    public Legs aim(Vec3 place) {
        return aim(new double[] {place.x(), place.y(), place.z()});
    }

    public Legs aim(double[] positionM) {
        for (int e = 0; e < lengthM.length; e++) {
            Aerial aerial = rig.aerial(e);
            double x = positionM[0] - aerial.position().x();
            double y = positionM[1] - aerial.position().y();
            double z = positionM[2] - aerial.position().z();
            lengthM[e] = Math.max(SHORTEST_M, Math.sqrt(x * x + y * y + z * z));
            double scale = 1 / lengthM[e];
            direction[e][0] = x * scale;
            direction[e][1] = y * scale;
            direction[e][2] = z * scale;
            ahead[e] = dot(direction[e], aerial.boresight());
            across[e] = dot(direction[e], aerial.across());
            up[e] = dot(direction[e], aerial.up());
        }
        return this;
    }

    /** A copy of the unit vector from an aerial toward the place. */
    public double[] direction(int aerial) {
        return direction[aerial].clone();
    }

    /** The product of a port's two legs, over which its direct ray's amplitude falls. */
    public double spreadingM2(int port) {
        return lengthM[rig.transmit(port)] * lengthM[rig.receive(port)];
    }

    /** How a port's path grows as the place moves along an axis. */
    public double pathGradient(int port, int axis) {
        return direction[rig.transmit(port)][axis] + direction[rig.receive(port)][axis];
    }

    /** The log of what two beams of the shape cos θ leave of a port's ray. It is 0 straight ahead, and negative elsewhere. */
    public double logBeams(int port) {
        double out = ahead[rig.transmit(port)];
        double back = ahead[rig.receive(port)];
        return Math.log(Math.max(WIDEST_COSINE, out) * Math.max(WIDEST_COSINE, back))
                + (Math.min(0, out - WIDEST_COSINE) + Math.min(0, back - WIDEST_COSINE)) / WIDEST_COSINE;
    }

    static double dot(double[] a, Vec3 b) {
        return a[0] * b.x() + a[1] * b.y() + a[2] * b.z();
    }
}
