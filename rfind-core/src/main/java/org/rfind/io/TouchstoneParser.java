package org.rfind.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;
import org.rfind.io.internal.Numbers;
import org.slf4j.LoggerFactory;

/** Parses one Touchstone file, keeping one parameter. */
final class TouchstoneParser {
    /** Port 2, or port 1 where that is the only one. */
    static final int DEFAULT_PORT = Integer.MIN_VALUE;

    private static final Pattern EXTENSION = Pattern.compile("(?i).*\\.s(\\d{1,2})p");
    private static final Pattern KEYWORD = Pattern.compile("\\[([^]]*)]\\s*(.*)");
    private static final Pattern MINUS_INFINITY = Pattern.compile("-INF(INITY)?");
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final Map<String, Double> HERTZ = Map.of("HZ", 1.0, "KHZ", 1e3, "MHZ", 1e6, "GHZ", 1e9);
    private static final double NOTHING_DB = -400;
    private static final int MOST_POINTS = 1 << 20;
    private static final int NOISE_VALUES = 5;

    /** A triangle stands for a symmetric matrix. */
    private enum Matrix {
        FULL,
        LOWER,
        UPPER
    }

    private final String source;
    private final int toPort;
    private final int fromPort;
    private final Numbers numbers = new Numbers(false);
    private final List<Touchstone.Point> points = new ArrayList<>();
    private final List<Double> pending = new ArrayList<>();
    private int ports;
    private double hertzPerUnit = 1e9;
    private String format = "MA";
    private boolean columnsFirst = true;
    private Matrix matrix = Matrix.FULL;
    private double declaredPoints = Double.NaN;
    /** 1 once the frequencies have risen, and -1 once they have fallen. */
    private double direction;

    private int firstLineValues;
    private boolean sawOptions;
    private boolean inData = true;
    private boolean ended;

    TouchstoneParser(String source, int toPort, int fromPort) {
        this.source = source;
        this.toPort = toPort;
        this.fromPort = fromPort;
        Matcher extension = EXTENSION.matcher(source);
        ports = extension.matches() ? Integer.parseInt(extension.group(1)) : 0;
    }

    /** The points, by rising frequency. */
    List<Touchstone.Point> parse(BufferedReader in) throws IOException {
        int line = 0;
        for (String text; !ended && (text = in.readLine()) != null; ) {
            line++;
            try {
                take(text.split("!", 2)[0].strip().toUpperCase(Locale.ROOT));
            } catch (BadInputException e) {
                throw new BadInputException(source + ":" + line + ": " + e.getMessage(), e);
            }
        }
        Checks.require(
                pending.isEmpty(), source + ":" + line + ": the file ends in the middle of a frequency's values");
        Checks.require(!points.isEmpty(), source + ":" + Math.max(1, line) + ": the file has no data");
        if (points.size() < declaredPoints) {
            LoggerFactory.getLogger(Touchstone.class)
                    .warn(
                            "{}: the file declares {} frequencies and holds {}, so it may have been cut short",
                            source,
                            Text.number(declaredPoints),
                            points.size());
        }
        points.sort(Comparator.comparingDouble(Touchstone.Point::frequencyHz));
        return points;
    }

    private void take(String text) {
        Matcher keyword = KEYWORD.matcher(text);
        if (text.startsWith("#")) {
            options(text.substring(1));
        } else if (keyword.matches()) {
            keyword(keyword.group(1), keyword.group(2));
        } else if (inData && !text.isEmpty()) {
            data(SPACE.splitAsStream(text)
                    // Some programs write nothing at all, as at DC, as minus infinite decibels.
                    .map(cell ->
                            format.equals("DB") && MINUS_INFINITY.matcher(cell).matches()
                                    ? NOTHING_DB
                                    : numbers.parse("a value", cell))
                    .toList());
        }
    }

    private void options(String text) {
        for (String option : sawOptions
                ? List.<String>of()
                : SPACE.splitAsStream(text.strip()).toList()) {
            if (List.of("MA", "DB", "RI").contains(option)) {
                format = option;
            } else if (HERTZ.containsKey(option)) {
                hertzPerUnit = HERTZ.get(option);
            } else {
                Checks.require(
                        !List.of("Y", "Z", "G", "H").contains(option),
                        "the file holds " + option + "-parameters; export S-parameters");
                Checks.require(option.matches("[SR]?|R?[\\d.,E+-]+"), "unknown option " + Text.quote(option));
            }
        }
        sawOptions = true;
    }

