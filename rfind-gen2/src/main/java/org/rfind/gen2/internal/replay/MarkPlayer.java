package org.rfind.gen2.internal.replay;

import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.gen2.internal.health.CheckedRadio;
import org.rfind.gen2.internal.measure.MeasurementSink;
import org.rfind.gen2.internal.measure.MeasurementSource;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioException;
import org.rfind.radio.internal.record.MarkSource;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadJob;

/** Gets sweeps out of a recording by following its {@link MarkWriter}. It outlasts a job, as the live tone meter does. */
public final class MarkPlayer implements MeasurementSource {
    private final MarkSource source;
    private final Capabilities recorded;
    private final CheckedRadio radio;
    private final HealthCounters counters;
    /** The mark that ended the last job by starting another. */
    private @Nullable String nextJob;

    private String linkMark = "";
    private @Nullable MarkedReplyMeter replies;
    private boolean measured;
    private boolean inRound;
    private long startSample;

    public MarkPlayer(MarkSource source, Capabilities recorded, CheckedRadio radio, HealthCounters counters) {
        this.source = source;
        this.recorded = recorded;
        this.radio = radio;
        this.counters = counters;
    }

    @Override
    public int tonesPerHop() {
        return source.tonesPerHop();
    }

    /** Plays the next recorded job of this one's kind for as long as this one asks, or all of them if it is endless. */
    @Override
    public void run(ReadJob job, MeasurementSink sink) {
        try {
            if (!skipToNext(job)) {
                throw new RadioException(
                        "the recording has no " + (job.calibrates() ? "calibration" : "job") + " left to replay");
            }
            do {
                playJob(job, sink);
                sink.forgetSweep();
            } while (Double.isInfinite(job.seconds()) && skipToNext(job));
        } catch (BadInputException e) {
            throw source.damaged(String.valueOf(e.getMessage()));
        }
    }

    private boolean skipToNext(ReadJob job) {
        for (String text; (text = nextMark()) != null; ) {
            if (text.startsWith(MarkWriter.JOB + " ")) {
                MarkLine mark = new MarkLine(text.substring(MarkWriter.JOB.length() + 1));
                startSample = mark.whole("the job's start");
                if (job.calibrates() == (mark.between("whether the job calibrates", 0, 1) == 1)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void playJob(ReadJob job, MeasurementSink sink) {
        long endSample = radio.setDeadline(startSample);
        measured = false;
        inRound = false;
        for (String text; (text = nextMark()) != null; ) {
            MarkLine mark = new MarkLine(text);
            String kind = mark.word();
            switch (kind) {
                case MarkWriter.JOB -> {
                    nextJob = text;
                    return;
                }
                case MarkWriter.LINK -> useLink(text, mark);
                case MarkWriter.RN16 -> measured = replies().measureRn16(mark, sink.current());
                case MarkWriter.EPC -> {
                    if (measured) {
                        replies().addEpc(mark, sink.current());
                    }
                }
                case MarkWriter.READ -> name(mark, sink, sink::publish);
                case MarkWriter.SUM -> name(mark, sink, sink::addUp);
                case MarkWriter.ASIDE -> sink.beginAside();
                case MarkWriter.END_OF_SWEEP -> sink.endSweep();
                case MarkWriter.VOID_SWEEP -> sink.dropSweep();
                case MarkWriter.DROP -> sink.dropSweep(mark.wordsLeft() == 0 ? "" : mark.word());
                case MarkWriter.START_OF_ROUND -> {
                    Checks.require(!inRound, "a round of anchors starts within another");
                    inRound = true;
                    sink.beginRound();
                }
                case MarkWriter.END_OF_ROUND -> {
                    Checks.require(inRound, "a round of anchors ends that has not started");
                    inRound = false;
                    sink.endRound();
                }
                case MarkWriter.CLOCK ->
                    endSample = mark.wordsLeft() == 0
                            ? radio.clearDeadline()
                            : radio.setDeadline(mark.whole("the start of the job's time"));
                case MarkWriter.PASS -> {
                    long untilSample = mark.whole("the end of the pass");
                    // An empty room leaves no reply to measure, which is what moves the clock otherwise.
                    counters.setAirTimeS(Math.max(counters.airTimeS(), untilSample / recorded.sampleRateHz()));
                    sink.endPass(untilSample);
                    if (untilSample >= endSample && !job.calibrates()) {
                        return;
                    }
                }
                default -> throw new BadInputException("unknown mark " + Text.quote(kind));
            }
        }
    }

    private @Nullable String nextMark() {
        radio.endIfStopping();
        String held = nextJob;
        nextJob = null;
        return held != null ? held : source.nextMark();
    }

    private void useLink(String text, MarkLine mark) {
        if (!text.equals(linkMark)) {
            measured = false;
            replies = new MarkedReplyMeter(mark, recorded, tonesPerHop(), radio, counters);
            linkMark = text;
        }
    }

    private MarkedReplyMeter replies() {
        if (replies == null) {
            throw new BadInputException("no mark has named the link");
        }
        return replies;
    }

    private void name(MarkLine mark, MeasurementSink sink, Runnable handOn) {
        if (measured) {
            sink.current().setName(mark.wordsLeft() == 0 ? "" : mark.word());
            handOn.run();
        }
        measured = false;
    }
}
