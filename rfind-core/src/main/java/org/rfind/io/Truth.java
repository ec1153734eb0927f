package org.rfind.io;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rfind.BadInputException;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.internal.Text;
import org.rfind.internal.TextFiles;
import org.rfind.io.internal.CsvOutput;
import org.rfind.io.internal.Epcs;
import org.rfind.io.internal.Layout;
import org.rfind.io.internal.Table;

/** Surveyed places of tags, by sweep: a CSV file of {@code sweep,epc,x_m,y_m,z_m}. It serves one thread. */
public final class Truth {
    private static final List<String> HEADER = List.of("sweep", "epc", "x_m", "y_m", "z_m");

    private record Key(String sweep, String epc) {
        Key {
            epc = Epcs.plain(epc).toUpperCase(Locale.ROOT);
        }
    }

    private record Row(String sweep, String epc, Vec3 place) {}

    private final Map<Key, Row> rows = new LinkedHashMap<>();
    private final Map<String, List<Row>> rowsBySweep = new HashMap<>();
    private final Map<String, Row> firstRowByEpc = new HashMap<>();
    private Predicate<String> isAnchor = epc -> false;

    /** Starts empty. */
    public Truth() {}

    /** Reads a file. Without a {@code sweep} cell a row holds for all of that tag's sweeps, and without {@code epc} for any tag. */
    public static Truth read(Path file) throws IOException {
        try (Reader in = TextFiles.open(file)) {
            Table table = Table.ofCsv(in, file.toString(), Layout.of(HEADER));
            int epc = table.optionalColumn("epc");
            int sweep = epc < 0 ? table.column("sweep") : table.optionalColumn("sweep");
            int[] axes = HEADER.subList(2, 5).stream().mapToInt(table::column).toArray();
            Truth truth = new Truth();
            table.forEachRow(() -> truth.add(new Row(
                    table.text(sweep),
                    table.text(epc),
                    new Vec3(table.number(axes[0]), table.number(axes[1]), table.number(axes[2])))));
            return truth;
        }
    }

    /**
     * Reads a file for a site's sweeps. An anchor then has a place only where a row names its EPC, since it may share a sweep's
     * name with the tag that the row is meant for.
     */
    public static Truth read(Path file, Site site) throws IOException {
        Truth truth = read(file);
        truth.isAnchor = site::isAnchor;
        return truth;
    }

    public Truth put(Sweep sweep, Vec3 place) {
        add(new Row(sweep.id(), sweep.epc(), place));
        return this;
    }

    /** Adds a row that holds for all of a tag's sweeps. */
    public Truth putTag(String epc, Vec3 place) {
        add(new Row("", epc, place));
        return this;
    }

    /** Each place once, in the order of the rows. */
    public List<Vec3> places() {
        return rows.values().stream().map(Row::place).distinct().toList();
    }

    /** The place in the first row that names a tag. */
    public Optional<Vec3> placeOfTag(String epc) {
        return Optional.ofNullable(firstRowByEpc.get(new Key("", epc).epc())).map(Row::place);
    }

    public Optional<Vec3> placeOf(Sweep sweep) {
        Optional<Row> named = Stream.of(
                        new Key(sweep.id(), sweep.epc()), new Key(sweep.id(), ""), new Key("", sweep.epc()))
                .map(rows::get)
                .filter(Objects::nonNull)
                .filter(row -> !row.epc().isEmpty() || !isAnchor.test(sweep.epc()))
                .findFirst();
        if (named.isEmpty() && sweep.epc().isEmpty()) {
            List<Row> sameSweep = rowsBySweep.getOrDefault(sweep.id(), List.of());
            named = sameSweep.size() == 1 ? Optional.of(sameSweep.get(0)) : named;
        }
        return named.map(Row::place);
    }

    /** Writes the file, whole or not at all. */
    public void write(Path file) throws IOException {
        TextFiles.write(file, out -> {
            CsvOutput csv = new CsvOutput(out, HEADER);
            for (Row row : rows.values()) {
                csv.row(List.of(
                        row.sweep(),
                        row.epc(),
                        Text.exact(row.place().x()),
                        Text.exact(row.place().y()),
                        Text.exact(row.place().z())));
            }
        });
    }

    private void add(Row row) {
        Key key = new Key(row.sweep(), row.epc());
        Row earlier = rows.putIfAbsent(key, row);
        if (earlier == null) {
            rowsBySweep
                    .computeIfAbsent(row.sweep(), sweep -> new ArrayList<>(1))
                    .add(row);
            firstRowByEpc.putIfAbsent(key.epc(), row);
        } else if (!earlier.place().equals(row.place())) {
            throw new BadInputException("sweep " + Text.quote(row.sweep()) + " of tag " + Text.quote(row.epc())
                    + " already has another place");
        }
    }
}
