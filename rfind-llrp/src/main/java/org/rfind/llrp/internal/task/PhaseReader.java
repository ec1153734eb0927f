package org.rfind.llrp.internal.task;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.llrp.LlrpCounter;
import org.rfind.llrp.internal.session.Settings;
import org.rfind.llrp.internal.session.Task;
import org.rfind.llrp.internal.wire.Capabilities;
import org.rfind.llrp.internal.wire.Channels;
import org.rfind.llrp.internal.wire.Vendor;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadJob;
import org.rfind.source.ReadSink;

/** What a source of phase reads keeps from job to job: its site, its counters, and what it knows of the reader. */
public final class PhaseReader {
    /** How long an Impinj R420 stays on a channel. The US rules allow up to twice that. */
    private static final double DWELL_S = 0.2;

    private static final double SHORTEST_USUAL_WINDOW_S = 1;

    private final Settings settings;
    private final Site site;
    private final OptionalDouble windowS;
    private final HealthCounters counters;
    private @Nullable Channels lastChannels;
    private @Nullable AirClock lastClock;
    private double airTimeS;

    public PhaseReader(Settings settings, Site site, OptionalDouble windowS, HealthCounters counters) {
        this.settings = settings;
        this.site = site;
        this.windowS = windowS;
        this.counters = counters;
    }

    public Task task(ReadJob job, ReadSink sink) {
        double leadS = lastClock == null ? 0 : lastClock.leadS();
        lastClock = new AirClock(AirClock.unixTimeS(), leadS, () -> counters.add(LlrpCounter.CLOCK_STEPS));
        return new PhaseTask(this, job, new SweepWindows(job, sink, counters), lastClock);
    }

    Settings settings() {
        return settings;
    }

    HealthCounters counters() {
        return counters;
    }

    /** The health shows how long the reader has run, which says more than the reads' Unix time would. */
    void addAirTime(double seconds) {
        airTimeS += seconds;
        counters.setAirTimeS(airTimeS);
    }

    double windowS(Channels channels) {
        return windowS.orElse(Math.max(SHORTEST_USUAL_WINDOW_S, channels.hops() ? DWELL_S * channels.size() : 0));
    }

    /** Checks the reader of a new connection against the site, and against the last connection. */
    void meet(Capabilities reader) {
        if (reader.vendor() == Vendor.OTHER) {
            throw settings.failure(
                    "(" + reader.model() + ") reports no phase that rfind knows: LLRP has none of its own,"
                            + " and only Impinj's and Zebra's are read; it can still power the tags for a radio that listens along");
        }
        if (lastChannels == null) {
            warnOfHabits(reader.vendor());
        } else if (!lastChannels.equals(reader.channels())) {
            counters.add(LlrpCounter.HOP_TABLE_CHANGES);
            settings.warn("has another hop table than before; if its frequencies are new, calibrate again");
        }
        lastChannels = reader.channels();
    }

    /** The sign of Zebra's phase is not known, so any is let pass. */
    private void warnOfHabits(Vendor vendor) {
        if (site.phaseMode() != PhaseMode.MODULO_PI) {
            settings.warn(
                    "may turn any read by 180 degrees, which the site does not allow for; set \"phase\": \"modulo_pi\"");
        }
        if (vendor == Vendor.IMPINJ && site.phaseSign() != 1) {
            settings.warn(
                    "is an Impinj, whose phase rises with distance, but the site says that it falls; set \"phase_sign\": 1");
        }
    }
}
