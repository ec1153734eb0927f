package org.rfind.sim.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.rfind.sim.kit.ListeningProbe.GLANCE_S;
import static org.rfind.sim.kit.ListeningProbe.LOOK_S;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.rfind.internal.Text;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioResult;
import org.rfind.sim.kit.Capture.Level;

/**
 * Checks a {@link ListeningRadio} against its numbered rules. Extend it in your tests, and implement {@link #open}.
 *
 * <p>The kit transmits, and finds its tones again at the reference and in the antennas' leakage. Cable or shield a real radio,
 * or override the frequencies and the power with ones that you may use. Nothing should move near the antennas. JUnit makes an
 * instance for each test.
 */
public abstract class ListeningConformance {
    /** An "off" level may be at most this share of the "on" level. */
    private static final double OFF = 0.1;

    /** Two phasors count as the same when they differ by less than this share, which is 10° or 1.5 dB. */
    private static final double SAME = 0.175;

    private static final double MOST_OFFSET_HZ = 50;
    private static final double MOST_LINE_DBC = -50;
    private static final double POWER_STEP_DB = 10;

    /** Stale samples that end within this time show as a step. */
    private static final double STALE_S = 20e-3;

    private static final double MOST_ON_AIR_S = 0.5;
    private static final long PATIENCE_S = 60;

    private @Nullable ListeningRadio opened;

    protected ListeningConformance() {}

    /** A radio that is not started. It is called once in each test, and the kit closes it. */
    protected abstract ListeningRadio open() throws Exception;

    /** The lowest tone of each of three dwells, unevenly spaced, so that no cable's phase is the same at all three. */
    protected List<Double> tonesHz() {
        return List.of(800e6, 863e6, 970e6);
    }

    /** The kit also sends 10 dB less. */
    protected double eirpDbm(ListeningCapabilities radio) {
        return Math.min(-3, radio.maxEirpDbm());
    }

    /**
     * Makes the radio lose samples in a way that it can know of, now or within 50 ms, and gives true. By default it gives
     * false, and that test is skipped.
     */
    protected boolean loseSamples(ListeningRadio radio) throws Exception {
        return false;
    }

    /**
     * Watches the air for a second without calling the radio, and gives how long its tones stayed on. By default it gives
     * nothing, and that test is skipped.
     */
    protected OptionalDouble watchTonesS(ListeningRadio radio) throws Exception {
        return OptionalDouble.empty();
    }

    @AfterEach
    public final void closeRadio() {
        if (opened != null) {
            opened.close();
        }
    }

    @Test
    public void rule1CallsOutsideTheCapabilitiesAreRefused() throws Exception {
        ListeningProbe probe = probe();
        ListeningRadio radio = probe.radio;
        ListeningCapabilities can = probe.capabilities;
        double[] tooMany = IntStream.rangeClosed(0, can.maxTones())
                .mapToDouble(tone -> tonesHz().get(0) + tone * can.sampleRateHz())
                .toArray();
        assertRefused("a tone out of range", () -> radio.tune(new double[] {can.maxFrequencyHz() + 1e6}, eirpDbm(can)));
        assertRefused("too much power", () -> radio.tune(lone(0), can.maxEirpDbm() + 1));
        assertRefused("too many tones", () -> radio.tune(tooMany, eirpDbm(can)));
        assertRefused("a view that is not there", () -> radio.select(probe.views()));
        probe.tune(lone(0), eirpDbm(can));
        assertEquals(describe(can), describe(radio.capabilities()), "rule 1: the capabilities changed");
    }

    @Test
    public void rule1TheTonesShareThePowerThatWasAskedFor() throws Exception {
        ListeningProbe probe = tuned();
        double full = probe.reference(GLANCE_S).get(0).amplitude();
        double[] tonesHz = widest(probe, 0);
        probe.tune(tonesHz, eirpDbm(probe.capabilities) - POWER_STEP_DB);
        assertEquals(
                -POWER_STEP_DB - Physics.decibels(tonesHz.length),
                2 * Physics.decibels(probe.reference(GLANCE_S).get(0).amplitude() / full),
                1.5,
                "rule 1: a tone's change in dB, at 10 dB less power among " + tonesHz.length);
    }

    @Test
    public void rule2CallsWorkOnlyWhileStarted() throws Exception {
        ListeningRadio radio = radio();
        assertNotStarted(radio, "before start");
        ListeningProbe probe = new ListeningProbe(radio);
        probe.tune(lone(0), eirpDbm(probe.capabilities));
        radio.stop();
        radio.stop();
        assertNotStarted(radio, "after stop");
        probe.restart();
        probe.tune(lone(0), eirpDbm(probe.capabilities));
        radio.close();
        radio.close();
        assertNotStarted(radio, "after close");
        assertThrows(IllegalStateException.class, radio::start, "rule 2: start after close");
    }

