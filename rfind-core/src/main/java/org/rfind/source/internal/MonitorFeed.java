package org.rfind.source.internal;

import java.util.function.Consumer;
import org.rfind.Fix;
import org.rfind.TagEvent;
import org.rfind.TagMonitor;

/**
 * Gives a reader's monitor its fixes, the ends of its passes, and the time that goes by without either. Air time and the reads'
 * times run alike but may have different origins, so only steps of air time are passed on. It serves one thread at a time.
 */
public final class MonitorFeed {
    private final TagMonitor monitor;
    private final Consumer<TagEvent> events;
    private final boolean countsPasses;
    private boolean hasFix;
    private double lastAirS = Double.NaN;
    /** The monitor's time then. */
    private double lastTimeS;

    public MonitorFeed(TagMonitor monitor, boolean sourceMarksPasses, Consumer<TagEvent> events) {
        this.monitor = monitor;
        this.events = events;
        countsPasses = sourceMarksPasses;
        if (countsPasses) {
            // The first pass may be as long as any, so counting starts before it.
            monitor.endPass();
        }
    }

    public void add(Fix fix) {
        hasFix = true;
        monitor.update(fix).forEach(events);
    }

    void endPass(double airTimeS) {
        advanceTo(airTimeS);
        monitor.endPass().forEach(events);
    }

    void advanceTo(double airTimeS) {
        if (!hasFix) {
            return;
        }
        // Where the reads' clock has been set back, the monitor has followed it, and must not be pulled ahead again.
        if (airTimeS > lastAirS && monitor.timeS() >= lastTimeS) {
            monitor.advanceTo(lastTimeS + (airTimeS - lastAirS)).forEach(events);
        }
        lastAirS = airTimeS;
        lastTimeS = monitor.timeS();
    }

    /** No tag is asked for between jobs, so where silence is judged by time alone, that time must not count. */
    void endJob() {
        lastAirS = countsPasses ? lastAirS : Double.NaN;
    }
}
