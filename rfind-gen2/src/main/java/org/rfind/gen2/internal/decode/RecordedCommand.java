package org.rfind.gen2.internal.decode;

import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.PieDecoder;

/** A command in a recording, and the stretch of steady carrier after it. Places are in samples. */
final class RecordedCommand {
    final Command command = new Command();
    final Command.Kind kind;
    final double rtcalS;
    final double trcalS;
    final boolean byEnvelope;

    /** Falls and rises in turn, from the delimiter's. */
    final double[] edges;

    /** Where the carrier next dips; infinite until that is known. */
    double gapEnd = Double.POSITIVE_INFINITY;

    /** Where the carrier began to sink, if the gap ended as it was turned off; else infinite. */
    double fadeStart = Double.POSITIVE_INFINITY;

    RecordedCommand(PieDecoder pie, double[] edges, boolean byEnvelope) {
        command.bits().add(pie.command().bits(), 0, pie.command().bits().length());
        kind = pie.kind();
        rtcalS = pie.rtcalS();
        trcalS = pie.trcalS();
        this.edges = edges;
        this.byEnvelope = byEnvelope;
    }

    double start() {
        return edges[0];
    }

    double end() {
        return edges[edges.length - 1];
    }

    double delimiter() {
        return edges[1] - edges[0];
    }
}
