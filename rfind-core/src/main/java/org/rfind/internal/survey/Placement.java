package org.rfind.internal.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.Antenna;
import org.rfind.BadInputException;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.internal.rig.Aerial;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.survey.RigidMotion.Pair;

/**
 * How a site stands to the one that was calibrated. It may have fewer antennas, have been moved as a whole, or have had a place
 * corrected as the self-survey suggests. Any other edit would spoil the calibration, and is refused. Immutable.
 */
public final class Placement {
    private static final String OTHER_RIG = "the calibration is of another rig: ";
    private static final String CURE =
            "; calibrate again with this site. The same reference sweeps will do if no antenna has really moved";

    /** Sites round their numbers. */
    private static final double SAME_PLACE_M = 0.003;

    private static final double UNTOUCHED_M = 1e-6;
    private static final double SAME_DIRECTION_RAD = Math.toRadians(3);

    /** A site that changed by less may have been corrected, and not moved. */
    private static final double SLIP_M = 0.1;

    private static final double CORRECTION_SIGMAS = 3;

    /** An aerial of the calibrated rig, and what the site now says of it. */
    private record Match(int aerial, Aerial was, Aerial is) {
        double changeM() {
            return was.position().distanceTo(is.position());
        }
    }

    private final Rig calibrated;
    private final Site site;
    private final int[] ports;
    private final List<Match> matches;
    private final RigidMotion motion;
    private final List<String> warnings = new ArrayList<>();

    /**
     * Compares the two. The survey is null for a calibration that has none.
     *
     * @throws BadInputException if the calibration does not hold for the site
     */
    public Placement(Rig calibrated, @Nullable Survey surveyed, Site site) {
        Survey survey = surveyed == null ? Survey.exact(calibrated) : surveyed;
        this.calibrated = calibrated;
        this.site = site;
        ports = matchPorts(calibrated.site(), site);
        matches = matchAerials(new Rig(site));
        List<Match> changed =
                matches.stream().filter(match -> match.changeM() > SAME_PLACE_M).toList();
        if (changed.stream().allMatch(match -> isCorrection(match, survey.aerial(match.aerial)))) {
            motion = RigidMotion.NONE;
            changed.forEach(match -> warnings.add("the site has " + calibrated.describe(match.aerial) + " "
                    + centimetres(match.changeM())
                    + " from where it was calibrated, which is about where the calibration"
                    + " found it; if the antenna itself was moved, calibrate again"));
        } else {
            motion = asAWhole();
        }
        // With no survey, the references' mean wind-up is simply in the response, which does little harm.
        if (surveyed != null || calibrated.isPolarized()) {
            requireSameFields();
        } else if (matches.stream().anyMatch(match -> match.is.polarization().isPresent())) {
            warnings.add(
                    "the calibration was made without the antennas' polarizations; calibrate again to allow for them fully");
        }
        warnOfBeams();
    }

    /** The index in the calibrated site of one of this site's antennas. */
    public int calibratedPort(int port) {
        return ports[port];
    }

    /** Whether the rig is somewhere else than where it was calibrated. */
    public boolean isMoved() {
        return motion != RigidMotion.NONE;
    }

    /** From the calibrated site to this one. */
    public RigidMotion motion() {
        return motion;
    }

    /** Lines for people, on an edit that could mean two things. */
    public List<String> warnings() {
        return warnings;
    }

    /** The site with its antennas at the places that the calibration counts from. */
    public Site asCalibrated() {
        Site.Builder builder = site.toBuilder();
        for (int port = 0; port < ports.length; port++) {
            Antenna was = calibrated.site().antennas().get(ports[port]);
            builder.move(was.id(), motion.carry(was.position()), motion.carry(was.transmit()));
        }
        return builder.build();
    }

    /**
     * The same for a rig that stands still, whose polarized antennas also face as they did. A boresight that the site leaves out is
     * guessed from the bounds, and must not change with those.
     */
    public Site asCalibratedAndAimed() {
        Site.Builder builder = asCalibrated().toBuilder();
        for (int port = 0; port < ports.length; port++) {
            String id = site.antennas().get(port).id();
            Aerial receive = calibrated.aerial(calibrated.receive(ports[port]));
            Aerial transmit = calibrated.aerial(calibrated.transmit(ports[port]));
            receive.polarization().ifPresent(any -> builder.receiveBoresight(id, motion.turn(receive.boresight())));
            transmit.polarization().ifPresent(any -> builder.transmitBoresight(id, motion.turn(transmit.boresight())));
        }
        return builder.build();
    }

    private static int[] matchPorts(Site was, Site is) {
        Checks.require(is.phaseSign() == was.phaseSign(), OTHER_RIG + "its phase_sign is " + was.phaseSign());
        Checks.require(
                was.phaseMode() == PhaseMode.ABSOLUTE || was.phaseMode() == is.phaseMode(),
                OTHER_RIG + "its phase is " + Json.name(was.phaseMode()));
        List<String> ids = was.antennaIds();
        is.antennaIds()
                .forEach(id -> Checks.require(ids.contains(id), OTHER_RIG + "it has no antenna " + Text.quote(id)));
        return is.antennaIds().stream().mapToInt(ids::indexOf).toArray();
    }

