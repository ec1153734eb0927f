package org.rfind.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.listen.DwellAnalyser;
import org.rfind.gen2.internal.listen.ListenLink;
import org.rfind.gen2.internal.listen.Roster;
import org.rfind.gen2.internal.listen.Visit;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedListeningRadio;
import org.rfind.source.HealthCounters;

/**
 * The listener on one thread, over a pass of 17 tones: 12 simulated tags at 1 to 3 m, Miller-4 at 274 kHz, and three antennas at
 * once at 2 MS/s. An operation is a millisecond of air, so operations a millisecond are how many times faster than real time it runs.
 */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@OperationsPerInvocation(ListenerBenchmark.TONES * ListenerBenchmark.DWELL_MS)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(1)
@State(Scope.Thread)
public class ListenerBenchmark {
    static final int TONES = 17;
    static final int DWELL_MS = 120;

    private static final int TAGS = 12;
    private static final double[] TONES_MHZ = {
        880, 950, 870, 960, 860, 970, 850, 980, 840, 990, 830, 1000, 820, 1010, 810, 800, 790
    };

    private final List<Visit> visits = new ArrayList<>();
    private ListeningCapabilities rig;
    private ListenLink link;
    private DwellAnalyser warm;

    @Setup
    public void setUp() {
        try (SimulatedListeningRadio radio = SimulatedListeningRadio.builder(Scenes.shelf(1, TAGS))
                .noSwitch()
                .build()) {
            rig = radio.capabilities();
            radio.start();
            List<String> ports = rig.views().get(0);
            int count = (int) (rig.sampleRateHz() * DWELL_MS / 1000);
            for (double toneMhz : TONES_MHZ) {
                radio.tune(new double[] {toneMhz * 1e6}, -3);
                Visit visit = new Visit(
                        ports,
                        radio.timeS(),
                        count,
                        new float[ports.size()][count],
                        new float[ports.size()][count],
                        Set.of());
                radio.receive(count, visit.i(), visit.q(), 0);
                visits.add(visit);
            }
        }
        link = ListenLink.of(LinkProfile.of(Encoding.MILLER_4, 274e3), rig.sampleRateHz());
        warm = analyser();
        // A listener that found little would be quick.
        int reads = pass(warm);
        if (reads < 0.9 * TAGS * TONES) {
            throw new IllegalStateException("the listener measured only " + reads + " of the tags' tones");
        }
    }

    /** With the tags and their clocks known from earlier passes. */
    @Benchmark
    public int knownTags() {
        return pass(warm);
    }

    /** With no tag known at the start. */
    @Benchmark
    public int firstPass() {
        return pass(analyser());
    }

    private DwellAnalyser analyser() {
        return new DwellAnalyser(
                link,
                new Roster(link),
                rig.antennas(),
                new HealthCounters(rig.views().get(0)));
    }

    private int pass(DwellAnalyser analyser) {
        int reads = 0;
        for (int tone = 0; tone < TONES; tone++) {
            reads += analyser.analyse(
                            TONES_MHZ[tone] * 1e6, List.of(visits.get(tone)).iterator(), () -> false)
                    .size();
        }
        return reads;
    }
}
