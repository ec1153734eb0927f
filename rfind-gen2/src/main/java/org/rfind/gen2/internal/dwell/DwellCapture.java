package org.rfind.gen2.internal.dwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.rfind.gen2.internal.health.FaultTally;
import org.rfind.gen2.internal.listen.Visit;
import org.rfind.internal.Text;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.radio.internal.rules.EmissionSchedule;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadJob;

/** Works a listening radio through one dwell at a time, within the radio rules. It outlasts a job, so no timer starts afresh. */
final class DwellCapture {
    private static final int BLOCK_SAMPLES = 4096;
    static final double LOOK_S = 4e-3;

    /** A radio's queue may keep the tone on for this long after it is muted. */
    private static final double LINGER_S = 0.1;

    /** For one visit's samples, of every tone. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Buffers(int count, float[][] i, float[][] q) {}

    private final ListeningRadio radio;
    private final DwellPlan plan;
    private final HealthCounters counters;
    private final FaultTally faults;
    private final EmissionSchedule schedule;
    private final float[][] scratch;
    /** Arrays that a long visit has used. Making them anew would have the collector stall the radio. */
    private final Queue<float[]> spare = new ConcurrentLinkedQueue<>();

    private int view;
    private double offByS;

    DwellCapture(ListeningRadio radio, DwellPlan plan, HealthCounters counters) {
        this.radio = radio;
        this.plan = plan;
        this.counters = counters;
        faults = new FaultTally(counters);
        schedule = new EmissionSchedule(plan.rules, plan.radio.sampleRateHz(), plan.tones.eirpDbm());
        if (plan.radio.radiates() && !plan.radio.clockWaits()) {
            schedule.share(this::now);
        }
        int ports = plan.radio.views().stream().mapToInt(List::size).max().orElseThrow();
        scratch = new float[plan.radio.maxTones() * ports][BLOCK_SAMPLES];
    }

    void start(ReadJob job) {
        faults.reset();
        view = 0;
        job.beginSlowCall();
        radio.start();
        job.endCall();
        counters.setAirTimeS(radio.timeS());
    }

    /** Call it once the tones are off. */
    void endJob() {
        schedule.endJob();
    }

    void mute(ReadJob job) {
        job.beginCall();
        radio.mute();
        job.endCall();
    }

    /** Listens with the tones off until the rules allow them again, or until a time. */
    void awaitSilence(ReadJob job, double untilS) {
        offByS = Double.POSITIVE_INFINITY;
        while (plan.isTimed()
                && !job.isStopped()
                && radio.timeS() < untilS
                && schedule.earliestRun(now(), schedule.longestGate()) > now()) {
            if (skip(job, BLOCK_SAMPLES)) {
                faults.reset();
            }
        }
    }

    /** Returns a dwell for each tone, or none after a fault, a stop or a lost turn. */
    List<Dwell> capture(ReadJob job, double[] tonesHz, int visitSamples) {
        long from = now();
        if (plan.isTimed() && !schedule.allows(from, schedule.longestGate())) {
            return List.of(); // Another reader took the turn while this one waited for its inventory.
        }
        offByS = radio.timeS() + plan.rules.maxTransmissionS() - LINGER_S;
        List<Dwell> dwells = Arrays.stream(tonesHz)
                .mapToObj(toneHz -> new Dwell(toneHz, new ArrayList<>()))
                .toList();
        // Made before the tones are on, since a radio's queue may last only milliseconds.
        List<Buffers> buffers = plan.steps.stream()
                .map(step -> buffer(
                        tonesHz.length * plan.radio.views().get(step.view()).size(),
                        step.look() ? samples(LOOK_S) : visitSamples))
                .toList();
        boolean whole;
        try {
            // Tuning comes first, since it is what clears a radio's last fault.
            whole = call(job, () -> radio.tune(tonesHz, plan.tones.hopEirpDbm(tonesHz.length)))
                    && skip(job, samples(plan.radio.settleS()));
            for (int step = 0; whole && step < buffers.size(); step++) {
                whole = select(job, plan.steps.get(step).view()) && visit(job, dwells, buffers.get(step));
            }
        } finally {
            schedule.recordGate(from, now() + samples(LINGER_S));
        }
        if (plan.isTimed()) {
            mute(job);
        }
        if (!whole) {
            buffers.forEach(buffer -> recycle(buffer.count(), buffer.i(), buffer.q()));
            return List.of();
        }
        faults.reset();
        return dwells;
    }

