package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rfind.BadInputException;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.Health;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.radio.Capabilities;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.sim.Spy.Span;
import org.rfind.sim.internal.ForwardingFrontend;

/** What the reader puts on the air. */
class EmissionTest {
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "INVENTORY"})
    void byDefaultTheToneIsOnInTheRn16SlotAndNowhereElse(SensingMode mode) {
        Scene scene = Scenes.office(1, 3);
        Spy spy = new Spy(SimulatedRadio.of(scene));
        try (RFindReader reader =
                RFindReader.builder(spy, scene.site()).mode(mode).build()) {
            assertEquals(3, reader.sweep(Duration.ZERO).size());
        }
        assertEquals(1, spy.bursts.size(), "the carrier stays on throughout");
        Iterator<Span> gates = spy.gates.iterator();
        for (int i = 0; i < spy.commands.size(); i++) {
            Spy.Sent command = spy.commands.get(i);
            double nextUs =
                    i + 1 < spy.commands.size() ? 1e6 * spy.commands.get(i + 1).fromS() : Double.MAX_VALUE;
            double endUs = 1e6 * command.untilS();
            assertTrue(nextUs - endUs >= 2 * 66.6, "T4");
            // A scheduled sweep ends with one Select and a Query that checks it, and needs no tone.
            boolean checks = mode == SensingMode.AUTO
                    && i > 2
                    && spy.commands.get(i - 1).kind() == Command.Kind.SELECT
                    && spy.commands.get(i - 2).kind() == Command.Kind.QUERY;
            if (command.kind().name().startsWith("QUERY") && !checks) {
                Span gate = gates.next();
                assertTrue(
                        gate.from() > endUs && gate.from() < endUs + 238,
                        "on after the command, and before the earliest reply");
                assertTrue(
                        gate.until() <= nextUs && gate.until() < endUs + 885,
                        "off by the latest reply's end, and before the next command");
                boolean answered =
                        i + 1 < spy.commands.size() && spy.commands.get(i + 1).kind() == Command.Kind.ACK;
                assertTrue(!answered || gate.until() > endUs + 775, "on until the reply is over");
            }
        }
        assertFalse(gates.hasNext(), "no other gate");
    }

    @Property(seed = "1", tries = 24)
    void noScheduleBreaksItsProfile(
            @ForAll @IntRange(max = 4) int profile,
            @ForAll boolean scheduled,
            @ForAll @DoubleRange(min = -15, max = -1.3) double eirpDbm,
            @ForAll @IntRange(min = 1, max = 4) int tags) {
        RadioRules rules = List.of(
                        RadioRules.us15231e(),
                        RadioRules.us15231e(),
                        RadioRules.us15209(),
                        RadioRules.inBand(Region.US),
                        RadioRules.inBand(Region.EUROPE_LOWER))
                .get(profile);
        double rateHz = 250e3;
        Scene scene = Scenes.office(tags, tags);
        Spy spy = new Spy(SimulatedRadio.builder(scene, rateHz)
                .turnaroundS(scheduled ? 4e-3 : 20e-6)
                .build());
        RFindReader.Builder builder = RFindReader.builder(spy, scene.site())
                .rules(rules)
                .epcs(scene.places().keySet());
        try (RFindReader reader = (profile < 2 ? builder.sensingEirpDbm(eirpDbm) : builder).build()) {
            // In several runs, since the timers must outlast a stop.
            while (reader.health().airTimeS() < (profile < 2 ? 33 : profile == 2 ? 21 : 1)) {
                reader.sweep(Duration.ofMillis(profile == 2 ? 7000 : 300));
            }
            assertTrue(reader.health().count(Health.Counter.TAG_READS) > 0);
        }
        Map<Double, List<Span>> byChannel = spy.bursts.stream()
                .collect(Collectors.groupingBy(
                        burst -> spy.carrierHz.floorEntry(burst.from()).getValue()));
        assertTrue(rules.carrierChannelsHz().containsAll(byChannel.keySet()));
        spy.bursts.forEach(burst -> assertTrue(
                spy.carrierHz.subMap(burst.from(), burst.until()).isEmpty(), "no retune with the carrier on"));
        byChannel
                .values()
                .forEach(bursts -> assertTrue(
                        profile == 4
                                ? mostIn(bursts, (long) (4.1 * rateHz)) <= 4 * rateHz
                                : mostIn(bursts, (long) (20 * rateHz)) <= 0.4 * rateHz,
                        "dwell"));
        assertEquals(profile > 2, spy.gates.isEmpty());
        for (Span gate : spy.gates) {
            double toneHz = spy.tonesHz.floorEntry(gate.from()).getValue()[0];
            assertTrue(
                    toneHz < 959e6
                            && Math.abs(toneHz
                                            - spy.carrierHz
                                                    .floorEntry(gate.from())
                                                    .getValue())
                                    >= 4e6,
                    "band and guard");
        }
        if (profile < 2) {
            assertTrue(
                    eirpDbm + 20 * Math.log10(mostIn(spy.gates, (long) (0.1 * rateHz)) / (0.1 * rateHz)) <= -21.3,
                    "average power");
            assertSilences(spy.gates, rateHz);
        }
    }

    @Test
    void aRealRadioNeedsRulesAndAPlanThatFitsIt() {
        Scene scene = Scenes.office(1, 0);
        RadioFrontend real = new ForwardingFrontend(
                SimulatedRadio.builder(scene).turnaroundS(2e-3).build()) {
            @Override
            public Capabilities capabilities() {
                return super.capabilities().toBuilder().radiates(true).build();
            }
        };
        Supplier<RFindReader.Builder> licensed =
                () -> RFindReader.builder(real, scene.site()).rules(RadioRules.licensed());
        Map.of(
                        "no default region",
                        RFindReader.builder(real, scene.site()),
                        "2 MHz from the carrier",
                        licensed.get().hopPlan(HopPlan.of(913e6)),
                        "to meet T2",
                        licensed.get().mode(SensingMode.INVENTORY),
                        "samples in a chip",
                        licensed.get().link(LinkProfile.of(Encoding.FM0, 640e3)))
                .forEach((reason, builder) -> assertTrue(
                        assertThrows(BadInputException.class, builder::build)
                                .getMessage()
                                .contains(reason),
                        reason));
    }

    private static void assertSilences(List<Span> gates, double rateHz) {
        long start = gates.get(0).from();
        long end = start;
        for (Span gate : gates) {
            start = gate.from() - end >= Math.max(10 * rateHz, 30.0 * (end - start)) ? gate.from() : start;
            end = gate.until();
            assertTrue(end - start <= rateHz, "a transmission of more than 1 s, or too short a silence");
        }
    }

    /** The most samples that are on in any window of this length. */
    private static long mostIn(List<Span> spans, long window) {
        long most = 0;
        for (int last = 0; last < spans.size(); last++) {
            long from = spans.get(last).until() - window;
            long on = 0;
            for (int i = last; i >= 0 && spans.get(i).until() > from; i--) {
                on += spans.get(i).until() - Math.max(from, spans.get(i).from());
            }
            most = Math.max(most, on);
        }
        return most;
    }
}
