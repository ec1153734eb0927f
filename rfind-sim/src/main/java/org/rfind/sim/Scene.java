package org.rfind.sim;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Bounds;
import org.rfind.Pose;
import org.rfind.RigPath;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.sim.internal.propagation.TrueRig;
import org.rfind.sim.internal.scene.Draws;
import org.rfind.sim.internal.scene.Faults;
import org.rfind.sim.internal.scene.Person;
import org.rfind.sim.internal.scene.SceneJson;
import org.rfind.sim.internal.scene.SceneSpec;
import org.rfind.sim.internal.scene.SceneSpec.AntennaFlaws;
import org.rfind.sim.internal.scene.SceneSpec.AntennaPattern;
import org.rfind.sim.internal.scene.SceneSpec.Obstacle;
import org.rfind.sim.internal.scene.SceneSpec.Room;
import org.rfind.sim.internal.scene.SceneSpec.Scatterer;

/**
 * A room, what is in it, a rig, and tags. Its seed fixes the rig's cables, its antennas' flaws, the survey's errors, the drift
 * and all noise. Immutable.
 *
 * <p>{@link #site} and {@link #places} are what the person who installed the rig wrote down, and so what a reader or a
 * calibration may be given. {@link #trueSiteAt} and {@link Tag#positionAt} are the truth.
 */
public final class Scene {

    private final Builder b;
    private final SceneSpec spec;

    private Scene(Builder builder) {
        b = builder.copy(builder.site);
        b.polarized |= b.site.antennas().stream()
                .anyMatch(port -> port.polarization().isPresent()
                        || port.transmitPolarization().isPresent());
        Checks.require(b.diffuseShare == 0 || b.room != null, "diffuse scatter needs a room, whose faces give it");
        b.knocks.forEach(knock -> b.requireAntenna(knock.antenna()));
        b.swaps.forEach(swap -> b.requireAntenna(swap.first()).requireAntenna(swap.second()));
        spec = new SceneSpec(
                b.seed,
                b.site,
                b.poses,
                RigPath.of(b.poses),
                b.rigFrame,
                b.polarized,
                b.pattern,
                b.flaws,
                b.room,
                b.diffuseShare,
                List.copyOf(b.scatterers),
                // In the order that a file gives them back, so that their losses add up to the same last bit.
                b.obstacles.stream()
                        .sorted(Comparator.comparing(Obstacle::metal))
                        .toList(),
                b.noiseFigureDb,
                b.isolationDb,
                new Faults(
                        b.survey,
                        b.drift,
                        List.copyOf(b.knocks),
                        b.swaps.stream()
                                .sorted(Comparator.comparingDouble(Faults.Swap::timeS))
                                .toList(),
                        List.copyOf(b.people)));
    }

    /** Starts from free space, with 6 dBi patch antennas that face along +x, an exact survey, and nothing that changes. */
    public static Builder builder(Site site) {
        return new Builder(site);
    }

    /**
     * Reads a scene file. One of version 1 keeps that version's model, whose waves have no polarization, and so do the scenes
     * that are made from it. That lasts until one is given something that version 1 lacked, such as a polarization or a drift.
     */
    public static Scene read(Path file) throws IOException {
        Json json = Json.read(file);
        Builder builder = SceneJson.parse(json);
        builder.polarized = !SceneJson.isOfFirstVersion(json);
        builder.rigFrame = SceneJson.rigFrame(json);
        return json.checked(builder::build);
    }

    /**
     * Writes it as JSON, whole or not at all.
     *
     * @throws BadInputException if a tag follows a trajectory that is code rather than waypoints
     */
    public void write(Path file) throws IOException {
        Json.write(file, SceneJson.toJson(spec, b.tags.stream().map(Tag::spec).toList()));
    }

    public Builder toBuilder() {
        return b.copy(b.site);
    }

    /** The same room and tags with another rig. */
    public Scene withSite(Site site) {
        return b.copy(site).build();
    }

    /** The same room and rig with other tags. */
    public Scene withTags(List<Tag> tags) {
        Builder builder = toBuilder();
        builder.tags.clear();
        tags.forEach(builder::tag);
        return builder.build();
    }

    /** The site as it was surveyed. */
    public Site site() {
        return b.site;
    }

    /** The site with its antennas where they truly are at this time, to judge an estimate by. Give it to no reader. */
    public Site trueSiteAt(double timeS) {
        return new TrueRig(spec).siteAt(timeS);
    }

