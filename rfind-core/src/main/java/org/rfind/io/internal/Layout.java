package org.rfind.io.internal;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How a kind of table names its columns.
 *
 * @param known the names that mark a line as the header
 * @param needs what to tell the owner of a file that has no header
 * @param usual the columns of a file that starts with numbers; empty if such a file is refused
 * @param given the columns as the user named them, which replace any header; or empty
 */
public record Layout(Set<String> known, String needs, List<String> usual, List<String> given) {
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    /** A table that must have a header, with these columns. */
    public static Layout of(List<String> columns) {
        return new Layout(
                Set.copyOf(columns), "it needs columns from " + String.join(", ", columns), List.of(), List.of());
    }

    /** "Frequency (Hz)" is frequency_hz. */
    static String canonical(String name) {
        return PUNCTUATION
                .matcher(name.toLowerCase(Locale.ROOT).replace("°", " deg").replaceAll("[µμ]", "u"))
                .replaceAll(" ")
                .strip()
                .replace(' ', '_');
    }
}
