package org.rfind;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** An ordinary reader that drives past a tag, with its channel written out plainly. */
final class Drive {
    static final Vec3 TAG = new Vec3(1.4, 1.2, 1);
    static final Bounds SHELF = new Bounds(new Vec3(-1, 0.5, 1), new Vec3(5, 4, 1));

    List<Pose> poses = List.of(Pose.of(0, Vec3.ZERO), Pose.of(30, new Vec3(3, 0, 0)));
    double readEveryS = 0.04;
    int channels = 1;
    double noiseRad = 0.05;
    double flipShare;
    int sign = -1;
    /** The amplitude of each leg's way by a scatterer, against the direct way's. */
    double echo;

    private final Random random;
    private final double[] offsetRad;
    private final Vec3 scatterer;

    Drive(long seed) {
        random = new Random(7919 * seed);
        offsetRad = random.doubles(50, 0, 2 * Math.PI).toArray();
        scatterer = new Vec3(random.nextDouble(-1, 4), random.nextDouble(1, 3), random.nextDouble(0, 2));
    }

    static Site.Builder site() {
        return Site.builder().receive("1", new Vec3(0, 0, 1), new Vec3(0, 0, 1)).bounds(SHELF);
    }

    Fix locate(Site site) {
        return MovingLocator.builder(site, RigPath.of(poses)).build().locate(sweep(site));
    }

    Sweep sweep(Site site) {
        RigPath path = RigPath.of(poses);
        List<TagRead> reads = new ArrayList<>();
        for (double timeS = 0; timeS < 30; timeS += readEveryS) {
            int channel = ((int) (timeS / 0.2)) * 17 % channels;
            double toneHz = 902.75e6 + 0.5e6 * channel;
            Antenna antenna = site.antennas().get(0).at(path.at(timeS).orElseThrow());
            double[] out = leg(antenna.transmit(), toneHz);
            double[] back = leg(antenna.position(), toneHz);
            double phaseRad = offsetRad[channel]
                    - sign * (out[1] + back[1])
                    + noiseRad * random.nextGaussian()
                    + (random.nextDouble() < flipShare ? Math.PI : 0);
            reads.add(TagRead.ofRssi("TAG", "1", toneHz, out[0] + back[0] - 50, phaseRad)
                    .withTimeS(timeS));
        }
        return Sweep.of("s", reads);
    }

    /** Its gain in dB, and its phase. */
    private double[] leg(Vec3 antenna, double toneHz) {
        double wavenumber = 2 * Math.PI * toneHz / Synthetic.C;
        double directM = antenna.distanceTo(TAG);
        double roundM = antenna.distanceTo(scatterer) + scatterer.distanceTo(TAG);
        double real = Math.cos(wavenumber * directM) / directM + echo * Math.cos(wavenumber * roundM) / roundM;
        double imag = -Math.sin(wavenumber * directM) / directM - echo * Math.sin(wavenumber * roundM) / roundM;
        return new double[] {20 * Math.log10(Math.hypot(real, imag)), Math.atan2(imag, real)};
    }
}
