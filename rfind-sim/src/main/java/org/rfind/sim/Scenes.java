package org.rfind.sim;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rfind.Antenna;
import org.rfind.BadInputException;
import org.rfind.Bounds;
import org.rfind.Polarization;
import org.rfind.Pose;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.sim.internal.Installation;
import org.rfind.sim.internal.Round;
import org.rfind.sim.internal.scene.Draws;
import org.rfind.sim.internal.scene.SceneSpec.Room;

/** Ready-made scenes in a 10 × 12 × 3 m room. Each seed gives other furniture, cables and tags. Safe for any thread. */
public final class Scenes {

    private static final Bounds ROOM = new Bounds(Vec3.ZERO, new Vec3(10, 12, 3));
    private static final Vec3 TRANSMIT = new Vec3(1.5, 5, 1.2);
    private static final double BOXED_TAGS_DB = 15;
    private static final int FURNITURE = 24;
    private static final int REFERENCES = 12;
    private static final int HAND_POSES = 100;

    private static final Vec3 AHEAD = new Vec3(1, 0, 0);

    /** What {@link Tag.Builder#scattered} draws. */
    private static final double SCATTERED_TILT_DEG = 11;

    /** How well someone who takes care holds a reference tag along the site's tag axis. */
    private static final double REFERENCE_TILT_DEG = 2;

    private Scenes() {}

    /**
     * A right-hand transmit antenna and three left-hand receivers within 45 cm of it, 1.5 m from a wall and facing along +x.
     * Its tags lean by 11°.
     */
    public static Site officeSite() {
        return Site.builder()
                .transmit(TRANSMIT)
                .receive("rx0", new Vec3(1.5, 4.6, 1.0))
                .receive("rx1", new Vec3(1.5, 5.4, 1.0))
                .receive("rx2", new Vec3(1.5, 5, 1.6))
                .bounds(new Bounds(new Vec3(1.5, 0, 0), ROOM.max()))
                .boresight(AHEAD)
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .tagTiltSigmaDeg(SCATTERED_TILT_DEG)
                // A laboratory has no people, and puts tags in boxes and behind dividers, which must not pass for
                // shadows.
                .tagStrengthSigmaDb(BOXED_TAGS_DB)
                .build();
    }

    /** A rig to carry through the same room: a right-hand transmit and a left-hand receive antenna, 20 cm apart and facing along its +x. */
    public static Site handheldSite() {
        return Site.builder()
                .transmit(new Vec3(0, 0.1, 0))
                .receive("rx", new Vec3(0, -0.1, 0))
                .boresight(AHEAD)
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .tagTiltSigmaDeg(SCATTERED_TILT_DEG)
                .bounds(officeSite().bounds())
                .build();
    }

    /**
     * A furnished office, with so many tags 1 to 4 m in front of the rig. The rig is a laboratory's: its antennas are perfect
     * and exactly surveyed, and nothing changes.
     */
    public static Scene office(long seed, int tags) {
        return furnished(seed, tags, 0.3)
                .room(ROOM, Room.OFFICE_WALLS, Room.OFFICE_FLOOR, Room.OFFICE_CEILING)
                .build();
    }

    /** As {@link #office}, with tags from one roll 1 to 3 m in front of the rig. Their EPCs are consecutive numbers. */
    public static Scene shelf(long seed, int tags) {
        Scene office = office(seed, 0);
        RandomGenerator random = Draws.stream(seed, "shelf");
        long first = random.nextInt(1 << 30);
        List<Tag> roll = new ArrayList<>();
        for (int i = 0; i < tags; i++) {
            String epc = String.format(Locale.ROOT, "3034257BF7194E40%08X", first + i);
            roll.add(Tag.builder(epc, randomPlace(office, 1, 3, random))
                    .scattered(random)
                    .build());
        }
        return office.withTags(roll);
    }

    /** As {@link #office}, with metal walls and large metal objects. */
    public static Scene warehouse(long seed, int tags) {
        return furnished(seed, tags, 2).room(ROOM, 0.8, 0.5, 0.7).build();
    }

    /**
     * The same office with a rig as a person installs it, over one hour. It has four receivers and six anchors, which come first
     * among its tags, before as many others as are asked for. Its antennas are real patches that were measured with a tape, its
     * cables drift, and one antenna gets knocked. Its tags lean by 15°, its walls scatter, and two people walk about.
     */
    public static Scene installed(long seed, int tags) {
        return Installation.of(seed, tags, Installation.site().build(), EnumSet.allOf(Installation.Fault.class));
    }

