package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.radio.HopPlan;

class SweepAuditTest {
    private final Synthetic channel = new Synthetic(5);
    private final Site site = Synthetic.office().build();
    private final Drive drive = new Drive(1);

    private List<String> warnings(SweepAudit audit, UnaryOperator<TagRead> change) {
        Stream.generate(channel::place)
                .limit(8)
                .forEach(place -> audit.add(Synthetic.map(channel.sweep(site, place), change)));
        return audit.warnings();
    }

    private List<String> moving(Site rig, List<Pose> poses) {
        SweepAudit audit =
                SweepAudit.of(MovingLocator.builder(rig, RigPath.of(poses)).build());
        audit.add(drive.sweep(rig));
        return audit.warnings();
    }

    private static void assertOnly(String part, List<String> warnings) {
        assertTrue(warnings.size() == 1 && warnings.get(0).contains(part), warnings::toString);
    }

    @Test
    void soundSweepsGetNoWarning() {
        assertEquals(List.of(), warnings(SweepAudit.of(Locator.builder(site).build()), read -> read));
        assertEquals(List.of(), moving(Drive.site().build(), drive.poses));
    }

    @Test
    void cablesWithNoCalibration() {
        channel.hardwareRad = (antenna, hz) -> 1 + antenna - 2 * Math.PI * hz * (2 + antenna) / Synthetic.C;
        assertOnly(
                "no calibration", warnings(SweepAudit.of(Locator.builder(site).build()), read -> read));
    }

    @Test
    void oneStuckAntenna() {
        assertOnly(
                "stuck at antenna b:",
                warnings(
                        SweepAudit.of(site), read -> read.antenna().equals("b") ? Synthetic.withPhase(read, 0) : read));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 10, 40, 300})
    void flipsBetweenTonesWhateverTheCables(double cableM) {
        channel.tonesHz = HopPlan.even(902.75e6, 0.5e6, 50).frequenciesHz();
        channel.hardwareRad = (antenna, hz) -> -2 * Math.PI * hz * cableM / Synthetic.C;
        assertEquals(List.of(), warnings(SweepAudit.of(site), read -> read));
        UnaryOperator<TagRead> flip =
                read -> Synthetic.withPhase(read, read.phaseRad() + (channel.random.nextInt(20) == 0 ? Math.PI : 0));
        assertEquals(
                cableM < 100 ? 1 : 0,
                warnings(SweepAudit.of(site), flip).stream()
                        .filter(line -> line.contains("modulo_pi"))
                        .count());
        assertEquals(
                List.of(),
                warnings(
                        SweepAudit.of(
                                site.toBuilder().phaseMode(PhaseMode.MODULO_PI).build()),
                        flip));
    }

    @Test
    void noiseIsNoFlip() {
        channel.tonesHz = HopPlan.even(902.75e6, 0.5e6, 50).frequenciesHz();
        channel.noise = 10;
        assertEquals(List.of(), warnings(SweepAudit.of(site), read -> read));
    }

    @Test
    void oneFrequency() {
        channel.tonesHz = new double[] {865.7e6};
        assertOnly(
                "one frequency, 865.7 MHz",
                warnings(SweepAudit.of(Locator.builder(site).build()), read -> read));
    }

    @Test
    void flipsAlongAPath() {
        drive.flipShare = 0.1;
        assertOnly("modulo_pi", moving(Drive.site().build(), drive.poses));
    }

    @Test
    void theWrongSignAlongAPath() {
        drive.sign = 1;
        assertOnly("\"phase_sign\": 1", moving(Drive.site().build(), drive.poses));
    }

    @Test
    void posesThatEndEarlyOrAreOnAnotherClock() {
        Site rig = Drive.site().build();
        assertEquals(
                List.of("skipped 125 of 751 reads, which lie outside the poses' times"),
                moving(rig, List.of(Pose.of(0, Vec3.ZERO), Pose.of(25.01, new Vec3(2.501, 0, 0)))));
        assertOnly(
                "the clocks differ", moving(rig, List.of(Pose.of(3600, Vec3.ZERO), Pose.of(3630, new Vec3(3, 0, 0)))));
    }

    @Test
    void timesInWholeSeconds() {
        Site rig = Drive.site().phaseMode(PhaseMode.MODULO_PI).build();
        SweepAudit audit = SweepAudit.of(
                MovingLocator.builder(rig, RigPath.of(drive.poses)).build());
        audit.add(Synthetic.map(drive.sweep(rig), read -> read.withTimeS(Math.rint(read.timeS()))));
        assertOnly("whole seconds", audit.warnings());
    }

    @Test
    void posesInMillimetresOrOfARigThatStands() {
        Site rig = Drive.site().build();
        assertOnly("must be in metres", moving(rig, List.of(Pose.of(0, Vec3.ZERO), Pose.of(30, new Vec3(3000, 0, 0)))));
        assertOnly(
                "moved less than 10 cm",
                moving(rig, List.of(Pose.of(0, Vec3.ZERO), Pose.of(30, new Vec3(0.01, 0, 0)))));
    }
}
