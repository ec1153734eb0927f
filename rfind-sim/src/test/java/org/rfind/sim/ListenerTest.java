package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.Health;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.ListeningCounter;
import org.rfind.gen2.ListeningSource;
import org.rfind.radio.HopPlan;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.source.Inventory;
import org.rfind.source.ReadSource;
import org.rfind.source.SearchResult;
import org.rfind.source.TagReader;

@Timeout(120)
class ListenerTest {
    private static final Scene SCENE = Scenes.shelf(1, 3);
    private static final Duration STAY = Duration.ofMillis(35);
    private static final HopPlan THREE_TONES = HopPlan.of(880e6, 950e6, 840e6);

    @Test
    void calibratesLocatesAndFindsWithSeveralTonesADwell() {
        Scene references = SCENE.withTags(Scenes.references(SCENE).tags().subList(0, 4));
        SimulatedListeningRadio radio = SimulatedListeningRadio.builder(references)
                .sampleRateHz(1e6)
                .twoChannels()
                .tonesPerDwell(3, 25e6)
                .readerOff()
                .build();
        try (TagReader reader = reader(listener(radio).inventory(radio.reader()).build())) {
            reader.calibrate(references.places());
            radio.setTags(SCENE.tags());
            double beforeS = reader.health().airTimeS();
            List<Fix> fixes = reader.locate(Duration.ZERO);
            assertTrue(reader.health().airTimeS() - beforeS < 1.2, "17 tones take 8 dwells, not 18");
            assertEquals(3, fixes.size());
            for (Fix fix : fixes) {
                assertEquals(Status.OK, fix.status());
                assertEquals(0, fix.position().distanceTo(SCENE.places().get(fix.epc())), 0.06);
            }

            String present = SCENE.tags().get(0).epc();
            SearchResult found = reader.find(List.of(present, "ABCD0123"), Duration.ofMillis(1200))
                    .await();
            assertEquals(Set.of(present), found.located().keySet());
            assertEquals(Set.of("ABCD0123"), found.absent());
        }
    }

