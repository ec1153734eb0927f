package org.rfind.uhd.internal.stream;

import java.util.Arrays;
import org.rfind.internal.Checks;
import org.rfind.radio.RadioResult;
import org.rfind.uhd.internal.capi.Streamer;
import org.rfind.uhd.internal.capi.TxStreamer;

/**
 * Queues bursts, and sends them on a thread of its own, so that the caller never waits for room in the device.
 *
 * <p>Ending a burst turns the SBX's mixer off, which would notch the carrier between bursts that touch; and a burst that
 * is never ended leaves its last sample on the air for 10 ms. So a burst's last sample is held back, and goes with the
 * end mark once it is too late for another burst to join on.
 *
 * <p>A burst is sent early by the filters' delay. Ending it also drops what the filters still hold, so it is followed by
 * zeros for as long again, and bursts that are closer than that go out as one, with zeros between them.
 */
final class Transmitter {
    private static final int MOST_BURSTS = 4096;
    private static final double SEND_TIMEOUT_S = 0.02;
    private static final long REPORT_POLL_NANOS = 2_000_000;

    final PendingBursts sent = new PendingBursts();

    /** The lead on the sample clock, rounded up. */
    final int leadSamples;

    private final RunState run;
    private final TxWaveform waveform;
    private final int decimation;

    /** How early a sample is sent, in samples of the stream. */
    private final int lead;

    private final SampleClock.Alarm alarm;

    // Guarded by this.
    private final long[] froms = new long[MOST_BURSTS];
    private final long[] untils = new long[MOST_BURSTS];
    private int first;
    private int bursts;
    private long queuedUntil;
    private long queued;
    private long taken;
    private long takenUntil;
    private long sendingFrom = Long.MAX_VALUE;

    // The sending thread's own.
    private final float[] interleaved = new float[2 * Streamer.CAPACITY];
    private long burstFrom;
    private long pieceFrom;
    private long pieceSerial;
    private int pieceCount;
    private int pieceZeros;
    private boolean pieceEnds = true;

    Transmitter(RunState run, TxWaveform waveform, int decimation, int lead) {
        this.run = run;
        this.waveform = waveform;
        this.decimation = decimation;
        this.lead = lead;
        leadSamples = (lead + decimation - 1) / decimation;
        alarm = run.clock.newAlarm();
    }

    synchronized RadioResult queue(long fromSample, long untilSample) {
        if (run.isLate(fromSample)) {
            return RadioResult.LATE;
        }
        Checks.require(fromSample >= queuedUntil, "bursts and gates must come in order, and must not overlap");
        if (untilSample == fromSample) {
            return RadioResult.OK;
        }
        if (bursts == 0 || fromSample > queuedUntil) {
            Checks.require(bursts < MOST_BURSTS, "too many bursts or gates are queued");
            froms[(first + bursts++) % MOST_BURSTS] = fromSample;
        }
        untils[(first + bursts - 1) % MOST_BURSTS] = untilSample;
        queuedUntil = untilSample;
        queued += untilSample - fromSample;
        alarm.wake();
        return RadioResult.OK;
    }

    /** Publishes a retune, unless samples from after its time have been made without it. */
    synchronized RadioResult publish(RetuneSchedule schedule, long atSample) {
        if (takenUntil > atSample) {
            return RadioResult.LATE;
        }
        schedule.publish();
        return RadioResult.OK;
    }

    /** How many samples have ever been queued. */
    synchronized long queued() {
        return queued;
    }

    synchronized long backlog() {
        return queued - taken;
    }

    /** The first sample that is queued but has not gone to the device. */
    synchronized long owedSample() {
        return Math.min(sendingFrom, bursts > 0 ? froms[first] : Long.MAX_VALUE);
    }

    /** A window that ends by this sample has been sent, and the bursts that end in it have been accounted for. */
    long checkedUntilSample() {
        return Math.min(owedSample(), sent.checkedUntilSample());
    }

    void wake() {
        alarm.wake();
    }

    void serve(TxStreamer stream) {
        while (stream.nextReport() != null) {
            // Left from before the last stop.
        }
        while (run.isActive()) {
            long wakeSample = takePiece();
            if (pieceCount > 0) {
                sendPiece(stream);
            } else {
                alarm.sleepUntil(wakeSample, REPORT_POLL_NANOS);
            }
            for (RadioResult report = stream.nextReport(); report != null; report = stream.nextReport()) {
                if (report == RadioResult.OK) {
                    sent.acknowledged(stream.reportSample() / decimation);
                } else {
                    sent.failed(stream.reportSample() / decimation, pieceFrom + pieceCount, report);
                }
            }
        }
    }

    /** Takes the next piece off the queue. If there is none, it gives the time at which there will be. */
    private synchronized long takePiece() {
        pieceFrom += pieceCount;
        pieceCount = 0;
        sendingFrom = Long.MAX_VALUE;
        dropLateSamples();
        if (bursts == 0) {
            return Long.MAX_VALUE;
        }
        long from = froms[first];
        long until = untils[first];
        if (from - run.timing.sendAheadSamples > run.clock.now()) {
            return from - run.timing.sendAheadSamples;
        }
        boolean complete = bursts > 1 || run.isLate(until + leadSamples);
        pieceCount = (int) Math.min(until - from - (complete ? 0 : 1), Streamer.CAPACITY / decimation - leadSamples);
        if (pieceCount > 0) {
            burstFrom = pieceEnds ? from : burstFrom;
            pieceFrom = from;
            pieceSerial = taken;
            boolean last = from + pieceCount == until;
            long gap = bursts > 1 ? (froms[(first + 1) % MOST_BURSTS] - until) * decimation : Long.MAX_VALUE;
            pieceEnds = last && gap > lead;
            pieceZeros = last ? (int) Math.min(gap, lead) : 0;
            sendingFrom = from;
            take(pieceCount);
            if (pieceEnds) {
                sent.ended(burstFrom, until);
            }
        }
        return until + leadSamples - run.timing.acceptedLeadSamples + 1;
    }

    private void dropLateSamples() {
        while (bursts > 0 && froms[first] - leadSamples < run.clock.now()) {
            long until = Math.min(untils[first], run.clock.now() + run.timing.acceptedLeadSamples);
            sent.faults.add(froms[first], until, pieceEnds ? RadioResult.LATE : RadioResult.UNDERFLOW);
            pieceEnds = true;
            take(until - froms[first]);
        }
    }

    private void take(long count) {
        taken += count;
        froms[first] += count;
        takenUntil = froms[first];
        if (froms[first] == untils[first]) {
            first = (first + 1) % MOST_BURSTS;
            bursts--;
        }
    }

    private void sendPiece(TxStreamer stream) {
        waveform.fill(pieceFrom, pieceSerial, pieceCount, interleaved);
        int total = pieceCount * decimation + pieceZeros;
        Arrays.fill(interleaved, 2 * pieceCount * decimation, 2 * total, 0);
        for (int done = 0; done < total && run.isActive(); ) {
            done += stream.send(
                    interleaved, done, total - done, pieceFrom * decimation - lead + done, pieceEnds, SEND_TIMEOUT_S);
            synchronized (this) {
                sendingFrom = pieceFrom + done / decimation;
            }
        }
    }
}
