package org.rfind.uhd;

import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.rfind.radio.RadioFrontend;
import org.rfind.sim.Scene;
import org.rfind.sim.kit.FrontendConformance;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.emulator.EmulatedRig;
import org.rfind.uhd.emulator.NeedsUhd;
import org.rfind.uhd.emulator.SimulatedRoom;

@ExtendWith(NeedsUhd.class)
class UsrpConformanceTest {
    @Nested
    class PapersRig extends OnEmulator {
        PapersRig() {
            super(Wiring.MIXERS, 3, false);
        }
    }

    @Nested
    class SbxRigWithLeakage extends OnEmulator {
        SbxRigWithLeakage() {
            super(Wiring.SBX, 1, false);
        }
    }

    @Nested
    class SbxRigWithCable extends OnEmulator {
        SbxRigWithCable() {
            super(Wiring.SBX, 1, true);
        }
    }

    /** libuhd takes 1.5 s to close, so the rules share one frontend, and the rule that closes it comes last. */
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
    abstract static class OnEmulator extends FrontendConformance {
        private final Wiring wiring;
        private final Scene scene;
        private final boolean cable;
        private EmulatedRig rig;
        private RadioFrontend frontend;

        OnEmulator(Wiring wiring, int antennas, boolean cable) {
            this.wiring = wiring;
            this.cable = cable;
            scene = SimulatedRoom.office(1, antennas);
        }

        @Override
        protected RadioFrontend open() throws IOException {
            if (rig == null) {
                rig = new EmulatedRig(wiring, scene.site().antennas().size(), cable, new SimulatedRoom(scene, 1));
                rig.emulator.change(() -> rig.lanes.forEach(unit -> unit.rxSynthesizer.resyncs = cable));
                frontend = rig.open();
            }
            return frontend;
        }

        @Override
        protected void release(RadioFrontend stopped) {}

        @Override
        protected Optional<String> tagInView() {
            return Optional.of(scene.tags().get(0).epc());
        }

        @Test
        @Order(Integer.MAX_VALUE)
        @Override
        public void rule2CloseIsFinalAndCanBeRepeated() throws Exception {
            super.rule2CloseIsFinalAndCanBeRepeated();
        }

        @AfterAll
        void closeRig() throws IOException {
            if (rig != null) {
                rig.close();
            }
        }
    }
}
