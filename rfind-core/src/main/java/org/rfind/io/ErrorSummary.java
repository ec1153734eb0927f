package org.rfind.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.Verdict;

/** The spread of fixes' errors against the truth. A missing fix counts as infinitely wrong. It serves one thread. */
public final class ErrorSummary {
    /** An error past this is gross: a slipped cycle, not noise. */
    public static final double GROSS_M = Verdict.GROSS_M;

    private final List<Vec3> errors = new ArrayList<>();
    private int ok;
    private int okButGross;

    /** Starts empty. */
    public ErrorSummary() {}

    public void add(Fix fix, Vec3 truth) {
        add(fix.position(), fix.status(), truth);
    }

    public void add(Vec3 position, Status status, Vec3 truth) {
        Vec3 error = position.isFinite() ? position.minus(truth) : new Vec3(1, 1, 1).times(Double.POSITIVE_INFINITY);
        errors.add(error);
        ok += status == Status.OK ? 1 : 0;
        okButGross += status == Status.OK && error.length() > GROSS_M ? 1 : 0;
    }

    public void addAll(ErrorSummary other) {
        errors.addAll(other.errors);
        ok += other.ok;
        okButGross += other.okButGross;
    }

    public int count() {
        return errors.size();
    }

    /** The 3D error that this share of the fixes stays within, by nearest rank; NaN where there are none. */
    public double percentileM(double share) {
        return percentile(Vec3::length, share);
    }

    /** The same along axis 0 (x), 1 (y) or 2 (z). */
    public double axisPercentileM(int axis, double share) {
        return percentile(error -> Math.abs(error.get(axis)), share);
    }

    public double grossShare() {
        return errors.stream().filter(error -> error.length() > GROSS_M).count() / (double) count();
    }

    public double okShare() {
        return ok / (double) count();
    }

    /** The share of all fixes that are {@code OK} and yet gross. To judge the status, use {@link #grossShareOfOk}. */
    public double okButGrossShare() {
        return okButGross / (double) count();
    }

    public int okCount() {
        return ok;
    }

    public int okButGrossCount() {
        return okButGross;
    }

    /** The share of the {@code OK} fixes that are gross, which is the risk in acting on one; NaN where none is {@code OK}. */
    public double grossShareOfOk() {
        return okButGross / (double) ok;
    }

    @Override
    public String toString() {
        if (count() == 0) {
            return "0 fixes";
        }
        return String.format(
                Locale.ROOT,
                "%d fixes: median %s, p90 %s, %.1f %% over 30 cm, %.1f %% ok, %d of the %d ok over 30 cm",
                count(),
                centimetres(percentileM(0.5), "no position"),
                centimetres(percentileM(0.9), "no position"),
                100 * grossShare(),
                100 * okShare(),
                okButGross,
                ok);
    }

    private double percentile(ToDoubleFunction<Vec3> size, double share) {
        return nearestRank(errors.stream().mapToDouble(size).toArray(), share);
    }

    /** An error is infinite where there was no result at all. */
    static String centimetres(double errorM, String missing) {
        return Double.isFinite(errorM) ? Text.fixed(100 * errorM, 2) + " cm" : "none (" + missing + ")";
    }

    static double nearestRank(double[] values, double share) {
        int rank = Math.max(1, (int) Math.ceil(Checks.between("the share", share, 0, 1) * values.length));
        return Arrays.stream(values).sorted().skip(rank - 1L).findFirst().orElse(Double.NaN);
    }
}
