package org.rfind.io.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rfind.BadInputException;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;

/** A log's phases in radians, with their sign and any flips as the reader reported them. */
final class PhaseColumn {
    private enum Unit {
        RADIANS("radians", Physics.TWO_PI, "rad", "radian", "radians"),
        DEGREES("degrees", 360, "deg", "degree", "degrees"),
        IMPINJ("4096ths of a turn", 4096, "4096", "4096ths"),
        ZEBRA("65536ths of a turn", 65_536, "65536");

        final String words;
        final double perTurn;

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        final List<String> suffixes;

        Unit(String words, double perTurn, String... suffixes) {
            this.words = words;
            this.perTurn = perTurn;
            this.suffixes = List.of(suffixes);
        }

        Stream<String> names() {
            return BARE_NAMES.stream().flatMap(name -> suffixes.stream().map(suffix -> name + "_" + suffix));
        }

        /** A little room is left for a turn that was rounded up. */
        boolean holds(double largest) {
            return largest <= 1.01 * perTurn;
        }

        /** The coarsest that has room for the values. Only whole numbers can be a reader's raw counts. */
        static Optional<Unit> of(double largest, boolean whole) {
            return Stream.of(values())
                    .filter(unit -> unit.holds(largest) && (whole || unit.perTurn <= DEGREES.perTurn))
                    .findFirst();
        }
    }

    private static final List<String> BARE_NAMES = List.of(
            "phase",
            "phase_angle",
            "phaseangle",
            "rf_phase_angle",
            "rfphaseangle",
            "impinjrfphaseangle",
            "impinjphase");

    static final List<String> NAMES = Stream.of(
                    Stream.of("phase_rad", "phase_deg"),
                    Stream.of(Unit.values()).flatMap(Unit::names),
                    Stream.of("phaseangleinradians"),
                    BARE_NAMES.stream())
            .flatMap(names -> names)
            .toList();

    /** What loggers write where the reader sent no phase. */
    private static final Set<String> NONE = Set.of("", "none", "null", "nan", "n/a", "na", "#n/a", "-");

    private static final Pattern GROUPED_COUNT = Pattern.compile("\\d{0,3}|[1-4][.,]\\d{3}");

    /** With so many rows and tones, phases go round most of the circle. */
    private static final int ROWS_TO_JUDGE = 20;

    private final Table table;
    private final int column;
    private final Unit unit;
    private final boolean guessed;
    private long rows;
    private double largest;
    private double least = Double.POSITIVE_INFINITY;
    private boolean whole = true;

    /** A name without a unit gets the one that its values fit. */
    PhaseColumn(Table table) {
        this.table = table;
        column = table.column(NAMES);
        String name = table.firstOf(NAMES).orElseThrow();
        Optional<Unit> named = Stream.of(Unit.values())
                .filter(u -> u.names().anyMatch(name::equals))
                .findFirst();
        double[] values = named.isPresent() ? new double[0] : table.comingNumbers(column);
        boolean allWhole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
        double most = Arrays.stream(values).map(Math::abs).max().orElse(0);
        // These two loggers are known, so that a few small values cannot mislead.
        boolean sllurp =
                name.equals("phase_angle") && table.has("channel_index") && allWhole && Unit.IMPINJ.holds(most);
        boolean itemTest = name.equals("phaseangle") && table.has("hostname") && Unit.RADIANS.holds(most);
        if (named.isEmpty()
                && !allWhole
                && values.length >= ROWS_TO_JUDGE
                && table.comingTexts(column).allMatch(GROUPED_COUNT.asMatchPredicate())) {
            throw table.headerError(table.name(column) + " could be radians, or 4096ths with a thousands separator;"
                    + " name the column phase_rad, or save it without separators");
        }
        guessed = named.isEmpty() && !sllurp && !itemTest;
        unit = named.or(() -> sllurp ? Optional.of(Unit.IMPINJ) : Unit.of(most, allWhole))
                .orElseThrow(() -> table.headerError(table.name(column) + " reaches " + Text.number(most)
                        + ", which shows no unit; name the column phase_rad, phase_deg or phase_4096"));
    }

    boolean isEmpty() {
        return NONE.contains(table.text(column).toLowerCase(Locale.ROOT));
    }

    double radians() {
        double value = table.number(column);
        if (guessed && !unit.holds(Math.abs(value))) {
            throw new BadInputException(
                    table.name(column) + " is " + Text.number(value) + ", but the first rows were taken for "
                            + unit.words + "; name the column phase_rad, phase_deg or phase_4096");
        }
        rows++;
        largest = Math.max(largest, Math.abs(value));
        least = Math.min(least, Math.abs(value));
        whole &= value == Math.rint(value);
        return unit == Unit.RADIANS ? value : value * (Physics.TWO_PI / unit.perTurn);
    }

    /** What the values so far say against their unit, or that the unit is a guess. */
    Optional<String> doubt() {
        String name = table.name(column);
        if (guessed) {
            return Optional.of(name + " has no unit, and is read as " + unit.words + " since it reaches "
                    + Text.number(largest) + "; to say so or otherwise, name it phase_rad, phase_deg or phase_4096");
        }
        Unit likely = Unit.of(largest, whole).orElse(unit);
        boolean tooSmall = likely.perTurn < unit.perTurn
                && rows >= ROWS_TO_JUDGE
                && largest - least > likely.perTurn / 4
                && (!whole || largest > 0.9 * likely.perTurn);
        if (likely.perTurn <= unit.perTurn && !tooSmall) {
            return Optional.empty();
        }
        return Optional.of(name + " is read as " + unit.words + ", but reaches " + Text.number(largest)
                + "; if its unit is " + likely.words + ", name the column phase_" + likely.suffixes.get(0));
    }
}
