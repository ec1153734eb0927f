package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.BadInputException;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.RigCheck;
import org.rfind.gen2.RigReport;
import org.rfind.gen2.RigReport.Finding;
import org.rfind.gen2.RigReport.Result;
import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.internal.ForwardingFrontend;

class RigCheckTest {

    private final SimulatedRadio.Builder sim = SimulatedRadio.builder(Scenes.office(1, 2));

    @Test
    void aSoundRigPassesEveryCheck() {
        RigReport report = check(sim.build());
        assertTrue(report.passed(), report::toString);
        assertEquals(23, report.findings().size());
        assertEquals(report.findings(), report.findings(Result.OK));
        assertThrows(
                UnsupportedOperationException.class, () -> report.findings().clear());
    }

    @Test
    void aWarningPassesButAFailureDoesNotAndTheReportSaysWhy() {
        assertFalse(check(spoilSecondAntenna(x -> 0)).passed());
        RigReport slow = check(sim.turnaroundS(0.01).build());
        assertTrue(slow.passed(), slow::toString);
        assertTrue(slow.toString().contains("\nwarn turnaround: 10000 us measured"), slow::toString);
    }

    @Test
    void theTurnaroundIsJudgedForTheLinkThatIsGiven() {
        sim.turnaroundS(200e-6);
        assertEquals(List.of(), with(Result.WARN, check(sim.build())));
        LinkProfile fast = LinkProfile.of(Encoding.FM0, 160e3);
        assertEquals(
                List.of("turnaround"), with(Result.WARN, RigCheck.run(sim.build(), RadioRules.simulation(), fast)));
    }

    @Test
    void aReaderCanUseTheRadioAfterwards() {
        SimulatedRadio radio = sim.build();
        assertTrue(check(radio).passed());
        try (RFindReader reader =
                RFindReader.builder(radio, Scenes.officeSite()).build()) {
            assertEquals(2, reader.sweep(Duration.ZERO).size());
        }
    }

