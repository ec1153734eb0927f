package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.Installed.AHEAD;
import static org.rfind.Installed.UP;
import static org.rfind.Installed.unit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.ejml.data.Complex_F64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rfind.Installed.Trials;
import org.rfind.estimate.FixEstimate;
import org.rfind.internal.math.Phasor;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.WindUp;

class PolarizationTest {
    private static Locator locator(Installed rig, Site site) {
        return Locator.builder(site).calibration(rig.calibrate(site, 10)).build();
    }

    private static WindUp windUp(Site site, Vec3 place) {
        Rig rig = new Rig(site);
        return new WindUp(rig).aim(new Legs(rig).aim(place));
    }

    /** Rolled from z toward -y, (ŷ - jẑ) gives -sin θ - j·cos θ, which is -j·exp(-jθ). */
    @ParameterizedTest
    @CsvSource({"RHCP, RHCP, -2", "LHCP, LHCP, 2", "RHCP, LHCP, 0", "RHCP, VERTICAL, -1"})
    void aRollTurnsThePhaseByTheHands(Polarization transmit, Polarization receive, double turns) {
        Site site = Site.builder()
                .receive("a", Vec3.ZERO, Vec3.ZERO)
                .boresight(AHEAD)
                .polarization(transmit, receive)
                .bounds(new Bounds(AHEAD, AHEAD.times(5)))
                .build();
        Phasor coupling = new Phasor();
        windUp(site, AHEAD.times(3)).couple(0, new Vec3(0, -Math.sin(0.4), Math.cos(0.4)), coupling);
        assertEquals(0.4 * turns, Math.atan2(coupling.imag(), coupling.real()), 1e-12);
    }

    @ParameterizedTest
    @EnumSource(Polarization.class)
    void theCouplingOfM33AndItsSlopeAreThoseOfATurnedField(Polarization receive) {
        Installed rig = new Installed(1, Installed.wall().build());
        for (int trial = 0; trial < 20; trial++) {
            Vec3 boresight = unit(AHEAD.plus(rig.gaussian(0.2)));
            Vec3 axis = unit(new Vec3(0, 1, 1).plus(rig.gaussian(0.1)));
            Site site = Installed.wall()
                    .receiveBoresight("a", boresight)
                    .receivePolarization("a", receive)
                    .tagAxis(axis)
                    .build();
            Vec3 place = rig.place();
            Vec3 lean = unit(axis.cross(rig.gaussian(1)));
            Complex_F64 along = plain(site, place, axis);
            Complex_F64 expected = plain(site, place, lean).divide(along);
            WindUp windUp = windUp(site, place);
            Phasor one = new Phasor();
            Phasor other = new Phasor();
            windUp.couple(0, axis, one);
            windUp.couple(0, lean, other);
            Complex_F64 actual =
                    new Complex_F64(other.real(), other.imag()).divide(new Complex_F64(one.real(), one.imag()));
            assertEquals(0, expected.minus(actual).getMagnitude(), 1e-9);
            Vec3 side = axis.cross(lean);
            WindUp.Series series = new WindUp.Series();
            windUp.expand(0, lean, side, series);
            BiFunction<Double, Double, Complex_F64> leaning = (first, second) -> plain(
                            site, place, axis.plus(lean.times(first)).plus(side.times(second)))
                    .divide(along);
            double h = 1e-3;
            double twist = (leaning.apply(h, h).imaginary
                                    - leaning.apply(h, -h).imaginary
                                    - leaning.apply(-h, h).imaginary
                                    + leaning.apply(-h, -h).imaginary)
                            / (4 * h * h)
                    - series.amplitudeSlope[0] * series.phaseSlope[1]
                    - series.amplitudeSlope[1] * series.phaseSlope[0];
            // The slopes are softened for the sake of nulls, by a few per cent here.
            assertEquals((leaning.apply(h, 0.0).real - 1) / h, series.amplitudeSlope[0], 0.08);
            assertEquals(leaning.apply(0.0, h).imaginary / h, series.phaseSlope[1], 0.08);
            assertEquals(twist, series.phaseCurve[1], 0.15);
        }
    }

    private static Complex_F64 plain(Site site, Vec3 place, Vec3 dipole) {
        Antenna a = site.antennas().get(0);
        return Installed.leg(a.transmit(), AHEAD, Polarization.RHCP, place, dipole)
                .times(Installed.leg(
                        a.position(),
                        a.boresight().orElseThrow(),
                        a.polarization().orElseThrow(),
                        place,
                        dipole));
    }

    /** Antennas that face one way see nearly one wind-up. These do not, and theirs is most of a quarter cycle. */
    @Test
    void aLargeWindUpIsTakenOutBeforeTheCyclesAreChosen() {
        Site site = Installed.wall()
                .polarization(Polarization.RHCP, Polarization.RHCP)
                .tagAxis(new Vec3(1, 0, 0.6))
                .build();
        Installed rig = new Installed(2, site);
        Trials told = rig.trials(locator(rig, site), 40);
        Site.Builder plain = Site.builder().bounds(site.bounds());
        site.antennas().forEach(a -> plain.receive(a.id(), a.position(), a.transmit()));
        Trials untold = rig.trials(locator(rig, plain.build()), 40);
        assertTrue(told.medianM() < 0.005 && untold.medianM() > 4 * told.medianM(), told + "; " + untold);
    }