    /**
     * The scene with its tags replaced by twelve reference tags, 1 to 2 m in front of its rig, to calibrate with. They
     * are held along the site's tag axis, to 2°. Its anchors stay, and come first. A rig that moves is stopped where it is at
     * time 0.
     */
    public static Scene references(Scene moving) {
        Scene scene = moving.stoppedAt(0);
        RandomGenerator random = new SplittableRandom(scene.seed() ^ 0x5EFE5E9CEL);
        RandomGenerator hand = Draws.stream(scene.seed(), "references");
        List<Tag> references = new ArrayList<>(Round.anchorsOf(scene));
        for (int i = 0; i < REFERENCES; i++) {
            Tag.Builder tag = Tag.builder(randomEpc(random), randomPlace(scene, 1, 2, random))
                    .scattered(random);
            if (scene.spec().polarized()) {
                tag.leaning(scene.site().tagAxis(), REFERENCE_TILT_DEG, hand);
            }
            references.add(tag.build());
        }
        return scene.withTags(references);
    }

    /** A place within the site's bounds, at a range from the transmit antenna and within 40° of its boresight. */
    public static Vec3 randomPlace(Scene scene, double nearestM, double farthestM, RandomGenerator random) {
        Bounds bounds = scene.site().bounds();
        Antenna first = scene.site().antennas().get(0);
        Vec3 origin = first.transmit();
        // A scene of version 1 must keep its references, which were placed without regard to the site's boresight.
        Vec3 boresight = first.transmitBoresight()
                .filter(own -> scene.spec().polarized())
                .orElse(scene.spec().pattern().boresight());
        for (int tries = 0; tries < 100_000; tries++) {
            double rangeM = nearestM + random.nextDouble() * (farthestM - nearestM);
            Vec3 free = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            Vec3 size = bounds.size();
            Vec3 direction =
                    new Vec3(size.x() > 0 ? free.x() : 0, size.y() > 0 ? free.y() : 0, size.z() > 0 ? free.z() : 0);
            Vec3 wanted = origin.plus(direction.times(rangeM / direction.length()));
            Vec3 place = bounds.nearest(wanted);
            boolean clamped =
                    IntStream.range(0, 3).anyMatch(axis -> size.get(axis) > 0 && place.get(axis) != wanted.get(axis));
            boolean atHandHeight = size.z() == 0 || Math.abs(place.z() - origin.z()) <= 0.9;
            if (!clamped
                    && atHandHeight
                    && direction.dot(boresight) >= direction.length() * Math.cos(Math.toRadians(40))) {
                return place;
            }
        }
        throw new BadInputException("the bounds have no place " + Text.number(nearestM) + " to "
                + Text.number(farthestM) + " m in front of the rig");
    }

    /**
     * The poses of a hand that carries a rig along a loose, open curve, facing about +x. The curve is as long as is asked, and
     * bends in all three axes.
     */
    public static List<Pose> handPath(Vec3 middle, double lengthM, double durationS, RandomGenerator random) {
        double start = random.nextDouble(0, 2 * Math.PI);
        double arc = random.nextDouble(1.1, 1.5) * Math.PI;
        double flatness = random.nextDouble(0.7, 1);
        double sway = random.nextDouble(0, 2 * Math.PI);
        List<Vec3> curve = IntStream.rangeClosed(0, HAND_POSES)
                .mapToObj(i -> arc * i / HAND_POSES)
                .map(a -> new Vec3(0.2 * Math.sin(1.5 * a + sway), Math.cos(start + a), flatness * Math.sin(start + a)))
                .toList();
        double scale = lengthM
                / IntStream.range(0, HAND_POSES)
                        .mapToDouble(i -> curve.get(i).distanceTo(curve.get(i + 1)))
                        .sum();
        return IntStream.rangeClosed(0, HAND_POSES)
                .mapToObj(i -> Pose.of(
                                durationS * i / HAND_POSES,
                                middle.plus(curve.get(i).times(scale)))
                        .withYawDeg(10 * Math.sin(sway + 5.0 * i / HAND_POSES)))
                .toList();
    }

    /** A 96-bit EPC. */
    public static String randomEpc(RandomGenerator random) {
        HexFormat hex = HexFormat.of().withUpperCase();
        return "3034" + hex.toHexDigits((short) random.nextInt()) + hex.toHexDigits(random.nextLong());
    }

    private static Scene.Builder furnished(long seed, int tags, double largestCrossSectionM2) {
        RandomGenerator random = new SplittableRandom(seed);
        Scene.Builder scene =
                Scene.builder(officeSite()).seed(seed).axialRatioDb(0, 0).phaseCentreVariationM(0);
        for (int placed = 0; placed < FURNITURE; ) {
            Vec3 place = new Vec3(random.nextDouble(0, 10), random.nextDouble(0, 12), random.nextDouble(0.3, 2));
            if (place.distanceTo(TRANSMIT) > 1.2) {
                scene.scatterer(place, largestCrossSectionM2 * random.nextDouble(0.1, 1));
                placed++;
            }
        }
        Scene empty = scene.build();
        for (int i = 0; i < Checks.between("the number of tags", tags, 0, 100_000); i++) {
            scene.tag(Tag.builder(randomEpc(random), randomPlace(empty, 1, 4, random))
                    .scattered(random)
                    .build());
        }
        return scene;
    }
}