    @Test
    public void rule2CloseFromAnotherThreadEndsReceiving() throws Exception {
        ListeningProbe probe = tuned();
        float[][] i = probe.arrays(probe.samples(GLANCE_S));
        float[][] q = probe.arrays(i[0].length);
        CountDownLatch receiving = new CountDownLatch(1);
        FutureTask<Boolean> loop = new FutureTask<>(() -> {
            while (!Thread.interrupted()) {
                receiving.countDown();
                probe.radio.receive(i[0].length, i, q, 0);
            }
            return true;
        });
        Thread thread = new Thread(loop, "rfind-kit");
        thread.setDaemon(true);
        thread.start();
        try {
            receiving.await();
            probe.radio.close();
            ExecutionException end = assertThrows(
                    ExecutionException.class,
                    () -> loop.get(PATIENCE_S, TimeUnit.SECONDS),
                    "rule 2: receive went on after close");
            assertInstanceOf(IllegalStateException.class, end.getCause(), "rule 2: receive after close");
        } finally {
            loop.cancel(true);
        }
    }

    @Test
    public void rule3ReceiveWritesJustWhatWasAskedFor() throws Exception {
        ListeningProbe probe = probe();
        probe.tune(widest(probe, 0), eirpDbm(probe.capabilities));
        int offset = 7;
        for (int count : new int[] {0, 1, 5003}) {
            float[][] i = probe.arrays(count + 2 * offset);
            float[][] q = probe.arrays(count + 2 * offset);
            Stream.of(i, q).flatMap(Stream::of).forEach(array -> Arrays.fill(array, Float.NaN));
            ListeningProbe.ok("receive", probe.radio.receive(count, i, q, offset));
            for (int stream = 0; stream < i.length; stream++) {
                for (int n = 0; n < i[stream].length; n++) {
                    boolean asked = stream < probe.streams() && n >= offset && n < offset + count;
                    if (Float.isNaN(i[stream][n]) == asked || Float.isNaN(q[stream][n]) == asked) {
                        throw new AssertionError("rule 3: sample " + n + " of stream " + stream + " was "
                                + (asked ? "not written" : "written, but not asked for"));
                    }
                }
            }
        }
    }

    @Test
    public void rule3EachStreamHasItsToneAtZeroAndNoOtherLine() throws Exception {
        ListeningProbe probe = probe();
        probe.tune(widest(probe, 1), eirpDbm(probe.capabilities));
        for (int view = 0; view < probe.views(); view++) {
            probe.select(view);
            for (Capture stream : probe.listen(LOOK_S)) {
                String where = "rule 3: in the view of " + probe.ports() + ", ";
                assertEquals(0, stream.radPerS() / Physics.TWO_PI, MOST_OFFSET_HZ, where + "a tone's frequency in Hz");
                Capture.Line line = stream.strongestSteadyLine();
                assertTrue(
                        line.dbc() < MOST_LINE_DBC,
                        where + "a steady line at " + Math.round(line.frequencyHz()) + " Hz is at "
                                + Text.fixed(line.dbc(), 1) + " dBc");
            }
        }
    }

    /** A stream does not say what frequency it is of, but paths of different lengths turn differently as that changes. */
    @Test
    public void rule3TheTonesMoveWithTheTuning() throws Exception {
        ListeningProbe probe = tuned();
        List<Level> first = probe.overReference();
        double moved = 0;
        for (int dwell = 1; dwell < tonesHz().size() && moved <= SAME; dwell++) {
            probe.tune(lone(dwell), eirpDbm(probe.capabilities));
            moved = largestDifference(first, probe.overReference());
        }
        assertTrue(moved > SAME, "rule 3: the antennas are the same against the reference at " + tonesHz() + " Hz");
    }

    @Test
    public void rule4NoSampleIsFromBeforeARetune() throws Exception {
        ListeningProbe probe = tuned();
        double before = probe.reference(GLANCE_S).get(0).amplitude();
        probe.tune(lone(1), eirpDbm(probe.capabilities) - POWER_STEP_DB);
        Capture after = probe.reference(STALE_S).get(0);
        assertTrue(after.largestStep() < SAME, "rule 4: the tone still changed after a retune had settled");
        assertTrue(after.amplitude() < (1 - SAME) * before, "rule 4: the old tone was still heard after a retune");
    }

