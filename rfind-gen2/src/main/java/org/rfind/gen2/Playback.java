package org.rfind.gen2;

import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.MarkSource;
import org.rfind.internal.Text;
import org.rfind.radio.Capabilities;

/** Gets sweeps out of a recording by following its {@link Marks}. It outlasts a job, as the live tone meter does. */
final class Playback {
    private final MarkSource source;
    private final Capabilities recorded;
    private final CheckedRadio radio;
    private final Counters counters;
    private String linkMark = "";
    private @Nullable MarkedReplies replies;
    private boolean measured;

    Playback(MarkSource source, Capabilities recorded, CheckedRadio radio, Counters counters) {
        this.source = source;
        this.recorded = recorded;
        this.radio = radio;
        this.counters = counters;
    }

    int tonesPerHop() {
        return source.tonesPerHop();
    }

    /** Plays one pass over the tags, and returns how many samples into its job that ended. */
    long playPass(MeasurementQueue queue) {
        try {
            for (String text; (text = source.nextMark()) != null; ) {
                MarkLine mark = new MarkLine(text);
                String kind = mark.word();
                switch (kind) {
                    case Marks.LINK -> useLink(text, mark);
                    case Marks.RN16 -> measured = replies().measureRn16(mark, queue.current());
                    case Marks.EPC -> {
                        if (measured) {
                            replies().addEpc(mark, queue.current());
                        }
                    }
                    case Marks.READ -> publish(mark.word(), queue);
                    case Marks.END_OF_SWEEP -> queue.endSweep();
                    case Marks.VOID_SWEEP -> queue.dropSweep();
                    case Marks.PASS -> {
                        return mark.whole("the end of the pass");
                    }
                    default -> throw new BadInputException("unknown mark " + Text.quote(kind));
                }
            }
        } catch (BadInputException e) {
            throw source.damaged(String.valueOf(e.getMessage()));
        }
        throw Interruption.END;
    }

    private void useLink(String text, MarkLine mark) {
        measured = false;
        if (!text.equals(linkMark)) {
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

    private void publish(String name, MeasurementQueue queue) {
        if (measured) {
            queue.current().setName(name);
            queue.publish();
        }
        measured = false;
    }
}
