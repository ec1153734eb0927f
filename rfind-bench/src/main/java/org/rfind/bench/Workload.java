package org.rfind.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rfind.Bounds;
import org.rfind.Calibration;
import org.rfind.Locator;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;

/**
 * Simulated sweeps from a furnished office, for a benchmark to cycle through so that no branch is learnt by heart. The site turns
 * on all of the default estimator: it states polarizations, the tags' tilt, the accuracy of a survey by tape, and six anchors.
 */
final class Workload {
    private static final int SWEEPS = 128;

    /** A sweep of every anchor comes before this many of the other tags'. */
    private static final int SWEEPS_PER_ROUND = 32;

    private static final double SWEEP_S = 0.1;
    private static final double ANTENNA_SURVEY_M = 0.01;
    private static final double REFERENCE_SURVEY_M = 0.005;
    private static final double AIM_DEG = 3;

    final Site site;
    final Calibration calibration;
    /** Those of the tags that are no anchors. */
    final Sweep[] sweeps;

    /** The same, with the anchors' among them. */
    private final Sweep[] stream;

    private int next;
    private int nextInStream = -1;

    Workload(int tones, int antennas) {
        Scene office = Scenes.office(1, SWEEPS);
        List<Tag> anchors = Scenes.installed(1, 0).tags();
        Site stated = rig(antennas).toBuilder()
                .anchors(anchors.stream().map(Tag::epc).toList())
                .antennaSigmaM(ANTENNA_SURVEY_M)
                .referenceSigmaM(REFERENCE_SURVEY_M)
                .build();
        Scene scene =
                office
                        .withSite(stated)
                        .withTags(Stream.concat(anchors.stream(), office.tags().stream())
                                .toList())
                        .toBuilder()
                        .surveyError(ANTENNA_SURVEY_M, REFERENCE_SURVEY_M, AIM_DEG)
                        .build();
        SweepSimulator simulator = new SweepSimulator(scene).hopPlan(HopPlan.even(790e6, 220e6 / (tones - 1), tones));
        site = scene.site();
        calibration = simulator.calibrate();
        List<Sweep> all = new ArrayList<>();
        for (int i = 0; i < SWEEPS; i++) {
            if (i % SWEEPS_PER_ROUND == 0) {
                anchors.forEach(
                        tag -> simulator.sweep(tag, all.size() * SWEEP_S).ifPresent(all::add));
            }
            simulator.sweep(office.tags().get(i), all.size() * SWEEP_S).ifPresent(all::add);
        }
        stream = all.toArray(Sweep[]::new);
        sweeps = all.stream().filter(sweep -> !site.isAnchor(sweep.epc())).toArray(Sweep[]::new);
    }

    Locator locator(String method) {
        return Locator.builder(site).calibration(calibration).method(method).build();
    }

    int nextIndex() {
        next = next + 1 == sweeps.length ? 0 : next + 1;
        return next;
    }

    /** The next sweep as a reader would give it, be it a tag's or an anchor's. */
    Sweep nextSweep() {
        nextInStream = nextInStream + 1 == stream.length ? 0 : nextInStream + 1;
        return stream[nextInStream];
    }

    /** The office's own rig for three antennas; otherwise a ring about its transmit antenna, in 2D where there are two. */
    private static Site rig(int antennas) {
        Site office = Scenes.officeSite();
        if (antennas == office.antennas().size()) {
            return office;
        }
        Vec3 centre = office.antennas().get(0).transmit();
        Bounds bounds =
                antennas > 2 ? office.bounds() : new Bounds(new Vec3(1.5, 0, centre.z()), new Vec3(10, 12, centre.z()));
        Site.Builder site = Site.builder().transmit(centre).bounds(bounds);
        for (int a = 0; a < antennas; a++) {
            double angle = 2 * Math.PI * a / antennas;
            site.receive("rx" + a, centre.plus(new Vec3(0, 0.6 * Math.cos(angle), 0.6 * Math.sin(angle))));
        }
        return site.boresight(new Vec3(1, 0, 0))
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .tagTiltSigmaDeg(office.tagTiltSigmaDeg())
                .build();
    }
}
