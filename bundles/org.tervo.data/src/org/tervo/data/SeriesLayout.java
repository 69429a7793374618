package org.tervo.data;

import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.data.calendar.PeriodSpelling;
import org.tervo.data.calendar.Vocabulary;

/**
 * Finds the series in a file by one rule: going down, the first row that has periods along it over numbers, or a period
 * beside numbers. What stands above that row names the series or is a note.
 */
final class SeriesLayout {
    /** How far down a table may begin, and how far apart its parts may be. */
    private static final int ROWS_SEARCHED = 500;

    private static final int ROWS_OF_NOTES = 30;

    private final Grid grid;
    private final TableOptions options;
    private final int top;
    private final int margin;

    /** The header if series run across, else the first row of values; -1 if there is neither. */
    private int found = -1;

    private boolean across;

    private SeriesLayout(Grid grid, TableOptions options) {
        this.grid = grid;
        this.options = options;
        top = HeaderRow.of(grid, options.header());
        margin = grid.marginAboveNotes(top);
        // The years of a header of two rows can look like a title.
        if (top > 0 && PeriodHeader.hasTwoRows(grid, top - 1, margin)) {
            found = top - 1;
            across = true;
        }
        for (int row = top; row < Math.min(grid.rowCount(), top + ROWS_SEARCHED) && found < 0; row++) {
            across = (row == top || options.header() == 0) && isPeriodHeader(row);
            found = across || row > top && beginsValues(row) ? row : -1;
        }
    }

    static Table of(Reading reading) {
        SeriesLayout layout = new SeriesLayout(reading.grid(), reading.options());
        int start = layout.found < 0 ? layout.top + 1 : layout.found;
        // Notes above the table may stand further left than it.
        int margin = Math.max(layout.margin, layout.grid.marginAboveNotes(layout.across ? start : start - 1));
        return layout.across
                ? new SeriesInRows(reading, start, margin).table()
                : new SeriesInColumns(reading, layout.top, start, margin).table();
    }

    /** Whether a sheet has periods and numbers. */
    static boolean isIn(TableText text, TableOptions options) {
        try {
            SeriesLayout layout = new SeriesLayout(new Grid(text, options.header()), options);
            return layout.found >= 0
                    && IntStream.range(layout.found, layout.grid.rowCount())
                            .anyMatch(row -> layout.grid.hasNumbers(row, layout.margin + 1));
        } catch (InputException noTable) {
            return false;
        }
    }

    private boolean isPeriodHeader(int row) {
        if (PeriodHeader.hasTwoRows(grid, row, margin)) {
            return true;
        }
        int labels = labelColumn(row);
        if (PeriodSpelling.mayBePeriod(grid.cell(row, labels))) {
            return false;
        }
        Ints periods = new Ints();
        boolean hasOtherNumbers = false;
        for (int column = margin + 1; column < grid.width(row); column++) {
            String cell = grid.cell(row, column);
            if (PeriodHeader.isEvident(cell)) {
                periods.add(column);
            } else {
                hasOtherNumbers |= NumberStyle.isNumber(cell);
            }
        }
        if (periods.size() < 2 || hasOtherNumbers) {
            return row == top && endsInPeriods(labels);
        }
        int below = firstRowWithNumbers(row, periods.toArray());
        boolean isValues = row > top && beginsValues(row) && PeriodHeader.isEvident(grid.cell(row + 1, periods.get(0)));
        return below >= 0
                && !isValues
                && !(row > top && hasDatedRows(row))
                && !hasPeriodsDown(row, below, labels, periods.get(0));
    }

    /** Notes above a table may give each series a date, and are then no header. */
    private boolean hasDatedRows(int start) {
        for (int row = start + 1; row < Math.min(grid.rowCount(), start + ROWS_OF_NOTES); row++) {
            boolean isDated = PeriodSpelling.isSpeltOut(grid.cell(row, margin)) || areSuccessiveYears(row, margin);
            if (isDated && grid.width(row) > margin + 1) {
                return true;
            }
        }
        return false;
    }

