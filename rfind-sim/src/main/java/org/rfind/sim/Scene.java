package org.rfind.sim;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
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
import org.rfind.sim.internal.scene.SceneJson;
import org.rfind.sim.internal.scene.SceneSpec;
import org.rfind.sim.internal.scene.SceneSpec.AntennaPattern;
import org.rfind.sim.internal.scene.SceneSpec.Obstacle;
import org.rfind.sim.internal.scene.SceneSpec.Room;
import org.rfind.sim.internal.scene.SceneSpec.Scatterer;

/** A room, what is in it, a rig, and tags. Its seed fixes the rig's cables and all noise. Immutable. */
public final class Scene {

    private final Builder b;
    private final SceneSpec spec;

    private Scene(Builder builder) {
        b = builder.copy(builder.site);
        spec = new SceneSpec(
                b.seed,
                b.site,
                b.poses,
                RigPath.of(b.poses),
                b.pattern,
                b.room,
                List.copyOf(b.scatterers),
                List.copyOf(b.obstacles),
                b.noiseFigureDb,
                b.isolationDb);
    }

    /** Starts from free space, with 6 dBi antennas that face along +x. */
    public static Builder builder(Site site) {
        return new Builder(site);
    }

    public static Scene read(Path file) throws IOException {
        return SceneJson.parse(Json.read(file));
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

    public Site site() {
        return b.site;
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
        return b.copy(b.site.at(pose))
                .poses(List.of())
                .antennas(pose.turn(b.pattern.boresight()), b.pattern.gainDbi())
                .build();
    }

    public long seed() {
        return b.seed;
    }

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

    /** Each tag's place at time 0, by EPC: what a survey of reference tags would give. */
    public Map<String, Vec3> places() {
        Map<String, Vec3> places = new LinkedHashMap<>();
        b.tags.forEach(tag -> places.put(tag.epc(), tag.positionAt(0)));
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
        private List<Pose> poses = List.of();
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

        /** Walls, floor and ceiling, each with the share of a ray's amplitude that it reflects. */
        public Builder room(Bounds box, double walls, double floor, double ceiling) {
            Checks.require(box.dimensions() == 3, "a room needs a length, a width and a height");
            room = new Room(
                    box,
                    Checks.between("the walls' reflection", walls, 0, 1),
                    Checks.between("the floor's reflection", floor, 0, 1),
                    Checks.between("the ceiling's reflection", ceiling, 0, 1));
            return this;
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
         * All the rig's antennas: circularly polarized, with a beam that narrows as the gain grows. One that has a boresight in
         * the site faces that way instead.
         */
        public Builder antennas(Vec3 boresight, double gainDbi) {
            pattern = new AntennaPattern(
                    Checks.unit("the boresight", boresight),
                    Checks.between("the antennas' gain in dBi", gainDbi, 0, 20));
            return this;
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

        private Builder copy(Site otherSite) {
            Builder copy = new Builder(otherSite)
                    .seed(seed)
                    .noiseFigureDb(noiseFigureDb)
                    .isolationDb(isolationDb);
            copy.scatterers.addAll(scatterers);
            copy.obstacles.addAll(obstacles);
            copy.tags.addAll(tags);
            copy.poses = poses;
            copy.room = room;
            copy.pattern = pattern;
            return copy;
        }
    }
}
