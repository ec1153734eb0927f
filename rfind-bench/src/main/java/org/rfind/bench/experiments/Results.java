package org.rfind.bench.experiments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Text;
import org.rfind.io.ErrorSummary;

/** What an evaluation measured: named figures, and plots. It serves one thread. */
public final class Results {
    private final Map<String, Double> figures = new LinkedHashMap<>();
    private final List<Plot> plots = new ArrayList<>();
    private final List<String> table = new ArrayList<>();
    private @Nullable MethodFailures failures;

    public Map<String, Double> figures() {
        return Collections.unmodifiableMap(figures);
    }

    public List<Plot> plots() {
        return Collections.unmodifiableList(plots);
    }

    /** The lines of a table of the main figures, for people to read. Most evaluations have none. */
    public List<String> table() {
        return Collections.unmodifiableList(table);
    }

    /** What an added method threw, if it did. */
    public Optional<MethodFailures> failures() {
        return Optional.ofNullable(failures).filter(seen -> seen.count() > 0);
    }

    void setFailures(MethodFailures failures) {
        this.failures = failures;
    }

    void put(String name, double value) {
        figures.put(name, value);
    }

    void addToTable(String line) {
        table.add(line);
    }

    void add(Plot plot) {
        plots.add(plot);
    }

    void putErrors(String name, ErrorSummary errors) {
        put(name + "_median_cm", 100 * errors.percentileM(0.5));
        put(name + "_p90_cm", 100 * errors.percentileM(0.9));
    }

    /** Out of the {@code OK} ones, and 0 where none is. Each fix must be in the summary once, and no track beside it. */
    void putOkButGross(String name, ErrorSummary errors) {
        put(name, errors.okCount() == 0 ? 0 : 100 * errors.grossShareOfOk());
    }

    /** How often {@code OK} is wrong, with the counts that the share is made of. */
    void putTrust(String prefix, String things, ErrorSummary errors) {
        put(prefix + things, errors.count());
        put(prefix + "ok_" + things, errors.okCount());
        put(prefix + "ok_but_gross", errors.okButGrossCount());
        putOkButGross(prefix + "ok_but_gross_pct", errors);
    }

    /** A figure, as text for a plot's reading. */
    String text(String name) {
        double value = Objects.requireNonNull(figures.get(name), name);
        return Double.isFinite(value) ? Text.fixed(value, value < 10 ? 2 : 0) : "no fix";
    }
}
