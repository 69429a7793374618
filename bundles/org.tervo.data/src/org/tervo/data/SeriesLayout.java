package org.tervo.data;

import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the periods in a table of series, and brings them into its first column. */
final class SeriesLayout {
    private static final Set<String> CALENDAR = Set.of("year", "quarter", "month", "date", "period");

    /** These name the periods in a first column, but are often a trend elsewhere. */
    private static final Set<String> COUNTERS = Set.of("t", "time", "obs");

    private SeriesLayout() {}

    static Table of(Table whole) {
        Table table = whole.rowsBetween(0, endOfSeries(whole));
        int firstPeriod = table.header().size();
        while (firstPeriod > 1 && PeriodColumn.mayBePeriod(table.header().get(firstPeriod - 1))) {
            firstPeriod--;
        }
        if (firstPeriod < table.header().size()
                && table.rowLabels().stream().noneMatch(PeriodColumn::mayBePeriod)
                && (firstPeriod == 1 || periodColumn(table).isEmpty())) {
            return table.columns(IntStream.concat(
                                    IntStream.of(0),
                                    IntStream.range(firstPeriod, table.header().size()))
                            .toArray())
                    .transposed();
        }
        return withPeriodsFirst(table.rowsBetween(startOfSeries(table), table.rowCount()));
    }

    /** Notes of one cell may follow the series. */
    private static int endOfSeries(Table table) {
        int end = table.rowCount();
        while (end > 1 && table.cells(end - 1).size() == 1 && !PeriodColumn.mayBePeriod(table.text(end - 1, 0))) {
            end--;
        }
        return end;
    }

    /** Rows of units or descriptions may come before them. */
    private static int startOfSeries(Table table) {
        int start = 0;
        while (start < table.rowCount() - 1 && isWords(table.cells(start))) {
            start++;
        }
        return start;
    }

    private static boolean isWords(List<String> cells) {
        return cells.stream().noneMatch(cell -> PeriodColumn.mayBePeriod(cell) || NumberStyle.isNumber(cell))
                && !cells.stream().skip(1).allMatch(Table::isMissing);
    }

    private static Table withPeriodsFirst(Table table) {
        if (!table.options().labels().isEmpty()
                || table.rowCount() == 0
                || table.rowLabels().stream().anyMatch(SeriesLayout::isSpeltOut)) {
            return table;
        }
        return Stream.of(yearsWithParts(table, "quarter", 'Q'), yearsWithParts(table, "month", 'M'))
                .flatMap(Optional::stream)
                .min(Comparator.comparingLong(each -> repeats(each.rowLabels())))
                .or(() -> periodColumn(table).map(column -> table.labelled(table.column(column), column)))
                .orElse(table);
    }

    private static Optional<Table> yearsWithParts(Table table, String part, char letter) {
        List<String> names = IntStream.range(0, table.header().size())
                .mapToObj(column -> nameOf(table, column))
                .toList();
        int years = names.indexOf("year");
        int parts = names.indexOf(part);
        if (years < 0 || parts < 0) {
            return Optional.empty();
        }
        List<String> labels = IntStream.range(0, table.rowCount())
                .mapToObj(row ->
                        table.text(row, years) + letter + table.text(row, parts).replaceFirst("(?i)^" + letter, ""))
                .toList();
        return PeriodColumn.mayBePeriod(labels.get(0)) ? Optional.of(table.labelled(labels, years)) : Optional.empty();
    }

    /** A later column, if the first has only numbers, as the row numbers of R and pandas, or no periods at all. */
    private static Optional<Integer> periodColumn(Table table) {
        String name = nameOf(table, 0);
        List<String> labels = table.rowLabels();
        if (repeats(labels) == 0 && (CALENDAR.contains(name) || COUNTERS.contains(name) || areYearsInARow(labels))) {
            return Optional.empty();
        }
        return IntStream.range(1, table.header().size())
                .filter(column -> table.rowCount() > 0 && holdsPeriods(table, column))
                .boxed()
                .findFirst();
    }

    /** Its first row decides, so that a fault further down is reported there. */
    private static boolean holdsPeriods(Table table, int column) {
        String label = table.text(0, column);
        return isSpeltOut(label)
                || CALENDAR.contains(nameOf(table, column)) && label.matches("\\d{4}(\\.\\d+|\\d\\d|\\d{4})?");
    }

    private static boolean areYearsInARow(List<String> labels) {
        if (!labels.stream().allMatch(label -> label.matches("[12]\\d{3}"))) {
            return false;
        }
        IntSummaryStatistics years = labels.stream().mapToInt(Integer::parseInt).summaryStatistics();
        return years.getMax() - years.getMin() == labels.size() - 1;
    }

    private static long repeats(List<String> labels) {
        return labels.size() - labels.stream().distinct().count();
    }

    private static boolean isSpeltOut(String label) {
        return PeriodColumn.mayBePeriod(label) && !NumberStyle.isNumber(label);
    }

    private static String nameOf(Table table, int column) {
        return table.header().get(column).toLowerCase(Locale.ROOT);
    }
}