    @Test
    void aTiltGoesIntoTheSigma() {
        Site site = Installed.wall().tagTiltSigmaDeg(15).build();
        Installed rig = new Installed(3, site);
        double sigma = Math.toRadians(15);
        Trials told = rig.trials(locator(rig, site), 100, () -> unit(UP.plus(UP.cross(rig.gaussian(sigma)))));
        Trials untold = rig.trials(
                locator(rig, Installed.wall().build()), 100, () -> unit(UP.plus(UP.cross(rig.gaussian(sigma)))));
        assertTrue(told.twoSigmaShare() > 0.92 && told.medianSigmaM() < 4 * told.medianM(), told::toString);
        assertTrue(untold.twoSigmaShare() < 0.85, untold::toString);
    }

    /** A lean of 20° toward the rig looks like a move of 2 cm to one side, and makes the ray weaker above than below. */
    @Test
    void aSmallTiltIsEstimatedFromTheStrengths() {
        Site site = Installed.wall().tagTiltSigmaDeg(15).build();
        Installed rig = new Installed(7, site);
        Vec3 dipole = new Vec3(Math.sin(0.35), 0, Math.cos(0.35));
        Trials estimated = rig.trials(locator(rig, site), 40, () -> dipole);
        Trials ignored = rig.trials(locator(rig, Installed.wall().build()), 40, () -> dipole);
        assertTrue(estimated.medianM() < 0.7 * ignored.medianM(), estimated + "; " + ignored);
    }

    @ParameterizedTest
    @CsvSource({"LHCP, 0.015", "RHCP, 0.03"})
    void tagsThatLieAnyWayRoundAreFoundByTheirStrengths(Polarization receive, double medianM) {
        Site site = Installed.wall()
                .polarization(Polarization.RHCP, receive)
                .tagTiltSigmaDeg(180)
                .build();
        Installed rig = new Installed(4, site);
        Trials trials = rig.trials(locator(rig, site), 80, () -> unit(rig.gaussian(1)));
        assertTrue(
                trials.medianM() < medianM && trials.okShare() > 0.6 && trials.twoSigmaShare() > 0.92,
                trials::toString);
    }

    @ParameterizedTest
    @CsvSource({"15", "180"})
    void aFixAllocatesNothingWithAllOfItOn(double tiltDeg) {
        Site site = Installed.wall()
                .tagTiltSigmaDeg(tiltDeg)
                .antennaSigmaM(0.01)
                .anchors(Installed.anchors(3))
                .build();
        Installed rig = new Installed(5, site);
        Locator locator = locator(rig, site);
        List<Sweep> sweeps = List.of(rig.reference(0), rig.reference(1), rig.reference(2), rig.sweep(rig.place()));
        FixEstimate fix = new FixEstimate();
        assertEquals(0, Allocation.bytes(() -> {
            for (int i = 0; i < 8; i++) {
                locator.locateInto(sweeps.get(i % 4), fix);
            }
        }));
        assertEquals(Status.OK, fix.status());
    }

    @Test
    void aSiteKeepsEveryKeyOfAnInstallation(@TempDir Path folder) throws IOException {
        Installed.wall()
                .receivePolarization("b", Polarization.HORIZONTAL)
                .transmitPolarization("c", Polarization.VERTICAL)
                .antennaSigmaM(0.01)
                .referenceSigmaM(0.003)
                .anchors(List.of("ab", "AB", "cd"))
                .tagAxis(new Vec3(0, 2, 0))
                .tagTiltSigmaDeg(180)
                .tagStrengthSigmaDb(4)
                .build()
                .write(folder.resolve("site.json"));
        Site site = Site.read(folder.resolve("site.json")).toBuilder().build();
        assertEquals(
                List.of(0.01, 0.003, List.of("AB", "CD"), new Vec3(0, 1, 0), 180.0, 4.0),
                List.of(
                        site.antennaSigmaM().orElseThrow(),
                        site.referenceSigmaM().orElseThrow(),
                        site.anchors(),
                        site.tagAxis(),
                        site.tagTiltSigmaDeg(),
                        site.tagStrengthSigmaDb().orElseThrow()));
        assertEquals(
                "[LHCP/RHCP, HORIZONTAL/RHCP, LHCP/VERTICAL, LHCP/RHCP]",
                site.antennas().stream()
                        .map(a -> a.polarization().orElseThrow() + "/"
                                + a.transmitPolarization().orElseThrow())
                        .toList()
                        .toString());
    }

    @Test
    void anAntennaWithNoPolarizationAmongOthersIsNamed() {
        Site site = Installed.wall().build().toBuilder()
                .receive("e", new Vec3(1.5, 5, 2.2), new Vec3(1.5, 5, 0.5))
                .build();
        List<String> warnings = new Installed(6, site).calibrate(site, 3).warnings();
        assertTrue(warnings.toString().contains("none for antenna 'transmit of e', antenna 'e'"), warnings::toString);
    }
}