    @Test
    public void rule4NoSampleIsFromBeforeASelect() throws Exception {
        ListeningProbe probe = tuned();
        assumeTrue(probe.views() > 1, "the radio has no switch");
        for (int turn = 1; turn <= probe.views(); turn++) {
            probe.select(turn % probe.views());
            for (Capture stream : probe.listen(STALE_S)) {
                assertTrue(
                        stream.largestStep() < SAME, "rule 4: a stream stepped after the select of " + probe.ports());
            }
        }
        List<Level> heard = probe.overReference();
        List<Level> firstView =
                heard.subList(0, probe.capabilities.views().get(0).size());
        assertTrue(
                heard.stream().anyMatch(port -> firstView.stream().allMatch(first -> first.difference(port) > SAME)),
                "rule 4: every view sounds like the first, so select has no effect");
    }

    @Test
    public void rule4NoSampleIsFromBeforeAMute() throws Exception {
        ListeningProbe probe = tuned();
        double on = probe.reference(GLANCE_S).get(0).amplitude();
        probe.radio.mute();
        Level first = probe.reference(GLANCE_S).get(0).block(0);
        assertTrue(first.amplitude() < OFF * on, "rule 4: the first samples after mute had the tone");
    }

    @Test
    public void rule5ThePhaseRunsOnAcrossASelect() throws Exception {
        ListeningProbe probe = probe();
        probe.tune(widest(probe, 0), eirpDbm(probe.capabilities));
        probe.select(probe.referenceView);
        double leftS = probe.radio.timeS();
        probe.select(probe.referenceView);
        // The rate is measured for as long as it must then be carried across two selects.
        List<Capture> first = probe.reference(LOOK_S + 2 * (probe.radio.timeS() - leftS));
        double[] radPerS = first.stream().mapToDouble(Capture::radPerS).toArray();
        List<Capture> last = first;
        for (int turn = 1; turn <= probe.views(); turn++) {
            probe.select((probe.referenceView + turn) % probe.views());
            // Lengths that share no factor, so that a phase that restarts cannot come out right each time.
            probe.listen(GLANCE_S + turn / probe.capabilities.sampleRateHz());
            probe.select(probe.referenceView);
            List<Capture> now = probe.reference(GLANCE_S);
            for (int tone = 0; tone < now.size(); tone++) {
                double expectedRad = radPerS[tone]
                        * (now.get(tone).middleS() - last.get(tone).middleS());
                double stepRad =
                        FastTrig.wrap(now.get(tone).phaseRad() - last.get(tone).phaseRad() - expectedRad);
                assertEquals(0, stepRad, 2 * SAME, "rule 5: the reference's step in rad across a select");
            }
            last = now;
        }
    }

    @Test
    public void rule5AnAntennaLessTheReferenceRepeats() throws Exception {
        ListeningProbe probe = probe();
        double eirpDbm = eirpDbm(probe.capabilities);
        probe.tune(widest(probe, 0), eirpDbm);
        List<Level> first = probe.overReference();
        for (int away = 1; away < tonesHz().size(); away++) {
            probe.tune(lone(away), eirpDbm);
            probe.tune(widest(probe, 0), eirpDbm);
            assertTrue(
                    largestDifference(first, probe.overReference()) < SAME,
                    "rule 5: an antenna changed against the reference between two visits to a frequency");
        }
    }

    @Test
    public void rule6TimeCountsSamplesAndNeverGoesBack() throws Exception {
        ListeningProbe probe = probe();
        double rateHz = probe.capabilities.sampleRateHz();
        List<Runnable> calls = List.of(
                () -> probe.tune(lone(0), eirpDbm(probe.capabilities)),
                () -> probe.select(probe.views() - 1),
                probe.radio::mute,
                probe::restart);
        for (Runnable call : calls) {
            double beforeS = probe.radio.timeS();
            call.run();
            double afterS = probe.radio.timeS();
            assertTrue(afterS >= beforeS, "rule 6: time went back from " + beforeS + " to " + afterS + " s");
            probe.listen(GLANCE_S);
            assertEquals(
                    probe.samples(GLANCE_S),
                    (probe.radio.timeS() - afterS) * rateHz,
                    0.01,
                    "rule 6: the samples by which a receive moved the time");
        }
    }

