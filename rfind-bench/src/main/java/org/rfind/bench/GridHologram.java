package org.rfind.bench;

import java.util.List;
import org.rfind.Antenna;
import org.rfind.Bounds;
import org.rfind.RigPath;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/** The usual method for one frequency, written down directly: every read is summed at every point of a grid. */
final class GridHologram {
    /** Under an eighth of a wavelength, which is the width of the peak. */
    private static final double STEP_M = 0.03;

    private final List<Antenna> placed;
    private final int[] port;
    private final double[] phaseRad;
    private final double[] wavenumber;
    private final double[] real;
    private final double[] imag;

    private GridHologram(Site site, RigPath path, List<TagRead> reads) {
        int fold = Physics.fold(site.phaseMode());
        port = reads.stream().mapToInt(read -> site.indexOf(read.antenna())).toArray();
        placed = reads.stream()
                .map(read -> site.antennas()
                        .get(site.indexOf(read.antenna()))
                        .at(path.at(read.timeS()).orElseThrow()))
                .toList();
        phaseRad = reads.stream()
                .mapToDouble(read -> -fold * site.phaseSign() * read.phaseRad())
                .toArray();
        wavenumber = reads.stream()
                .mapToDouble(read -> fold * Physics.radiansPerMetre(read.frequencyHz()))
                .toArray();
        real = new double[site.antennas().size()];
        imag = new double[real.length];
    }

    /** The brightest point within the bounds, with an unknown phase at each antenna. */
    static Vec3 locate(Site site, RigPath path, Sweep sweep) {
        GridHologram hologram = new GridHologram(site, path, sweep.reads());
        Bounds box = site.bounds();
        Vec3 best = box.min();
        double brightest = 0;
        for (double x = box.min().x(); x <= box.max().x(); x += STEP_M) {
            for (double y = box.min().y(); y <= box.max().y(); y += STEP_M) {
                for (double z = box.min().z(); z <= box.max().z(); z += STEP_M) {
                    Vec3 point = new Vec3(x, y, z);
                    double brightness = hologram.brightness(point);
                    best = brightness > brightest ? point : best;
                    brightest = Math.max(brightest, brightness);
                }
            }
        }
        return best;
    }

    private double brightness(Vec3 point) {
        for (int i = 0; i < port.length; i++) {
            double angle = phaseRad[i] + wavenumber[i] * placed.get(i).pathM(point);
            real[port[i]] += FastTrig.cos(angle);
            imag[port[i]] += FastTrig.sin(angle);
        }
        double sum = 0;
        for (int antenna = 0; antenna < real.length; antenna++) {
            sum += Math.sqrt(real[antenna] * real[antenna] + imag[antenna] * imag[antenna]);
            real[antenna] = 0;
            imag[antenna] = 0;
        }
        return sum;
    }
}
