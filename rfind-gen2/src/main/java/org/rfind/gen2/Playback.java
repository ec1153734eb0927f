package org.rfind.gen2;

import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Text;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioException;
import org.rfind.radio.internal.record.MarkSource;

/** Gets sweeps out of a recording by following its {@link Marks}. It outlasts a job, as the live tone meter does. */
final class Playback implements MeasurementSource {
    private final MarkSource source;
    private final Capabilities recorded;
    private final CheckedRadio radio;
    private final Counters counters;
    /** The mark that ended the last job by starting another. */
    private @Nullable String nextJob;

    private String linkMark = "";
    private @Nullable MarkedReplies replies;
    private boolean measured;
    private long startSample;

    Playback(MarkSource source, Capabilities recorded, CheckedRadio radio, Counters counters) {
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
    public void run(Job job, TagFilter filter, MeasurementSink sink) {
        try {
            if (!skipToNext(job)) {
                throw new RadioException(
                        "the recording has no " + (job.calibrates() ? "calibration" : "job") + " left to replay");
            }
            do {
                playJob(job, sink);
                sink.forgetSweep();
            } while (job.isEndless() && skipToNext(job));
        } catch (BadInputException e) {
            throw source.damaged(String.valueOf(e.getMessage()));
        }
    }

    private boolean skipToNext(Job job) {
        for (String text; (text = nextMark()) != null; ) {
            if (text.startsWith(Marks.JOB + " ")) {
                MarkLine mark = new MarkLine(text.substring(Marks.JOB.length() + 1));
                startSample = mark.whole("the job's start");
                if (job.calibrates() == (mark.between("whether the job calibrates", 0, 1) == 1)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void playJob(Job job, MeasurementSink sink) {
        long endSample = radio.begin(job, startSample);
        measured = false;
        for (String text; (text = nextMark()) != null; ) {
            MarkLine mark = new MarkLine(text);
            String kind = mark.word();
            switch (kind) {
                case Marks.JOB -> {
                    nextJob = text;
                    return;
                }
                case Marks.LINK -> useLink(text, mark);
                case Marks.RN16 -> measured = replies().measureRn16(mark, sink.current());
                case Marks.EPC -> {
                    if (measured) {
                        replies().addEpc(mark, sink.current());
                    }
                }
                case Marks.READ -> publish(mark.wordsLeft() == 0 ? "" : mark.word(), sink);
                case Marks.END_OF_SWEEP -> sink.endSweep();
                case Marks.VOID_SWEEP -> sink.dropSweep();
                case Marks.PASS -> {
                    if (mark.whole("the end of the pass") >= endSample && !job.calibrates()) {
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
            replies = new MarkedReplies(mark, recorded, tonesPerHop(), radio, counters);
            linkMark = text;
        }
    }

    private MarkedReplies replies() {
        if (replies == null) {
            throw new BadInputException("no mark has named the link");
        }
        return replies;
    }

    private void publish(String name, MeasurementSink sink) {
        if (measured) {
            sink.current().setName(name);
            sink.publish();
        }
        measured = false;
    }
}
