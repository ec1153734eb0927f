package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.rfind.BadInputException;
import org.rfind.cli.RigCheck.Finding;
import org.rfind.cli.RigCheck.Result;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.internal.ForwardingFrontend;

class RigCheckTest {
    private static final LinkProfile LINK = LinkProfile.of(Encoding.FM0, 40e3);

    private final SimulatedRadio.Builder sim = SimulatedRadio.builder(Scenes.office(1, 2));

    @Test
    void aSoundRigPassesEveryCheck() {
        List<Finding> findings = check(sim.build());
        assertEquals(19, findings.size());
        assertTrue(findings.stream().allMatch(finding -> finding.result() == Result.OK), findings.toString());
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
        List<Finding> findings = RigCheck.run(radio, RadioRules.inBand(Region.US), LINK);
        assertEquals(List.of(), with(Result.FAIL, findings));
        assertEquals(List.of(), radio.gates);
        assertEquals(RigProbe.VISITS, radio.carriersHz.size());
        assertTrue(RadioRules.inBand(Region.US).carrierChannelsHz().containsAll(radio.carriersHz));
        assertTrue(radio.carriersHz.stream().distinct().count() > 1, "the carrier must hop");
    }

    @Test
    void aSlowRadioKeepsTheSilenceThatTheRulesAsk() {
        Watched radio = new Watched(sim.turnaroundS(0.06).build());
        assertEquals(List.of(), with(Result.FAIL, RigCheck.run(radio, RadioRules.us15231e(), LINK)));
        long first = radio.gates.get(0);
        assertTrue(radio.gates.stream().allMatch(at -> at < first + 1_000_000 || at > first + 11_000_000));
        assertTrue(radio.gates.get(radio.gates.size() - 1) > first + 11_000_000);
    }

    @Test
    void theFaintestProfileStillChecksThePhase() {
        List<Finding> findings = RigCheck.run(sim.build(), RadioRules.us15209(), LINK);
        assertTrue(with(Result.OK, findings).contains("phase rx0"), findings.toString());
    }

    @Test
    void itRefusesTheSimulationsRulesForARadioThatRadiates() {
        RadioFrontend radiating = new ForwardingFrontend(sim.build()) {
            @Override
            public Capabilities capabilities() {
                return super.capabilities().toBuilder().radiates(true).build();
            }
        };
        assertThrows(BadInputException.class, () -> check(radiating));
    }

    private static List<Finding> check(RadioFrontend radio) {
        return RigCheck.run(radio, RadioRules.simulation(), LINK);
    }

    private static List<String> failed(RadioFrontend radio) {
        return with(Result.FAIL, check(radio));
    }

    private static List<String> with(Result result, List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.result() == result)
                .map(Finding::check)
                .toList();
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

    private static final class Watched extends ForwardingFrontend {
        final List<Long> gates = new ArrayList<>();
        final List<Double> carriersHz = new ArrayList<>();

        Watched(RadioFrontend radio) {
            super(radio);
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
