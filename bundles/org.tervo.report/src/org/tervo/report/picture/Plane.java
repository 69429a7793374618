package org.tervo.report.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * A region, curves and dots over two quantities. Shapes are in the units of the axes.
 *
 * <p>What has no name has no entry in the legend.
 */
public record Plane(
        String title, String across, String up, Rectangle2D window, Named region, List<Curve> curves, List<Dots> dots)
        implements Figure {
    public static final Named NO_REGION = new Named("", new Path2D.Double());

    /** A shape with its entry in the legend. */
    public record Named(String name, Shape shape) {}

    /** A reference curve is dashed and grey; a strong one is drawn heavier. */
    public record Curve(Named line, boolean reference, boolean strong) {}

    /**
     * Some points.
     *
     * @param colour an index into the theme's series, which the curves that are no references take in turn; or one of
     *     the constants
     */
    public record Dots(String name, double[] across, double[] up, int colour, boolean large) {
        public static final int FAINT = -1;
        public static final int STRIKING = -2;
    }

    /** A window that holds the finite ones of some coordinates, with a margin. */
    public static Rectangle2D around(double[] across, double[] up) {
        double[] x = padded(across);
        double[] y = padded(up);
        return new Rectangle2D.Double(x[0], y[0], x[1] - x[0], y[1] - y[0]);
    }

    /** A line through the points that are finite. */
    public static Shape through(double[] across, double[] up) {
        Path2D path = new Path2D.Double();
        IntStream.range(0, across.length)
                .filter(i -> Double.isFinite(across[i] + up[i]))
                .forEach(i -> path.append(new Line2D.Double(across[i], up[i], across[i], up[i]), true));
        return path;
    }

    @Override
    public Drawing drawing(int width, int height, Theme theme) {
        XYPlot plot = new XYPlot(
                null,
                axis(across, window.getMinX(), window.getMaxX(), theme),
                axis(up, window.getMinY(), window.getMaxY(), theme),
                new XYLineAndShapeRenderer(false, true));
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        LegendItemCollection legend = new LegendItemCollection();
        Color fill = theme.tint(theme.series(0), 0.18);
        plot.getRenderer()
                .addAnnotation(
                        new XYShapeAnnotation(framed(region.shape()), new BasicStroke(0.6f), fill, fill),
                        Layer.BACKGROUND);
        if (!region.name().isEmpty()) {
            legend.add(new LegendItem(region.name(), fill));
        }
        int coloured = 0;
        for (Curve curve : curves) {
            Color colour = curve.reference()
                    ? curve.strong() ? theme.ink() : theme.tint(theme.ink(), 0.3)
                    : theme.series(coloured++);
            Stroke stroke = new BasicStroke(
                    curve.strong() && !curve.reference() ? 2.8f : 1.3f,
                    BasicStroke.CAP_BUTT,
                    BasicStroke.JOIN_ROUND,
                    1,
                    curve.reference() ? new float[] {5, 3} : null,
                    0);
            plot.getRenderer()
                    .addAnnotation(
                            new XYShapeAnnotation(framed(curve.line().shape()), stroke, colour), Layer.BACKGROUND);
            if (!curve.line().name().isEmpty()) {
                legend.add(new LegendItem(
                        curve.line().name(), null, null, null, new Line2D.Double(-10, 0, 10, 0), stroke, colour));
            }
        }
        addDots(plot, legend, theme);
        plot.setFixedLegendItems(legend);
        JFreeChart chart = Styles.chart(title, plot, true, theme);
        chart.getLegend().setPosition(RectangleEdge.RIGHT);
        return new Drawing(
                width, height, graphics -> chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height)));
    }

    @Override
    public int exportHeight() {
        return 700;
    }

    /** JFreeChart places a shape by its bounds, and so loses one that has no width or height. */
    private Shape framed(Shape shape) {
        Path2D framed = new Path2D.Double();
        framed.moveTo(window.getMinX(), window.getMinY());
        framed.closePath();
        framed.moveTo(window.getMaxX(), window.getMaxY());
        framed.closePath();
        framed.append(shape, false);
        return framed;
    }

    private static NumberAxis axis(String name, double from, double to, Theme theme) {
        NumberAxis axis = Styles.numberAxis(false, theme);
        axis.setLabel(name);
        axis.setRange(from, to);
        return axis;
    }

    private void addDots(XYPlot plot, LegendItemCollection legend, Theme theme) {
        DefaultXYDataset points = new DefaultXYDataset();
        for (Dots own : dots) {
            double radius = own.large() ? 5 : 2.5;
            Shape dot = new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
            Color colour = own.colour() >= 0
                    ? theme.series(own.colour())
                    : own.colour() == Dots.FAINT ? theme.tint(theme.ink(), 0.3) : theme.error();
            plot.getRenderer().setSeriesShape(points.getSeriesCount(), dot);
            plot.getRenderer().setSeriesPaint(points.getSeriesCount(), colour);
            points.addSeries(points.getSeriesCount(), new double[][] {own.across(), own.up()});
            if (!own.name().isEmpty()) {
                legend.add(new LegendItem(own.name(), null, null, null, dot, colour));
            }
        }
        plot.setDataset(points);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    }

    private static double[] padded(double[] coordinates) {
        DoubleSummaryStatistics range =
                Arrays.stream(coordinates).filter(Double::isFinite).summaryStatistics();
        double margin = range.getMax() > range.getMin()
                ? (range.getMax() - range.getMin()) / 20
                : 1 + Math.abs(range.getAverage()) / 10;
        return range.getCount() == 0
                ? new double[] {0, 1}
                : new double[] {range.getMin() - margin, range.getMax() + margin};
    }
}
