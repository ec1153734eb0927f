package org.rfind.internal.rig;

import java.util.Arrays;
import org.rfind.Polarization;
import org.rfind.Vec3;
import org.rfind.internal.math.Phasor;

/**
 * M33: what polarization does to the direct ray. Each leg multiplies it by the dot product of the aerial's field with the tag's
 * dipole. Phases count from those of a tag that is straight ahead and lies along the site's tag axis. Aim it, and then read it.
 */
public final class WindUp {
    /** The derivatives of a ray's log amplitude and phase by two angles. The second ones are in the order 11, 12 and 22. */
    public static final class Series {
        public final double[] amplitudeSlope = new double[2];
        public final double[] phaseSlope = new double[2];
        public final double[] phaseCurve = new double[3];
    }

    /** No real null is deeper than this share of the power. */
    private static final double NULL_POWER = 0.01;

    /** Straight behind an antenna its field has no direction. */
    private static final double LEAST_FORWARD = 1e-3;

    private final Rig rig;
    private final Vec3 tagAxis;

    /** By aerial: the field straight ahead, along its across and up axes, as real and imaginary parts. */
    private final double[][] ownField;

    private final boolean[] polarized;
    private final double[][] fieldReal;
    private final double[][] fieldImag;
    private final Phasor out = new Phasor();
    private final Phasor back = new Phasor();
    private final Phasor product = new Phasor();

    public WindUp(Rig rig) {
        this.rig = rig;
        tagAxis = rig.site().tagAxis();
        ownField = new double[rig.aerials()][4];
        polarized = new boolean[rig.aerials()];
        fieldReal = new double[rig.aerials()][3];
        fieldImag = new double[rig.aerials()][3];
        for (int e = 0; e < polarized.length; e++) {
            Aerial aerial = rig.aerial(e);
            polarized[e] = aerial.polarization().isPresent();
            if (polarized[e]) {
                ownField[e] = field(aerial, aerial.polarization().orElseThrow(), tagAxis);
            }
        }
    }

    /** Off the boresight a patch's field tips with the ray and does not twist about it, which is Ludwig's third definition. */
    public WindUp aim(Legs legs) {
        for (int e = 0; e < polarized.length; e++) {
            Aerial aerial = rig.aerial(e);
            double[] own = ownField[e];
            double forward = Math.max(LEAST_FORWARD, 1 + legs.ahead[e]);
            for (int axis = 0; axis < 3; axis++) {
                double tip = (legs.direction[e][axis] + aerial.boresight().get(axis)) / forward;
                double across = aerial.across().get(axis) - legs.across[e] * tip;
                double up = aerial.up().get(axis) - legs.up[e] * tip;
                fieldReal[e][axis] = own[0] * across + own[2] * up;
                fieldImag[e][axis] = own[1] * across + own[3] * up;
            }
        }
        return this;
    }

    /** The phase that it adds at a port, for a tag along the site's axis. */
    public double phaseRad(int port) {
        couple(port, tagAxis, product);
        return Math.atan2(product.imag(), product.real());
    }

    /** The log of the amplitude that it leaves at a port, for such a tag. */
    public double logAmplitude(int port) {
        couple(port, tagAxis, product);
        return logAmplitude(product);
    }

    /** Of what {@link #couple} gave. */
    public static double logAmplitude(Phasor coupling) {
        return Math.log(coupling.power() + NULL_POWER * NULL_POWER) / 2;
    }

    /** The factor on a port's ray, for a tag along any unit vector. */
    public void couple(int port, Vec3 dipole, Phasor into) {
        leg(rig.transmit(port), dipole, out);
        leg(rig.receive(port), dipole, back);
        into.set(
                out.real() * back.real() - out.imag() * back.imag(),
                out.real() * back.imag() + out.imag() * back.real());
    }

    /** Expands the log of that factor in the angles by which a tag leans from the site's axis toward two unit vectors. */
    public void expand(int port, Vec3 one, Vec3 other, Series into) {
        Arrays.fill(into.amplitudeSlope, 0);
        Arrays.fill(into.phaseSlope, 0);
        Arrays.fill(into.phaseCurve, 0);
        addLeg(rig.transmit(port), one, other, into);
        addLeg(rig.receive(port), one, other, into);
    }

    /** A leg goes as 1 + s·τ, whose log is s·τ - (s·τ)²/2. */
    private void addLeg(int aerial, Vec3 one, Vec3 other, Series to) {
        if (!polarized[aerial]) {
            return;
        }
        leg(aerial, tagAxis, product);
        slope(aerial, one, out);
        slope(aerial, other, back);
        to.amplitudeSlope[0] += out.real();
        to.amplitudeSlope[1] += back.real();
        to.phaseSlope[0] += out.imag();
        to.phaseSlope[1] += back.imag();
        to.phaseCurve[0] -= 2 * out.real() * out.imag();
        to.phaseCurve[1] -= out.real() * back.imag() + out.imag() * back.real();
        to.phaseCurve[2] -= 2 * back.real() * back.imag();
    }

    /** Divides a leg toward a lean by that along the axis, which is in {@link #product}. */
    private void slope(int aerial, Vec3 toward, Phasor into) {
        leg(aerial, toward, into);
        double power = product.power() + NULL_POWER;
        into.set(
                (into.real() * product.real() + into.imag() * product.imag()) / power,
                (into.imag() * product.real() - into.real() * product.imag()) / power);
    }

    private void leg(int aerial, Vec3 dipole, Phasor into) {
        if (polarized[aerial]) {
            into.set(Legs.dot(fieldReal[aerial], dipole), Legs.dot(fieldImag[aerial], dipole));
        } else {
            into.set(1, 0);
        }
    }

    /** Scaled to give 1 with the best dipole, and turned to give a real and positive number with the site's. */
    private static double[] field(Aerial aerial, Polarization polarization, Vec3 tagAxis) {
        double[] field = switch (polarization) {
            case RHCP -> new double[] {1, 0, 0, -1};
            case LHCP -> new double[] {1, 0, 0, 1};
            case VERTICAL -> new double[] {0, 0, 1, 0};
            case HORIZONTAL -> new double[] {1, 0, 0, 0};
        };
        double across = aerial.across().dot(tagAxis);
        double up = aerial.up().dot(tagAxis);
        double real = field[0] * across + field[2] * up;
        double imag = field[1] * across + field[3] * up;
        double size = Math.hypot(real, imag);
        double[] turned = Arrays.copyOf(field, 4);
        // A dipole near the null has a phase that the least edit of a site would change.
        for (int i = 0; i < 4 && size * size > NULL_POWER; i += 2) {
            turned[i] = (field[i] * real + field[i + 1] * imag) / size;
            turned[i + 1] = (field[i + 1] * real - field[i] * imag) / size;
        }
        return turned;
    }
}
