package org.rfind;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.rfind.radio.HopPlan;

/** Sweeps from a channel written out plainly, with none of the simulator's code. */
public final class Synthetic {
    public static final double C = 299_792_458.0;
    public static final Vec3 TAG = new Vec3(3.6, 5.7, 1.5);

    public final Random random;
    public double[] tonesHz = HopPlan.paper().frequenciesHz();
    public double noise = 0.02;
    public double echo = 0.15;
    public boolean giveNoise = true;
    /** Cables and the tag, as a phase by antenna and frequency. */
    public BiFunction<Integer, Double, Double> hardwareRad = (antenna, hz) -> 0.0;

    public Synthetic(long seed) {
        random = new Random(seed);
    }

    public static Site.Builder office() {
        return Site.builder()
                .transmit(new Vec3(1.5, 5, 1.2))
                .receive("a", new Vec3(1.5, 4.6, 1))
                .receive("b", new Vec3(1.5, 5.4, 1))
                .receive("c", new Vec3(1.5, 5, 1.6))
                .bounds(new Bounds(new Vec3(1.5, 0, 0), new Vec3(10, 12, 3)));
    }

    public Vec3 place() {
        return new Vec3(2.5 + 2 * random.nextDouble(), 4 + 2 * random.nextDouble(), 0.6 + 1.4 * random.nextDouble());
    }

    public Sweep sweep(Site site, Vec3 place) {
        return sweep(site, t -> place, 0);
    }

    /** One tone each {@code stepS}, about time 0. Each antenna has three echoes, 1.5 to 12 m late. */
    public Sweep sweep(Site site, DoubleFunction<Vec3> placeAt, double stepS) {
        List<TagRead> reads = new ArrayList<>();
        for (int a = 0; a < site.antennas().size(); a++) {
            Antenna antenna = site.antennas().get(a);
            double[] delaysM = {0, random.nextDouble(1.5, 4), random.nextDouble(4, 8), random.nextDouble(8, 12)};
            for (int k = 0; k < tonesHz.length; k++) {
                double timeS = (k - (tonesHz.length - 1) / 2.0) * stepS;
                Vec3 place = placeAt.apply(timeS);
                double size = 1 / (place.distanceTo(antenna.transmit()) * place.distanceTo(antenna.position()));
                double re = noise * random.nextGaussian() / Math.sqrt(2);
                double im = noise * random.nextGaussian() / Math.sqrt(2);
                for (double delayM : delaysM) {
                    double phase = hardwareRad.apply(a, tonesHz[k])
                            - 2 * Math.PI * tonesHz[k] * (antenna.pathM(place) + delayM) / C;
                    re += (delayM == 0 ? 1 : echo) * Math.cos(phase);
                    im += (delayM == 0 ? 1 : echo) * Math.sin(phase);
                }
                TagRead read = TagRead.of("TAG", antenna.id(), tonesHz[k], size * re, size * im);
                read = giveNoise ? read.withNoiseVariance(size * size * noise * noise) : read;
                reads.add(stepS > 0 ? read.withTimeS(timeS) : read);
            }
        }
        return Sweep.of("s", reads);
    }

    public static Sweep map(Sweep sweep, UnaryOperator<TagRead> change) {
        return Sweep.of(sweep.id(), sweep.reads().stream().map(change).toList());
    }

    /** With its phase replaced, and no noise variance. */
    public static TagRead withPhase(TagRead read, double phaseRad) {
        return TagRead.ofRssi(read.epc(), read.antenna(), read.frequencyHz(), read.powerDb(), phaseRad);
    }
}
