package org.rfind.uhd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Range;
import org.rfind.Sweep;
import org.rfind.gen2.RFindReader;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.Tag;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.emulator.EmulatedRig;
import org.rfind.uhd.emulator.SimulatedRoom;

/** The real reader on an emulated rig in the simulator's office. Readers are left open: the rig closes their frontend. */
final class ReaderOnEmulator implements AutoCloseable {
    /** {@code -Drfind.uhd.seed} furnishes another office. */
    static final long SEED = Long.getLong("rfind.uhd.seed", 1);

    /** The noisy end of what the data sheet of an SBX's synthesizers gives for two of them. */
    private static final double PHASE_NOISE_DBC_PER_HZ =
            Double.parseDouble(System.getProperty("rfind.uhd.phaseNoise", "-104"));

    private static final int REFERENCES = 6;

    final Scene scene;
    final Tag tag;
    final EmulatedRig rig;
    final RadioFrontend frontend;

    private final SimulatedRoom room;

    ReaderOnEmulator(Wiring wiring, int antennas, boolean cable, double streamRateHz) throws IOException {
        scene = SimulatedRoom.office(SEED, antennas);
        tag = scene.tags().get(0);
        room = new SimulatedRoom(scene, streamRateHz > 5e6 ? 2 : 1);
        rig = new EmulatedRig(wiring, antennas, cable, room);
        rig.emulator.change(() -> rig.lanes.forEach(unit -> unit.rxSynthesizer.resyncs = cable));
        if (wiring == Wiring.SBX) {
            rig.description.streamRateHz(streamRateHz);
        }
        frontend = open();
    }

    /** On the rig that a file from the manual describes. */
    ReaderOnEmulator(Wiring wiring, Scene scene, String json, Path folder) throws IOException {
        this.scene = scene;
        tag = scene.tags().get(0);
        room = new SimulatedRoom(scene, 1);
        rig = EmulatedRig.ofManual(wiring, scene.site().antennas().size(), room, json, folder);
        frontend = open();
    }

    private RadioFrontend open() {
        rig.setPhaseNoise(PHASE_NOISE_DBC_PER_HZ);
        return rig.open();
    }

    /** The watchdog is long because the emulator's clock may run far slower than the wall's. */
    RFindReader.Builder reader(RadioFrontend radio) {
        return RFindReader.builder(radio, scene.site())
                .rules(RadioRules.licensed())
                .watchdog(Duration.ofSeconds(30));
    }

    /** With reference tags, which then make way for the tag under test. */
    Calibration calibrate(RadioFrontend radio) {
        Scene references = scene.withTags(Scenes.references(scene).tags().subList(0, REFERENCES));
        room.setTagsOf(references);
        Calibration.Builder calibration = Calibration.builder(scene.site());
        for (Sweep sweep :
                reader(radio).epcs(references.places().keySet()).build().sweep(Duration.ZERO)) {
            calibration.add(sweep, references.places().get(sweep.epc()));
        }
        room.setTagsOf(scene);
        return calibration.build();
    }

    /** One sweep of the tag, whose EPC the reader is told or must find. */
    Range range(RadioFrontend radio, Calibration calibration, boolean told) {
        RFindReader.Builder reader = reader(radio).epcs(told ? List.of(tag.epc()) : List.of());
        List<Sweep> sweeps = reader.build().sweep(Duration.ZERO);
        assertEquals(List.of(tag.epc()), sweeps.stream().map(Sweep::epc).toList());
        return Locator.builder(scene.site())
                .calibration(calibration)
                .build()
                .range(sweeps.get(0))
                .get(0);
    }

    /** Of the whole path, out and back. */
    double errorM(Range range) {
        return Math.abs(range.pathM() - scene.site().antennas().get(0).pathM(tag.positionAt(0)));
    }

    double errorM(Fix fix) {
        return fix.position().distanceTo(tag.positionAt(0));
    }

    @Override
    public void close() throws IOException {
        rig.close();
    }
}
