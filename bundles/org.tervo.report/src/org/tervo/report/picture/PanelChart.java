package org.tervo.report.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.tervo.base.Numbers;

/** One panel of a {@link Chart}, made with JFreeChart. */
record PanelChart(Chart chart, Chart.Panel panel, Theme theme) {
    private static final int[] TICK_STEPS = {1, 2, 4, 8, 12, 20, 24, 40, 60, 120, 240, 600};
    private static final double LABEL_WIDTH = 75;
    private static final int MOST_MARKED_POINTS = 3;

    JFreeChart build(double width) {
        NumberAxis values = new NumberAxis();
        values.setAutoRangeIncludesZero(chart.zeroLine());
        values.setAutoRangeMinimumSize(1e-9);
        values.setStandardTickUnits(
                new NumberTickUnitSource(
                        false,
                        labels(value -> Numbers.rounded(Math.abs(value) < 1e-13 ? 0 : value, 9))));
        XYPlot plot = new XYPlot(null, styled(periodAxis(width)), styled(values), null);
        plot.setBackgroundPaint(theme.paper());
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(theme.faint());
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setRangeZeroBaselineVisible(chart.zeroLine());
        plot.setRangeZeroBaselinePaint(theme.muted());
        addLines(plot);
        addBands(plot);
        JFreeChart made =
                new JFreeChart(
                        panel.title(),
                        Theme.font(13, true),
                        plot,
                        panel.lines().size() + panel.bands().size() > 1);
        made.setBackgroundPaint(theme.paper());
        made.setPadding(new RectangleInsets(6, 4, 2, 18));
        made.getTitle().setPaint(theme.ink());
        if (made.getLegend() != null) {
            made.getLegend().setBackgroundPaint(theme.paper());
            made.getLegend().setItemPaint(theme.ink());
            made.getLegend().setItemFont(Theme.font(11, false));
        }
        return made;
    }

    private void addLines(XYPlot plot) {
        DefaultXYDataset data = new DefaultXYDataset();
        XYLineAndShapeRenderer renderer =
                new XYLineAndShapeRenderer(true, chart.periods().size() <= MOST_MARKED_POINTS);
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendLine(new Line2D.Double(-10, 0, 10, 0));
        renderer.setLegendItemLabelGenerator((dataset, series) -> panel.lines().get(series).name());
        int coloured = 0;
        for (Chart.Line line : panel.lines()) {
            int index = data.getSeriesCount();
            data.addSeries(
                    index,
                    new double[][] {
                        IntStream.range(0, line.values().length).asDoubleStream().toArray(),
                        line.values()
                    });
            renderer.setSeriesPaint(
                    index, line.reference() ? theme.muted() : theme.series(coloured++));
            renderer.setSeriesStroke(
                    index,
                    new BasicStroke(
                            line.reference() ? 1.5f : 2.2f,
                            BasicStroke.CAP_BUTT,
                            BasicStroke.JOIN_ROUND,
                            1,
                            line.reference() ? new float[] {5, 3} : null,
                            0));
        }
        plot.setDataset(0, data);
        plot.setRenderer(0, renderer);
    }

    private void addBands(XYPlot plot) {
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        DeviationRenderer renderer = new DeviationRenderer(false, false);
        renderer.setAlpha(1);
        LegendItemCollection legend = plot.getLegendItems();
        for (int i = panel.bands().size() - 1; i >= 0; i--) {
            Chart.Band band = panel.bands().get(i);
            YIntervalSeries series = new YIntervalSeries(i);
            IntStream.range(0, band.lower().length)
                    .forEach(
                            row ->
                                    series.add(
                                            row,
                                            (band.lower()[row] + band.upper()[row]) / 2,
                                            band.lower()[row],
                                            band.upper()[row]));
            Color fill = theme.tint(theme.series(0), 0.18 + 0.17 * i);
            renderer.setSeriesFillPaint(data.getSeriesCount(), fill);
            data.addSeries(series);
            legend.add(new LegendItem(band.name(), fill));
        }
        plot.setFixedLegendItems(legend);
        plot.setDataset(1, data);
        plot.setRenderer(1, renderer);
    }

    private NumberAxis periodAxis(double width) {
        int count = chart.periods().size();
        double least = count * LABEL_WIDTH / Math.max(LABEL_WIDTH, width - LABEL_WIDTH);
        NumberAxis axis = new NumberAxis();
        axis.setRange(count == 1 ? -1 : -0.2, count == 1 ? 1 : count - 0.8);
        axis.setTickUnit(
                new NumberTickUnit(
                        IntStream.of(TICK_STEPS)
                                .filter(step -> step >= least)
                                .findFirst()
                                .orElse((int) Math.ceil(least))));
        axis.setNumberFormatOverride(
                labels(row -> row >= 0 && row < count ? chart.periods().get((int) row) : ""));
        return axis;
    }

    private NumberAxis styled(NumberAxis axis) {
        axis.setTickLabelFont(Theme.font(11, false));
        axis.setTickLabelPaint(theme.muted());
        axis.setAxisLinePaint(theme.faint());
        axis.setTickMarkPaint(theme.muted());
        return axis;
    }

    private static NumberFormat labels(DoubleFunction<String> label) {
        return new Labels(label);
    }

    /** JFreeChart takes the text of a tick from a number format. */
    @NonNullByDefault({})
    private static final class Labels extends NumberFormat {
        private static final long serialVersionUID = 1L;

        private final transient DoubleFunction<String> label;

        Labels(DoubleFunction<String> label) {
            this.label = label;
        }

        @Override
        public StringBuffer format(double number, StringBuffer text, FieldPosition position) {
            return text.append(label.apply(number));
        }

        @Override
        public StringBuffer format(long number, StringBuffer text, FieldPosition position) {
            return format((double) number, text, position);
        }

        @Override
        public Number parse(String text, ParsePosition position) {
            throw new UnsupportedOperationException("Labels are never read back");
        }
    }
}