    @Test
    void aRadioThatCannotGoOnIsStoppedAndItsExceptionReachesTheCaller() {
        RadioException gone = new RadioException("the cable is out");
        Watched radio = new Watched(sim.build()) {
            @Override
            public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                throw gone;
            }
        };
        assertSame(gone, assertThrows(RadioException.class, () -> check(radio)));
        assertEquals(1, radio.stops);
    }

    @Test
    void otherSoundRigsFailNothing() {
        assertEquals(List.of(), failed(sim.timedRetune(false).build()));
        assertEquals(
                List.of(),
                failed(sim.newPhaseAtRetune(PhaseReference.REFERENCE_STREAM).build()));
        assertEquals(
                List.of("phase"),
                with(
                        Result.SKIPPED,
                        check(sim.newPhaseAtRetune(PhaseReference.LEAKAGE).build())));
    }

    @Test
    void aPhaseThatDoesNotRepeatFails() {
        assertEquals(
                List.of("phase rx0", "phase rx1", "phase rx2"),
                failed(sim.newPhaseAtRetune(PhaseReference.SHARED_OSCILLATOR).build()));
    }

    @Test
    void aDeadAClippedAndANoisyAntennaAreEachNamed() {
        Random random = new Random(1);
        assertEquals(List.of("leakage rx1"), failed(spoilSecondAntenna(x -> 1e-4 * random.nextGaussian())));
        assertEquals(List.of("leakage rx1"), failed(spoilSecondAntenna(x -> 0)));
        assertEquals(List.of("clipping rx1"), failed(spoilSecondAntenna(x -> Math.min(1, x + 0.99))));
        assertEquals(List.of("noise rx1"), failed(spoilSecondAntenna(x -> x + 0.05 * random.nextGaussian())));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 25, fail delay carrier: 25.0 us late; add",
        "0, -2, warn delay carrier: 2.0 us early; take",
        "2, -9, fail delay rx1: 9.0 us early; take",
        "2, 3, warn delay rx1: 3.0 us late; add",
        "2, 100, fail delay rx1: 100.0 us late; add"
    })
    void aStreamThatIsLateOrEarlyIsTimedAndNamed(int stream, int lateSamples, String finding) {
        RigReport report = check(new ForwardingFrontend(sim.build()) {
            @Override
            public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                RadioResult result = super.receive(fromSample, count, into, offset);
                for (float[] part : List.of(into.i(stream), into.q(stream))) {
                    System.arraycopy(
                            part,
                            Math.max(0, -lateSamples),
                            part,
                            Math.max(0, lateSamples),
                            count - Math.abs(lateSamples));
                }
                return result;
            }
        });
        assertTrue(report.toString().contains(finding), report::toString);
        assertEquals(report.findings().size() - 1, report.findings(Result.OK).size(), report::toString);
    }

    @Test
    void anAmplifierThatCompressesTheRampsIsNoDelay() {
        RigReport report = check(new ForwardingFrontend(sim.build()) {
            @Override
            public RadioResult transmit(long atSample, float[] envelope, int count) {
                float[] compressed = new float[count];
                for (int n = 0; n < count; n++) {
                    compressed[n] = (float) Math.tanh(2 * envelope[n]);
                }
                return super.transmit(atSample, compressed, count);
            }
        });
        assertTrue(report.toString().contains("ok delay carrier: 0.0 us"), report::toString);
    }

    @Test
    void faultsAreToldApartFromALostLock() {
        assertEquals(List.of("locks"), failed(faultEvery(5, RadioResult.UNLOCKED)));
        assertEquals(List.of("streaming"), failed(faultEvery(1, RadioResult.OVERFLOW)));
        assertEquals(List.of("streaming"), with(Result.WARN, check(faultEvery(5, RadioResult.LATE))));
    }

    @Test
    void aTurnaroundPastT2WarnsAndOnePastItsWordFails() {
        assertEquals(
                List.of("turnaround"),
                with(Result.WARN, check(sim.turnaroundS(0.01).build())));
        assertEquals(List.of("turnaround"), failed(new ForwardingFrontend(sim.build()) {
            @Override
            public Capabilities capabilities() {
                return super.capabilities().toBuilder().turnaroundS(0.005).build();
            }
        }));
    }

    @Test
    void itSendsNoToneWhereTheRulesAllowNone() {
        Watched radio = new Watched(sim.turnaroundS(0.03).build());
        RigReport report = RigCheck.run(radio, RadioRules.inBand(Region.US));
        assertEquals(List.of(), with(Result.FAIL, report));
        assertEquals(List.of(), radio.gates);
        assertEquals(4, radio.carriersHz.size());
        assertTrue(RadioRules.inBand(Region.US).carrierChannelsHz().containsAll(radio.carriersHz));
        assertTrue(radio.carriersHz.stream().distinct().count() > 1, "the carrier must hop");
    }

    @Test
    void aSlowRadioKeepsTheSilenceThatTheRulesAsk() {
        Watched radio = new Watched(sim.turnaroundS(0.06).build());
        assertEquals(List.of(), with(Result.FAIL, RigCheck.run(radio, RadioRules.us15231e())));
        long first = radio.gates.get(0);
        assertTrue(radio.gates.stream().allMatch(at -> at < first + 1_000_000 || at > first + 11_000_000));
        assertTrue(radio.gates.get(radio.gates.size() - 1) > first + 11_000_000);
    }

    @Test
    void theFaintestProfileStillChecksThePhase() {
        RigReport report = RigCheck.run(sim.build(), RadioRules.us15209());
        assertTrue(with(Result.OK, report).contains("phase rx0"), report::toString);
    }

    @Test
    void itRefusesTheSimulationsRulesForARadioThatRadiates() {
        Watched radiating = new Watched(sim.build()) {
            @Override
            public Capabilities capabilities() {
                return super.capabilities().toBuilder().radiates(true).build();
            }
        };
        assertThrows(BadInputException.class, () -> check(radiating));
        assertEquals(List.of(), radiating.carriersHz);
    }

    private static RigReport check(RadioFrontend radio) {
        return RigCheck.run(radio, RadioRules.simulation());
    }

    private static List<String> failed(RadioFrontend radio) {
        return with(Result.FAIL, check(radio));
    }

    private static List<String> with(Result result, RigReport report) {
        return report.findings(result).stream().map(Finding::check).toList();
    }

    private RadioFrontend spoilSecondAntenna(DoubleUnaryOperator spoil) {
        return new ForwardingFrontend(sim.build()) {
            @Override
            public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                RadioResult result = super.receive(fromSample, count, into, offset);
                for (float[] part : List.of(into.i(into.stream(0, 1)), into.q(into.stream(0, 1)))) {
                    for (int n = offset; n < offset + count; n++) {
                        part[n] = (float) spoil.applyAsDouble(part[n]);
                    }
                }
                return result;
            }
        };
    }

    private RadioFrontend faultEvery(int calls, RadioResult fault) {
        return new ForwardingFrontend(sim.build()) {
            private int call;

            @Override
            public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                RadioResult result = super.receive(fromSample, count, into, offset);
                return ++call % calls == 0 ? fault : result;
            }
        };
    }

    private static class Watched extends ForwardingFrontend {
        final List<Long> gates = new ArrayList<>();
        final List<Double> carriersHz = new ArrayList<>();
        int stops;

        Watched(RadioFrontend radio) {
            super(radio);
        }

        @Override
        public void stop() {
            stops++;
            super.stop();
        }

        @Override
        public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
            carriersHz.add(frequencyHz);
            return super.tuneCarrier(atSample, frequencyHz, eirpDbm);
        }

        @Override
        public RadioResult gateSensing(long fromSample, long untilSample) {
            gates.add(fromSample);
            return super.gateSensing(fromSample, untilSample);
        }
    }
}
