package org.rfind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.rfind.radio.HopPlan;

/**
 * Sweeps from a rig that is not as its site says, written out plainly with none of the library's models. A place always has the same
 * echoes, as it would in a room.
 */
public final class Installed {
    public static final Vec3 UP = new Vec3(0, 0, 1);
    public static final Vec3 AHEAD = new Vec3(1, 0, 0);

    public final Random random;
    /** Where the antennas really are. */
    public Site truth;

    public double[] tonesHz = HopPlan.paper().frequenciesHz();
    public double noise = 0.01;
    public double echo = 0.08;
    public double timeS;
    /** By antenna: what its cables have gained since calibration. */
    public final Map<String, Double> driftM = new HashMap<>();
    /** By antenna: what a body in the way leaves of its direct ray, which it also lengthens. */
    public final Map<String, Double> shadow = new HashMap<>();

    public Installed(long seed, Site truth) {
        random = new Random(seed);
        this.truth = truth;
    }

    /** Four left-hand receivers about a right-hand transmit antenna. */
    public static Site.Builder wall() {
        return Site.builder()
                .transmit(new Vec3(1.5, 5, 1.3))
                .receive("a", new Vec3(1.5, 4.3, 0.8))
                .receive("b", new Vec3(1.5, 5.7, 0.7))
                .receive("c", new Vec3(1.5, 4.4, 1.9))
                .receive("d", new Vec3(1.5, 5.6, 1.8))
                .boresight(AHEAD)
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .tagTiltSigmaDeg(0)
                .bounds(new Bounds(new Vec3(1.5, 0, 0), new Vec3(10, 12, 3)));
    }

    /** With a receive antenna shifted, or with the transmit antenna for the name "transmit". */
    public static Site shifted(Site site, String name, Vec3 by) {
        Site.Builder builder = site.toBuilder();
        for (Antenna a : site.antennas()) {
            builder.move(
                    a.id(),
                    a.id().equals(name) ? a.position().plus(by) : a.position(),
                    name.equals("transmit") ? a.transmit().plus(by) : a.transmit());
        }
        return builder.build();
    }

    /** The references' places, on a spiral 1.1 to 2 m in front of the rig, so that any few of them lie in different directions. */
    public static Vec3 referencePlace(int i) {
        double radius = 0.5 + 0.1 * (i * 3 % 5);
        return new Vec3(
                2.6 + 0.3 * (i % 4), 5 + 1.2 * radius * Math.cos(2.4 * i), 1.3 + 0.8 * radius * Math.sin(2.4 * i));
    }

    public static List<String> anchors(int count) {
        return IntStream.range(0, count).mapToObj(i -> "R" + i).toList();
    }

    public Vec3 place() {
        return new Vec3(3 + 2 * random.nextDouble(), 3.8 + 2.4 * random.nextDouble(), 0.6 + 1.4 * random.nextDouble());
    }

