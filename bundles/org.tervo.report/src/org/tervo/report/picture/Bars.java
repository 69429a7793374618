package org.tervo.report.picture;

import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StackedBarRenderer;
import org.jfree.data.category.DefaultCategoryDataset;

/** Named amounts as bars, from the top down. */
public record Bars(String title, List<Bar> bars) implements Figure {
    /** A marked bar stands out. */
    public record Bar(String name, double value, boolean marked) {}

    @Override
    public Drawing drawing(int width, int height, Theme theme) {
        DefaultCategoryDataset data = new DefaultCategoryDataset();
        bars.forEach(bar -> data.addValue(bar.value(), bar.marked() ? "marked" : "plain", bar.name()));
        BarRenderer renderer = new StackedBarRenderer();

        renderer.setMaximumBarWidth(28.0 / height);
        for (int series = 0; series < data.getRowCount(); series++) {
            renderer.setSeriesPaint(series, theme.series(data.getRowKey(series).equals("marked") ? 1 : 0));
        }
        CategoryPlot plot = Styles.barPlot(data, renderer, theme);
        plot.setOrientation(PlotOrientation.HORIZONTAL);
        plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);

        JFreeChart chart = Styles.chart(title, plot, false, theme);
        return new Drawing(
                width, height, graphics -> chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height)));
    }
}
