package org.rfind.sim.internal.propagation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rfind.Antenna;
import org.rfind.Polarization;
import org.rfind.Pose;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.sim.internal.scene.Directions;
import org.rfind.sim.internal.scene.Draws;
import org.rfind.sim.internal.scene.Faults;
import org.rfind.sim.internal.scene.SceneSpec;

/**
 * The antennas as they are, and not as the site has them: off by the survey's errors, shifted by knocks, and each with its
 * own flaws. A port is an index into the site's antennas. Antennas that the site puts in one place are in one housing, so
 * they are off together and are knocked together.
 */
public final class TrueRig {
    /** An antenna as the site states it. Ports that state the same one share it. */
    private record Stated(Vec3 position, Vec3 boresight, Polarization polarization) {}

    private final SceneSpec scene;
    private final List<Stated> stated = new ArrayList<>();
    private final List<Radiator> radiators = new ArrayList<>();
    private final int[] transmitters;
    private final int[] receivers;

    public TrueRig(SceneSpec scene) {
        this.scene = scene;
        List<Antenna> ports = scene.site().antennas();
        transmitters = new int[ports.size()];
        receivers = new int[ports.size()];
        for (int i = 0; i < ports.size(); i++) {
            Antenna port = ports.get(i);
            transmitters[i] = indexOf(port.transmit(), port.transmitBoresight(), port.transmitPolarization());
            receivers[i] = indexOf(port.position(), port.boresight(), port.polarization());
        }
        List<Vec3> places = stated.stream().map(Stated::position).toList();
        for (int i = 0; i < stated.size(); i++) {
            radiators.add(install(stated.get(i), i, places.indexOf(places.get(i))));
        }
    }

    /** The number of a port's transmit antenna, which is the same for ports that share it. */
    public int transmitter(int port) {
        return transmitters[port];
    }

    /** The number of a port's receive antenna, which is its transmitter's if one antenna does both. */
    public int receiver(int port) {
        return receivers[port];
    }

    /** The site with each antenna in its true place at this time. */
    public Site siteAt(double timeS) {
        Site.Builder site = scene.site().toBuilder();
        List<String> ids = scene.site().antennaIds();
        for (int port = 0; port < ids.size(); port++) {
            site.move(
                    ids.get(port),
                    at(receivers[port], timeS).position(),
                    at(transmitters[port], timeS).position());
        }
        return site.build();
    }

    /** The distance between a port's two antennas. */
    public double baselineM(int port, double timeS) {
        return at(transmitters[port], timeS)
                .position()
                .distanceTo(at(receivers[port], timeS).position());
    }

    int size() {
        return radiators.size();
    }

    /** The rig is the same at any two times for which this is. */
    int knocksBy(double timeS) {
        int count = 0;
        for (Faults.Knock knock : scene.faults().knocks()) {
            count += knock.timeS() <= timeS ? 1 : 0;
        }
        return count;
    }

    /** In the rig's frame. */
    Radiator at(int index, double timeS) {
        Radiator radiator = radiators.get(index);
        for (Faults.Knock knock : scene.faults().knocks()) {
            int knocked =
                    (knock.transmit() ? transmitters : receivers)[scene.site().indexOf(knock.antenna())];
            if (knock.timeS() <= timeS
                    && stated.get(knocked).position().equals(stated.get(index).position())) {
                radiator = radiator.shifted(knock.shiftM());
            }
        }
        return radiator;
    }

    private int indexOf(Vec3 position, Optional<Vec3> boresight, Optional<Polarization> polarization) {
        Stated antenna = new Stated(
                position, boresight.orElse(scene.pattern().boresight()), polarization.orElse(Polarization.RHCP));
        if (!stated.contains(antenna)) {
            stated.add(antenna);
        }
        return stated.indexOf(antenna);
    }

    private Radiator install(Stated antenna, int index, int housing) {
        Pose frame = scene.rigFrame();
        Faults.Survey survey = scene.faults().survey();
        RandomGenerator random = Draws.stream(scene.seed(), "housing " + housing);
        Vec3 offM = frame.turn(Draws.gaussian(random)).times(survey.antennaM());
        Vec3 askew = frame.turn(Draws.gaussian(random)).times(Math.toRadians(survey.aimDeg()));
        Vec3 up = Directions.across(frame.turn(new Vec3(0, 0, 1)), antenna.boresight());
        if (up.length() < 1e-6) {
            up = Directions.across(frame.turn(new Vec3(1, 0, 0)), antenna.boresight());
        }
        up = Directions.turned(Directions.unit(up), askew);
        Vec3 boresight = Directions.turned(antenna.boresight(), askew);
        return new Radiator(
                antenna.position().plus(offM),
                boresight,
                up.cross(boresight),
                up,
                new Beam(
                        antenna.polarization(),
                        scene.pattern().gainDbi(),
                        scene.flaws(),
                        Draws.stream(scene.seed(), "beam " + index)));
    }
}