    /** From any thread. */
    void recycle(List<Dwell> dwells) {
        dwells.forEach(dwell -> dwell.visits().forEach(visit -> recycle(visit.count(), visit.i(), visit.q())));
    }

    private void recycle(int count, float[][] i, float[][] q) {
        if (isLong(count)) {
            spare.addAll(Arrays.asList(i));
            spare.addAll(Arrays.asList(q));
        }
    }

    private boolean visit(ReadJob job, List<Dwell> dwells, Buffers buffer) {
        List<String> ports = plan.radio.views().get(view);
        int count = buffer.count();
        float[][] i = buffer.i();
        float[][] q = buffer.q();
        Set<String> clipped = new HashSet<>();
        double timeS = radio.timeS();
        for (int tone = 0; tone < dwells.size(); tone++) {
            int from = tone * ports.size();
            int to = from + ports.size();
            dwells.get(tone)
                    .visits()
                    .add(new Visit(
                            ports,
                            timeS,
                            count,
                            Arrays.copyOfRange(i, from, to),
                            Arrays.copyOfRange(q, from, to),
                            clipped));
        }
        for (int done = 0; done < count; done += BLOCK_SAMPLES) {
            if (!receive(job, Math.min(BLOCK_SAMPLES, count - done), i, q, done)) {
                return false;
            }
            for (int port = 0; port < ports.size(); port++) {
                if (radio.clipped(port)) {
                    clipped.add(ports.get(port));
                }
            }
        }
        return true;
    }

    private boolean select(ReadJob job, int next) {
        if (next != view) {
            view = call(job, () -> radio.select(next)) ? next : -1;
        }
        return view == next;
    }

    private boolean skip(ReadJob job, int count) {
        for (int done = 0; done < count; done += BLOCK_SAMPLES) {
            if (!receive(job, Math.min(BLOCK_SAMPLES, count - done), scratch, scratch, 0)) {
                return false;
            }
        }
        return true;
    }

    private boolean receive(ReadJob job, int count, float[][] i, float[][] q, int offset) {
        if (radio.timeS() > offByS) {
            throw new RadioException("a dwell outlasts the " + Text.number(plan.rules.maxTransmissionS()) + " s that "
                    + plan.rules + " allows, since this radio is slow to retune or to switch; set a shorter stay");
        }
        boolean received = call(job, () -> radio.receive(count, i, q, offset));
        counters.setAirTimeS(radio.timeS());
        return received;
    }

    private boolean call(ReadJob job, Supplier<RadioResult> call) {
        if (job.isStopped()) {
            return false;
        }
        job.beginCall();
        RadioResult result = call.get();
        job.endCall();
        if (result != RadioResult.OK) {
            faults.add(result);
        }
        return result == RadioResult.OK;
    }

    private Buffers buffer(int streams, int count) {
        return new Buffers(count, arrays(streams, count), arrays(streams, count));
    }

    private float[][] arrays(int streams, int count) {
        float[][] arrays = new float[streams][];
        Arrays.setAll(arrays, stream -> {
            float[] used = isLong(count) ? spare.poll() : null;
            return used != null && used.length >= count ? used : new float[count];
        });
        return arrays;
    }

    private boolean isLong(int count) {
        return count > samples(LOOK_S);
    }

    private long now() {
        return Math.round(radio.timeS() * plan.radio.sampleRateHz());
    }

    private int samples(double seconds) {
        return (int) Math.ceil(seconds * plan.radio.sampleRateHz());
    }
}
