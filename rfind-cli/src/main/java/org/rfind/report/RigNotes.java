package org.rfind.report;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.AnchorCondition;
import org.rfind.AntennaState;
import org.rfind.RigState;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.internal.Json;
import org.rfind.internal.Text;

/**
 * Tells a terminal what becomes of a rig: each warning once, however often its cause comes and goes, and a summary at the end.
 * {@link #warn} and {@link #summarize} are safe for any thread.
 */
public final class RigNotes {
    /** A warning that differs from an earlier one only in such a length is told again only if the length has grown by so much. */
    private static final double NEWS_CM = 1;

    private static final Pattern LENGTH = Pattern.compile("(\\d+\\.\\d+) cm");

    private final PrintWriter err;
    private final Map<String, Double> toldCm = new HashMap<>();
    private @Nullable RigState news;
    private @Nullable Sweep newsSweep;
    private int anchorsSinceNews;

    public RigNotes(PrintWriter err) {
        this.err = err;
    }

    /** Prints the warnings that hold from the start. */
    public void begin(RigState state) {
        warn("", state);
    }

    /** Prints the warnings that are new, each after these words on when it came. */
    public synchronized void warn(String when, RigState state) {
        for (String warning : state.warnings()) {
            Matcher length = LENGTH.matcher(warning);
            double lengthCm = length.find() ? Double.parseDouble(length.group(1)) : 0;
            String subject = length.replaceFirst("");
            if (lengthCm >= toldCm.getOrDefault(subject, Double.NEGATIVE_INFINITY) + NEWS_CM) {
                toldCm.put(subject, lengthCm);
                err.println("warning: " + (when.isEmpty() ? "" : when + ": ") + warning);
            }
        }
        err.flush();
    }

    /** For a locator's rig listener. The state is kept until {@link #after} finds the round of anchors to be over. */
    public void hear(RigState state) {
        news = state;
    }

    /** Follows each sweep that the locator gets. The first anchors of a round can mislead, as after a long pause. */
    public void after(Sweep sweep, Site site) {
        if (news == null) {
            return;
        }
        newsSweep = newsSweep == null ? sweep : newsSweep;
        if (!site.isAnchor(sweep.epc()) || ++anchorsSinceNews >= site.anchors().size()) {
            tellNews();
        }
    }

    /** Prints each antenna's drift and shift, and the anchors' conditions, if any anchor was used. */
    public synchronized void summarize(RigState last) {
        tellNews();
        if (last.anchors().values().stream()
                .allMatch(anchor -> anchor == AnchorCondition.UNUSABLE || anchor == AnchorCondition.AWAITED)) {
            return;
        }
        String anchors = Stream.of(AnchorCondition.values())
                .filter(last.anchors()::containsValue)
                .map(condition ->
                        Collections.frequency(last.anchors().values(), condition) + " " + Json.name(condition))
                .collect(Collectors.joining(", "));
        err.println("The rig at the end, against its calibration (anchors: " + anchors + "):");
        TextTable table = new TextTable("antenna", "condition", "cable drift (mm)", "shift (mm)", "along x, y, z (mm)");
        for (AntennaState antenna : last.antennas()) {
            table.add(
                    antenna.name(),
                    Json.name(antenna.condition()),
                    TextTable.millimetres(antenna.driftM()),
                    TextTable.millimetres(antenna.shift().length()),
                    TextTable.millimetres(antenna.shift()));
        }
        table.lines().forEach(err::println);
    }

    private void tellNews() {
        if (news != null && newsSweep != null) {
            double timeS = newsSweep.timeS();
            warn(
                    "at sweep " + Text.quote(newsSweep.id())
                            + (Double.isNaN(timeS) ? "" : " (" + Text.fixed(timeS, 1) + " s)"),
                    news);
        }
        news = null;
        newsSweep = null;
        anchorsSinceNews = 0;
    }
}
