package org.rfind.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.rfind.BadInputException;
import org.rfind.Limits;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.TextFiles;
import org.rfind.internal.math.Physics;
import org.rfind.io.internal.LineLimit;

/**
 * One S-parameter of a network analyser's Touchstone file (.s1p, .s2p and so on; versions 1 and 2), over frequency.
 * Subtracting the tag's other state, or the room without the tag, leaves the tag's channel. Points below
 * 1 MHz, such as one at DC, are left out. Immutable.
 */
public final class Touchstone {
    private static final double SAME_TONE_HZ = 10;

    /** One frequency's value. */
    record Point(double frequencyHz, double real, double imag) {}

    private final String source;
    private final List<Point> points;

    private Touchstone(String source, List<Point> points) {
        this.source = source;
        this.points = points;
    }

    /** Reads S21, or S11 from a one-port file. */
    public static Touchstone read(Path file) throws IOException {
        return read(file, TouchstoneParser.DEFAULT_PORT, 1);
    }

    /** Reads the wave that leaves {@code toPort} for one that enters {@code fromPort}: (2, 1) is S21. */
    public static Touchstone read(Path file, int toPort, int fromPort) throws IOException {
        try (BufferedReader in = new BufferedReader(new LineLimit(TextFiles.open(file), file.toString()))) {
            List<Point> all = new TouchstoneParser(file.toString(), toPort, fromPort).parse(in);
            // Analysers start in the kilohertz, and solvers at DC.
            List<Point> tones = all.stream()
                    .filter(p -> p.frequencyHz() >= Physics.LOWEST_TONE_HZ)
                    .toList();
            Checks.require(
                    !tones.isEmpty(),
                    file + ": the frequencies end at "
                            + Text.number(all.get(all.size() - 1).frequencyHz())
                            + " Hz, and a tone is 1 MHz or more; check the unit on the line that starts with #");
            return new Touchstone(file.toString(), tones);
        }
    }

    /** Keeps the frequencies from {@code lowHz} to {@code highHz}. */
    public Touchstone band(double lowHz, double highHz) {
        List<Point> kept = points.stream()
                .filter(p -> p.frequencyHz() >= lowHz - SAME_TONE_HZ && p.frequencyHz() <= highHz + SAME_TONE_HZ)
                .toList();
        Checks.require(
                !kept.isEmpty(),
                source + ": no frequency lies from " + Text.megahertz(lowHz) + " to " + Text.megahertz(highHz)
                        + "; it covers " + Text.megahertz(points.get(0).frequencyHz()) + " to "
                        + Text.megahertz(points.get(points.size() - 1).frequencyHz()));
        return new Touchstone(source, kept);
    }

    /** Subtracts a background, which must have every frequency that this has. */
    public Touchstone minus(Touchstone background) {
        NavigableMap<Double, Point> byFrequency = new TreeMap<>();
        background.points.forEach(p -> byFrequency.put(p.frequencyHz(), p));
        List<Point> difference = new ArrayList<>();
        for (Point p : points) {
            Map.Entry<Double, Point> other = byFrequency.floorEntry(p.frequencyHz() + SAME_TONE_HZ);
            if (other == null || other.getKey() < p.frequencyHz() - SAME_TONE_HZ) {
                throw new BadInputException(background.source + ": the background has no point at "
                        + Text.megahertz(p.frequencyHz()) + ", which " + source + " has");
            }
            difference.add(new Point(
                    p.frequencyHz(),
                    p.real() - other.getValue().real(),
                    p.imag() - other.getValue().imag()));
        }
        return new Touchstone(source, difference);
    }

    /** One read for each frequency, rising, to put in a {@link Sweep}. */
    public List<TagRead> reads(String epc, String antenna) {
        try {
            Checks.require(
                    points.size() <= Limits.MAX_TONES,
                    points.size() + " frequencies, but the limit is " + Limits.MAX_TONES + "; keep a narrower band");
            return points.stream()
                    .map(p -> TagRead.of(epc, antenna, p.frequencyHz(), p.real(), p.imag()))
                    .toList();
        } catch (BadInputException e) {
            throw new BadInputException(source + ": " + e.getMessage(), e);
        }
    }
}