    /** A single period, or undated ones, make a header only where the rows have no periods at all. */
    private boolean endsInPeriods(int labels) {
        int first = grid.width(top);
        while (first > margin + 1 && PeriodHeader.mayBeOne(grid.cell(top, first - 1))) {
            first--;
        }
        if (first == grid.width(top)) {
            return false;
        }
        for (int row = top + 1; row < grid.rowCount(); row++) {
            boolean isNote = grid.width(top) == margin + 2 && options.header() == 0 && isPeriodHeader(row);
            if (isNote || PeriodSpelling.mayBePeriod(grid.cell(row, labels))) {
                return false;
            }
        }
        return !hasPeriodsDown(top, top + 1, labels, first);
    }

    /** A table of vintages or cohorts has periods both ways, and is read down. */
    private boolean hasPeriodsDown(int header, int below, int labels, int firstPeriod) {
        String label = grid.cell(below, labels);
        String name = grid.cell(header, labels);
        if (PeriodSpelling.isSpeltOut(label)
                || areSuccessiveYears(below, labels)
                || PeriodSpelling.mayBePeriod(label)
                        && (Vocabulary.namesPeriods(name) || Vocabulary.namesCounter(name))) {
            return true;
        }
        return options.labels().isEmpty()
                && IntStream.range(margin + 1, firstPeriod)
                        .anyMatch(column -> Vocabulary.namesPeriods(grid.cell(header, column))
                                && PeriodHeader.isEvident(grid.cell(below, column)));
    }

    private int firstRowWithNumbers(int header, int[] columns) {
        for (int row = header + 1; row < Math.min(grid.rowCount(), header + ROWS_SEARCHED); row++) {
            for (int column : columns) {
                if (NumberStyle.isNumber(grid.cell(row, column))) {
                    return row;
                }
            }
        }
        return header + 1 < grid.rowCount() && header == top ? header + 1 : -1;
    }

    private int labelColumn(int header) {
        return options.labels().isEmpty()
                ? margin
                : margin + Math.max(0, grid.cells(header, margin).indexOf(options.labels()));
    }

    private boolean beginsValues(int row) {
        String first = grid.cell(row, margin);
        if (PeriodHeader.mayBeOne(first) || NumberStyle.isNumber(first)) {
            return true;
        }
        for (int column = margin + 1; column < grid.width(row); column++) {
            String cell = grid.cell(row, column);
            boolean isNamed = PeriodHeader.mayBeOne(cell) && isUnderNameOfPeriods(row, column);
            if (isNamed
                    || areSuccessiveYears(row, column)
                    || PeriodSpelling.isSpeltOut(cell) && leadsToNumbers(row, column)) {
                return true;
            }
        }
        return false;
    }

    private boolean isUnderNameOfPeriods(int row, int column) {
        for (int above = top; above < row; above++) {
            String name = grid.cell(above, column);
            boolean isTime = Vocabulary.namesCounter(name) && PeriodSpelling.isYear(grid.cell(row, column));
            boolean isCalendar = Vocabulary.namesPeriods(name)
                    && (PeriodSpelling.isYear(grid.cell(row, column))
                            || grid.cell(row, column).matches("\\d{4}[.,\\d]*"));
            if (isTime || isCalendar || !name.isEmpty() && name.equals(options.labels())) {
                return true;
            }
        }
        return false;
    }

    private boolean areSuccessiveYears(int row, int column) {
        int year = PeriodSpelling.year(grid.cell(row, column));
        return year > 0 && Math.abs(PeriodSpelling.year(grid.cell(row + 1, column)) - year) == 1;
    }

    /** Dates in notes have no numbers beside them; the first rows of a table may lack them too. */
    private boolean leadsToNumbers(int start, int column) {
        for (int row = start; PeriodSpelling.isSpeltOut(grid.cell(row, column)); row++) {
            if (grid.hasNumbers(row, margin)) {
                return true;
            }
        }
        return false;
    }
}
