package org.rfind.sim.kit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.internal.ForwardingFrontend;
import org.rfind.sim.kit.SimulatedRadioConformanceTest.On;

/** Each rule has a frontend that breaks it, and the kit must say which rule. */
class BrokenFrontendsTest {
    interface Rule {
        void check(FrontendConformance kit) throws Exception;
    }

    private static void assertCaught(int number, Rule rule, RadioFrontend broken) {
        AssertionError failure = assertThrows(AssertionError.class, () -> rule.check(new On(() -> broken)));
        assertTrue(failure.getMessage().startsWith("rule " + number), failure.getMessage());
    }

    private static SimulatedRadio good() {
        return SimulatedRadio.of(SimulatedRadioConformanceTest.SCENE);
    }

    @Test
    void clippingPowerSilently() {
        assertCaught(
                1, FrontendConformance::rule1CallsOutsideTheCapabilitiesAreRefused, new ForwardingFrontend(good()) {
                    @Override
                    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
                        return super.tuneCarrier(atSample, frequencyHz, Math.min(36, eirpDbm));
                    }
                });
    }

    @Test
    void stopThatDoesNotStop() {
        assertCaught(2, FrontendConformance::rule2TimedCallsWorkOnlyWhileStarted, new ForwardingFrontend(good()) {
            @Override
            public void stop() {}
        });
    }

    @Test
    void closeThatOnlyStops() {
        assertCaught(2, FrontendConformance::rule2CloseIsFinalAndCanBeRepeated, new ForwardingFrontend(good()) {
            @Override
            public void close() {
                stop();
            }
        });
    }

    @Test
    void slowerThanDeclared() {
        assertCaught(
                3, FrontendConformance::rule3TheClockRunsForwardAndTheTurnaroundHolds, new ForwardingFrontend(good()) {
                    @Override
                    public long earliestSample() {
                        return super.earliestSample() + 500;
                    }
                });
    }

    @Test
    void lateBurstsGoUnreported() {
        assertCaught(4, FrontendConformance::rule4LateCallsAreReported, new ForwardingFrontend(good()) {
            @Override
            public RadioResult transmit(long atSample, float[] envelope, int count) {
                super.transmit(atSample, envelope, count);
                return RadioResult.OK;
            }
        });
    }

    @Test
    void ignoringTheOffset() {
        assertCaught(5, FrontendConformance::rule5ReceiveWritesJustWhatWasAskedFor, new ForwardingFrontend(good()) {
            @Override
            public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                return super.receive(fromSample, count, into, 0);
            }
        });
    }

    @Test
    void filterDelayLeftIn() {
        assertCaught(6, FrontendConformance::rule6TheCarrierFollowsTheEnvelope, new ForwardingFrontend(good()) {
            @Override
            public RadioResult transmit(long atSample, float[] envelope, int count) {
                return super.transmit(atSample + 30, envelope, count);
            }
        });
    }

    @Test
    void toneLeftOn() {
        assertCaught(7, FrontendConformance::rule7TheTonesAreOnOnlyInsideAGate, new ForwardingFrontend(good()) {
            @Override
            public RadioResult gateSensing(long fromSample, long untilSample) {
                return super.gateSensing(fromSample, untilSample + 100_000);
            }
        });
    }

    @Test
    void powerIsIgnored() {
        Supplier<RadioFrontend> radio = () -> new ForwardingFrontend(good()) {
            @Override
            public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
                return super.tuneCarrier(atSample, frequencyHz, 36);
            }

            @Override
            public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
                return super.tuneSensing(atSample, frequenciesHz, -3);
            }
        };
        assertCaught(6, FrontendConformance::rule6TheCarrierHasThePowerThatWasAskedFor, radio.get());
        assertCaught(7, FrontendConformance::rule7TheTonesHaveThePowerThatWasAskedFor, radio.get());
    }

    @Test
    void frequencyIsIgnored() {
        Function<RadioFrontend, RadioFrontend> stuck = radio -> new ForwardingFrontend(radio) {
            @Override
            public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
                return super.tuneSensing(atSample, new double[] {880e6}, eirpDbm);
            }
        };
        assertCaught(7, FrontendConformance::rule7TheTonesMoveWithTheTuning, stuck.apply(good()));
        // A new phase at each retune makes the leakage seem to move, and only a tag shows that it has not.
        SimulatedRadio.Builder synthesizers =
                SimulatedRadio.builder(SimulatedRadioConformanceTest.SCENE).newPhaseAtRetune(PhaseReference.LEAKAGE);
        assertCaught(7, FrontendConformance::theReaderGetsTheSameChannelsTwice, stuck.apply(synthesizers.build()));
    }

    @Test
    void theCarrierIsTunedOnlyOnce() {
        assertCaught(6, FrontendConformance::rule6TheCarrierMovesWithTheTuning, new ForwardingFrontend(good()) {
            private boolean tuned;

            @Override
            public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
                RadioResult result = tuned ? RadioResult.OK : super.tuneCarrier(atSample, frequencyHz, eirpDbm);
                tuned = true;
                return result;
            }
        });
    }

    @Test
    void separateSynthesizersWithNoReference() {
        SimulatedRadio.Builder radio = SimulatedRadio.builder(SimulatedRadioConformanceTest.SCENE)
                .newPhaseAtRetune(PhaseReference.SHARED_OSCILLATOR);
        assertCaught(8, FrontendConformance::rule8PhaseRepeatsAcrossRetunes, radio.build());
        assertCaught(8, FrontendConformance::theReaderGetsTheSameChannelsTwice, radio.build());
    }

    @Test
    void queueSurvivesAStop() {
        assertCaught(9, FrontendConformance::rule9StopDropsWhatWasQueued, new ForwardingFrontend(good()) {
            private boolean started;

            @Override
            public void start(int tonesPerHop) {
                if (!started) {
                    super.start(tonesPerHop);
                }
                started = true;
            }

            @Override
            public void stop() {}
        });
    }
}
