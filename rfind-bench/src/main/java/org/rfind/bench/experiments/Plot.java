package org.rfind.bench.experiments;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * What an experiment found, ready to be drawn.
 *
 * @param name a file name for its data
 * @param reading what it shows, and where and why that differs from the paper
 * @param logAxis "x", "y" or ""
 */
public record Plot(
        String name, String title, String xLabel, String yLabel, String logAxis, List<Series> series, String reading) {
    /** How a series is drawn. */
    public enum Style {
        /** The default estimator, or the only thing shown. */
        OURS,
        /** The paper's method, or a baseline. */
        OTHER,
        /** A method that the user added, where the colours are taken for something else. */
        ADDED,
        BOUND,
        /** Single figures from the paper's text. */
        REPORTED
    }

    /** One point. */
    public record Point(double x, double y) {}

    /** One curve. Those of one {@code colour} belong together. */
    public record Series(String label, Style style, int colour, List<Point> points) {
        static Series reported(String label, int colour, double... xy) {
            return new Series(
                    label,
                    Style.REPORTED,
                    colour,
                    IntStream.range(0, xy.length / 2)
                            .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1]))
                            .toList());
        }

        /** The share of trials within each error, in cm, from the errors' percentiles in metres. */
        public static Series distribution(String label, Style style, int colour, DoubleUnaryOperator percentileM) {
            return new Series(
                    label,
                    style,
                    colour,
                    IntStream.rangeClosed(1, 100)
                            .mapToObj(i -> new Point(100 * percentileM.applyAsDouble(i / 100.0), i / 100.0))
                            .filter(point -> point.x() > 0 && Double.isFinite(point.x()))
                            .toList());
        }
    }
}