    /** Whether the scene has drift, knocks, swaps or people, which make it matter when a still tag is swept. */
    public boolean changes() {
        return spec.faults().changes();
    }

    /** The poses that the rig follows; empty where it stands still. The site's antennas are then in the rig's frame. */
    public List<Pose> poses() {
        return b.poses;
    }

    /** A rig waits at its first pose and stays at its last. One with no poses is at the origin, and not turned. */
    public Pose poseAt(double timeS) {
        return spec.poseAt(timeS);
    }

    /** The same room and tags, with the rig standing where it is at this time, and its antennas in the world's frame. */
    Scene stoppedAt(double timeS) {
        if (b.poses.isEmpty()) {
            return this;
        }
        Pose pose = poseAt(timeS);
        Builder stopped = b.copy(b.site.at(pose))
                .poses(List.of())
                .antennas(pose.turn(b.pattern.boresight()), b.pattern.gainDbi());
        stopped.rigFrame = turnOf(pose, b.rigFrame);
        stopped.knocks.replaceAll(
                knock -> new Faults.Knock(knock.timeS(), knock.antenna(), knock.transmit(), pose.turn(knock.shiftM())));
        return stopped.build();
    }

    /** The inner pose's turn and then the outer's, as the product of their quaternions. */
    private static Pose turnOf(Pose outer, Pose inner) {
        List<Double> p = outer.quaternion();
        List<Double> q = inner.quaternion();
        Vec3 u = new Vec3(p.get(0), p.get(1), p.get(2));
        Vec3 v = new Vec3(q.get(0), q.get(1), q.get(2));
        Vec3 axis = v.times(p.get(3)).plus(u.times(q.get(3))).plus(u.cross(v));
        return inner.withQuaternion(axis.x(), axis.y(), axis.z(), p.get(3) * q.get(3) - u.dot(v));
    }

    public long seed() {
        return b.seed;
    }

    /** All its tags. Those that the site names as anchors are among them. */
    public List<Tag> tags() {
        return Collections.unmodifiableList(b.tags);
    }

    /** The first tag with this EPC. */
    public Tag tag(String epc) {
        return b.tags.stream()
                .filter(tag -> tag.epc().equalsIgnoreCase(epc))
                .findFirst()
                .orElseThrow(() -> new BadInputException("the scene has no tag " + Text.quote(epc)));
    }

    /** Each tag's place at time 0, by EPC: what a survey of reference tags would give, with that survey's errors. */
    public Map<String, Vec3> places() {
        Map<String, Vec3> places = new LinkedHashMap<>();
        for (Tag tag : b.tags) {
            Vec3 offM =
                    Draws.gaussian(Draws.stream(b.seed, "place " + tag.epc())).times(b.survey.referenceM());
            places.put(
                    tag.epc(),
                    b.survey.referenceM() == 0
                            ? tag.positionAt(0)
                            : tag.positionAt(0).plus(offM));
        }
        return places;
    }

    /** For drawing: the places of the point scatterers. */
    public List<Vec3> scattererPositions() {
        return b.scatterers.stream().map(Scatterer::position).toList();
    }

    /** For drawing: the dividers and the metal. */
    public List<Bounds> obstacleBoxes() {
        return b.obstacles.stream().map(Obstacle::box).toList();
    }

    SceneSpec spec() {
        return spec;
    }

    /** Collects a scene. It serves one thread. */
    public static final class Builder {
        private static final double METAL_LOSS_DB = 40;

        private final Site site;
        private final List<Scatterer> scatterers = new ArrayList<>();
        private final List<Obstacle> obstacles = new ArrayList<>();
        private final List<Tag> tags = new ArrayList<>();
        private final List<Faults.Knock> knocks = new ArrayList<>();
        private final List<Faults.Swap> swaps = new ArrayList<>();
        private final List<Person> people = new ArrayList<>();
        private List<Pose> poses = List.of();
        private Pose rigFrame = SceneSpec.AT_ORIGIN;
        private boolean polarized = true;
        private AntennaFlaws flaws = AntennaFlaws.PATCH;
        private Faults.Survey survey = Faults.Survey.EXACT;
        private Faults.Drift drift = Faults.Drift.NONE;
        private double diffuseShare;
        private @Nullable Room room;
        private AntennaPattern pattern = new AntennaPattern(new Vec3(1, 0, 0), 6);
        private double noiseFigureDb = 5;
        private double isolationDb = 26;
        private long seed;

        private Builder(Site site) {
            this.site = site;
        }