    public Vec3 gaussian(double sigma) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }

    /** The reference tags are named R0, R1 and so on. */
    public Calibration calibrate(Site site, int references) {
        Calibration.Builder builder = Calibration.builder(site);
        for (int i = 0; i < references; i++) {
            builder.add(reference(i), referencePlace(i));
        }
        return builder.build();
    }

    public Sweep reference(int i) {
        return sweep("R" + i, referencePlace(i), truth.tagAxis());
    }

    public Sweep sweep(Vec3 place) {
        return sweep("TAG", place, truth.tagAxis());
    }

    public Sweep sweep(String epc, Vec3 place, Vec3 dipole) {
        List<TagRead> reads = new ArrayList<>();
        Random room = new Random(place.hashCode());
        for (Antenna antenna : truth.antennas()) {
            Complex_F64 ray = leg(
                            antenna.transmit(),
                            antenna.transmitBoresight().orElse(AHEAD),
                            antenna.transmitPolarization().orElse(null),
                            place,
                            dipole)
                    .times(leg(
                            antenna.position(),
                            antenna.boresight().orElse(AHEAD),
                            antenna.polarization().orElse(null),
                            place,
                            dipole));
            double left = shadow.getOrDefault(antenna.id(), 1.0);
            double cablesM = 2 + antenna.id().hashCode() % 7 * 0.37 + driftM.getOrDefault(antenna.id(), 0.0);
            double[] delaysM = {
                0.12 * (1 - left), room.nextDouble(1.5, 4), room.nextDouble(4, 8), room.nextDouble(8, 12)
            };
            for (double toneHz : tonesHz) {
                Complex_F64 sum = new Complex_F64(random.nextGaussian(), random.nextGaussian())
                        .times(new Complex_F64(noise / Math.sqrt(2), 0));
                for (int i = 0; i < delaysM.length; i++) {
                    double pathM = cablesM + antenna.pathM(place) + delaysM[i];
                    sum = sum.plus(Plain.phasor(i == 0 ? left : echo, -2 * Math.PI * toneHz * pathM / Synthetic.C));
                }
                Complex_F64 channel = sum.times(ray);
                reads.add(TagRead.of(epc, antenna.id(), toneHz, channel.real, channel.imaginary)
                        .withNoiseVariance(noise * noise * ray.getMagnitude2())
                        .withTimeS(timeS));
            }
        }
        return Sweep.of("s", reads);
    }

    /** Fixes of so many tags, each with its error. */
    public Trials trials(Locator locator, int count, Supplier<Vec3> dipole) {
        Trials trials = new Trials(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < count; i++) {
            Vec3 place = place();
            Fix fix = locator.locate(sweep("TAG", place, dipole.get()));
            trials.fixes.add(fix);
            trials.errors.add(fix.position().minus(place));
        }
        return trials;
    }

    public Trials trials(Locator locator, int count) {
        return trials(locator, count, truth::tagAxis);
    }

    public record Trials(List<Fix> fixes, List<Vec3> errors) {
        public double medianM() {
            return median(i -> errors.get(i).length());
        }

        public double medianSigmaM() {
            return median(i -> fixes.get(i).sigma().length());
        }

        public double okShare() {
            return fixes.stream().filter(fix -> fix.status() == Status.OK).count() / (double) fixes.size();
        }

        /** Of the axes of all fixes. */
        public double twoSigmaShare() {
            return IntStream.range(0, 3 * fixes.size())
                            .filter(i -> Math.abs(errors.get(i / 3).get(i % 3))
                                    <= 2 * fixes.get(i / 3).sigma().get(i % 3))
                            .count()
                    / (3.0 * fixes.size());
        }

        private double median(ToDoubleFunction<Integer> value) {
            return IntStream.range(0, fixes.size())
                    .boxed()
                    .mapToDouble(value)
                    .sorted()
                    .toArray()[fixes.size() / 2];
        }

        @Override
        public String toString() {
            return "median " + medianM() + " m, sigma " + medianSigmaM() + " m, ok " + okShare() + ", within two sigma "
                    + twoSigmaShare();
        }
    }

    /** The field straight ahead is turned about the axis that takes the boresight to the ray. */
    static Complex_F64 leg(Vec3 antenna, Vec3 boresight, Polarization polarization, Vec3 place, Vec3 dipole) {
        Vec3 ray = unit(place.minus(antenna));
        double size = Math.pow(ray.dot(boresight), 1.3) / place.distanceTo(antenna);
        if (polarization == null) {
            return new Complex_F64(size, 0);
        }
        Vec3 across = unit(UP.cross(boresight));
        double level = size * turned(across, boresight, ray).dot(dipole);
        double upright = size * turned(boresight.cross(across), boresight, ray).dot(dipole);
        return switch (polarization) {
            case RHCP -> new Complex_F64(level, -upright);
            case LHCP -> new Complex_F64(level, upright);
            case VERTICAL -> new Complex_F64(upright, 0);
            case HORIZONTAL -> new Complex_F64(level, 0);
        };
    }

    public static Vec3 unit(Vec3 direction) {
        return direction.times(1 / direction.length());
    }

    /** Rodrigues' formula. */
    private static Vec3 turned(Vec3 vector, Vec3 from, Vec3 to) {
        Vec3 sine = from.cross(to);
        return vector.plus(sine.cross(vector))
                .plus(sine.cross(sine.cross(vector)).times(1 / (1 + from.dot(to))));
    }
}
