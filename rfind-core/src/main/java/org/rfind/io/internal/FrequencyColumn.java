package org.rfind.io.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** A table's frequencies in Hz, from numbers in any unit or from a channel index and a hop table. */
public final class FrequencyColumn {
    private record Unit(String words, String suffix, double hertz) {}

    private static final List<Unit> UNITS = List.of(
            new Unit("Hz", "_hz", 1),
            new Unit("MHz", "_mhz", 1e6),
            new Unit("kHz", "_khz", 1e3),
            new Unit("GHz", "_ghz", 1e9));

    private static final List<String> INDEX_NAMES =
            List.of("channel_index", "channelindex", "channel", "channel_id", "index");

    private static final List<String> FREQUENCY_NAMES = Stream.concat(
                    Stream.of("frequency", "freq", "channel")
                            .flatMap(name -> UNITS.stream().map(unit -> name + unit.suffix)),
                    Stream.of("channelinmhz", "frequency", "freq"))
            .toList();

    static final List<String> NAMES = Stream.concat(
                    FREQUENCY_NAMES.stream(), INDEX_NAMES.stream().filter(name -> name.startsWith("channel")))
            .toList();

    /** A number without a unit is given the one that puts it in here, which only one can. */
    private static final double LOWEST_USUAL_HZ = 100e6;

    private static final double HIGHEST_USUAL_HZ = 30e9;

    /** No radio tunes beyond these, so that the unit must be wrong. */
    private static final double LOWEST_HZ = 1e6;

    private static final double HIGHEST_HZ = 300e9;

    private final Table table;
    private final int column;
    private final Optional<Unit> named;
    private final Map<Integer, Double> hopTableHz;
    private boolean allLikeIndices = true;

    /** The hop table is empty where none was given. */
    FrequencyColumn(Table table, Map<Integer, Double> hopTableHz) {
        this.table = table;
        this.hopTableHz = hopTableHz;
        column = table.column(NAMES);
        String name = table.firstOf(NAMES).orElseThrow();
        named = UNITS.stream().filter(unit -> name.endsWith(unit.suffix)).findFirst();
    }

    /** Reads a table of {@code channel_index,frequency_mhz} into Hz by index. */
    public static Map<Integer, Double> hopTable(Reader in, String source) throws IOException {
        Set<String> known = Stream.concat(NAMES.stream(), INDEX_NAMES.stream()).collect(Collectors.toSet());
        List<String> usual = List.of("channel_index", "frequency_mhz");
        Table table = Table.ofCsv(
                in, source, new Layout(known, "it needs the columns channel_index, frequency_mhz", usual, List.of()));
        int index = table.column(INDEX_NAMES);
        table.column(FREQUENCY_NAMES);
        FrequencyColumn frequency = new FrequencyColumn(table, Map.of());
        Map<Integer, Double> hertz = new HashMap<>();
        table.forEachRow(() -> {
            double channel = table.number(index);
            Checks.require(channel == (int) channel, "a channel index must be a whole number");
            double toneHz = frequency.hertz();
            Checks.require(
                    hertz.computeIfAbsent((int) channel, c -> toneHz) == toneHz,
                    "channel " + (int) channel + " has two frequencies");
        });
        if (hertz.isEmpty()) {
            throw table.headerError("the hop table has no channels");
        }
        return hertz;
    }

    double hertz() {
        double value = table.number(column);
        allLikeIndices &= isLikeIndex(value);
        if (named.isEmpty() && (isLikeIndex(value) || hopTableHz.containsKey((int) value))) {
            return ofChannel(value);
        }
        Unit unit = named.or(() -> usualUnit(value)).orElse(UNITS.get(0));
        // Rounded, so that 902.75 MHz is the same tone as 902750000 Hz.
        double hertz = unit.hertz == 1 ? value : Math.rint(value * unit.hertz);
        if (hertz < LOWEST_HZ || hertz > HIGHEST_HZ) {
            throw new BadInputException("the frequency in Hz must be from 1 MHz to 300 GHz, but " + table.name(column)
                    + " is " + Text.number(value)
                    + usualUnit(value)
                            .map(u -> "; if that is in " + u.words + ", name the column frequency" + u.suffix)
                            .orElse(""));
        }
        return hertz;
    }

    /** What the values so far say against their unit. */
    Optional<String> doubt() {
        return named.isPresent() && allLikeIndices && named.get().hertz < 1e9
                ? Optional.of(
                        table.name(column) + " holds only small whole numbers; if they count channels, name the column"
                                + " channel_index and give the reader's hop table (--hop-table FILE)")
                : Optional.empty();
    }

    private double ofChannel(double index) {
        Double hertz = index == (int) index ? hopTableHz.get((int) index) : null;
        if (hertz == null) {
            throw new BadInputException(table.name(column) + " is " + Text.number(index)
                    + (hopTableHz.isEmpty()
                            ? ", a channel's index, so the reader's hop table is needed (--hop-table FILE, with the columns channel_index,frequency_mhz)"
                            : ", which the hop table does not have; a reader counts its channels from 1"));
        }
        return hertz;
    }

    private static Optional<Unit> usualUnit(double value) {
        return UNITS.stream()
                .filter(unit -> value * unit.hertz >= LOWEST_USUAL_HZ && value * unit.hertz <= HIGHEST_USUAL_HZ)
                .findFirst();
    }

    private static boolean isLikeIndex(double value) {
        return value >= 0 && value < LOWEST_USUAL_HZ / 1e6 && value == Math.rint(value);
    }
}