    private List<Match> matchAerials(Rig rig) {
        Set<Match> all = new LinkedHashSet<>();
        for (int port = 0; port < ports.length; port++) {
            int transmit = calibrated.transmit(ports[port]);
            int receive = calibrated.receive(ports[port]);
            all.add(new Match(transmit, calibrated.aerial(transmit), rig.aerial(rig.transmit(port))));
            all.add(new Match(receive, calibrated.aerial(receive), rig.aerial(rig.receive(port))));
        }
        return List.copyOf(all);
    }

    /** Whether the site's new place is well nearer to the one that the survey found, and within its doubt. */
    private static boolean isCorrection(Match match, Survey.Place found) {
        Vec3 off = match.is.position().minus(found.given().plus(found.shift()));
        return off.length() < found.shift().length()
                && IntStream.range(0, 3)
                        .allMatch(axis -> Math.abs(off.get(axis))
                                <= SAME_PLACE_M
                                        + CORRECTION_SIGMAS * found.sigma().get(axis));
    }

    private RigidMotion asAWhole() {
        Match furthest =
                matches.stream().max(Comparator.comparingDouble(Match::changeM)).orElseThrow();
        boolean slight = furthest.changeM() < SLIP_M;
        // Moving one antenna out of a flat rig's plane is very nearly a turn of the whole.
        boolean edited = slight && matches.stream().anyMatch(match -> match.changeM() < UNTOUCHED_M);
        List<Pair> points = matches.stream()
                .map(m -> new Pair(m.was.position(), m.is.position()))
                .toList();
        List<Pair> directions = new ArrayList<>(List.of(new Pair(new Vec3(0, 0, 1), new Vec3(0, 0, 1))));
        matches.stream()
                .filter(m -> m.was.isAimed() && m.is.isAimed())
                .forEach(m -> directions.add(new Pair(m.was.boresight(), m.is.boresight())));
        // A flat rig's mirror image is also a half turn of it. The one that leaves it facing its tags is meant.
        Optional<RigidMotion> best = Stream.of(false, true)
                .map(mirrored -> RigidMotion.fit(points, directions, mirrored))
                .filter(trial -> !edited
                        && points.stream().allMatch(p -> trial.carry(p.from()).distanceTo(p.to()) <= SAME_PLACE_M))
                .max(Comparator.comparingDouble(trial -> Math.signum(matches.stream()
                        .mapToDouble(m -> trial.turn(m.was.boresight()).dot(m.is.boresight()))
                        .sum())));
        if (best.isPresent()) {
            if (slight) {
                warnings.add("the site has the whole rig " + centimetres(furthest.changeM())
                        + " from where it was calibrated; if only its numbers were corrected, calibrate again");
            }
            return best.get();
        }
        throw new BadInputException(OTHER_RIG + calibrated.describe(furthest.aerial) + " is "
                + centimetres(furthest.changeM())
                + " from where it was calibrated, and the other antennas have not moved with it" + CURE);
    }

    /** The references' wind-up was taken out by the calibrated site's fields, and a tag's must be by the same. */
    private void requireSameFields() {
        for (Match match : matches) {
            String name = calibrated.describe(match.aerial);
            Checks.require(
                    match.was.polarization().equals(match.is.polarization()),
                    OTHER_RIG + "the polarization of " + name + " was "
                            + match.was.polarization().map(Json::name).orElse("not given") + CURE);
            Checks.require(
                    match.was.polarization().isEmpty()
                            || (match.was.isAimed() == match.is.isAimed()
                                    && (!match.was.isAimed() || keeps(match.was.boresight(), match.is.boresight()))),
                    OTHER_RIG + "the boresight of " + name + " has changed" + CURE);
        }
        Vec3 axis = calibrated.site().tagAxis();
        Checks.require(
                !calibrated.isPolarized() || keeps(axis, site.tagAxis()) || keeps(axis.times(-1), site.tagAxis()),
                OTHER_RIG + "the references' tag_axis stood otherwise to its antennas" + CURE);
    }

    private void warnOfBeams() {
        if (!calibrated.isAimed() && matches.stream().allMatch(match -> match.is.isAimed())) {
            warnings.add(
                    "the calibration was made without the antennas' boresights, so shadows go unseen until you calibrate again");
        }
        for (Match match : matches) {
            if (calibrated.isAimed() && match.is.isAimed() && !keeps(match.was.boresight(), match.is.boresight())) {
                warnings.add("the boresight of " + calibrated.describe(match.aerial)
                        + " has changed, and rays are judged by the old one until you calibrate again");
            }
        }
    }

    private boolean keeps(Vec3 was, Vec3 is) {
        return motion.turn(was).distanceTo(is) <= SAME_DIRECTION_RAD;
    }

    private static String centimetres(double metres) {
        return Text.fixed(100 * metres, 1) + " cm";
    }
}
