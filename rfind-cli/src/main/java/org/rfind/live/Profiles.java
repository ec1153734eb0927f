package org.rfind.live;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Site;
import org.rfind.report.DelayCurves;

/** Keeps each tag's last sweep, and works out its delay profiles when someone asks. Safe for any thread. */
final class Profiles {
    /** Enough for 2,700 tags with 23 tones at four antennas. */
    static final int MOST_READS = 250_000;

    private static final int POINTS = 400;

    /** It has a lock of its own, so that a client who waits for it holds up no fix. */
    private final Locator locator;

    private final int mostReads;
    private final Map<String, Fix> oldestFirst = new LinkedHashMap<>();
    private int reads;

    Profiles(Site site, @Nullable Calibration calibration, int mostReads) {
        Locator.Builder builder = Locator.builder(site);
        locator = (calibration == null ? builder : builder.calibration(calibration)).build();
        this.mostReads = mostReads;
    }

    synchronized void keep(Fix fix) {
        forget(fix.epc());
        oldestFirst.put(fix.epc(), fix);
        reads += fix.sweep().reads().size();
        for (Iterator<Fix> kept = oldestFirst.values().iterator(); reads > mostReads; kept.remove()) {
            reads -= kept.next().sweep().reads().size();
        }
    }

    synchronized void forget(String epc) {
        Fix old = oldestFirst.remove(epc);
        reads -= old == null ? 0 : old.sweep().reads().size();
    }

    /** One for each antenna that heard the tag. It is empty if no sweep of it is kept. */
    List<DelayCurves> of(String epc) {
        return last(epc)
                .map(fix -> {
                    synchronized (locator) {
                        return DelayCurves.of(locator, fix, POINTS);
                    }
                })
                .orElse(List.of());
    }

    private synchronized Optional<Fix> last(String epc) {
        return Optional.ofNullable(oldestFirst.get(epc));
    }
}
