package org.rfind.sim.internal.receiver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.rfind.internal.math.Physics;
import org.rfind.sim.internal.propagation.Complex;
import org.rfind.sim.internal.propagation.TrueRig;
import org.rfind.sim.internal.scene.Draws;
import org.rfind.sim.internal.scene.Faults;
import org.rfind.sim.internal.scene.SceneSpec;

/** What lies between each of the radio's ports and its antennas: how long it is, how it drifts, and where it is plugged in. */
final class Cables {
    /** All that one port's signal goes through, out and back. */
    private record Cable(
            double delayM,
            double phaseRad,
            double rippleDelayM,
            double ripple,
            double ripplePhaseRad,
            Wander out,
            Wander back) {}

    /** One slow wave of a cable's length. */
    private record Wave(double amplitudeM, double radPerS, double phaseRad) {}

    /** The change in one cable's length since time 0. Its waves' periods have no common measure, so it never repeats. */
    private record Wander(List<Wave> waves) {
        private static final int WAVES = 3;

        static Wander draw(Faults.Drift drift, RandomGenerator random) {
            List<Wave> waves = new ArrayList<>();
            for (int i = 0; i < WAVES && drift.sizeM() > 0; i++) {
                // A sine less its value at a random start has a mean square of 1, once it has gone some way.
                waves.add(new Wave(
                        drift.sizeM() / Math.sqrt(WAVES),
                        Physics.TWO_PI / drift.periodS() * Math.pow(2, random.nextDouble(-1, 1)),
                        random.nextDouble(Physics.TWO_PI)));
            }
            return new Wander(waves);
        }

        double lengthM(double timeS) {
            double lengthM = 0;
            for (Wave wave : waves) {
                lengthM += wave.amplitudeM * (Math.sin(wave.phaseRad + wave.radPerS * timeS) - Math.sin(wave.phaseRad));
            }
            return lengthM;
        }
    }

    private final SceneSpec scene;
    private final List<Cable> cables = new ArrayList<>();

    Cables(SceneSpec scene, TrueRig rig) {
        this.scene = scene;
        RandomGenerator random = new SplittableRandom(scene.seed() ^ 0xCAB1E5L);
        RandomGenerator drifts = Draws.stream(scene.seed(), "drift");
        Map<Integer, Wander> byAntenna = new HashMap<>();
        for (int port = 0; port < scene.site().antennas().size(); port++) {
            cables.add(new Cable(
                    random.nextDouble(4, 12),
                    random.nextDouble(Physics.TWO_PI),
                    random.nextDouble(2, 8),
                    random.nextDouble(0.02, 0.06),
                    random.nextDouble(Physics.TWO_PI),
                    byAntenna.computeIfAbsent(
                            rig.transmitter(port),
                            i -> Wander.draw(scene.faults().drift(), drifts)),
                    byAntenna.computeIfAbsent(
                            rig.receiver(port), i -> Wander.draw(scene.faults().drift(), drifts))));
        }
    }

    /** Which of the site's antennas a port is wired to. */
    int antennaOf(int port, double timeS) {
        return swapped(swapped(port, true, timeS), false, timeS);
    }

    /** A port's response, times an amplitude. */
    Complex gain(int port, double frequencyHz, double timeS, double amplitude) {
        Cable cable = cables.get(swapped(port, true, timeS));
        double wavenumber = Physics.radiansPerMetre(frequencyHz);
        double delayM = cable.delayM + cable.out.lengthM(timeS) + cable.back.lengthM(timeS);
        Complex ripple =
                Complex.ONE.plus(Complex.polar(cable.ripple, cable.ripplePhaseRad - wavenumber * cable.rippleDelayM));
        return Complex.polar(amplitude, cable.phaseRad - wavenumber * delayM).times(ripple);
    }

    /** At the radio, the cable that is in a port. At the antennas, the antenna that a cable is on. */
    private int swapped(int index, boolean atRadio, double timeS) {
        List<Faults.Swap> swaps = scene.faults().swaps();
        int found = index;
        for (int i = 0; i < swaps.size(); i++) {
            // A swap names sockets, so a socket's cable is traced back in time, and a cable's socket forward.
            Faults.Swap swap = swaps.get(atRadio ? swaps.size() - 1 - i : i);
            if (swap.atRadio() == atRadio && swap.timeS() <= timeS) {
                int first = scene.site().indexOf(swap.first());
                int second = scene.site().indexOf(swap.second());
                found = found == first ? second : found == second ? first : found;
            }
        }
        return found;
    }
}
