package org.rfind.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.rfind.bench.experiments.Plot;

/** Draws an experiment's plot with JFreeChart. */
final class Charts {
    private static final List<Color> COLOURS = Stream.of(
                    0x1f6fb2, 0xd9730d, 0x2e8b57, 0x9b4dca, 0x55606d, 0xd01c3c, 0x17a2b8, 0x8c6d1f)
            .map(Color::new)
            .toList();
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

    private Charts() {}

    static byte[] png(Plot plot) throws IOException {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
        for (Plot.Series series : plot.series()) {
            XYSeries points = new XYSeries(series.label(), false);
            series.points().forEach(point -> points.add(point.x(), point.y()));
            style(renderer, data.getSeriesCount(), series);
            data.addSeries(points);
        }
        XYPlot xy = new XYPlot(
                data,
                axis(plot.xLabel(), plot.logAxis().equals("x")),
                axis(plot.yLabel(), plot.logAxis().equals("y")),
                renderer);
        JFreeChart chart = new JFreeChart(null, FONT, xy, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.getLegend().setItemFont(FONT);
        return ChartUtils.encodeAsPNG(chart.createBufferedImage(960, 480));
    }

    private static void style(XYLineAndShapeRenderer renderer, int index, Plot.Series series) {
        boolean reported = series.style() == Plot.Style.REPORTED;
        renderer.setSeriesPaint(index, COLOURS.get(series.colour() % COLOURS.size()));
        renderer.setSeriesLinesVisible(index, !reported);
        renderer.setSeriesShapesVisible(index, reported);
        renderer.setSeriesShape(index, new Ellipse2D.Double(-6, -6, 12, 12));
        renderer.setSeriesStroke(
                index,
                switch (series.style()) {
                    case OTHER ->
                        new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {8, 4}, 0);
                    case BOUND ->
                        new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {2, 3}, 0);
                    case ADDED ->
                        new BasicStroke(
                                4, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {14, 4, 3, 4}, 0);
                    case OURS, REPORTED -> new BasicStroke(2.2f);
                });
    }

    private static ValueAxis axis(String label, boolean logarithmic) {
        ValueAxis axis;
        if (logarithmic) {
            LogAxis log = new LogAxis(label);
            log.setTickUnit(new NumberTickUnit(1));
            log.setSmallestValue(1e-3);
            log.setNumberFormatOverride(new DecimalFormat("0.###", DecimalFormatSymbols.getInstance(Locale.ROOT)));
            axis = log;
        } else {
            NumberAxis linear = new NumberAxis(label);
            linear.setAutoRangeIncludesZero(false);
            axis = linear;
        }
        axis.setLabelFont(FONT);
        axis.setTickLabelFont(FONT);
        return axis;
    }
}
