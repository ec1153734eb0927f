package org.rfind.estimate.internal.aperture;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Two stations whose phases can be compared. Their difference has lost the unknown phase, and has only as much error as
 * echoes and drifting poses build up between them.
 *
 * @param weight the share of a look that it is worth
 */
record Step(Kind kind, Station from, Station to, double weight) {
    /** The kinds have errors of unlike sizes, so each is judged by itself. The usual sizes are those of real tags indoors. */
    enum Kind {
        /** Along the path, on one tone. */
        LONG(30),
        /** All that a reader has when it hops away before the rig has gone a quarter of a wavelength. */
        SHORT(8),
        /** From tone to tone, which takes a calibration. */
        BETWEEN_TONES(30);

        final double usualErrorRad;

        Kind(double usualErrorDeg) {
            usualErrorRad = Math.toRadians(usualErrorDeg);
        }
    }

    /** The shorter show the tag's direction without ambiguity, and the longer sharpen it and give its range. */
    private static final double[] LENGTHS_WAVELENGTHS = {0.25, 0.5, 1, 2};

    /** With a calibration, a station is also compared with those so many later, whatever their tones. */
    private static final int[] STRIDES = {1, 3, 9};

    /** A few steps from each station, so that their number is linear in the reads. */
    static List<Step> of(List<Station> stations, Looks looks, boolean calibrated) {
        List<Step> steps = new ArrayList<>();
        for (List<Station> link : chains(stations, Station::link)) {
            alongPath(link, looks, steps);
        }
        if (calibrated) {
            for (List<Station> port : chains(stations, station -> station.first.port())) {
                betweenTones(port, looks, steps);
            }
        }
        return steps;
    }

    /** How far its residual turns, at most, for each radian of the tag's direction. */
    double acrossRad() {
        return 2 * from.radiansPerMetre() * from.first.distanceTo(to.first);
    }

    /** How far it turns for each metre of the tag's range. */
    double alongRadPerM() {
        return 2 * Math.abs(from.radiansPerMetre() - to.radiansPerMetre());
    }

    private static void alongPath(List<Station> link, Looks looks, List<Step> into) {
        double[] travelledM = new double[link.size()];
        for (int i = 1; i < link.size(); i++) {
            travelledM[i] = travelledM[i - 1] + link.get(i).first.distanceTo(link.get(i - 1).first);
        }
        for (double wavelengths : LENGTHS_WAVELENGTHS) {
            double lengthM = wavelengths * link.get(0).wavelengthM();
            for (int i = 0, j = 0; i < link.size(); i++) {
                while (j < link.size() && travelledM[j] - travelledM[i] < lengthM) {
                    j++;
                }
                double foundM = j < link.size() ? travelledM[j] - travelledM[i] : Double.POSITIVE_INFINITY;
                if (j < link.size()) {
                    into.add(between(Kind.LONG, link.get(i), link.get(j), lengthM / foundM, looks));
                }
                boolean startsDwell = i == 0 || travelledM[i] - travelledM[i - 1] > lengthM;
                if (wavelengths == LENGTHS_WAVELENGTHS[0] && startsDwell && foundM > 2 * lengthM && j - 1 > i) {
                    into.add(between(Kind.SHORT, link.get(i), link.get(j - 1), j - i, looks));
                }
            }
        }
    }

    private static void betweenTones(List<Station> port, Looks looks, List<Step> into) {
        for (int stride : STRIDES) {
            for (int i = 0; i + stride < port.size(); i++) {
                if (port.get(i).first.tone() != port.get(i + stride).first.tone()) {
                    into.add(between(Kind.BETWEEN_TONES, port.get(i), port.get(i + stride), 1, looks));
                }
            }
        }
    }

    private static Step between(Kind kind, Station from, Station to, double weight, Looks looks) {
        double trust = 2 / (1 / looks.trust(from) + 1 / looks.trust(to));
        return new Step(kind, from, to, weight * trust * (looks.share(from) + looks.share(to)) / 2);
    }

    private static Collection<List<Station>> chains(List<Station> stations, Function<Station, Object> key) {
        return stations.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
