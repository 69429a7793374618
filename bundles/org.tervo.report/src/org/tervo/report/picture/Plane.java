package org.tervo.report.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * A region and some curves over two quantities. Shapes are in the units of the axes.
 *
 * @param spot a point to mark, with its label
 */
public record Plane(
        String title,
        String across,
        String up,
        Rectangle2D window,
        Named region,
        List<Curve> curves,
        Optional<Spot> spot)
        implements Figure {
    /** A shape with its entry in the legend. */
    public record Named(String name, Shape shape) {}

    /** A reference curve is dashed and grey; a strong one is drawn heavier. */
    public record Curve(Named line, boolean reference, boolean strong) {}

    /** A labelled point. */
    public record Spot(String name, double x, double y) {}

    @Override
    public Drawing drawing(int width, int height, Theme theme) {
        XYPlot plot =
                new XYPlot(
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
                        new XYShapeAnnotation(
                                framed(region.shape()), new BasicStroke(0.6f), fill, fill),
                        Layer.BACKGROUND);
        legend.add(new LegendItem(region.name(), fill));
        int coloured = 0;
        for (Curve curve : curves) {
            Color colour =
                    curve.reference()
                            ? curve.strong() ? theme.ink() : theme.tint(theme.ink(), 0.3)
                            : theme.series(coloured++);
            Stroke stroke =
                    new BasicStroke(
                            curve.strong() && !curve.reference() ? 2.8f : 1.3f,
                            BasicStroke.CAP_BUTT,
                            BasicStroke.JOIN_ROUND,
                            1,
                            curve.reference() ? new float[] {5, 3} : null,
                            0);
            plot.getRenderer()
                    .addAnnotation(
                            new XYShapeAnnotation(framed(curve.line().shape()), stroke, colour),
                            Layer.BACKGROUND);
            if (!curve.line().name().isEmpty()) {
                legend.add(
                        new LegendItem(
                                curve.line().name(),
                                null,
                                null,
                                null,
                                new Line2D.Double(-10, 0, 10, 0),
                                stroke,
                                colour));
            }
        }
        Shape dot = new Ellipse2D.Double(-5, -5, 10, 10);
        DefaultXYDataset points = new DefaultXYDataset();
        spot.ifPresent(
                marked -> {
                    points.addSeries(0, new double[][] {{marked.x()}, {marked.y()}});
                    legend.add(new LegendItem(marked.name(), null, null, null, dot, theme.error()));
                });
        plot.setDataset(points);
        plot.getRenderer().setSeriesShape(0, dot);
        plot.getRenderer().setSeriesPaint(0, theme.error());
        plot.setFixedLegendItems(legend);
        JFreeChart chart = Styles.chart(title, plot, true, theme);
        chart.getLegend().setPosition(RectangleEdge.RIGHT);
        return new Drawing(
                width,
                height,
                graphics -> chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height)));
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
}
