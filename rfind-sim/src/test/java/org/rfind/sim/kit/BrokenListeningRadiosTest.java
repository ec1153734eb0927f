package org.rfind.sim.kit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioResult;
import org.rfind.sim.HookedListeningRadio;
import org.rfind.sim.SimulatedListeningRadio;
import org.rfind.sim.kit.SimulatedListeningConformanceTest.On;

/** Each rule has a listening radio that breaks it, and the kit must say which rule. */
class BrokenListeningRadiosTest {
    private static final double RATE_HZ = 2e6;

    private static void assertCaught(int number, ThrowingConsumer<ListeningConformance> rule, ListeningRadio broken) {
        assertCaught(number, rule, new On(() -> broken) {});
    }

    private static void assertCaught(int number, ThrowingConsumer<ListeningConformance> rule, On kit) {
        String message =
                assertThrows(AssertionError.class, () -> rule.accept(kit)).getMessage();
        assertTrue(message.startsWith("rule " + number) && !message.contains("reported a fault"), message);
    }

    private static SimulatedListeningRadio good() {
        return SimulatedListeningConformanceTest.radio().build();
    }

    private static SimulatedListeningRadio twoChannels() {
        return SimulatedListeningConformanceTest.radio().twoChannels().build();
    }

    /** Turns the first stream by a phase that a subclass moves, and adds a line at 300 kHz. */
    private static class Distorted extends HookedListeningRadio {
        double phaseRad;
        double offsetHz;
        double line;

        Distorted(SimulatedListeningRadio radio) {
            super(radio);
        }

        @Override
        public RadioResult receive(int count, float[][] i, float[][] q, int offset) {
            double fromS = timeS();
            RadioResult result = super.receive(count, i, q, offset);
            for (int n = offset; n < offset + count; n++) {
                double radPerHz = 2 * Math.PI * (fromS + (n - offset) / RATE_HZ);
                double cos = Math.cos(phaseRad + offsetHz * radPerHz);
                double sin = Math.sin(phaseRad + offsetHz * radPerHz);
                double re = i[0][n];
                i[0][n] = (float) (re * cos - q[0][n] * sin + line * Math.cos(300e3 * radPerHz));
                q[0][n] = (float) (re * sin + q[0][n] * cos + line * Math.sin(300e3 * radPerHz));
            }
            return result;
        }
    }

    /** Gives its one stream 5 ms late, as a driver's buffer would. */
    private static final class Buffered extends HookedListeningRadio {
        private final float[][] held = new float[2][10_000];
        private int at;

        Buffered() {
            super(good());
        }

        @Override
        public RadioResult receive(int count, float[][] i, float[][] q, int offset) {
            RadioResult result = super.receive(count, i, q, offset);
            for (int n = offset; n < offset + count; n++, at = (at + 1) % held[0].length) {
                float re = held[0][at];
                float im = held[1][at];
                held[0][at] = i[0][n];
                held[1][at] = q[0][n];
                i[0][n] = re;
                q[0][n] = im;
            }
            return result;
        }
    }

    @Test
    void clippingPowerSilently() {
        assertCaught(
                1, ListeningConformance::rule1CallsOutsideTheCapabilitiesAreRefused, new HookedListeningRadio(good()) {
                    @Override
                    public RadioResult tune(double[] tonesHz, double eirpDbm) {
                        return super.tune(tonesHz, Math.min(0, eirpDbm));
                    }
                });
    }

    @Test
    void ignoringThePower() {
        assertCaught(
                1, ListeningConformance::rule1TheTonesShareThePowerThatWasAskedFor, new HookedListeningRadio(good()) {
                    @Override
                    public RadioResult tune(double[] tonesHz, double eirpDbm) {
                        return super.tune(tonesHz, -3);
                    }
                });
    }

    @Test
    void givingEachToneTheWholePower() {
        SimulatedListeningRadio wide =
                SimulatedListeningConformanceTest.radio().tonesPerDwell(3, 20e6).build();
        assertCaught(
                1, ListeningConformance::rule1TheTonesShareThePowerThatWasAskedFor, new HookedListeningRadio(wide) {
                    @Override
                    public RadioResult tune(double[] tonesHz, double eirpDbm) {
                        return super.tune(tonesHz, eirpDbm + 10 * Math.log10(tonesHz.length));
                    }
                });
    }

    @Test
    void closeThatOnlyStops() {
        assertCaught(2, ListeningConformance::rule2CallsWorkOnlyWhileStarted, new HookedListeningRadio(good()) {
            @Override
            public void close() {
                stop();
            }
        });
    }

