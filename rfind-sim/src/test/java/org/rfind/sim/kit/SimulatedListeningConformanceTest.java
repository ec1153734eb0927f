package org.rfind.sim.kit;

import java.util.function.Supplier;
import org.junit.jupiter.api.Nested;
import org.rfind.radio.ListeningRadio;
import org.rfind.sim.SimulatedListeningRadio;

class SimulatedListeningConformanceTest {
    static SimulatedListeningRadio.Builder radio() {
        return SimulatedListeningRadio.builder(SimulatedRadioConformanceTest.SCENE);
    }

    abstract static class On extends ListeningConformance {
        private final Supplier<ListeningRadio> radio;

        On(Supplier<ListeningRadio> radio) {
            this.radio = radio;
        }

        @Override
        protected ListeningRadio open() {
            return radio.get();
        }
    }

    @Nested
    class OneChannel extends On {
        OneChannel() {
            super(() -> radio().build());
        }
    }

    @Nested
    class TwoChannelsAndThreeTones extends On {
        TwoChannelsAndThreeTones() {
            super(() -> radio().twoChannels().tonesPerDwell(3, 20e6).build());
        }
    }

    @Nested
    class NoSwitch extends On {
        NoSwitch() {
            super(() -> radio().noSwitch().build());
        }
    }
}