        public Builder seed(long seed) {
            Checks.require(
                    Math.abs((double) seed) < 0x1p53, "a seed must be smaller than 2^53, which is what JSON can hold");
            this.seed = seed;
            return this;
        }

        /** Walls, floor and ceiling, each with the share of a ray's amplitude that it reflects at normal incidence. */
        public Builder room(Bounds box, double walls, double floor, double ceiling) {
            Checks.require(box.dimensions() == 3, "a room needs a length, a width and a height");
            room = new Room(
                    box,
                    Checks.between("the walls' reflection", walls, 0, 1),
                    Checks.between("the floor's reflection", floor, 0, 1),
                    Checks.between("the ceiling's reflection", ceiling, 0, 1));
            return this;
        }

        /**
         * The share of the power that falls on the room's faces which their roughness and fittings scatter in all directions. The
         * default is 0.
         */
        public Builder diffuse(double share) {
            diffuseShare = Checks.between("the diffuse share", share, 0, 1);
            return beyondFirstVersion();
        }

        /** A piece of furniture, as a point with a radar cross-section. */
        public Builder scatterer(Vec3 position, double crossSectionM2) {
            Checks.require(position.isFinite(), "a scatterer's place is not finite");
            scatterers.add(new Scatterer(position, Checks.positive("a cross-section", crossSectionM2)));
            return this;
        }

        /** A box that weakens each ray through it. It adds no delay. */
        public Builder divider(Bounds box, double lossDb) {
            obstacles.add(new Obstacle(box, Checks.atLeast("a divider's loss", lossDb, 0), false));
            return this;
        }

        /** A box that blocks rays, and reflects them from its faces. */
        public Builder metal(Bounds box) {
            obstacles.add(new Obstacle(box, METAL_LOSS_DB, true));
            return this;
        }

        /**
         * All the rig's antennas, whose beam narrows as the gain grows. One that has a boresight in the site faces that way
         * instead. One that has no polarization there is right-hand circular.
         */
        public Builder antennas(Vec3 boresight, double gainDbi) {
            pattern = new AntennaPattern(
                    Checks.unit("the boresight", boresight),
                    Checks.between("the antennas' gain in dBi", gainDbi, 0, 20));
            return this;
        }

        /**
         * How far the antennas' polarization is from pure. Each antenna differs from these by up to 30 %. A linear antenna gets
         * as much of the crossed polarization as a circular one would of the other hand.
         *
         * @param onBoresight the axial ratio straight ahead; the default is 1.5 dB
         * @param offAxis the axial ratio that an antenna with none ahead would have at 60°; the default is 3 dB
         */
        public Builder axialRatioDb(double onBoresight, double offAxis) {
            flaws = new AntennaFlaws(
                    Checks.between("the axial ratio in dB", onBoresight, 0, 20),
                    Checks.between("the axial ratio off axis in dB", offAxis, 0, 20),
                    flaws.phaseCentreM());
            return beyondFirstVersion();
        }

        /**
         * How far an antenna's wavefront is from a sphere at 60° off its boresight, as a standard deviation; the default is 5 mm.
         * The phase centre also slides along the boresight, by 0.4 of this for each 100 MHz.
         */
        public Builder phaseCentreVariationM(double metres) {
            flaws = new AntennaFlaws(
                    flaws.axialRatioDb(),
                    flaws.offAxisRatioDb(),
                    Checks.between("the phase centre's variation in metres", metres, 0, 0.1));
            return beyondFirstVersion();
        }

        /**
         * Makes the survey wrong, by these standard deviations on each axis. The site stays as it is, whatever accuracy it
         * claims, and the antennas are somewhere else.
         *
         * @param antennaM how far the antennas are from where the site has them
         * @param referenceM how far {@link Scene#places} are from the tags
         * @param aimDeg how far the antennas are turned from the way that they should face
         */
        public Builder surveyError(double antennaM, double referenceM, double aimDeg) {
            survey = new Faults.Survey(
                    Checks.between("the antennas' survey error in metres", antennaM, 0, 1),
                    Checks.between("the references' survey error in metres", referenceM, 0, 1),
                    Checks.between("the error of aim in degrees", aimDeg, 0, 90));
            return beyondFirstVersion();
        }

        /**
         * Makes each antenna's cable, the transmit antenna's included, wander smoothly from its length at time 0.
         *
         * @param sizeM the standard deviation that the change in its electrical length comes to
         * @param periodS about how long it takes to go there and back
         */
        public Builder drift(double sizeM, double periodS) {
            drift = new Faults.Drift(
                    Checks.between("the drift in metres", sizeM, 0, 1), Checks.positive("the drift's period", periodS));
            return beyondFirstVersion();
        }