    @Test
    void ignoringTheOffset() {
        assertCaught(3, ListeningConformance::rule3ReceiveWritesJustWhatWasAskedFor, new HookedListeningRadio(good()) {
            @Override
            public RadioResult receive(int count, float[][] i, float[][] q, int offset) {
                return super.receive(count, i, q, 0);
            }
        });
    }

    @Test
    void anOscillatorThatRounds() {
        Distorted radio = new Distorted(good());
        radio.offsetHz = 70;
        assertCaught(3, ListeningConformance::rule3EachStreamHasItsToneAtZeroAndNoOtherLine, radio);
    }

    @Test
    void aSpikeLeftIn() {
        Distorted radio = new Distorted(good());
        radio.line = 2e-3;
        assertCaught(3, ListeningConformance::rule3EachStreamHasItsToneAtZeroAndNoOtherLine, radio);
    }

    @Test
    void neverRetuning() {
        assertCaught(3, ListeningConformance::rule3TheTonesMoveWithTheTuning, new HookedListeningRadio(good()) {
            @Override
            public RadioResult tune(double[] tonesHz, double eirpDbm) {
                return super.tune(new double[] {800e6}, eirpDbm);
            }
        });
    }

    @Test
    void staleSamples() {
        assertCaught(4, ListeningConformance::rule4NoSampleIsFromBeforeARetune, new Buffered());
        assertCaught(4, ListeningConformance::rule4NoSampleIsFromBeforeASelect, new Buffered());
        assertCaught(4, ListeningConformance::rule4NoSampleIsFromBeforeAMute, new Buffered());
    }

    @Test
    void aSwitchThatIsStuck() {
        assertCaught(
                4, ListeningConformance::rule4NoSampleIsFromBeforeASelect, new HookedListeningRadio(twoChannels()) {
                    @Override
                    public RadioResult select(int view) {
                        return super.select(0);
                    }
                });
    }

    @Test
    void aPhaseThatJumpsAtEachSelect() {
        assertCaught(5, ListeningConformance::rule5ThePhaseRunsOnAcrossASelect, new Distorted(good()) {
            @Override
            public RadioResult select(int view) {
                phaseRad += 0.3;
                return super.select(view);
            }
        });
    }

    @Test
    void skippedSamplesThatAreNotCounted() {
        Distorted radio = new Distorted(good()) {
            private double skippedS;

            @Override
            public RadioResult select(int view) {
                skippedS += 2e-3;
                phaseRad += 2 * Math.PI * offsetHz * 2e-3;
                return super.select(view);
            }

            @Override
            public double timeS() {
                return super.timeS() - skippedS;
            }
        };
        radio.offsetHz = 40;
        assertCaught(5, ListeningConformance::rule5ThePhaseRunsOnAcrossASelect, radio);
    }

    @Test
    void channelsWithSynthesizersOfTheirOwn() {
        assertCaught(5, ListeningConformance::rule5AnAntennaLessTheReferenceRepeats, new Distorted(twoChannels()) {
            @Override
            public RadioResult tune(double[] tonesHz, double eirpDbm) {
                phaseRad += 0.2;
                return super.tune(tonesHz, eirpDbm);
            }
        });
    }

    @Test
    void aClockThatRestarts() {
        assertCaught(6, ListeningConformance::rule6TimeCountsSamplesAndNeverGoesBack, new HookedListeningRadio(good()) {
            private double originS;

            @Override
            public void start() {
                originS = super.timeS();
                super.start();
            }

            @Override
            public double timeS() {
                return super.timeS() - originS;
            }
        });
    }

    @Test
    void aGapThatItKnowsOfAndKeepsQuiet() {
        SimulatedListeningRadio radio = good();
        assertCaught(7, ListeningConformance::rule7LostSamplesAreReported, new On(() -> radio) {
            @Override
            protected boolean loseSamples(ListeningRadio same) {
                radio.skip(1000);
                return true;
            }
        });
    }

    @Test
    void muteThatDoesNothing() {
        assertCaught(
                8,
                ListeningConformance::rule8TheTonesAreOffUntilTuneAndAfterMuteOrStop,
                new HookedListeningRadio(good()) {
                    @Override
                    public void mute() {}
                });
    }

    @Test
    void aCyclicBuffer() {
        assertCaught(8, ListeningConformance::rule8TheTonesEndWithoutTheHost, new On(BrokenListeningRadiosTest::good) {
            @Override
            protected OptionalDouble watchTonesS(ListeningRadio radio) {
                return OptionalDouble.of(1);
            }
        });
    }
}
