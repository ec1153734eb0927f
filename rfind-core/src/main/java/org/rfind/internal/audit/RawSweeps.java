package org.rfind.internal.audit;

import java.util.List;
import java.util.Optional;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Range;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Sweep;

/** Sweeps that are located without a calibration, but still have their cables in them. */
public final class RawSweeps implements Symptom {
    private static final int MOST_JUDGED = 30;

    /** The shortest cables add more path than this. */
    private static final double AGREES_M = 0.5;

    /** Raw phases give a vouched-for fix only by luck, but calibrated ones fail to in a bad room too. */
    private static final double LEAST_SOUND_SHARE = 0.75;

    private final Locator locator;
    private int judged;
    private int sound;

    public RawSweeps(Site site) {
        locator = Locator.builder(site).build();
    }

    @Override
    public void add(Sweep sweep) {
        if (judged < MOST_JUDGED
                && sweep.reads().stream()
                        .anyMatch(read ->
                                read.frequencyHz() != sweep.reads().get(0).frequencyHz())) {
            Fix fix = locator.locate(sweep);
            judged++;
            sound += fix.status() == Status.OK || (fix.status() != Status.NO_FIX && spareRangesAgree(fix)) ? 1 : 0;
        }
    }

    @Override
    public Optional<String> warning() {
        return sound >= LEAST_SOUND_SHARE * judged
                ? Optional.empty()
                : Optional.of("no calibration was given, and " + (judged - sound) + " of the " + judged
                        + " sweeps that were checked do not look calibrated; if they are raw, their ranges include"
                        + " the cables, so make a calibration with 'rfind calibrate' and give it (--calibration FILE)");
    }

    /** With no antenna to spare, any ranges meet somewhere, which shows nothing. */
    private boolean spareRangesAgree(Fix fix) {
        Site site = locator.site();
        List<Range> ranges = locator.range(fix.sweep()).stream()
                .filter(range -> range.status() != Status.NO_FIX)
                .toList();
        return ranges.size() > site.bounds().dimensions()
                && ranges.stream()
                        .allMatch(range -> Math.abs(range.pathM()
                                        - site.antennas()
                                                .get(site.indexOf(range.antenna()))
                                                .pathM(fix.position()))
                                < AGREES_M);
    }
}
