package org.rfind.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rfind.Sweep;
import org.rfind.bench.experiments.CombSetup;
import org.rfind.gen2.RFindReader;
import org.rfind.radio.RadioFrontend;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;

class ChannelizerLoadTest {
    private final Scene scene = Scenes.office(1, 2);

    @Test
    void splitsAllThatTheReaderReceivesAndChangesNothing() {
        Tape tape = new Tape(CombSetup.CROWD.radio(scene));
        List<Sweep> recorded = sweep(tape.recorder());
        ChannelizerLoad loaded = new ChannelizerLoad(tape.player());
        assertEquals(2, recorded.size());
        assertEquals(recorded, sweep(loaded));
        long received = tape.pieces.stream()
                .mapToLong(piece -> piece.samples().i(0).length)
                .sum();
        assertEquals(3 * received, loaded.samplesSplit());
        assertTrue(loaded.samplesMade() > received / 2);
    }

    private List<Sweep> sweep(RadioFrontend radio) {
        try (RFindReader reader = CombSetup.CROWD.reader(radio, scene.site()).build()) {
            return reader.sweep(Duration.ZERO);
        }
    }
}
