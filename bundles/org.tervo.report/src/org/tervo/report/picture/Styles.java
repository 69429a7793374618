package org.tervo.report.picture;

import java.awt.BasicStroke;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.function.DoubleFunction;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.category.DefaultCategoryDataset;
import org.tervo.base.Numbers;

/** The look that all charts share. */
final class Styles {
    private Styles() {}

    static JFreeChart chart(String title, Plot plot, boolean legend, Theme theme) {
        plot.setBackgroundPaint(theme.paper());
        plot.setOutlineVisible(false);
        JFreeChart made = new JFreeChart(title, Theme.font(13, true), plot, legend);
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

    static NumberAxis numberAxis(boolean withZero, Theme theme) {
        NumberAxis axis = new NumberAxis();
        axis.setAutoRangeIncludesZero(withZero);
        axis.setAutoRangeMinimumSize(1e-9);
        axis.setStandardTickUnits(new NumberTickUnitSource(
                false, labels(value -> Numbers.rounded(Math.abs(value) < 1e-13 ? 0 : value, 9))));
        return styled(axis, theme);
    }

    static <A extends Axis> A styled(A axis, Theme theme) {
        axis.setTickLabelFont(Theme.font(11, false));
        axis.setTickLabelPaint(theme.muted());
        axis.setLabelFont(Theme.font(12, false));
        axis.setLabelPaint(theme.ink());
        axis.setAxisLinePaint(theme.faint());
        axis.setTickMarkPaint(theme.muted());
        return axis;
    }

    static CategoryPlot barPlot(DefaultCategoryDataset data, BarRenderer renderer, Theme theme) {
        renderer.setBarPainter(new StandardBarPainter());
        renderer.setShadowVisible(false);
        CategoryAxis names = styled(new CategoryAxis(), theme);
        names.setTickLabelPaint(theme.ink());
        names.setLowerMargin(0.01);
        names.setUpperMargin(0.01);
        CategoryPlot plot = new CategoryPlot(data, names, numberAxis(true, theme), renderer);
        plot.setRangeGridlinePaint(theme.faint());
        plot.setRangeGridlineStroke(new BasicStroke(1));
        return plot;
    }

    static NumberFormat labels(DoubleFunction<String> label) {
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
