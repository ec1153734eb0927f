package org.rfind.llrp.internal.session;

import java.util.HashSet;
import java.util.Set;
import org.rfind.llrp.LlrpCounter;
import org.rfind.llrp.internal.wire.ReaderEvent;

/** Counts the faults that one job gets over, and warns of the first of each kind. */
final class Faults {
    private final Settings settings;
    private final Task task;
    private final Set<LlrpCounter> told = new HashSet<>();
    private final Set<Integer> unplugged = new HashSet<>();

    Faults(Settings settings, Task task) {
        this.settings = settings;
        this.task = task;
    }

    void note(ReaderEvent event) {
        if (event instanceof ReaderEvent.ReportsLost) {
            note(LlrpCounter.REPORT_OVERFLOWS, "has lost reports, since the network or this host took them too slowly");
        } else if (event instanceof ReaderEvent.Fault fault) {
            note(LlrpCounter.READER_EXCEPTIONS, "reports a fault: " + fault.text());
        } else if (event instanceof ReaderEvent.OtherClient) {
            note(LlrpCounter.OTHER_CLIENTS, "has turned another client away");
        } else if (event instanceof ReaderEvent.Plug plug && settings.ports().contains(plug.port())) {
            notePlug(plug);
        }
    }

    private void notePlug(ReaderEvent.Plug plug) {
        task.setPlugged(plug.port(), plug.connected());
        if (plug.connected()) {
            unplugged.remove(plug.port());
        } else if (unplugged.add(plug.port())) {
            task.count(LlrpCounter.UNPLUGGED_ANTENNAS);
            settings.warn("finds no antenna on port " + plug.port() + "; check its cable");
        }
    }

    private void note(LlrpCounter counter, String warning) {
        task.count(counter);
        if (told.add(counter)) {
            settings.warn(warning);
        }
    }
}
