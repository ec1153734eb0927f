package org.rfind.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rfind.Antenna;
import org.rfind.BadInputException;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.Text;

/** Tries the references on rigs that are wired otherwise than the site says, to see if one of those fits far better. */
final class Miswiring {
    /** References that agree to within 10° need no other explanation. */
    private static final double SOUND_RAD2 = 0.03;

    private static final int MOST_PLACES = 24;

    /** A swapped pair includes one of the antennas that fit worst. */
    private static final int SUSPECTS = 3;

    /** Another wiring must leave at most this share of the disagreement, and be this much likelier than chance makes any. */
    private static final double MOST_LEFT = 0.5;

    private static final double LEAST_ODDS = 200;

    private record Wiring(Site site, String cause) {}

    private Miswiring() {}

    /** Throws a {@link BadInputException} with the cause, if there is one. */
    static void refuse(Site site, List<Reference> references, RigFit asGiven) {
        List<Reference> sample = sample(references);
        double[] disagreementRad2 = asGiven.disagreementRad2();
        if (sample.size() < 2 || mean(disagreementRad2) < SOUND_RAD2 || !hasTones(site, sample)) {
            return;
        }
        double givenRad2 = mean(new RigFit(site, sample).disagreementRad2());
        List<Wiring> others = others(site, disagreementRad2);
        double[] leftRad2 = others.stream()
                .mapToDouble(other -> mean(new RigFit(other.site, sample).disagreementRad2()))
                .toArray();
        int best = IntStream.range(0, leftRad2.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> leftRad2[i]))
                .orElseThrow();
        // Each further place gives a delay at every antenna, and a phase at all but one.
        int freedom = (sample.size() - 1) * (2 * site.antennas().size() - 1);
        if (leftRad2[best] < MOST_LEFT * givenRad2
                && freedom / 2.0 * Math.log(givenRad2 / leftRad2[best]) > Math.log(LEAST_ODDS * others.size())) {
            throw new BadInputException(others.get(best).cause + ": the references disagree by " + degrees(givenRad2)
                    + " as the site has it, and by " + degrees(leftRad2[best]) + " the other way round");
        }
    }

    private static List<Wiring> others(Site site, double[] disagreementRad2) {
        List<Antenna> antennas = site.antennas();
        List<Integer> suspects = IntStream.range(0, antennas.size())
                .boxed()
                .sorted(Comparator.comparingDouble(a -> -disagreementRad2[a]))
                .limit(SUSPECTS)
                .toList();
        List<Wiring> others = new ArrayList<>();
        others.add(new Wiring(
                site.toBuilder().phaseSign(-site.phaseSign()).build(),
                "the site's phase_sign should be " + -site.phaseSign()));
        for (int a = 0; a < antennas.size(); a++) {
            Antenna one = antennas.get(a);
            for (int b = a + 1; b < antennas.size(); b++) {
                Antenna other = antennas.get(b);
                if (suspects.contains(a) || suspects.contains(b)) {
                    others.add(new Wiring(
                            swapping(site, one.position(), other.position()),
                            "the cables of antennas " + Text.quote(one.id()) + " and " + Text.quote(other.id())
                                    + " seem to be swapped"));
                }
            }
            if (suspects.contains(a) && !one.transmit().equals(one.position())) {
                others.add(new Wiring(
                        swapping(site, one.position(), one.transmit()),
                        "the cables of antenna " + Text.quote(one.id())
                                + " and of the transmit antenna seem to be swapped"));
            }
        }
        return others;
    }

    /** The site with whatever was connected to the antenna at one place connected to that at another, and the reverse. */
    private static Site swapping(Site site, Vec3 one, Vec3 other) {
        Function<Vec3, Vec3> swapped = at -> at.equals(one) ? other : at.equals(other) ? one : at;
        Site.Builder builder = site.toBuilder();
        site.antennas().forEach(a -> builder.move(a.id(), swapped.apply(a.position()), swapped.apply(a.transmit())));
        return builder.build();
    }

    /** The fullest sweep of each place, for places from all over the list. */
    private static List<Reference> sample(List<Reference> references) {
        Map<Vec3, Reference> byPlace = new LinkedHashMap<>();
        references.forEach(r -> byPlace.merge(
                r.place(),
                r,
                (a, b) -> b.sweep().reads().size() > a.sweep().reads().size() ? b : a));
        List<Reference> all = List.copyOf(byPlace.values());
        int kept = Math.min(MOST_PLACES, all.size());
        return IntStream.range(0, kept)
                .mapToObj(i -> all.get(i * all.size() / kept))
                .toList();
    }

    private static boolean hasTones(Site site, List<Reference> sample) {
        return site.antennaIds().stream().allMatch(id -> ResponseFit.tonesHz(id, sample).length >= 2);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static String degrees(double rad2) {
        return Text.fixed(Math.toDegrees(Math.sqrt(rad2)), 0) + "°";
    }
}
