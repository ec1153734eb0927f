package org.rfind.io.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Text;

/** Reads the date-times of one column as Unix seconds. One without a zone counts as UTC, and one without a date as of 1970. */
final class DateTimes {
    private static final Pattern STAMP = Pattern.compile(
            "(?:(?<date>.*?)[T _,]+)??(?<hour>\\d{1,2}):(?<minute>\\d\\d):(?<second>\\d\\d)(?:[.,:](?<fraction>\\d+))?"
                    + " ?(?<half>[AP]M)? ?(?:Z|UTC|GMT)?(?<zone>[+-]\\d\\d(?::?\\d\\d)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)T(\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})[-/.](\\d{4})");
    private static final Pattern DAY_MONTH =
            Pattern.compile("(?:\\p{Alpha}+,? )?(\\d{1,2})[- ](\\p{Alpha}{3})\\p{Alpha}*[- ](\\d{4})");
    private static final Pattern MONTH_DAY =
            Pattern.compile("(?:\\p{Alpha}+,? )?(\\p{Alpha}{3})\\p{Alpha}* (\\d{1,2}),? (\\d{4})");
    private static final Pattern MINUTES_ONLY = Pattern.compile("(.* )?\\d{1,2}:\\d\\d([.,]\\d+)?");
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final double DAY_S = 86_400;

    /** Of dates such as 02/01/2030, once one has shown it. */
    private @Nullable Boolean dayFirst;

    private double lastUndatedS;

    static boolean isOne(String cell) {
        return cell.indexOf(':') > 0
                || (cell.indexOf('T') == 8 && COMPACT.matcher(cell).lookingAt());
    }

    double seconds(String column, String cell) {
        Matcher stamp = STAMP.matcher(
                cell.indexOf(':') == 2 || cell.indexOf('T') != 8
                        ? cell
                        : COMPACT.matcher(cell).replaceFirst("$1-$2-$3T$4:$5:$6"));
        try {
            if (cell.length() < 100 && stamp.matches()) {
                return seconds(stamp);
            }
        } catch (DateTimeException e) {
            throw new BadInputException(column + " is " + Text.quote(cell) + ": " + e.getMessage(), e);
        }
        throw new BadInputException(column + " is " + Text.quote(cell)
                + (MINUTES_ONLY.matcher(cell).matches()
                        ? ", which lacks its hour or its seconds, as after a spreadsheet has saved it; use the reader's own file"
                        : ", which is neither a number nor a date and time such as 2030-01-02T03:04:05.678Z"));
    }

    private double seconds(Matcher stamp) {
        int hour = Integer.parseInt(stamp.group("hour"));
        String half = stamp.group("half");
        LocalTime time = LocalTime.of(
                half == null ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0),
                Integer.parseInt(stamp.group("minute")),
                Integer.parseInt(stamp.group("second")));
        ZoneOffset zone = stamp.group("zone") == null ? ZoneOffset.UTC : ZoneOffset.of(stamp.group("zone"));
        double fractionS = stamp.group("fraction") == null ? 0 : Double.parseDouble("0." + stamp.group("fraction"));
        if (stamp.group("date") != null) {
            return date(stamp.group("date")).toEpochSecond(time, zone) + fractionS;
        }
        // With no date, midnight shows only as a long step back.
        double ofDayS = LocalDate.EPOCH.toEpochSecond(time, zone) + fractionS;
        lastUndatedS = ofDayS + DAY_S * Math.max(0, Math.rint((lastUndatedS - ofDayS) / DAY_S));
        return lastUndatedS;
    }

    private LocalDate date(String text) {
        Matcher m = YEAR_FIRST.matcher(text);
        if (m.matches()) {
            return LocalDate.of(number(m, 1), number(m, 2), number(m, 3));
        }
        if (m.usePattern(DAY_MONTH).matches()) {
            return LocalDate.of(number(m, 3), month(m.group(2)), number(m, 1));
        }
        if (m.usePattern(MONTH_DAY).matches()) {
            return LocalDate.of(number(m, 3), month(m.group(1)), number(m, 2));
        }
        if (m.usePattern(YEAR_LAST).matches()) {
            return yearLast(number(m, 1), number(m, 3), number(m, 4), m.group(2).equals("."));
        }
        throw new DateTimeException("its date is not one such as 2030-01-02");
    }

    private LocalDate yearLast(int first, int second, int year, boolean dotted) {
        if (dayFirst == null && (dotted || first > 12 || second > 12)) {
            dayFirst = dotted || first > 12;
        }
        if (dayFirst == null && first != second) {
            throw new DateTimeException("either the day or the month could be first; write dates as 2030-01-02");
        }
        return Boolean.TRUE.equals(dayFirst) ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
    }

    private static int month(String name) {
        return 1 + MONTHS.indexOf(name.toLowerCase(Locale.ROOT));
    }

    private static int number(Matcher m, int group) {
        return Integer.parseInt(m.group(group));
    }
}
