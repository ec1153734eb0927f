package org.rfind.sim.internal.propagation;

import org.rfind.Vec3;
import org.rfind.sim.internal.scene.Directions;

/**
 * A smooth, thick dielectric with no loss, which reflects by Fresnel's equations. With the angle of incidence θ, the
 * refractive index n = (1 + r)/(1 − r), and the refracted ray's angle θ′:
 *
 * <pre>
 * TE = (cos θ − n cos θ′) / (cos θ + n cos θ′)
 * TM = (n cos θ − cos θ′) / (n cos θ + cos θ′)</pre>
 *
 * <p>The TE part lies along s, square to both rays, and the TM part along s × k for each ray's direction k.
 *
 * @param reflection r, the share of the amplitude that comes back at normal incidence
 */
record Mirror(double reflection) implements Deflection {
    static final Mirror CONDUCTOR = new Mirror(1);

    @Override
    public Field apply(Field field, Vec3 in, Vec3 out) {
        double cos = Math.min(1, Math.max(1e-6, out.distanceTo(in) / 2));
        double inverseIndex = (1 - reflection) / (1 + reflection);
        double refractedCos = Math.sqrt(1 - inverseIndex * inverseIndex * (1 - cos * cos));
        double te = (inverseIndex * cos - refractedCos) / (inverseIndex * cos + refractedCos);
        double tm = (cos - inverseIndex * refractedCos) / (cos + inverseIndex * refractedCos);
        Vec3 s = in.cross(out);
        if (s.length() < 1e-9) {
            // At normal incidence TE and TM are alike, so any direction across the ray will do.
            s = in.cross(Math.abs(in.z()) < 0.9 ? new Vec3(0, 0, 1) : new Vec3(1, 0, 0));
        }
        s = Directions.unit(s);
        return Field.of(field.along(s).times(te), s, field.along(s.cross(in)).times(tm), s.cross(out));
    }
}