    /** It prints the figure that docs/figures.md gives. */
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "run it with -Drfind.slow=true")
    @Timeout(600)
    @Test
    void aTagThatIsPutElsewhereDuringAPassIsSeldomOkAndWrong() {
        Scene shelf = Scenes.shelf(2, 12);
        Scene references = Scenes.references(shelf);
        Calibration.Builder builder = Calibration.builder(shelf.site());
        try (TagReader reader = quick(references)) {
            reader.sweep(Duration.ZERO)
                    .forEach(sweep -> builder.add(sweep, references.places().get(sweep.epc())));
        }
        Calibration calibration = builder.build();
        Random random = new Random(2);
        int fixes = 0;
        int ok = 0;
        int wrong = 0;
        for (int pass = 0; pass < 12; pass++) {
            Scene moved = shelf.withTags(
                    shelf.tags().stream().map(tag -> jumping(tag, random)).toList());
            try (TagReader reader = quick(moved)) {
                reader.setCalibration(calibration);
                for (Fix fix : reader.locate(Duration.ZERO)) {
                    Tag tag = moved.tag(fix.epc());
                    fixes++;
                    if (fix.status() == Status.OK) {
                        ok++;
                        Vec3 place = fix.position();
                        wrong +=
                                Math.min(place.distanceTo(tag.positionAt(0)), place.distanceTo(tag.positionAt(9))) > 0.3
                                        ? 1
                                        : 0;
                    }
                }
            }
        }
        System.out.println(
                fixes + " fixes of tags that jumped, " + ok + " ok, " + wrong + " of those at neither place");
        assertTrue(fixes >= 140 && wrong <= 0.02 * fixes);
    }

    /** By 0.1 to 0.9 m, level and not towards the rig, at some time in a pass of {@link #quick}. */
    private static Tag jumping(Tag tag, Random random) {
        Vec3 before = tag.positionAt(0);
        double bearing = random.nextDouble(-Math.PI / 2, Math.PI / 2);
        Vec3 after = before.plus(new Vec3(Math.cos(bearing), Math.sin(bearing), 0).times(random.nextDouble(0.1, 0.9)));
        double atS = random.nextDouble(4.7);
        return tag.toBuilder().trajectory(timeS -> timeS < atS ? before : after).build();
    }

    private static TagReader quick(Scene scene) {
        return reader(
                ListeningSource.builder(SimulatedListeningRadio.builder(scene).build())
                        .stay(Duration.ofMillis(75))
                        .build());
    }

    @Test
    void aSwitchedReferenceGivesTheChannelsThatASecondChannelDoes() {
        List<TagRead> switched = sweep(listener(oneChannel()).hopPlan(THREE_TONES));
        assertEquals(3 * 3 * 4, switched.size());
        assertSameChannels(
                sweep(listener(SimulatedListeningRadio.builder(SCENE).noSwitch().build())
                        .hopPlan(THREE_TONES)),
                switched);
    }

    @Test
    void aSilentGapCostsItsVisitAndNoOther() {
        ListeningRadio radio = new HookedListeningRadio(oneChannel()) {
            private int calls;
            private boolean turned;

            @Override
            public RadioResult receive(int count, float[][] i, float[][] q, int offset) {
                RadioResult result = super.receive(count, i, q, offset);
                turned |= ++calls == 34;
                for (int n = offset; turned && n < offset + count; n++) {
                    float re = i[0][n];
                    i[0][n] = -q[0][n];
                    q[0][n] = re;
                }
                return result;
            }
        };
        try (TagReader reader = reader(listener(radio).hopPlan(THREE_TONES).build())) {
            List<TagRead> reads = reads(reader.sweep(Duration.ZERO));
            assertEquals(1, reader.health().count(ListeningCounter.PHASE_STEPS));
            assertEquals(3 * 3 * 4 - 3, reads.size());
            assertSameChannels(sweep(listener(oneChannel()).hopPlan(THREE_TONES)), reads);
        }
    }

    @Test
    void aDwellIsRepeatedAfterAReportedGapOrALostReader() {
        SimulatedListeningRadio simulated = oneChannel();
        AtomicReference<Inventory.Observer> observer = new AtomicReference<>();
        ListeningRadio radio = new HookedListeningRadio(simulated) {
            private int calls;

            @Override
            public RadioResult receive(int count, float[][] i, float[][] q, int offset) {
                if (++calls == 100) {
                    observer.get().setRunning(false);
                    observer.get().setRunning(true);
                }
                return calls == 10 ? RadioResult.OVERFLOW : super.receive(count, i, q, offset);
            }
        };
        Inventory inventory = inventory(heard -> {
            observer.set(heard);
            simulated.reader().inventory(heard);
        });
        try (TagReader reader =
                reader(listener(radio).hopPlan(THREE_TONES).inventory(inventory).build())) {
            assertEquals(3 * 3 * 4, reads(reader.sweep(Duration.ZERO)).size());
            assertEquals(1, reader.health().count(Health.Counter.OVERFLOWS));
            assertEquals(4, reader.health().count(ListeningCounter.DWELLS));
            assertTrue(reader.health().airTimeS() > 5 * 3 * 0.035 + 0.1, reader.health()::toString);
        }
    }

    @Test
    void theOtherReadersFailureEndsTheJobWithItsMessage() {
        Inventory refusing = inventory(observer -> {
            throw new RadioException("another client has the reader");
        });
        try (TagReader reader =
                reader(listener(oneChannel()).inventory(refusing).build())) {
            assertEquals(
                    "another client has the reader",
                    assertThrows(RadioException.class, () -> reader.sweep(Duration.ZERO))
                            .getMessage());
        }
    }

    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "run it with -Drfind.slow=true")
    @Test
    void aReaderThatKeepsGoingAwayFailsATimedJob() {
        Inventory fickle = inventory(observer -> {
            while (!observer.isStopped()) {
                observer.setRunning(true);
                LockSupport.parkNanos(20_000_000);
                observer.setRunning(false);
                for (long until = System.nanoTime() + 5_300_000_000L;
                        System.nanoTime() < until && !observer.isStopped(); ) {
                    LockSupport.parkNanos(10_000_000);
                }
            }
        });
        try (TagReader reader =
                reader(ListeningSource.builder(oneChannel()).inventory(fickle).build())) {
            assertRefused(RadioException.class, "keeps going away", () -> reader.sweep(Duration.ZERO));
        }
    }

    @Test
    void aRadioThatHangsFailsTheJobAndTheOtherReaderIsStopped() throws InterruptedException {
        CountDownLatch released = new CountDownLatch(1);
        CountDownLatch readerStopped = new CountDownLatch(1);
        SimulatedListeningRadio simulated = oneChannel();
        ListeningRadio radio = new HookedListeningRadio(simulated) {
            @Override
            public RadioResult tune(double[] tonesHz, double eirpDbm) {
                try {
                    released.await();
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
                return RadioResult.TIMEOUT;
            }
        };
        Inventory inventory = inventory(observer -> {
            simulated.reader().inventory(observer);
            readerStopped.countDown();
        });
        try (TagReader reader = TagReader.builder(
                        listener(radio).inventory(inventory).build(), SCENE.site())
                .watchdog(Duration.ofMillis(300))
                .build()) {
            assertRefused(RadioException.class, "has not answered", () -> reader.sweep(Duration.ZERO));
            readerStopped.await();
        } finally {
            released.countDown();
        }
    }

    @Test
    void aRecordingReplaysToTheSameSweeps(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("heard");
        List<TagRead> live;
        try (TagReader reader =
                reader(listener(oneChannel()).hopPlan(THREE_TONES).buildRecording(file))) {
            live = reads(reader.sweep(Duration.ZERO));
        }
        try (TagReader reader =
                reader(ListeningSource.replay(file, SCENE.site(), LinkProfile.of(Encoding.MILLER_4, 274e3)))) {
            List<Sweep> sweeps = reader.sweep(Duration.ofDays(1));
            assertEquals(3, sweeps.size());
            assertEquals(live.size(), reads(sweeps).size());
            assertSameChannels(live, reads(sweeps));
            assertEquals(List.of(), reader.sweep(Duration.ZERO));
        }
        assertThrows(BadInputException.class, () -> listener(oneChannel()).buildRecording(file));
        listener(oneChannel()).buildRecording(folder.resolve("unused")).close();
        assertFalse(Files.exists(folder.resolve("unused.sigmf-data")));
    }

    @Test
    void thePeriodicRulesGetShortWeakTransmissionsAndTheirSilences() {
        List<double[]> onOff = new ArrayList<>();
        SimulatedListeningRadio empty = SimulatedListeningRadio.builder(SCENE.withTags(List.of()))
                .sampleRateHz(1.5e5)
                .readerOff()
                .build();
        ListeningRadio radio = new HookedListeningRadio(empty) {
            @Override
            public RadioResult tune(double[] tonesHz, double eirpDbm) {
                assertEquals(-21.3, eirpDbm);
                onOff.add(new double[] {timeS(), Double.POSITIVE_INFINITY});
                return super.tune(tonesHz, eirpDbm);
            }

            @Override
            public void mute() {
                double[] last = onOff.get(onOff.size() - 1);
                last[1] = Math.min(last[1], timeS());
                super.mute();
            }
        };
        try (TagReader reader = reader(ListeningSource.builder(radio)
                .link(LinkProfile.of(Encoding.FM0, 40e3))
                .rules(RadioRules.us15231e())
                .hopPlan(HopPlan.of(880e6))
                .stay(Duration.ofMillis(350))
                .build())) {
            reader.sweep(Duration.ZERO);
            reader.sweep(Duration.ZERO);
        }
        assertEquals(4, onOff.size());
        for (int k = 0; k < onOff.size(); k++) {
            double lengthS = onOff.get(k)[1] - onOff.get(k)[0];
            assertTrue(lengthS < 1);
            assertTrue(k + 1 == onOff.size() || onOff.get(k + 1)[0] - onOff.get(k)[1] >= Math.max(10, 30 * lengthS));
        }
    }

    @Test
    void refusesWhatTheRulesOrTheRadioCannotAllow() {
        ListeningRadio real = new HookedListeningRadio(oneChannel()) {
            @Override
            public ListeningCapabilities capabilities() {
                return ListeningCapabilities.builder(1e6, super.capabilities().views())
                        .build();
            }
        };
        Map<String, ListeningSource.Builder> refused = Map.of(
                "no default region", listener(real),
                "not for a radio that radiates", listener(real).rules(RadioRules.simulation()),
                "allows no sensing tone", listener(real).rules(RadioRules.inBand(Region.US)),
                "tone stays on", listener(real).rules(RadioRules.us15231e()).sensingEirpDbm(-3),
                "restricted band", listener(real).rules(RadioRules.us15209()).hopPlan(HopPlan.of(970e6)),
                "needs 1.92 MS/s", listener(real).link(LinkProfile.of(Encoding.FM0, 640e3)));
        refused.forEach((message, builder) -> assertRefused(BadInputException.class, message, builder::build));

        List<Double> tonesHz =
                listener(real).rules(RadioRules.licensed()).build().tonesHz();
        assertEquals(17, tonesHz.size());
        assertFalse(tonesHz.stream().anyMatch(f -> f > 885e6 && f < 945e6));
    }

    private static void assertRefused(Class<? extends Exception> type, String words, Supplier<?> call) {
        String message = assertThrows(type, call::get).getMessage();
        assertTrue(message.contains(words), message);
    }

    /** Within the noise, and the switch's crosstalk. */
    private static void assertSameChannels(List<TagRead> expected, List<TagRead> actual) {
        Map<String, TagRead> byKey =
                expected.stream().collect(Collectors.toMap(ListenerTest::key, read -> read, (first, again) -> first));
        for (TagRead read : actual) {
            TagRead other = byKey.get(key(read));
            double size = Math.hypot(other.real(), other.imag());
            double allowed = 0.08 * size + 3 * Math.sqrt(read.noiseVariance() + other.noiseVariance());
            assertEquals(
                    0, Math.hypot(read.real() - other.real(), read.imag() - other.imag()), allowed, read::toString);
        }
    }

    private static String key(TagRead read) {
        return read.epc() + read.antenna() + read.frequencyHz();
    }

    private static Inventory inventory(Consumer<Inventory.Observer> work) {
        return new Inventory() {
            @Override
            public void inventory(Observer observer) {
                work.accept(observer);
            }

            @Override
            public void close() {}
        };
    }

    private static SimulatedListeningRadio oneChannel() {
        return SimulatedListeningRadio.builder(SCENE).build();
    }

    private static ListeningSource.Builder listener(ListeningRadio radio) {
        return ListeningSource.builder(radio).stay(STAY);
    }

    private static TagReader reader(ReadSource source) {
        return TagReader.builder(source, SCENE.site()).build();
    }

    private static List<TagRead> sweep(ListeningSource.Builder listener) {
        try (TagReader reader = reader(listener.build())) {
            return reads(reader.sweep(Duration.ZERO));
        }
    }

    private static List<TagRead> reads(List<Sweep> sweeps) {
        return sweeps.stream().flatMap(sweep -> sweep.reads().stream()).toList();
    }
}
