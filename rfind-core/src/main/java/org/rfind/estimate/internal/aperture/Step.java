package org.rfind.estimate.internal.aperture;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Two stations whose phases can be compared, by their indices. Their difference has lost the unknown phase, and has only as
 * much error as echoes and drifting poses build up between them.
 */
record Step(int from, int to, double weight) {
    /** Short steps show the tag's direction without ambiguity, and long ones sharpen it and give its range. */
    private static final double[] LENGTHS_WAVELENGTHS = {0.25, 0.5, 1, 2};

    /** With a calibration, a station is also compared with those so many later, whatever their tones. */
    private static final int[] STRIDES = {1, 3, 9};

    /** A few steps from each station, so that their number is linear in the reads. */
    static List<Step> of(List<Station> stations, Looks looks, boolean calibrated) {
        List<Step> steps = new ArrayList<>();
        for (List<Integer> link : chains(stations, Station::link)) {
            alongPath(link, stations, looks, steps);
        }
        if (calibrated) {
            for (List<Integer> port : chains(stations, station -> station.first.port())) {
                for (int stride : STRIDES) {
                    for (int i = 0; i + stride < port.size(); i++) {
                        steps.add(between(port.get(i), port.get(i + stride), 1, stations, looks));
                    }
                }
            }
        }
        return steps;
    }

    private static void alongPath(List<Integer> link, List<Station> stations, Looks looks, List<Step> into) {
        double[] travelledM = new double[link.size()];
        for (int i = 1; i < link.size(); i++) {
            travelledM[i] =
                    travelledM[i - 1] + stations.get(link.get(i)).first.distanceTo(stations.get(link.get(i - 1)).first);
        }
        for (double wavelengths : LENGTHS_WAVELENGTHS) {
            double lengthM = wavelengths * stations.get(link.get(0)).wavelengthM();
            for (int i = 0, j = 0; i < link.size(); i++) {
                while (j < link.size() && travelledM[j] - travelledM[i] < lengthM) {
                    j++;
                }
                double foundM = j < link.size() ? travelledM[j] - travelledM[i] : Double.POSITIVE_INFINITY;
                if (j < link.size()) {
                    into.add(between(link.get(i), link.get(j), lengthM / foundM, stations, looks));
                }
                // A reader that hops leaves a tone before the rig has gone so far, and all that it has is shorter.
                if (wavelengths == LENGTHS_WAVELENGTHS[0] && foundM > 2 * lengthM && j - 1 > i) {
                    into.add(between(link.get(i), link.get(j - 1), 1, stations, looks));
                }
            }
        }
    }

    private static Step between(int from, int to, double weight, List<Station> stations, Looks looks) {
        double trust = 2 / (1 / looks.trust(stations.get(from)) + 1 / looks.trust(stations.get(to)));
        return new Step(from, to, weight * trust * (looks.share(from) + looks.share(to)));
    }

    private static Collection<List<Integer>> chains(List<Station> stations, Function<Station, Object> key) {
        Map<Object, List<Integer>> chains = new LinkedHashMap<>();
        for (int i = 0; i < stations.size(); i++) {
            chains.computeIfAbsent(key.apply(stations.get(i)), k -> new ArrayList<>())
                    .add(i);
        }
        return chains.values();
    }
}
