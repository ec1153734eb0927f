package org.rfind.estimate.internal.aperture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rfind.Vec3;

/**
 * Counts how many independent looks at a tag a path gave. Echoes stay alike over about half a wavelength, so all stations
 * of an antenna within that distance make one look, whatever their number or their times.
 */
final class Looks {
    private static final double WIDTH_WAVELENGTHS = 0.5;

    /** Echoes also change with the frequency, so each band of this width looks for itself. No reader's band is cut by it. */
    private static final double BAND_HZ = 80e6;

    /** An antenna in one such band. */
    record View(int port, long band) {
        static View of(Station station) {
            return new View(station.first.port(), (long) (station.first.frequencyHz() / BAND_HZ));
        }
    }

    private record Cube(View view, long x, long y, long z) {}

    /** Each look's stations. */
    final List<List<Station>> groups = new ArrayList<>();

    private final Map<Cube, List<List<Station>>> groupsByCube = new HashMap<>();
    private final double widthM;
    private final double strongest;
    private final double[] share;

    Looks(List<Station> stations) {
        widthM = WIDTH_WAVELENGTHS
                * stations.stream().mapToDouble(Station::wavelengthM).average().orElseThrow();
        strongest = stations.stream().mapToDouble(Station::amplitude).max().orElseThrow();
        share = stations.stream().map(this::join).toList().stream()
                .mapToDouble(group -> 1.0 / group.size())
                .toArray();
    }

    /**
     * How far a station is to be trusted, from 0 to 1. Echoes are about as strong everywhere, so the variance that they give
     * the phase goes with the inverse of one leg's power, and that is the inverse of the reply's amplitude.
     */
    double trust(Station station) {
        return station.amplitude() / strongest;
    }

    /** A look's worth, from 0 to 1. */
    double trust(List<Station> group) {
        return group.stream().mapToDouble(this::trust).average().orElseThrow();
    }

    /** The part of its look that a station is. */
    double share(Station station) {
        return share[station.index];
    }

    /** The looks, with the weak ones counting less. */
    double count() {
        return groups.stream().mapToDouble(this::trust).sum();
    }

    /** The RMS distance of the looks from their middle, with the weak ones counting less. It is at least a look's own. */
    double spreadM() {
        double count = count();
        Vec3 middle = groups.stream()
                .map(group -> group.get(0).receive().times(trust(group) / count))
                .reduce(Vec3.ZERO, Vec3::plus);
        return Math.sqrt(widthM * widthM / 12
                + groups.stream()
                        .mapToDouble(group -> trust(group)
                                / count
                                * Math.pow(group.get(0).receive().distanceTo(middle), 2))
                        .sum());
    }

    private List<Station> join(Station station) {
        Vec3 at = station.first.antenna().position().times(1 / widthM);
        Cube own = new Cube(View.of(station), Math.round(at.x()), Math.round(at.y()), Math.round(at.z()));
        List<Station> group = groupNear(station, own);
        if (group == null) {
            group = new ArrayList<>();
            groups.add(group);
            groupsByCube.computeIfAbsent(own, cube -> new ArrayList<>()).add(group);
        }
        group.add(station);
        return group;
    }

    private @Nullable List<Station> groupNear(Station station, Cube own) {
        for (int i = 0; i < 27; i++) {
            Cube cube = new Cube(own.view, own.x + i % 3 - 1, own.y + i / 3 % 3 - 1, own.z + i / 9 - 1);
            for (List<Station> group : groupsByCube.getOrDefault(cube, List.of())) {
                if (group.get(0).first.distanceTo(station.first) < widthM) {
                    return group;
                }
            }
        }
        return null;
    }
}
