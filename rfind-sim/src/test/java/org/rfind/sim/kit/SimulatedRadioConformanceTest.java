package org.rfind.sim.kit;

import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Nested;
import org.rfind.Vec3;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.RadioFrontend;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.Tag;

class SimulatedRadioConformanceTest {
    static final Scene SCENE = Scene.builder(Scenes.officeSite())
            .tag(Tag.builder("ABCD", new Vec3(3, 5, 1.2)).build())
            .build();

    static class On extends FrontendConformance {
        private final Supplier<RadioFrontend> radio;

        On(Supplier<RadioFrontend> radio) {
            this.radio = radio;
        }

        @Override
        protected RadioFrontend open() {
            return radio.get();
        }

        @Override
        protected Optional<String> tagInView() {
            return Optional.of("ABCD");
        }
    }

    @Nested
    class SharedOscillator extends On {
        SharedOscillator() {
            super(() -> SimulatedRadio.of(SCENE));
        }
    }

    @Nested
    class SlowWithACable extends On {
        SlowWithACable() {
            super(() -> SimulatedRadio.builder(SCENE)
                    .turnaroundS(5e-3)
                    .timedRetune(false)
                    .newPhaseAtRetune(PhaseReference.REFERENCE_STREAM)
                    .build());
        }
    }
}
