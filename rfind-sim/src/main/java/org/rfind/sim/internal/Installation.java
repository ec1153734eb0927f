package org.rfind.sim.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.rfind.Bounds;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.Tag;
import org.rfind.sim.internal.scene.Directions;
import org.rfind.sim.internal.scene.Draws;
import org.rfind.sim.internal.scene.Person;
import org.rfind.sim.internal.scene.SceneSpec.AntennaFlaws;

/**
 * Puts a rig into the furnished office as a person would, with any choice of faults. It always has real antennas, diffuse
 * scatter and anchors. One seed gives the same room, tags and anchors whichever faults are chosen.
 */
public final class Installation {
    /** What can be wrong. How the tags lie is not here, since the site says that. */
    public enum Fault {
        /** Antennas are measured to 1 cm and aimed to 3°, and references are measured to 5 mm. */
        TAPED,
        /** Each cable wanders by 1 cm over about two hours. */
        DRIFTING,
        /** One receive antenna shifts by 3 cm, in the middle third of the hour. */
        KNOCKED,
        /** Two people walk to and fro between the tags and the rest of the bounds, from the first minute's end on. */
        PEOPLE
    }

    /** The time over which the faults are laid out. */
    public static final double DURATION_S = 3600;

    private static final double ANTENNA_SURVEY_M = 0.01;
    private static final double REFERENCE_SURVEY_M = 0.005;
    private static final double AIM_DEG = 3;
    private static final double DRIFT_M = 0.01;
    private static final double KNOCK_M = 0.03;
    private static final double TILT_DEG = 15;
    private static final double ANCHOR_TILT_DEG = 2;

    /** A quarter of the power that a wall of the office reflects. */
    private static final double DIFFUSE_SHARE = 0.04;

    private static final int ANCHORS = 6;
    private static final int ANCHOR_CANDIDATES = 100;
    private static final int PEOPLE = 2;
    private static final int ERRANDS = 8;

    /** Calibration is over by then. */
    private static final double PEOPLE_FROM_S = 60;

    private Installation() {}

    /** Four left-hand receivers, one more than a fix needs, up to 0.9 m from a right-hand transmit antenna. */
    public static Site.Builder site() {
        return Site.builder()
                .transmit(new Vec3(1.5, 5, 1.2))
                .receive("rx0", new Vec3(1.5, 4.25, 0.8))
                .receive("rx1", new Vec3(1.5, 5.75, 0.7))
                .receive("rx2", new Vec3(1.5, 4.45, 1.9))
                .receive("rx3", new Vec3(1.5, 5.6, 1.8))
                .boresight(new Vec3(1, 0, 0))
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .bounds(new Bounds(new Vec3(2, 1, 0.2), new Vec3(7, 9, 2.2)))
                .tagTiltSigmaDeg(TILT_DEG);
    }

    /**
     * The scene, with so many tags besides its anchors. They lie as the site says that they do. The scene's site gains the
     * anchors and the true accuracy of the survey.
     */
    public static Scene of(long seed, int tags, Site site, Set<Fault> faults) {
        Scene office = Scenes.office(seed, 0).withSite(site);
        List<Tag> anchors = anchors(office);
        boolean taped = faults.contains(Fault.TAPED);
        Site stated = site.toBuilder()
                .anchors(anchors.stream().map(Tag::epc).toList())
                .antennaSigmaM(taped ? ANTENNA_SURVEY_M : 0)
                .referenceSigmaM(taped ? REFERENCE_SURVEY_M : 0)
                .build();
        Scene.Builder scene = office.withSite(stated).withTags(anchors).toBuilder()
                .axialRatioDb(AntennaFlaws.PATCH.axialRatioDb(), AntennaFlaws.PATCH.offAxisRatioDb())
                .phaseCentreVariationM(AntennaFlaws.PATCH.phaseCentreM())
                .diffuse(DIFFUSE_SHARE);
        RandomGenerator random = Draws.stream(seed, "installed tags");
        for (int i = 0; i < Checks.between("the number of tags", tags, 0, 100_000); i++) {
            scene.tag(tag(site, Scenes.randomPlace(office, 1, 4, random), site.tagTiltSigmaDeg(), random));
        }
        if (taped) {
            scene.surveyError(ANTENNA_SURVEY_M, REFERENCE_SURVEY_M, AIM_DEG);
        }
        if (faults.contains(Fault.DRIFTING)) {
            scene.drift(DRIFT_M, 2 * DURATION_S);
        }
        if (faults.contains(Fault.KNOCKED)) {
            addKnock(scene, site, Draws.stream(seed, "knock"));
        }
        if (faults.contains(Fault.PEOPLE)) {
            addPeople(scene, office, Draws.stream(seed, "people"));
        }
        return scene.build();
    }

    /** Only anchors in different directions can tell a knock from a drift, so each is the furthest in angle from those before. */
    private static List<Tag> anchors(Scene office) {
        RandomGenerator random = Draws.stream(office.seed(), "anchors");
        Vec3 transmit = office.site().antennas().get(0).transmit();
        List<Vec3> candidates = Stream.generate(() -> Scenes.randomPlace(office, 1.3, 2.5, random))
                .limit(ANCHOR_CANDIDATES)
                .toList();
        List<Vec3> places = new ArrayList<>(candidates.subList(0, 1));
        while (places.size() < ANCHORS) {
            places.add(
                    Collections.max(candidates, Comparator.comparingDouble(place -> apart(place, places, transmit))));
        }
        return places.stream()
                .map(place -> tag(office.site(), place, ANCHOR_TILT_DEG, random))
                .toList();
    }

    private static double apart(Vec3 place, List<Vec3> others, Vec3 seenFrom) {
        Vec3 direction = Directions.unit(place.minus(seenFrom));
        return others.stream()
                .mapToDouble(other -> Directions.unit(other.minus(seenFrom)).distanceTo(direction))
                .min()
                .orElseThrow();
    }

    private static Tag tag(Site site, Vec3 place, double tiltDeg, RandomGenerator random) {
        return Tag.builder(Scenes.randomEpc(random), place)
                .scattered(random)
                .leaning(site.tagAxis(), tiltDeg, random)
                .build();
    }

    private static void addKnock(Scene.Builder scene, Site site, RandomGenerator random) {
        scene.knock(
                DURATION_S * random.nextDouble(1, 2) / 3,
                site.antennaIds().get(random.nextInt(site.antennas().size())),
                Draws.direction(random).times(KNOCK_M));
    }

    private static void addPeople(Scene.Builder scene, Scene office, RandomGenerator random) {
        Bounds bounds = office.site().bounds();
        for (int i = 0; i < PEOPLE; i++) {
            List<Vec3> route = new ArrayList<>();
            for (int errand = 0; errand < ERRANDS; errand++) {
                route.add(new Vec3(
                        bounds.min().x() + random.nextDouble() * bounds.size().x(),
                        bounds.min().y() + random.nextDouble() * bounds.size().y(),
                        0));
                Vec3 amongTags = Scenes.randomPlace(office, 1, 4, random);
                route.add(new Vec3(amongTags.x(), amongTags.y(), 0));
            }
            scene.person(route, random.nextDouble(0.8, 1.4), PEOPLE_FROM_S, Person.DEFAULT_LOSS_DB);
        }
    }
}