    private void keyword(String name, String value) {
        Checks.require(
                (points.isEmpty() && pending.isEmpty()) || !name.matches("NUMBER OF PORTS|MATRIX FORMAT"),
                Text.quote(name) + " must come before the data");
        switch (name) {
            case "NUMBER OF FREQUENCIES" -> declaredPoints = Numbers.isPlain(value) ? Double.parseDouble(value) : 0;
            case "NUMBER OF PORTS" ->
                ports = (int) Checks.between("the number of ports", numbers.parse(name, value), 1, 99);
            case "TWO-PORT DATA ORDER" -> columnsFirst = value.equals("21_12");
            case "MATRIX FORMAT" -> {
                Checks.require(
                        value.matches("FULL|LOWER|UPPER"),
                        "the matrix format must be Full, Lower or Upper, not " + Text.quote(value));
                matrix = Matrix.valueOf(value);
            }
            case "MIXED-MODE ORDER" -> throw new BadInputException("mixed-mode parameters are not read");
            case "NOISE DATA", "END" -> ended = true;
            default -> inData = name.equals("NETWORK DATA");
        }
    }

    private void data(List<Double> values) {
        Checks.require(ports > 0, "the number of ports is not known; the name must end in .s1p, .s2p or the like");
        if (points.isEmpty() && pending.isEmpty()) {
            firstLineValues = values.size();
        } else if (pending.isEmpty()) {
            double step = Math.signum(Math.rint(values.get(0) * hertzPerUnit)
                    - points.get(points.size() - 1).frequencyHz());
            if (startsNoiseFigures(values.size(), step)) {
                ended = true;
                return;
            }
            Checks.require(step * direction >= 0, "the frequencies must all rise, or all fall");
            direction = step == 0 ? direction : step;
        }
        pending.addAll(values);
        int width = 1 + (matrix == Matrix.FULL ? 2 * ports * ports : ports * (ports + 1));
        Checks.require(
                pending.size() <= width,
                "a frequency of a " + ports + "-port file has " + width + " numbers, not " + pending.size());
        if (pending.size() == width) {
            Checks.require(points.size() < MOST_POINTS, "more than " + MOST_POINTS + " frequencies");
            points.add(point());
            pending.clear();
        }
    }

    /** A two-port file's noise figures follow its data, five to a line, starting over in frequency. */
    private boolean startsNoiseFigures(int values, double step) {
        boolean startsOver = direction < 0 ? step >= 0 : step <= 0;
        // Data that is itself wrapped at five to a line shows its end only by the frequency.
        return ports == 2
                && values == NOISE_VALUES
                && (firstLineValues == NOISE_VALUES ? direction != 0 && startsOver : startsOver || direction < 0);
    }

    /** Which of a frequency's pairs of numbers holds this row and column, both counted from 0. */
    private int pairOf(int row, int column) {
        int low = Math.min(row, column);
        int high = Math.max(row, column);
        return switch (matrix) {
            case FULL -> ports == 2 && columnsFirst ? column * ports + row : row * ports + column;
            case LOWER -> high * (high + 1) / 2 + low;
            case UPPER -> low * ports - low * (low + 1) / 2 + high;
        };
    }

    private Touchstone.Point point() {
        int to = Checks.between("a port of this file", toPort == DEFAULT_PORT ? Math.min(2, ports) : toPort, 1, ports)
                - 1;
        int from = Checks.between("a port of this file", fromPort, 1, ports) - 1;
        int index = 1 + 2 * pairOf(to, from);
        double frequencyHz = Checks.atLeast("the frequency in Hz", Math.rint(pending.get(0) * hertzPerUnit), 0);
        if (format.equals("RI")) {
            return new Touchstone.Point(frequencyHz, pending.get(index), pending.get(index + 1));
        }
        double size = format.equals("DB") ? Physics.amplitudeRatio(pending.get(index)) : pending.get(index);
        double angle = Math.toRadians(pending.get(index + 1));
        return new Touchstone.Point(frequencyHz, size * Math.cos(angle), size * Math.sin(angle));
    }
}
