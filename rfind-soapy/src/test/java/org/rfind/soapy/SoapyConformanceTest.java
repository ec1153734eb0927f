package org.rfind.soapy;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;
import org.rfind.radio.ListeningRadio;
import org.rfind.sim.kit.ListeningConformance;
import org.rfind.soapy.bench.NeedsSoapy;
import org.rfind.soapy.bench.SoapyBench;
import org.rfind.soapy.bench.SoapyBench.Driver;
import org.rfind.soapy.bench.SoapyBench.Emission;
import org.rfind.soapy.bench.SoapyBench.Fault;
import org.rfind.soapy.bench.SoapyBench.Wiring;

@ExtendWith(NeedsSoapy.class)
class SoapyConformanceTest {
    abstract static class On extends ListeningConformance {
        private final SoapyBench bench;
        private final boolean knowsOfGaps;

        On(Driver driver, Wiring wiring, double rateHz, int tones) {
            bench = Benches.of(driver, wiring).wide(rateHz, tones).build();
            knowsOfGaps = driver != Driver.PLUTOSDR;
        }

        @Override
        protected ListeningRadio open() {
            return bench.open();
        }

        @Override
        protected boolean loseSamples(ListeningRadio radio) {
            bench.schedule(0, Fault.GAP);
            return knowsOfGaps;
        }

        @Override
        protected OptionalDouble watchTonesS(ListeningRadio radio) {
            double fromS = bench.timeS();
            bench.idle(1);
            List<Emission> all = bench.emissions();
            return OptionalDouble.of(all.get(all.size() - 1).untilS() - fromS);
        }

        @AfterEach
        void closeBench() {
            bench.close();
        }
    }

    @Nested
    class LimeMini extends On {
        LimeMini() {
            super(Driver.LIME, Wiring.ONE_CHANNEL, 4e6, 1);
        }
    }

    @Nested
    class Pluto extends On {
        Pluto() {
            super(Driver.PLUTOSDR, Wiring.ONE_CHANNEL, 4e6, 1);
        }
    }

    @Nested
    class BladeRf extends On {
        BladeRf() {
            super(Driver.BLADERF, Wiring.TWO_CHANNELS, 4e6, 1);
        }
    }

    @Nested
    class DriverWithNoProfile extends On {
        DriverWithNoProfile() {
            super(Driver.OTHER, Wiring.ONE_CHANNEL, 4e6, 1);
        }
    }

    @Nested
    class UsrpWithTwoTones extends On {
        UsrpWithTwoTones() {
            super(Driver.UHD, Wiring.TWO_CHANNELS, 10e6, 2);
        }
    }
}
