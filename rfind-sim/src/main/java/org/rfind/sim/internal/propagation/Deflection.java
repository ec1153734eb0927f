package org.rfind.sim.internal.propagation;

import org.rfind.Vec3;

/** What happens to a ray's field where the ray turns. It must be reciprocal, since a leg is traced one way and used both ways. */
interface Deflection {
    /** The field that leaves along the unit vector {@code out}, when this one comes along {@code in}. */
    Field apply(Field field, Vec3 in, Vec3 out);
}
