package org.tervo.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tervo.report.picture.Bars;
import org.tervo.report.picture.Chart;
import org.tervo.report.picture.Figure;

/**
 * One way to look at a run: a table, and a chart of any of its rows.
 *
 * @param chart takes the names of rows as the screen shows them
 * @param whole whether the chart is of the whole table while no row is selected, rather than of its first few
 */
public record ResultPage(Sheet sheet, Function<List<String>, Optional<Figure>> chart, boolean whole) {
    private static final int MOST_BARS = 18;
    private static final int MOST_PANELS = 12;

    public ResultPage(Sheet sheet, Function<List<String>, Optional<Figure>> chart) {
        this(sheet, chart, false);
    }

    public static ResultPage withoutChart(Sheet sheet) {
        return new ResultPage(sheet, names -> Optional.empty());
    }

    /** Lines for a sheet over periods, bars of the first column for any other that has one. */
    public static ResultPage of(Sheet sheet) {
        if (sheet.columns().isEmpty()) {
            return withoutChart(sheet);
        }
        return sheet.isOverPeriods()
                ? ofLines(sheet, false)
                : ofBars(sheet, 0, sheet.title() + ": " + sheet.columns().get(0).name());
    }

    /** A panel with one line for each of the chosen series of a sheet over periods. */
    public static ResultPage ofLines(Sheet sheet, boolean zeroLine) {
        return ofSeries(
                sheet,
                zeroLine,
                column -> new Chart.Panel(column.name(), new Chart.Line(sheet.title(), column.values(), false)));
    }

    /** A panel for each of the chosen series of a sheet over periods. */
    public static ResultPage ofSeries(Sheet sheet, boolean zeroLine, Function<Sheet.Column, Chart.Panel> panel) {
        return new ResultPage(
                sheet,
                names -> Optional.of(new Chart(
                        sheet.rows(),
                        sheet.columns().stream()
                                .filter(column -> names.contains(column.name()))
                                .limit(MOST_PANELS)
                                .map(panel)
                                .toList(),
                        zeroLine)));
    }

    /** A bar for each row, from one column. Of many rows it shows the chosen ones, and then the first. */
    public static ResultPage ofBars(Sheet sheet, int column, String title) {
        return new ResultPage(sheet, names -> bars(sheet, column, title, names), true);
    }

    private static Optional<Figure> bars(Sheet sheet, int column, String title, List<String> names) {
        Set<String> chosen = names.size() > MOST_BARS ? Set.of() : Set.copyOf(names);
        List<String> rows = sheet.rows();
        IntToDoubleFunction amount = row -> sheet.columns().get(column).values()[row];
        List<Bars.Bar> bars = IntStream.range(0, rows.size())
                .filter(row -> Double.isFinite(amount.applyAsDouble(row)))
                .boxed()
                .sorted(Comparator.comparing(row -> !chosen.contains(rows.get(row))))
                .limit(MOST_BARS)
                .sorted()
                .map(row -> new Bars.Bar(rows.get(row), amount.applyAsDouble(row), chosen.contains(rows.get(row))))
                .toList();
        return bars.isEmpty() ? Optional.empty() : Optional.of(new Bars(title, bars));
    }
}
