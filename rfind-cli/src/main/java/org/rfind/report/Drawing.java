package org.rfind.report;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rfind.Bounds;
import org.rfind.Vec3;
import org.rfind.internal.Text;

/** An SVG drawing on two axes. It is plain text, so that a report needs no fonts or graphics on the machine that makes it. */
final class Drawing {
    static final String BLUE = "#1f6fb2";
    static final String ORANGE = "#d9730d";

    private static final int LEFT = 48;
    private static final int TOP = 26;
    private static final int BOTTOM = 40;
    private static final int RIGHT = 16;

    /** One axis: its label, its ends, and its length in pixels. */
    record Axis(String label, double min, double max, double pixels) {
        double scale() {
            return pixels / (max - min);
        }

        /** At 1, 2 or 5 times a power of ten, and at least 40 pixels apart. */
        List<Double> ticks() {
            double least = 40 / scale();
            double decade = Math.pow(10, Math.floor(Math.log10(least)));
            double step = DoubleStream.of(1, 2, 5, 10)
                    .map(m -> m * decade)
                    .filter(s -> s >= least)
                    .findFirst()
                    .orElse(10 * decade);
            return LongStream.rangeClosed((long) Math.ceil(min / step), (long) Math.floor(max / step))
                    .mapToObj(i -> i * step)
                    .toList();
        }
    }

    private final String title;
    private final Axis across;
    private final Axis up;
    private final StringBuilder shapes = new StringBuilder();

    Drawing(String title, Axis across, Axis up) {
        this.title = title;
        this.across = across;
        this.up = up;
    }

    /** A view of a box along two of its axes, both to one scale, with a margin. */
    static Drawing view(String title, Bounds box, int acrossAxis, int upAxis) {
        Vec3 size = box.size();
        double marginM = 0.3 + 0.03 * size.length();
        double scale = 430 / (Math.max(size.x(), Math.max(size.y(), size.z())) + 2 * marginM);
        IntFunction<Axis> axis = a -> new Axis(
                "xyz".charAt(a) + " (m)",
                box.min().get(a) - marginM,
                box.max().get(a) + marginM,
                scale * (size.get(a) + 2 * marginM));
        return new Drawing(title, axis.apply(acrossAxis), axis.apply(upAxis));
    }

    void box(double left, double bottom, double right, double top, String style) {
        add(
                "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' %s/>",
                x(left), y(top), Math.max(1, x(right) - x(left)), Math.max(1, y(bottom) - y(top)), style);
    }

    void dot(double atX, double atY, double radiusPixels, String style, String tooltip) {
        add(
                "<circle cx='%.1f' cy='%.1f' r='%.1f' %s><title>%s</title></circle>",
                x(atX), y(atY), radiusPixels, style, Html.escape(tooltip));
    }

    /** The ellipse of two sigmas about a point, from the variances along the two axes and their covariance. */
    void ellipse(double atX, double atY, double varianceX, double varianceY, double covariance, String style) {
        double middle = (varianceX + varianceY) / 2;
        double apart = Math.hypot((varianceX - varianceY) / 2, covariance);
        add(
                "<ellipse rx='%.1f' ry='%.1f' transform='translate(%.1f %.1f) rotate(%.1f)' %s/>",
                Math.max(0.5, 2 * Math.sqrt(middle + apart) * across.scale()),
                Math.max(0.5, 2 * Math.sqrt(Math.max(0, middle - apart)) * across.scale()),
                x(atX),
                y(atY),
                -Math.toDegrees(Math.atan2(2 * covariance, varianceX - varianceY)) / 2,
                style);
    }

    void triangle(double atX, double atY, String colour, String tooltip) {
        add(
                "<path d='M%.1f %.1f l5 9 h-10 z' fill='%s'><title>%s</title></path>",
                x(atX), y(atY) - 5, colour, Html.escape(tooltip));
    }

    void line(double[] xs, double[] ys, String style) {
        String points = IntStream.range(0, xs.length)
                .mapToObj(i -> String.format(Locale.ROOT, "%.1f,%.1f", x(xs[i]), y(ys[i])))
                .collect(Collectors.joining(" "));
        add("<polyline points='%s' fill='none' %s/>", points, style);
    }

    void label(double atX, double atY, String text, String colour) {
        add("<text x='%.1f' y='%.1f' style='fill:%s'>%s</text>", x(atX) + 7, y(atY) - 5, colour, Html.escape(text));
    }

    String svg() {
        double width = LEFT + Math.max(across.pixels(), 7.0 * title.length()) + RIGHT;
        double height = TOP + up.pixels() + BOTTOM;
        Drawing frame = new Drawing(title, across, up);
        for (double tick : across.ticks()) {
            frame.line(new double[] {tick, tick}, new double[] {up.min(), up.max()}, "stroke='#e6eaef'");
            frame.add(
                    "<text x='%.1f' y='%.1f' text-anchor='middle'>%s</text>",
                    x(tick), height - BOTTOM + 15, Text.number(tick));
        }
        for (double tick : up.ticks()) {
            frame.line(new double[] {across.min(), across.max()}, new double[] {tick, tick}, "stroke='#e6eaef'");
            frame.add("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", LEFT - 5, y(tick) + 4, Text.number(tick));
        }
        frame.box(across.min(), up.min(), across.max(), up.max(), "fill='none' stroke='#9aa5b1'");
        frame.add("<text x='%d' y='16' font-weight='bold'>%s</text>", LEFT, Html.escape(title));
        frame.add(
                "<text x='%.1f' y='%.1f' text-anchor='middle'>%s</text>",
                LEFT + across.pixels() / 2, height - 6, across.label());
        frame.add(
                "<text transform='translate(12 %.1f) rotate(-90)' text-anchor='middle'>%s</text>",
                TOP + up.pixels() / 2, up.label());
        return String.format(
                Locale.ROOT,
                "<svg role='img' width='%.0f' viewBox='0 0 %.0f %.0f'>%s%s</svg>",
                width,
                width,
                height,
                frame.shapes,
                shapes);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        shapes.append(String.format(Locale.ROOT, format, values));
    }

    private double x(double value) {
        return LEFT + (value - across.min()) * across.scale();
    }

    private double y(double value) {
        return TOP + (up.max() - value) * up.scale();
    }
}
