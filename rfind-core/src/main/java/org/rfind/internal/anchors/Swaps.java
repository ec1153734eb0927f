package org.rfind.internal.anchors;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.rfind.TagRead;
import org.rfind.internal.math.Phasor;
import org.rfind.internal.rig.Rig;

/**
 * Finds cables that have been swapped since calibration. A port then hears every anchor as another port did, times a response that
 * depends on which end was unplugged. That response is the same for all anchors, which is what is tested.
 */
final class Swaps {
    /** Of 1, which is perfect. Two anchors at random give 0.64, and more give less. */
    private static final double LEAST_AGREEMENT = 0.95;

    /** The right port must leave at most this share of the disagreement that the port's own calibration leaves. */
    private static final double MOST_LEFT_SHARE = 0.25;

    private Swaps() {}

    /** Writes, by port, the one that it is swapped with, or -1. It takes two or more anchors that are heard. */
    static void find(Rig rig, AnchorReading[] anchors, int fold, int[] into) {
        int[] best = new int[rig.ports()];
        for (int port = 0; port < best.length; port++) {
            double own = agreement(rig, anchors, fold, port, port);
            double top = Math.max(LEAST_AGREEMENT, 1 - MOST_LEFT_SHARE * (1 - own));
            best[port] = -1;
            for (int other = 0; other < best.length; other++) {
                double agreement = other == port ? 0 : agreement(rig, anchors, fold, port, other);
                best[port] = agreement > top ? other : best[port];
                top = Math.max(top, agreement);
            }
        }
        // Three cables may have gone round, so the other port need only have changed too.
        Arrays.setAll(into, port -> best[port] >= 0 && best[best[port]] >= 0 ? best[port] : -1);
    }

    /** How alike the anchors' phases are, tone by tone, when a port's reads are held against another port's calibration. */
    private static double agreement(Rig rig, AnchorReading[] anchors, int fold, int port, int other) {
        String id = rig.site().antennas().get(port).id();
        Map<Double, double[]> byTone = new HashMap<>();
        Phasor product = new Phasor();
        for (AnchorReading anchor : anchors) {
            for (TagRead read : anchor.reads()) {
                if (read.antenna().equals(id) && anchor.compare(read, other, product) > 0) {
                    double angle = fold * Math.atan2(product.imag(), product.real());
                    double[] sums = byTone.computeIfAbsent(read.frequencyHz(), hz -> new double[3]);
                    sums[0] += Math.cos(angle);
                    sums[1] += Math.sin(angle);
                    sums[2]++;
                }
            }
        }
        return byTone.values().stream()
                .filter(sums -> sums[2] > 1)
                .mapToDouble(sums -> Math.hypot(sums[0], sums[1]) / sums[2])
                .average()
                .orElse(0);
    }
}
