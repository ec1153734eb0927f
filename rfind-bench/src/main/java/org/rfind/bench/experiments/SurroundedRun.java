package org.rfind.bench.experiments;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.rfind.Calibration;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.io.ErrorSummary;
import org.rfind.radio.RadioRules;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;
import org.rfind.sim.Trajectory;

/**
 * One seed's office with four receivers round a tag that moves at 1.5 m/s, so that each path changes at its own rate. It is
 * measured through the sample-level simulator and the real reader, one tone a hop.
 */
final class SurroundedRun {
    private static final double SPEED_M_PER_S = 1.5;
    private static final int AIR_TIME_S = 4;

    /** The corners of 6 × 7 m, high and low by turns so that they fix the height too. */
    private static final List<Vec3> RECEIVERS =
            List.of(new Vec3(7.5, 2, 2.5), new Vec3(1.5, 1.5, 0.6), new Vec3(7.5, 8, 0.6), new Vec3(1.5, 8.5, 2.5));

    /** What the receivers face. */
    private static final Vec3 MIDDLE = new Vec3(3.8, 5, 1.3);

    final ErrorSummary fixes = new ErrorSummary();

    SurroundedRun(long seed) {
        Scene room = Scenes.office(seed, 0).withSite(site());
        RandomGenerator random = new SplittableRandom(seed);
        Calibration calibration = new SweepSimulator(room).replyS(1).calibrate();
        Tag tag = Tag.builder(Scenes.randomEpc(random), Vec3.ZERO)
                .scattered(random)
                .trajectory(zigzag(room, random))
                .build();
        try (RFindReader reader = RFindReader.builder(SimulatedRadio.of(room.withTags(List.of(tag))), room.site())
                .rules(RadioRules.licensed())
                .calibration(calibration)
                .mode(SensingMode.SCHEDULED)
                .epcs(List.of(tag.epc()))
                .build()) {
            reader.locate(Duration.ofSeconds(AIR_TIME_S)).forEach(fix -> fixes.add(fix, tag.positionAt(fix.timeS())));
        }
    }

    /** The office's own transmit antenna, bounds and tags, with other receivers. */
    private static Site site() {
        Site office = Scenes.officeSite();
        Site.Builder site = Site.builder()
                .transmit(office.antennas().get(0).transmit())
                .bounds(office.bounds())
                .boresight(new Vec3(1, 0, 0))
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .tagTiltSigmaDeg(office.tagTiltSigmaDeg())
                .tagStrengthSigmaDb(office.tagStrengthSigmaDb().orElseThrow());
        for (int i = 0; i < RECEIVERS.size(); i++) {
            site.receive("rx" + i, RECEIVERS.get(i)).receiveBoresight("rx" + i, MIDDLE.minus(RECEIVERS.get(i)));
        }
        return site.build();
    }

    /** Straight from place to place, 1 to 4 m from the transmit antenna, until well after the run's end. */
    private static Trajectory zigzag(Scene room, RandomGenerator random) {
        List<Vec3> places = new ArrayList<>(List.of(Scenes.randomPlace(room, 1, 4, random)));
        List<Double> timesS = new ArrayList<>(List.of(0.0));
        for (int i = 0; timesS.get(i) < AIR_TIME_S + 1; i++) {
            places.add(Scenes.randomPlace(room, 1, 4, random));
            timesS.add(timesS.get(i) + places.get(i + 1).distanceTo(places.get(i)) / SPEED_M_PER_S);
        }
        return Trajectory.through(timesS, places);
    }
}
