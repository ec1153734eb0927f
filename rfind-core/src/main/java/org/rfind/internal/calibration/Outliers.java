package org.rfind.internal.calibration;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.rfind.Site;
import org.rfind.internal.math.Physics;

/** Finds the references that are far worse than the others, as one is that was misplaced or shadowed. */
final class Outliers {
    /** Against the median. Normal errors pass it about once in 400,000. */
    private static final double FACTOR = 7;

    private static final int FEWEST_PLACES = 3;

    /** It takes so many to know the spread of the tags' own phases well enough to call one of them an outlier. */
    private static final int FEWEST_PLACES_FOR_OWN_PHASE = 5;

    private static final double OWN_PHASE_ALWAYS_AGREES_RAD = Math.toRadians(60);

    /** Over a wide band, and what is added as the band gets too narrow to average echoes away. */
    private static final double STRAY_ALWAYS_AGREES_RAD = Math.toRadians(25);

    private static final double NARROW_STRAY_RAD = Math.toRadians(65);
    private static final double MISFIT_ALWAYS_AGREES = 0.15;
    private static final double NARROW_MISFIT = 1;
    private static final double MISFIT_NEVER_AGREES = 2;

    private Outliers() {}

    /** Takes them out of the fits, unless that would leave no majority, and returns a line for people about each. */
    static List<String> leaveOut(List<ResponseFit> fits, List<Reference> references, double[] ownPhaseRad, Site site) {
        Map<Integer, List<ResponseFit>> against = new TreeMap<>();
        for (ResponseFit fit : fits) {
            atAntenna(fit, ownPhaseRad, site)
                    .forEach(r -> against.computeIfAbsent(r, none -> new ArrayList<>())
                            .add(fit));
        }
        List<String> lines = new ArrayList<>();
        against.replaceAll((reference, antennas) -> {
            // Most antennas against it means a wrong place, and then the rest agree only by a whole cycle.
            boolean whole = 2 * antennas.size() > fits.size();
            lines.add(references.get(reference).sweep() + " is left out: it disagrees with the others"
                    + (whole
                            ? "; check its place"
                            : " at antenna "
                                    + String.join(
                                            ", ",
                                            antennas.stream()
                                                    .map(ResponseFit::antennaId)
                                                    .toList())));
            return whole ? fits : antennas;
        });
        List<Set<Integer>> leftOut =
                fits.stream().map(fit -> judgedAgainst(fit, against)).toList();
        for (int a = 0; a < fits.size(); a++) {
            if (2 * leftOut.get(a).size() >= fits.get(a).used().size()) {
                return List.of();
            }
        }
        for (int a = 0; a < fits.size(); a++) {
            fits.get(a).leaveOut(leftOut.get(a));
        }
        return lines;
    }

    private static List<Integer> atAntenna(ResponseFit fit, double[] ownPhaseRad, Site site) {
        List<ReferenceTones> used = fit.used();
        int places = ReferenceTones.placeCount(used);
        if (places < FEWEST_PLACES && used.size() < FEWEST_PLACES_FOR_OWN_PHASE) {
            return List.of();
        }
        double narrow = Physics.unresolvedShare(fit.spanHz());
        double strayLimit = Math.max(
                STRAY_ALWAYS_AGREES_RAD + narrow * NARROW_STRAY_RAD,
                FACTOR * ReferenceTones.median(used, t -> Math.abs(t.strayRad)));
        double misfitLimit = Math.min(
                MISFIT_NEVER_AGREES + FACTOR * narrow * NARROW_MISFIT,
                Math.max(
                        MISFIT_ALWAYS_AGREES + narrow * NARROW_MISFIT,
                        FACTOR * ReferenceTones.median(used, t -> t.misfit)));
        double ownLimit = places < FEWEST_PLACES_FOR_OWN_PHASE
                ? Double.POSITIVE_INFINITY
                : Math.max(
                        Math.max(
                                OWN_PHASE_ALWAYS_AGREES_RAD + narrow * NARROW_STRAY_RAD,
                                3 * Math.toRadians(site.tagPhaseSigmaDeg())),
                        FACTOR * ReferenceTones.median(used, t -> Math.abs(ownPhaseRad[t.reference])));
        return used.stream()
                .filter(t -> Math.abs(t.strayRad) > strayLimit
                        || t.misfit > misfitLimit
                        || Math.abs(ownPhaseRad[t.reference]) > ownLimit)
                .map(t -> t.reference)
                .toList();
    }

    private static Set<Integer> judgedAgainst(ResponseFit fit, Map<Integer, List<ResponseFit>> against) {
        Set<Integer> references = new HashSet<>();
        fit.used().stream()
                .filter(t -> against.getOrDefault(t.reference, List.of()).contains(fit))
                .forEach(t -> references.add(t.reference));
        return references;
    }
}