    @Test
    public void rule7LostSamplesAreReported() throws Exception {
        ListeningProbe probe = tuned();
        double on = probe.reference(GLANCE_S).get(0).amplitude();
        assumeTrue(loseSamples(probe.radio), "this radio cannot be made to lose samples and know it");
        float[][] i = probe.arrays(probe.samples(GLANCE_S));
        float[][] q = probe.arrays(i[0].length);
        RadioResult result = RadioResult.OK;
        // A long backlog may come first.
        for (double heardS = 0; heardS < MOST_ON_AIR_S && result == RadioResult.OK; heardS += GLANCE_S) {
            result = probe.radio.receive(i[0].length, i, q, 0);
        }
        assertNotEquals(RadioResult.OK, result, "rule 7: samples were lost in silence");
        probe.tune(lone(0), eirpDbm(probe.capabilities));
        assertEquals(
                on,
                probe.reference(GLANCE_S).get(0).amplitude(),
                SAME * on,
                "rule 7: the tone after a gap and a retune");
    }

    @Test
    public void rule8TheTonesAreOffUntilTuneAndAfterMuteOrStop() throws Exception {
        ListeningProbe probe = probe();
        double atFirst = probe.reference(GLANCE_S).get(0).amplitude();
        probe.tune(lone(0), eirpDbm(probe.capabilities));
        double on = probe.reference(GLANCE_S).get(0).amplitude();
        assertTrue(
                atFirst < OFF * on, "rule 8: the reference was not much quieter before the first tune than after it");
        probe.radio.mute();
        assertTrue(probe.reference(STALE_S).get(0).amplitude() < OFF * on, "rule 8: the tone was on after mute");
        probe.tune(lone(0), eirpDbm(probe.capabilities));
        probe.restart();
        assertTrue(probe.reference(GLANCE_S).get(0).amplitude() < OFF * on, "rule 8: the tone outlived a stop");
    }

    @Test
    public void rule8TheTonesEndWithoutTheHost() throws Exception {
        OptionalDouble onS = watchTonesS(tuned().radio);
        assumeTrue(onS.isPresent(), "nothing watches this radio's air");
        assertTrue(
                onS.getAsDouble() <= MOST_ON_AIR_S,
                "rule 8: the tones stayed on for " + onS.getAsDouble() + " s after the last call");
    }

    private ListeningRadio radio() throws Exception {
        ListeningRadio radio = open();
        opened = radio;
        return radio;
    }

    private ListeningProbe probe() throws Exception {
        return new ListeningProbe(radio());
    }

    private ListeningProbe tuned() throws Exception {
        ListeningProbe probe = probe();
        probe.tune(lone(0), eirpDbm(probe.capabilities));
        return probe;
    }

    private double[] lone(int dwell) {
        return new double[] {tonesHz().get(dwell)};
    }

    /** As many tones as it takes, evenly spaced, where each would be another's image about their centre. */
    private double[] widest(ListeningProbe probe, int dwell) {
        ListeningCapabilities can = probe.capabilities;
        int steps = (int) Math.min(can.maxTones() - 1, can.maxSpanHz() / Math.ceil(can.sampleRateHz()));
        double stepHz = Math.floor(can.maxSpanHz() / Math.max(1, steps));
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(tone -> tonesHz().get(dwell) + tone * stepHz)
                .toArray();
    }

    private void assertNotStarted(ListeningRadio radio, String when) {
        float[][] room = new float[ListeningProbe.mostStreams(radio.capabilities())][1];
        List<Executable> calls = List.of(
                () -> radio.tune(lone(0), eirpDbm(radio.capabilities())),
                () -> radio.select(0),
                () -> radio.receive(1, room, room, 0),
                radio::mute);
        calls.forEach(call -> assertThrows(IllegalStateException.class, call, "rule 2: a call " + when));
    }

    private static void assertRefused(String what, Executable call) {
        assertThrows(IllegalArgumentException.class, call, "rule 1: " + what + " must be refused, not clipped");
    }

    private static double largestDifference(List<Level> a, List<Level> b) {
        return IntStream.range(0, a.size())
                .mapToDouble(n -> a.get(n).difference(b.get(n)))
                .max()
                .orElseThrow();
    }

    private static List<Object> describe(ListeningCapabilities radio) {
        return List.of(
                radio.sampleRateHz(),
                radio.views(),
                radio.radiates(),
                radio.clockWaits(),
                radio.minFrequencyHz(),
                radio.maxFrequencyHz(),
                radio.stopBandLowHz(),
                radio.stopBandHighHz(),
                radio.minEirpDbm(),
                radio.maxEirpDbm(),
                radio.settleS(),
                radio.maxTones(),
                radio.maxSpanHz());
    }
}
