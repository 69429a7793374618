package org.tervo.report;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tervo.report.picture.Chart;
import org.tervo.report.picture.Figure;

/**
 * One way to look at a run: a table, and a chart of any of its rows.
 *
 * @param chart takes the names of rows as the screen shows them
 * @param whole whether the chart is of the whole table while no row is selected, rather than of its
 *     first few
 */
public record ResultPage(
        Sheet sheet, Function<List<String>, Optional<Figure>> chart, boolean whole) {
    private static final int MOST_PANELS = 12;

    public ResultPage(Sheet sheet, Function<List<String>, Optional<Figure>> chart) {
        this(sheet, chart, false);
    }

    public static ResultPage withoutChart(Sheet sheet) {
        return new ResultPage(sheet, names -> Optional.empty());
    }

    /** A panel for each of the chosen series of a sheet over periods. */
    public static ResultPage ofSeries(
            Sheet sheet, boolean zeroLine, Function<Sheet.Column, Chart.Panel> panel) {
        return new ResultPage(
                sheet,
                names ->
                        Optional.of(
                                new Chart(
                                        sheet.rows(),
                                        sheet.columns().stream()
                                                .filter(column -> names.contains(column.name()))
                                                .limit(MOST_PANELS)
                                                .map(panel)
                                                .toList(),
                                        zeroLine)));
    }
}
