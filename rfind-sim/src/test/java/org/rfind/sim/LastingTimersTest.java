package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.ListeningSource;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.RigCheck;
import org.rfind.radio.HopPlan;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioResult;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.radio.SampleBuffer;
import org.rfind.radio.internal.rules.HostClock;
import org.rfind.radio.internal.rules.Profile;
import org.rfind.radio.internal.rules.SilenceLedger;
import org.rfind.sim.internal.ForwardingFrontend;
import org.rfind.source.TagReader;

/** Radios that pass for real ones run one after another, each with a new sample clock. The host's time is their air time. */
class LastingTimersTest {
    private static final Scene SCENE = Scenes.office(1, 1);
    private static final double RATE_HZ = 250e3;

    @TempDir
    private Path folder;

    private volatile double hostS;

    private final HostClock clock = new HostClock() {
        @Override
        public long wallMs() {
            return 1_800_000_000_000L + steadyMs();
        }

        @Override
        public long steadyMs() {
            return (long) (1e3 * hostS);
        }
    };

    /** On the host's clock. */
    private record Transmission(double fromS, double untilS) {}

    private RadioRules inANewProcess(RadioRules rules) {
        return Profile.of(rules).rulesWith(new SilenceLedger(folder.resolve("state/rfind"), clock));
    }

    private Spy radio(boolean radiates, boolean clockWaits, double turnaroundS) {
        double openedS = hostS;
        return new Spy(
                new ForwardingFrontend(SimulatedRadio.builder(SCENE, RATE_HZ)
                        .turnaroundS(turnaroundS)
                        .build()) {
                    @Override
                    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                        hostS = openedS + (fromSample + count) / RATE_HZ;
                        return super.receive(fromSample, count, into, offset);
                    }
                },
                declared -> declared.radiates(radiates).clockWaits(clockWaits));
    }

    private Transmission use(Spy spy, RadioRules rules, boolean asDoctor) {
        double openedS = hostS;
        if (asDoctor) {
            assertTrue(RigCheck.run(spy, rules).passed());
        } else {
            try (RFindReader reader = RFindReader.builder(spy, SCENE.site())
                    .rules(rules)
                    .epcs(SCENE.places().keySet())
                    .watchdog(Duration.ofMinutes(1))
                    .build()) {
                assertEquals(1, reader.sweep(Duration.ZERO).size());
            }
        }
        return new Transmission(
                openedS + spy.gates.get(0).from() / RATE_HZ,
                openedS + spy.gates.get(spy.gates.size() - 1).until() / RATE_HZ);
    }

    private Transmission listen(RadioRules rules) {
        double openedS = hostS;
        List<Double> onOffS = new ArrayList<>();
        SimulatedListeningRadio empty = SimulatedListeningRadio.builder(SCENE.withTags(List.of()))
                .sampleRateHz(1.2e5)
                .readerOff()
                .build();
        DoubleSupplier tick = () -> hostS = openedS + empty.timeS();
        ListeningRadio real = new HookedListeningRadio(empty) {
            @Override
            public ListeningCapabilities capabilities() {
                return ListeningCapabilities.builder(1.2e5, super.capabilities().views())
                        .build();
            }

            @Override
            public RadioResult tune(double[] tonesHz, double eirpDbm) {
                onOffS.add(tick.getAsDouble());
                return super.tune(tonesHz, eirpDbm);
            }

            @Override
            public double timeS() {
                return tick.getAsDouble() - openedS;
            }

            @Override
            public void mute() {
                onOffS.add(tick.getAsDouble());
                super.mute();
            }
        };
        ListeningSource.Builder source = ListeningSource.builder(real)
                .rules(rules)
                .link(LinkProfile.of(Encoding.FM0, 40e3))
                .stay(Duration.ofMillis(20))
                .hopPlan(HopPlan.of(880e6));
        try (TagReader reader = TagReader.builder(source.build(), SCENE.site())
                .watchdog(Duration.ofMinutes(1))
                .build()) {
            reader.sweep(Duration.ZERO);
        }
        return new Transmission(onOffS.get(0), onOffS.get(1));
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void readersTheDoctorAndAListenerKeepEachOthersSilences(boolean inAFile) {
        RadioRules inMemory = Profile.of(RadioRules.us15231e()).rulesWith(new SilenceLedger(null, clock));
        Function<RadioRules, Transmission> inventory = rules -> use(radio(true, false, 20e-6), rules, false);
        Transmission last = null;
        for (Function<RadioRules, Transmission> user : List.<Function<RadioRules, Transmission>>of(
                inventory,
                rules -> use(radio(true, false, 4e-3), rules, false),
                rules -> use(radio(true, false, 4e-3), rules, true),
                this::listen,
                inventory)) {
            Transmission next = user.apply(inAFile ? inANewProcess(RadioRules.us15231e()) : inMemory);
            double dueS = last == null ? 0 : last.untilS() + Math.max(10, 30 * (last.untilS() - last.fromS()));
            assertTrue(next.fromS() >= dueS && next.fromS() < dueS + 1, last + " and then " + next);
            last = next;
        }
        assertEquals(inAFile, Files.exists(folder.resolve("state")));
    }

    @Test
    void allTheReadersOfAProcessShareALedgerThatNeedsNoDisk() {
        assertEquals(SilenceLedger.OF_PROCESS, Profile.of(RadioRules.us15231e()).ledger());
        assertEquals(null, SilenceLedger.OF_PROCESS.folder());
    }

    @ParameterizedTest
    @CsvSource({"false, true", "false, false", "true, true"})
    void aSimulatorOrACableNeitherWaitsNorWrites(boolean radiates, boolean clockWaits) {
        RadioRules rules = inANewProcess(RadioRules.us15231e());
        use(radio(radiates, clockWaits, 20e-6), rules, false);
        assertTrue(use(radio(radiates, clockWaits, 20e-6), rules, true).untilS() < 1);
        assertFalse(Files.exists(folder.resolve("state")));
    }

    @Test
    void shortRunsOneAfterAnotherDoNotStayOnOneChannel() {
        RadioRules rules = RadioRules.inBand(Region.US);
        for (int run = 0; run < 3; run++) {
            hostS = 0.02 + 1.3 * run;
            Spy spy = radio(true, false, 20e-6);
            RigCheck.run(spy, inANewProcess(rules));
            assertEquals(
                    rules.carrierChannelsHz().get(13 * run),
                    spy.carrierHz.firstEntry().getValue());
        }
        assertFalse(Files.exists(folder.resolve("state")));
    }
}
