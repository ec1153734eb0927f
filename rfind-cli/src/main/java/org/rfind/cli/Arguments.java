package org.rfind.cli;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfind.BadInputException;
import org.rfind.Vec3;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.radio.HopPlan;
import picocli.CommandLine;

/** Reads the arguments that several commands share. */
final class Arguments {
    static final String TONES = "The tones in MHz: FIRST:STEP:LAST, or a list with commas.";

    private static final Pattern LINK = Pattern.compile("(fm0|miller[248])-(\\d{2,3}(?:\\.\\d{1,3})?)k?");

    private Arguments() {}

    static Vec3 vec3(String text) {
        try {
            double[] xyz = numbers(text, ",", 3, "a place as X,Y,Z");
            return new Vec3(xyz[0], xyz[1], xyz[2]);
        } catch (BadInputException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    static HopPlan tones(String text) {
        if (!text.contains(":")) {
            return HopPlan.of(Arrays.stream(numbers(text, ",", 0, "tones in MHz"))
                    .map(mhz -> Math.rint(mhz * 1e6))
                    .toArray());
        }
        double[] range = numbers(text, ":", 3, "tones as FIRST:STEP:LAST");
        return HopPlan.even(range[0] * 1e6, range[1] * 1e6, (int)
                ((range[2] - range[0]) / Checks.positive("the step", range[1]) + 1 + 1e-9));
    }

    /** With a count of 0, any number of them. */
    static double[] numbers(String text, String separator, int count, String expected) {
        try {
            double[] values = Arrays.stream(text.split(separator, -1))
                    .mapToDouble(part -> new BigDecimal(part.strip()).doubleValue())
                    .toArray();
            Checks.require(
                    (count == 0 || values.length == count)
                            && Arrays.stream(values).allMatch(Double::isFinite),
                    Text.quote(text) + " is not " + expected);
            return values;
        } catch (NumberFormatException e) {
            throw new BadInputException(Text.quote(text) + " is not " + expected, e);
        }
    }

    static LinkProfile link(String link) {
        Matcher parts = LINK.matcher(link.toLowerCase(Locale.ROOT));
        Checks.require(parts.matches(), "--link must be like fm0-40 or miller4-250, not " + Text.quote(link));
        return LinkProfile.of(
                Encoding.valueOf(parts.group(1).toUpperCase(Locale.ROOT).replace("MILLER", "MILLER_")),
                1e3 * Double.parseDouble(parts.group(2)));
    }
}
