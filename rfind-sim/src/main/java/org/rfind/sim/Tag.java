package org.rfind.sim;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.random.RandomGenerator;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.internal.Epcs;
import org.rfind.internal.Text;
import org.rfind.sim.internal.scene.Directions;
import org.rfind.sim.internal.scene.Draws;
import org.rfind.sim.internal.scene.TagSpec;

/** A simulated passive tag: its identity, its place, and the ways in which it differs from others. Immutable. */
public final class Tag {
    private final Builder b;
    private final TagSpec spec;

    private Tag(Builder builder) {
        b = builder.copy();
        spec = new TagSpec(
                b.epc,
                b.tid,
                b.trajectory,
                b.resonanceHz,
                b.q,
                b.axis,
                b.phaseDeg,
                b.sensitivityDbm,
                b.lossDb,
                b.clockError,
                b.clockDrift,
                List.copyOf(b.stays));
    }

    /** Starts from an ideal upright tag, tuned to 900 MHz with a Q of 10. The EPC is 0 to 31 words of hex. */
    public static Builder builder(String epc, Vec3 place) {
        return new Builder(epc).trajectory(Trajectory.still(place));
    }

    public Builder toBuilder() {
        return b.copy();
    }

    public String epc() {
        return b.epc;
    }

    public String tid() {
        return b.tid;
    }

    public Vec3 positionAt(double timeS) {
        return b.trajectory.at(timeS);
    }

    /** See {@link Builder#present}. */
    public boolean isPresentAt(double timeS) {
        return spec.isPresentAt(timeS);
    }

    TagSpec spec() {
        return spec;
    }

    @Override
    public String toString() {
        return b.epc + " at " + positionAt(0);
    }

    /** Collects a tag's properties. It serves one thread. */
    public static final class Builder {
        private final String epc;
        private final List<TagSpec.Stay> stays = new ArrayList<>();
        private String tid;
        private Trajectory trajectory = Trajectory.still(Vec3.ZERO);
        private double resonanceHz = TagSpec.DEFAULT_RESONANCE_HZ;
        private double q = TagSpec.DEFAULT_Q;
        private Vec3 axis = new Vec3(0, 0, 1);
        private double phaseDeg;
        private double sensitivityDbm = TagSpec.DEFAULT_SENSITIVITY_DBM;
        private double lossDb;
        private double clockError;
        private double clockDrift;

        private Builder(String epc) {
            this.epc = Epcs.check(epc);
            tid = "E200000000000000" + HexFormat.of().withUpperCase().toHexDigits(this.epc.hashCode());
        }

        public Builder trajectory(Trajectory path) {
            trajectory = path;
            return this;
        }

        /**
         * Adds a time of the radio's clock for which it is in the room; either end may be infinite. Outside such times it answers
         * nothing. A tag that is given none is always there.
         */
        public Builder present(double fromS, double untilS) {
            Checks.require(
                    untilS > fromS,
                    "a tag must come before it goes, but it is present from " + Text.number(fromS) + " s until "
                            + Text.number(untilS) + " s");
            stays.add(new TagSpec.Stay(fromS, untilS));
            return this;
        }

        /** Whole words of hex. The default is 96 bits made from the EPC. */
        public Builder tid(String hex) {
            tid = Epcs.check(hex);
            return this;
        }

        /** The antenna as a series RLC circuit, as in the paper's Appendix A. */
        public Builder resonance(double frequencyHz, double qualityFactor) {
            resonanceHz = Checks.positive("the resonance", frequencyHz);
            q = Checks.between("Q", qualityFactor, 0, 1000);
            return this;
        }

        /** The direction of the dipole. It is deaf along that line. */
        public Builder axis(Vec3 direction) {
            axis = Checks.unit("the tag's axis", direction);
            return this;
        }

        /**
         * Draws the dipole's direction, as a site's {@code tagAxis} and {@code tagTiltSigmaDeg} describe it.
         *
         * @param sigmaDeg how far it leans about each axis across the given one; 180 means any way round
         */
        public Builder leaning(Vec3 from, double sigmaDeg, RandomGenerator random) {
            Vec3 upright = Checks.unit("the tag's axis", from);
            Vec3 draw = Draws.gaussian(random);
            if (Checks.between("the tag's tilt", sigmaDeg, 0, 180) == 180) {
                return axis(draw);
            }
            return axis(
                    Directions.turned(upright, Directions.across(draw, upright).times(Math.toRadians(sigmaDeg))));
        }

        /** A phase added to every reflection, as another chip or tuning adds. What its orientation adds comes on top. */
        public Builder phaseDeg(double degrees) {
            phaseDeg = Checks.finite("the tag's phase", degrees);
            return this;
        }

        /** The power that the chip needs from a matched antenna. The default is -16 dBm. */
        public Builder sensitivityDbm(double dbm) {
            sensitivityDbm = Checks.finite("the sensitivity", dbm);
            return this;
        }

        /** A loss on each way, as from what the tag is stuck on. */
        public Builder lossDb(double decibels) {
            lossDb = Checks.atLeast("the tag's loss", decibels, 0);
            return this;
        }

        /** How far its clock is off and how far it drifts within a reply, each from -1 to 1 times what Gen2 allows on the link. */
        public Builder clock(double error, double drift) {
            clockError = Checks.between("the clock's error", error, -1, 1);
            clockDrift = Checks.between("the clock's drift", drift, -1, 1);
            return this;
        }

        /** Draws the scatter among tags of one make, held roughly upright: tuning, Q, tilt, phase, loss and clock. */
        public Builder scattered(RandomGenerator random) {
            return resonance(900e6 + 1e6 * random.nextGaussian(), 10 * (1 + 0.03 * random.nextGaussian()))
                    .axis(new Vec3(0.2 * random.nextGaussian(), 0.2 * random.nextGaussian(), 1))
                    .phaseDeg(3 * random.nextGaussian())
                    .lossDb(random.nextDouble(0, 1.5))
                    .clock(random.nextDouble(-1, 1), random.nextDouble(-1, 1));
        }

        public Tag build() {
            return new Tag(this);
        }

        private Builder copy() {
            Builder copy = new Builder(epc);
            copy.stays.addAll(stays);
            return copy.tid(tid)
                    .trajectory(trajectory)
                    .resonance(resonanceHz, q)
                    .axis(axis)
                    .phaseDeg(phaseDeg)
                    .sensitivityDbm(sensitivityDbm)
                    .lossDb(lossDb)
                    .clock(clockError, clockDrift);
        }
    }
}
