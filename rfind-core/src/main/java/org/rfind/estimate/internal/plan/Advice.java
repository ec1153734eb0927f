package org.rfind.estimate.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfind.PhaseMode;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.estimate.internal.Priors;
import org.rfind.internal.Text;
import org.rfind.internal.rig.Aerial;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.WindUp;

/** What to change about a site and its layout before it is built, as lines for people. The limits are set by hand. */
public final class Advice {
    /** With one hand, a roll of this much moves a fix by about a centimetre. */
    private static final double ONE_HAND_TILT_DEG = 10;

    /** A dipole that points this near to an antenna loses 6 dB on that leg, and its wind-up swings with the least tilt. */
    private static final double END_ON_DEG = 30;

    /** The share of the bounds that may be so. */
    private static final double END_ON_SHARE = 0.2;

    /** A linear antenna that leaves less than this of a ray, 10 dB, is as good as crossed with the tags. */
    private static final double CROSSED_LOG = -1.15;

    /** Three anchors tell a knock from a cable, and one of them may be bad. */
    private static final int FEWEST_ANCHORS = 4;

    /** Anchors within this of their mean direction see a knock of 3 cm differ by under 5 mm. */
    private static final double BUNCHED_DEG = 10;

    private final Rig rig;
    private final Site site;
    private final List<String> lines = new ArrayList<>();

    private Advice(Rig rig) {
        this.rig = rig;
        site = rig.site();
    }

    public static List<String> on(Rig rig, Layout layout) {
        Advice advice = new Advice(rig);
        advice.onSpares();
        advice.onBoresights();
        if (rig.isPolarized()) {
            advice.onHands();
            advice.onTagAxis();
        } else if (rig.site().phaseMode() != PhaseMode.SLOPE_ONLY) {
            advice.lines.add(
                    "the site gives no polarization, so what a tag's tilt does to its phase is neither corrected"
                            + " nor counted; give each antenna's");
        }
        advice.onLayout(layout);
        return List.copyOf(advice.lines);
    }

    private void onSpares() {
        int needed = site.bounds().dimensions();
        if (rig.ports() < needed) {
            lines.add("a still rig needs " + needed + " receive antennas for these bounds, and has " + rig.ports()
                    + "; add more, or move the rig");
        } else if (rig.ports() == needed) {
            lines.add(
                    "there is no spare antenna, so nothing checks a fix's paths; one more receive antenna shows that a"
                            + " path is wrong, and " + Priors.CHECKING_ANTENNAS + " more show which");
        }
    }

    private void onBoresights() {
        if (!rig.isAimed()) {
            lines.add(
                    "the site does not give every antenna's boresight, so nothing says how strong a ray should be, and"
                            + " shadows cannot be seen; give the direction that each faces");
        }
    }

    private void onHands() {
        String oneHand = ports(port -> isCircular(rig.transmit(port))
                && polarization(rig.transmit(port)).equals(polarization(rig.receive(port))));
        if (!oneHand.isEmpty()
                && site.tagTiltSigmaDeg() >= ONE_HAND_TILT_DEG
                && site.phaseMode() != PhaseMode.SLOPE_ONLY) {
            lines.add("tags lean, and both legs have one hand at " + oneHand
                    + ", so a tag's roll passes for a change of range; receive with the opposite hand to the"
                    + " transmit antenna's");
        }
        String crossed = ports(this::isCrossed);
        if (!crossed.isEmpty()) {
            lines.add("one leg is vertical and the other horizontal at " + crossed
                    + ", so only a slanting tag is heard; turn the antennas alike, or use circular ones");
        }
        String linear = ports(port -> isLinear(rig.transmit(port)) || isLinear(rig.receive(port)));
        if (!linear.isEmpty() && site.tagTiltSigmaDeg() > Priors.LINEAR_TILT_DEG) {
            lines.add("tags lean far, and a leg is linear at " + linear
                    + ", so the tags that lie across it are not heard; use circular antennas of opposite hands");
        }
    }

