package org.rfind.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.rfind.PhaseMode;
import org.rfind.Range;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.internal.math.Physics;

/**
 * The spread of paths' errors against the truth. A path is the whole way from the transmit antenna to the tag and on to
 * a receive antenna, so a range error is half a path error. A missing path counts as infinitely wrong. It serves one
 * thread.
 */
public final class PathErrorSummary {
    private final Site site;
    private final List<Double> errorsM = new ArrayList<>();
    private int slipped;
    private int ok;
    private int okButSlipped;

    /** Starts empty. */
    public PathErrorSummary(Site site) {
        this.site = site;
    }

    /** Adds a path that was measured with the tag at this place. */
    public void add(Range range, Vec3 truth) {
        double errorM = Math.abs(range.pathM() - truePathM(site, range, truth));
        boolean inCycle = errorM <= cycleM(range) / 2;
        errorsM.add(Double.isNaN(errorM) ? Double.POSITIVE_INFINITY : errorM);
        slipped += inCycle ? 0 : 1;
        ok += range.status() == Status.OK ? 1 : 0;
        okButSlipped += range.status() == Status.OK && !inCycle ? 1 : 0;
    }

    public int count() {
        return errorsM.size();
    }

    /** The path error that this share of the paths stays within, by nearest rank; NaN where there are none. */
    public double percentileM(double share) {
        return ErrorSummary.nearestRank(
                errorsM.stream().mapToDouble(Double::doubleValue).toArray(), share);
    }

    /**
     * The share of all paths that are over half a carrier cycle off. A cycle is the wavelength at the mean of that
     * antenna's tones, or half of it under {@link PhaseMode#MODULO_PI}.
     */
    double slippedShare() {
        return slipped / (double) count();
    }

    @Override
    public String toString() {
        if (count() == 0) {
            return "0 paths";
        }
        return String.format(
                Locale.ROOT,
                "%d paths: median %s, p90 %s of path error (a range error is half that), %.1f %% over half a cycle, %.1f %% ok, %d of the %d ok over half a cycle",
                count(),
                ErrorSummary.centimetres(percentileM(0.5), "no path"),
                ErrorSummary.centimetres(percentileM(0.9), "no path"),
                100 * slippedShare(),
                100.0 * ok / count(),
                okButSlipped,
                ok);
    }

    static double truePathM(Site site, Range range, Vec3 place) {
        return site.antennas().get(site.indexOf(range.antenna())).pathM(place);
    }

    private double cycleM(Range range) {
        double meanHz = range.sweep().reads().stream()
                .filter(read -> read.antenna().equals(range.antenna()))
                .mapToDouble(TagRead::frequencyHz)
                .average()
                .orElse(Double.NaN);
        return Physics.LIGHT_M_PER_S / meanHz / Physics.fold(site.phaseMode());
    }
}
