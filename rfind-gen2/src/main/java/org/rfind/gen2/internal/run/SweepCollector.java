package org.rfind.gen2.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rfind.SweepAssembler;
import org.rfind.TagRead;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.plan.Anchors;
import org.rfind.gen2.internal.plan.TagFilter;

/**
 * Turns one job's measurements into reads and sweeps, on its second thread. A round of anchors is held back until it is
 * whole, and then goes out at once, with one sweep for each anchor. Other tags' sweeps may stay open across it.
 */
public final class SweepCollector {
    /**
     * Where the results go.
     *
     * @param endOfRound gets the anchors that did not answer, after the sweeps of those that did
     */
    public record Sink(Consumer<TagRead> reads, SweepAssembler sweeps, Consumer<List<String>> endOfRound) {}

    private final TagFilter filter;
    private final Anchors anchors;
    private final List<String> antennas;
    private final Sink sink;
    private final List<TagRead> round = new ArrayList<>();
    /** How many of those reads are in sweeps that have ended well. */
    private int keptReads;

    private boolean inRound;

    /** Anchors pass whatever the filter. */
    public SweepCollector(TagFilter filter, Anchors anchors, List<String> antennas, Sink sink) {
        this.filter = filter;
        this.anchors = anchors;
        this.antennas = antennas;
        this.sink = sink;
    }

    void add(Measurement measurement) {
        switch (measurement.kind()) {
            case REPLY -> addReply(measurement);
            case END_OF_SWEEP -> endSweeps();
            case VOID_SWEEP -> dropSweeps();
            case START_OF_ROUND -> inRound = true;
            case END_OF_ROUND -> endRound();
            case VOID_ROUND, END_OF_JOB -> leaveRound();
        }
    }

    /** Forgets what is half done. */
    void clear() {
        sink.sweeps().clear();
    }

    private void addReply(Measurement reply) {
        String name = reply.name();
        String epc = Measurement.epcOf(name);
        boolean anchor = anchors.contains(epc);
        if (!anchor && !filter.accepts(epc)) {
            return;
        }
        // The site and the calibration know an anchor by its EPC alone, with no TID.
        for (TagRead read : reply.reads(anchor ? epc : name, antennas)) {
            sink.reads().accept(read);
            if (inRound) {
                round.add(read);
            } else {
                sink.sweeps().add(read);
            }
        }
    }

    private void endSweeps() {
        if (inRound) {
            keptReads = round.size();
        } else {
            sink.sweeps().endAll();
        }
    }

    private void dropSweeps() {
        if (inRound) {
            round.subList(keptReads, round.size()).clear();
        } else {
            sink.sweeps().clear();
        }
    }

    private void endRound() {
        List<String> heard = round.stream().map(TagRead::epc).distinct().toList();
        round.forEach(sink.sweeps()::add);
        heard.forEach(sink.sweeps()::end);
        leaveRound();
        sink.endOfRound()
                .accept(anchors.epcs().stream()
                        .filter(epc -> !heard.contains(epc))
                        .toList());
    }

    private void leaveRound() {
        inRound = false;
        round.clear();
        keptReads = 0;
    }
}