        /** Shifts a receive antenna at a time, for good. The shift is in the site's frame. */
        public Builder knock(double timeS, String antennaId, Vec3 shiftM) {
            return add(new Faults.Knock(timeS, antennaId, false, shiftM));
        }

        /** As {@link #knock}, for the transmit antenna that a receive antenna listens to. */
        public Builder knockTransmit(double timeS, String antennaId, Vec3 shiftM) {
            return add(new Faults.Knock(timeS, antennaId, true, shiftM));
        }

        /** Swaps two ports' cables at the radio, so that from this time each port gets just what the other got. */
        public Builder swapAtRadio(double timeS, String firstId, String secondId) {
            return add(new Faults.Swap(timeS, firstId, secondId, true));
        }

        /** Swaps two cables at the antennas, so that from this time each port hears the other's antenna through its own cable. */
        public Builder swapAtAntennas(double timeS, String firstId, String secondId) {
            return add(new Faults.Swap(timeS, firstId, secondId, false));
        }

        /**
         * Someone who walks round and round a route, casting a shadow and giving an echo.
         *
         * @param route places on the floor, of which the last leads back to the first; with one place, the person stands there
         * @param fromS when the person comes in, at the first place
         * @param lossDb what a ray through the middle of the body loses; 15 dB is usual
         */
        public Builder person(List<Vec3> route, double speedMPerS, double fromS, double lossDb) {
            Checks.require(!route.isEmpty(), "a person's route has no place");
            Checks.require(route.stream().allMatch(Vec3::isFinite), "a place on a person's route is not finite");
            people.add(new Person(
                    List.copyOf(route),
                    Checks.between("a person's speed", speedMPerS, 0, 10),
                    Checks.finite("the time that a person comes in", fromS),
                    Checks.between("a body's loss in dB", lossDb, 6, 100)));
            return beyondFirstVersion();
        }

        /** Makes the rig follow these poses, which are in order of time on the radio's clock. */
        public Builder poses(List<Pose> inOrder) {
            poses = RigPath.of(inOrder).poses();
            return this;
        }

        /** The default is 5 dB. */
        public Builder noiseFigureDb(double decibels) {
            noiseFigureDb = Checks.between("the noise figure", decibels, 0, 100);
            return this;
        }

        /** The loss from the transmit antenna straight into a receive antenna. The default is 26 dB. */
        public Builder isolationDb(double decibels) {
            isolationDb = Checks.between("the isolation", decibels, 0, 100);
            return this;
        }

        public Builder tag(Tag tag) {
            tags.add(tag);
            return this;
        }

        public Scene build() {
            return new Scene(this);
        }

        private Builder add(Faults.Knock knock) {
            Checks.finite("a knock's time", knock.timeS());
            Checks.require(knock.shiftM().isFinite(), "a knock's shift is not finite");
            requireAntenna(knock.antenna()).knocks.add(knock);
            return beyondFirstVersion();
        }

        private Builder add(Faults.Swap swap) {
            Checks.finite("a swap's time", swap.timeS());
            Checks.require(!swap.first().equals(swap.second()), "a swap needs two different antennas");
            requireAntenna(swap.first()).requireAntenna(swap.second()).swaps.add(swap);
            return beyondFirstVersion();
        }

        private Builder requireAntenna(String id) {
            Checks.require(
                    site.antennaIds().contains(id),
                    "a knock or a swap names the antenna " + Text.quote(id) + ", but the site has "
                            + String.join(", ", site.antennaIds()));
            return this;
        }

        /** The model of version 1 is kept only for what that version could describe. */
        private Builder beyondFirstVersion() {
            polarized = true;
            return this;
        }

        private Builder copy(Site otherSite) {
            Builder copy = new Builder(otherSite)
                    .seed(seed)
                    .noiseFigureDb(noiseFigureDb)
                    .isolationDb(isolationDb);
            copy.scatterers.addAll(scatterers);
            copy.obstacles.addAll(obstacles);
            copy.tags.addAll(tags);
            copy.knocks.addAll(knocks);
            copy.swaps.addAll(swaps);
            copy.people.addAll(people);
            copy.poses = poses;
            copy.rigFrame = rigFrame;
            copy.polarized = polarized;
            copy.flaws = flaws;
            copy.survey = survey;
            copy.drift = drift;
            copy.diffuseShare = diffuseShare;
            copy.room = room;
            copy.pattern = pattern;
            return copy;
        }
    }
}
