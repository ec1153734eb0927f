package org.rfind.source.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rfind.SweepAssembler;
import org.rfind.TagRead;
import org.rfind.internal.Epcs;
import org.rfind.source.ReadSink.Batch;
import org.rfind.source.internal.ReadQueue.Boundary;

/**
 * Turns one job's reads into sweeps, on its second thread. A round of anchors is held back until it is whole, and then goes
 * out at once, with one sweep for each anchor. Other tags' sweeps may stay open across it.
 */
public final class SweepCollector {
    /**
     * Where the results go.
     *
     * @param endOfRound gets the anchors that did not answer, after the sweeps of those that did
     */
    public record Sink(Consumer<TagRead> reads, SweepAssembler sweeps, Consumer<List<String>> endOfRound) {}

    private final TagFilter filter;
    private final List<String> anchors;
    private final boolean everySweepIsRound;
    private final Sink sink;
    private final List<TagRead> round = new ArrayList<>();
    /** How many of those reads are in sweeps that have ended well. */
    private int keptReads;

    private final List<TagRead> aside = new ArrayList<>();
    private boolean inAside;
    private boolean inRound;

    /**
     * Anchors pass whatever the filter.
     *
     * @param everySweepIsRound whether the anchors come among the other tags; their sweeps then go out first
     */
    public SweepCollector(TagFilter filter, List<String> anchors, boolean everySweepIsRound, Sink sink) {
        this.filter = filter;
        this.anchors = anchors;
        this.everySweepIsRound = everySweepIsRound;
        this.sink = sink;
    }

    void add(Batch batch) {
        if (batch instanceof ReadQueue.Drop drop) {
            dropSweep(drop.epc());
            return;
        }
        if (!(batch instanceof Boundary boundary)) {
            addReads(batch.reads());
            return;
        }
        switch (boundary) {
            case END_OF_SWEEPS -> endSweeps();
            case VOID_SWEEPS -> dropSweeps();
            case START_OF_ASIDE -> inAside = true;
            case START_OF_ROUND -> inRound = true;
            case END_OF_ROUND -> endRound();
            case VOID_ROUND, END_OF_JOB -> leaveRound();
        }
    }

    /** Forgets what is half done. */
    void clear() {
        sink.sweeps().clear();
    }

    private void addReads(List<TagRead> reads) {
        String epc = reads.isEmpty() ? "" : Epcs.inName(reads.get(0).epc());
        boolean anchor = anchors.contains(epc);
        if (!anchor && !filter.accepts(epc)) {
            return;
        }
        for (TagRead read : reads) {
            sink.reads().accept(read);
            if (inAside) {
                aside.add(read);
            } else if (inRound || (anchor && everySweepIsRound)) {
                round.add(read);
            } else {
                sink.sweeps().add(read);
            }
        }
    }

    private void endSweeps() {
        if (inAside) {
            endAside();
            return;
        }
        if (inRound) {
            keptReads = round.size();
            return;
        }
        if (everySweepIsRound) {
            endRound();
        }
        sink.sweeps().endAll();
    }

    private void endAside() {
        if (!aside.isEmpty()) {
            String epc = aside.get(0).epc();
            dropSweep(epc);
            if (inRound) {
                round.addAll(keptReads, aside);
                keptReads += aside.size();
            } else {
                aside.forEach(sink.sweeps()::add);
                sink.sweeps().end(epc);
            }
        }
        leaveAside();
    }

    private void dropSweep(String epc) {
        round.subList(keptReads, round.size()).removeIf(read -> read.epc().equalsIgnoreCase(epc));
        if (!inRound) {
            sink.sweeps().clear(epc);
        }
    }

    private void leaveAside() {
        inAside = false;
        aside.clear();
    }

    private void dropSweeps() {
        if (inAside) {
            leaveAside();
            return;
        }
        round.subList(keptReads, round.size()).clear();
        if (!inRound) {
            sink.sweeps().clear();
        }
    }

    private void endRound() {
        List<String> heard =
                round.stream().map(read -> Epcs.inName(read.epc())).distinct().toList();
        round.forEach(sink.sweeps()::add);
        heard.forEach(sink.sweeps()::end);
        leaveRound();
        sink.endOfRound()
                .accept(anchors.stream().filter(epc -> !heard.contains(epc)).toList());
    }

    private void leaveRound() {
        inRound = false;
        round.clear();
        keptReads = 0;
    }
}