    /** References are held along the axis, so it matters even where other tags lie any way round. */
    private void onTagAxis() {
        List<Vec3> places = Stands.ofTags(rig);
        long endOn = places.stream().filter(this::isEndOn).count();
        if (endOn > END_ON_SHARE * places.size()) {
            lines.add("the tag axis is near the line of sight in " + Math.round(100.0 * endOn / places.size())
                    + " % of the space that the rig sees, and a tag is faint from its ends; turn the tags, or move the"
                    + " antennas to see them from the side");
            return;
        }
        Legs legs = new Legs(rig);
        WindUp windUp = new WindUp(rig);
        int[] faint = new int[rig.ports()];
        for (Vec3 place : places) {
            windUp.aim(legs.aim(place));
            for (int port = 0; port < faint.length; port++) {
                faint[port] += windUp.logAmplitude(port) < CROSSED_LOG ? 1 : 0;
            }
        }
        String across = ports(port -> 2 * faint[port] > places.size()
                && (isLinear(rig.transmit(port)) || isLinear(rig.receive(port)))
                && !isCrossed(port));
        if (!across.isEmpty()) {
            lines.add("a linear antenna lies across the tag axis at " + across
                    + ", so tags are hardly heard; turn it or the tags by 90°");
        }
    }

    private void onLayout(Layout layout) {
        if (!layout.seenByAll()) {
            lines.add("no place in the bounds is within every antenna's reach and beam, so some will not hear the"
                    + " suggested references; check the bounds and the boresights");
        }
        List<Vec3> anchors = layout.anchors();
        int count = Math.max(anchors.size(), site.anchors().size());
        if (count > 0 && site.phaseMode() == PhaseMode.SLOPE_ONLY) {
            lines.add("anchors cannot be used, since the site's phase is slope_only");
        } else if (count > 0 && count < FEWEST_ANCHORS) {
            lines.add("with fewer than " + FEWEST_ANCHORS + " anchors, a knock cannot be told from drift once one of"
                    + " them is shadowed; use " + FEWEST_ANCHORS + " or more");
        } else if (anchors.size() == count && count > 0) {
            IntStream.range(0, rig.aerials())
                    .filter(aerial -> areBunched(anchors, rig.aerial(aerial).position()))
                    .findFirst()
                    .ifPresent(aerial -> lines.add("the anchors all lie in one direction from " + rig.describe(aerial)
                            + ", so a knock would pass for drift; spread them out"));
        }
    }

    private static boolean areBunched(List<Vec3> anchors, Vec3 seenFrom) {
        List<Vec3> directions = anchors.stream()
                .map(anchor -> Aerial.unitOr(anchor.minus(seenFrom), Vec3.ZERO))
                .toList();
        Vec3 mean = Aerial.unitOr(directions.stream().reduce(Vec3.ZERO, Vec3::plus), Vec3.ZERO);
        return directions.stream().allMatch(direction -> direction.dot(mean) > Math.cos(Math.toRadians(BUNCHED_DEG)));
    }

    private boolean isEndOn(Vec3 place) {
        return IntStream.range(0, rig.aerials())
                .mapToObj(aerial -> place.minus(rig.aerial(aerial).position()))
                .anyMatch(
                        leg -> Math.abs(leg.dot(site.tagAxis())) > leg.length() * Math.cos(Math.toRadians(END_ON_DEG)));
    }

    private boolean isCrossed(int port) {
        return isLinear(rig.transmit(port))
                && isLinear(rig.receive(port))
                && !polarization(rig.transmit(port)).equals(polarization(rig.receive(port)));
    }

    private boolean isCircular(int aerial) {
        return polarization(aerial)
                .filter(field -> field == Polarization.RHCP || field == Polarization.LHCP)
                .isPresent();
    }

    private boolean isLinear(int aerial) {
        return polarization(aerial).isPresent() && !isCircular(aerial);
    }

    private Optional<Polarization> polarization(int aerial) {
        return rig.aerial(aerial).polarization();
    }

    /** The ports of which something holds, in words; empty for none. */
    private String ports(IntPredicate holds) {
        List<String> ids = IntStream.range(0, rig.ports())
                .filter(holds)
                .mapToObj(site.antennaIds()::get)
                .toList();
        return ids.size() == rig.ports() && ids.size() > 1
                ? "every antenna"
                : ids.stream().map(Text::quote).collect(Collectors.joining(", "));
    }
}
