package org.rfind.gen2.internal.decode;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.PieDecoder;
import org.rfind.radio.internal.record.SigMfFile;

/**
 * Finds the commands in one unbroken stretch of a recording. No one slicer suits every receiver, so three run side by
 * side: on the envelope as it is, on the envelope less DC, and on steps. A command counts if any of them reads it.
 */
final class CommandFinder {
    private static final int BLOCK = 1 << 14;

    /** Real readers stray far from Gen2's 12.5 µs. */
    private static final double SHORTEST_DELIMITER_S = 7e-6;

    private static final double LONGEST_DELIMITER_S = 30e-6;

    /** By so long after an edge, every slicer has shown it. */
    private static final double SLICER_DELAY_S = 100e-6;

    /** By so long after a command's end, every slicer that reads it has done so. */
    private static final double SETTLED_AFTER_S = 1e-3;

    /** So soon after a command the carrier is known to be there, though it has had no time to look steady. */
    private static final double SAME_DIALOGUE_S = 1e-3;

    /** An edge under this share of a command's own is a tag's, and does not end the gap. */
    private static final double LEAST_GAP_END = 0.5;

    private static final int MOST_EDGES = 2 * (Command.MOST_BITS + 4);

    private final double rateHz;
    private final List<Lane> lanes;

    /** The readings of the latest command, whose gap may go on. */
    private final List<RecordedCommand> waiting = new ArrayList<>();

    /** The rate need not be the one that the recording declares. */
    CommandFinder(double rateHz) {
        this.rateHz = rateHz;
        lanes = List.of(
                new Lane(new EnvelopeSlicer(rateHz, false)),
                new Lane(new EnvelopeSlicer(rateHz, true)),
                new Lane(new StepSlicer(rateHz)));
    }

    /** Hands over each command, in order, once the end of its gap is known. It is called once. */
    void scan(SigMfFile file, int channel, long from, long until, Consumer<RecordedCommand> sink) throws IOException {
        float[] i = new float[(int) Math.min(BLOCK, until - from)];
        float[] q = new float[i.length];
        for (long block = from; block < until; block += i.length) {
            int count = (int) Math.min(i.length, until - block);
            file.read(channel, block, count, i, q, 0);
            boolean last = block + count == until;
            for (Lane lane : lanes) {
                lane.take(block, count, i, q);
                lane.collect(block + count - (last ? 0 : SLICER_DELAY_S * rateHz));
            }
            double settled = last ? Double.POSITIVE_INFINITY : block + count - SETTLED_AFTER_S * rateHz;
            for (var readings = takeEarliest(settled); !readings.isEmpty(); readings = takeEarliest(settled)) {
                handOver(readings.get(0).start(), sink);
                waiting.addAll(readings);
            }
        }
        handOver((double) until, sink);
    }

    /** Takes every lane's readings of the earliest command, the longest first; none unless they all ended by then. */
    private List<RecordedCommand> takeEarliest(double settled) {
        RecordedCommand earliest = null;
        for (Lane lane : lanes) {
            RecordedCommand first = lane.found.peek();
            if (first != null && (earliest == null || first.start() < earliest.start())) {
                earliest = first;
            }
        }
        List<RecordedCommand> readings = new ArrayList<>();
        if (earliest != null && earliest.end() < settled) {
            for (Lane lane : lanes) {
                while (!lane.found.isEmpty() && lane.found.getFirst().start() < earliest.end()) {
                    readings.add(lane.found.removeFirst());
                }
            }
            readings.sort(Comparator.comparingInt(reading -> -reading.edges.length));
        }
        return readings;
    }

    /**
     * An envelope that DC disturbs shows dips that are not there, so the later end of the gap counts. Steps miss a carrier
     * that fades out, so theirs counts only where no envelope read the command.
     */
    private void handOver(double nextStart, Consumer<RecordedCommand> sink) {
        if (!waiting.isEmpty()) {
            RecordedCommand best = waiting.get(0);
            RecordedCommand longest = waiting.stream()
                    .filter(reading -> reading.byEnvelope)
                    .max(Comparator.comparingDouble(reading -> reading.gapEnd))
                    .orElse(best);
            boolean turnedOff = nextStart - longest.gapEnd > LONGEST_DELIMITER_S * rateHz;
            best.fadeStart = turnedOff ? longest.fadeStart : Double.POSITIVE_INFINITY;
            best.gapEnd = Math.min(nextStart, longest.gapEnd);
            waiting.clear();
            sink.accept(best);
        }
    }

    /** One slicer, and the commands that its edges make. */
    private final class Lane {
        final Deque<RecordedCommand> found = new ArrayDeque<>();

        private final Slicer slicer;
        private final PieDecoder pie = new PieDecoder(SHORTEST_DELIMITER_S, LONGEST_DELIMITER_S);

        /** Rings of the latest edges, and of whether each fell from a steady carrier. */
        private final double[] edges = new double[MOST_EDGES];

        private final boolean[] fromCarrier = new boolean[MOST_EDGES];
        private long edgeCount;
        private double lastSize;
        private double lastEndS = Double.NEGATIVE_INFINITY;
        private @Nullable RecordedCommand inGap;
        private double commandSize;

        Lane(Slicer slicer) {
            this.slicer = slicer;
        }

        void take(long first, int count, float[] i, float[] q) {
            for (int n = 0; n < count; n++) {
                if (slicer.crosses(i[n], q[n])) {
                    takeEdge(first + n + slicer.edgeOffset());
                }
            }
        }

        /** The carrier has been steady up to this sample, so a command before it may have ended. */
        void collect(double sample) {
            if (!pie.ended(sample / rateHz) || pie.kind() == Command.Kind.INVALID) {
                return;
            }
            double[] own = new double[2 * pie.pulses()];
            long first = edgeCount - own.length;
            // Noise can pass for a command that has no CRC.
            boolean checked = pie.command().bits().length() >= Command.QUERY_BITS;
            if (checked || fromCarrier[(int) (first % MOST_EDGES)] || pie.startS() - lastEndS < SAME_DIALOGUE_S) {
                lastEndS = pie.endS();
                Arrays.setAll(own, k -> edges[(int) ((first + k) % MOST_EDGES)]);
                inGap = new RecordedCommand(pie, own, slicer instanceof EnvelopeSlicer);
                commandSize = lastSize;
                found.add(inGap);
            }
        }

        private void takeEdge(double edge) {
            if (slicer.isHigh()) {
                pie.rise(edge / rateHz);
            } else {
                collect(edge);
                if (slicer.startsAfresh()) {
                    pie.restart();
                }
                pie.fall(edge / rateHz);
            }
            if (inGap != null && slicer.edgeSize() > LEAST_GAP_END * commandSize) {
                inGap.gapEnd = edge;
                inGap.fadeStart = edge - slicer.sinkingFor();
                inGap = null;
            }
            lastSize = slicer.edgeSize();
            fromCarrier[(int) (edgeCount % MOST_EDGES)] = slicer.fellFromCarrier();
            edges[(int) (edgeCount++ % MOST_EDGES)] = edge;
        }
    }
}
