package org.tervo.report.picture;

import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.data.category.DefaultCategoryDataset;
import org.tervo.report.Sheet;

/** A table's columns side by side, in a group of bars for each row. */
public record GroupedBars(Sheet sheet) implements Figure {
    private static final int MOST_GROUPS = 12;

    /** Of many rows it shows the chosen ones, and then the first. */
    public static GroupedBars of(Sheet sheet, List<String> chosen) {
        Set<String> names = Set.copyOf(chosen);
        return new GroupedBars(sheet.withRows(IntStream.range(0, sheet.rows().size())
                        .boxed()
                        .sorted(Comparator.comparing(
                                row -> !names.contains(sheet.rows().get(row))))
                        .limit(MOST_GROUPS)
                        .sorted()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .titled(sheet.title()
                        + (sheet.rows().size() > MOST_GROUPS
                                ? ", " + MOST_GROUPS + " of " + sheet.rows().size()
                                : "")));
    }

    @Override
    public Drawing drawing(int width, int height, Theme theme) {
        DefaultCategoryDataset data = new DefaultCategoryDataset();
        for (Sheet.Column column : sheet.columns()) {
            IntStream.range(0, sheet.rows().size())
                    .forEach(row -> data.addValue(
                            Double.isFinite(column.values()[row]) ? column.values()[row] : 0,
                            column.name(),
                            sheet.rows().get(row)));
        }
        BarRenderer renderer = new BarRenderer();
        renderer.setItemMargin(0.04);
        IntStream.range(0, data.getRowCount()).forEach(series -> renderer.setSeriesPaint(series, theme.series(series)));
        JFreeChart chart = Styles.chart(sheet.title(), Styles.barPlot(data, renderer, theme), true, theme);
        return new Drawing(
                width, height, graphics -> chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height)));
    }
}
