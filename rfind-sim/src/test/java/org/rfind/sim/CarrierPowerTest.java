package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.RigCheck;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.internal.ForwardingFrontend;
import org.rfind.source.ReadJob;
import org.rfind.source.ReadSink;
import org.rfind.source.ReadSource;

/** Gen2's limits on turning the carrier on and off, judged on the samples that reach the air. */
class CarrierPowerTest {
    private static final double RATE_HZ = 250e3;

    private final Scene scene = Scenes.office(1, 2);
    private final SimulatedRadio.Builder sim = SimulatedRadio.builder(scene, RATE_HZ);

    @ParameterizedTest
    @CsvSource({"20e-6, 1e-3, true", "20e-6, 0, true", "10e-3, 2e-3, true", "4e-3, 30e-3, false"})
    void atEachHopOfTheCarrier(double turnaroundS, double retuneS, boolean timed) {
        Air air = new Air(
                sim.turnaroundS(turnaroundS).retuneS(retuneS).timedRetune(timed).build());
        try (RFindReader reader = reader(air).rules(RadioRules.us15209()).build()) {
            reader.sweep(Duration.ofSeconds(2));
        }
        air.assertRamped(5);
    }

    @Test
    void whereTheReaderLeavesAChannelEarly() {
        Air air = new Air(sim.build());
        try (RFindReader reader =
                reader(air).rules(RadioRules.inBand(Region.US)).build()) {
            reader.sweep(Duration.ZERO);
        }
        air.assertRamped(10);
    }

    @Test
    void aroundASilenceThatTheRulesAskFor() {
        Air air = new Air(sim.build());
        try (RFindReader reader = reader(air).rules(RadioRules.us15231e()).build()) {
            reader.sweep(Duration.ofSeconds(2));
        }
        assertTrue(air.length > 11 * RATE_HZ, "there was no silence");
        air.assertRamped(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {20e-6, 10e-3})
    void whereverAJobIsStopped(double turnaroundS) {
        Air air = new Air(sim.turnaroundS(turnaroundS).build());
        ReadSink ignoring =
                proxy(ReadSink.class, (self, method, args) -> method.getName().equals("offer") ? true : null);
        try (ReadSource source = RFindReader.builder(air, scene.site())
                .rules(RadioRules.inBand(Region.US))
                .buildSource()) {
            for (int calls = 1; calls < 200; calls += 7) {
                source.run(jobThatStopsAfter(calls), ignoring);
                source.endJob();
            }
        }
        air.assertRamped(25);
    }

    @Test
    void afterAFault() {
        Air air = new Air(sim.turnaroundS(4e-3).build()) {
            private int calls;

            @Override
            public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                RadioResult result = super.receive(fromSample, count, into, offset);
                return ++calls % 10 == 0 ? RadioResult.OVERFLOW : result;
            }
        };
        try (RFindReader reader = reader(air).build()) {
            reader.sweep(Duration.ZERO);
        }
        air.assertRamped(4);
    }

    @Test
    void inACheckOfTheRig() {
        Air air = new Air(sim.build());
        RigCheck.run(air, RadioRules.simulation());
        air.assertRamped(12);
    }

    private RFindReader.Builder reader(RadioFrontend radio) {
        return RFindReader.builder(radio, scene.site()).epcs(scene.places().keySet());
    }

    private static ReadJob jobThatStopsAfter(int radioCalls) {
        int[] left = {radioCalls};
        return proxy(ReadJob.class, (self, method, args) -> switch (method.getName()) {
            case "isStopped" -> left[0] <= 0;
            case "endCall" -> left[0]--;
            case "seconds" -> Double.POSITIVE_INFINITY;
            case "leastSweeps" -> 1;
            case "finishesSweep", "calibrates" -> false;
            default -> List.of();
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler calls) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, calls));
    }

    /** Keeps the carrier's envelope, less what a stop takes back. */
    private static class Air extends ForwardingFrontend {
        private float[] envelope = {};
        private int length;
        private long now;

        Air(RadioFrontend radio) {
            super(radio);
        }

        @Override
        public RadioResult transmit(long atSample, float[] samples, int count) {
            RadioResult result = super.transmit(atSample, samples, count);
            if (result == RadioResult.OK) {
                length = (int) atSample + count;
                envelope = length < envelope.length ? envelope : Arrays.copyOf(envelope, 2 * length);
                System.arraycopy(samples, 0, envelope, (int) atSample, count);
            }
            return result;
        }

        @Override
        public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
            now = Math.max(now, fromSample + count);
            return super.receive(fromSample, count, into, offset);
        }

        @Override
        public void stop() {
            Arrays.fill(envelope, (int) Math.min(now, length), length, 0);
            super.stop();
        }

        void assertRamped(int leastBursts) {
            List<Integer> edges = new ArrayList<>();
            for (int n = 1; n <= length; n++) {
                if (envelope[n - 1] > 0 != (n < length && envelope[n] > 0)) {
                    edges.add(n);
                }
            }
            assertTrue(edges.size() / 2 >= leastBursts, "only " + edges.size() / 2 + " bursts");
            for (int k = 0; k < edges.size(); k += 2) {
                int from = edges.get(k);
                int risen = assertEdge(from, 1);
                assertEdge(edges.get(k + 1) - 1, -1);
                assertTrue(k == 0 || from - edges.get(k - 1) >= 1e-3 * RATE_HZ, "off for too short a time at " + from);
                // The tags are given time to settle, unless the carrier goes off again first.
                int dip = risen;
                while (envelope[dip] == 1) {
                    dip++;
                }
                assertTrue(
                        dip - risen >= 1500e-6 * RATE_HZ || dip == assertEdge(edges.get(k + 1) - 1, -1) + 1,
                        "a command too soon at " + dip);
            }
        }

        /** Walks in from a burst's end, and gives the first sample at the full level. */
        private int assertEdge(int outermost, int step) {
            assertTrue(envelope[outermost] < 0.01, "a step at " + outermost);
            int between = 0;
            int n = outermost;
            for (; envelope[n] < 1; n += step) {
                assertTrue(envelope[n + step] > envelope[n], "not monotonic at " + n);
                between += envelope[n] > 0.1 && envelope[n] < 0.9 ? 1 : 0;
            }
            assertTrue(between > 2 && between < 500e-6 * RATE_HZ, between + " samples in the edge at " + outermost);
            return n;
        }
    }
}
