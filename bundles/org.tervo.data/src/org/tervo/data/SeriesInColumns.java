package org.tervo.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.data.calendar.PeriodLabels;
import org.tervo.data.calendar.PeriodSpelling;
import org.tervo.data.calendar.Vocabulary;

/** Reads a table with the periods down a column, or down several if series have dates of their own. */
final class SeriesInColumns {
    private final Reading reading;
    private final Grid grid;
    private final int margin;
    private final int headerRow;
    private final int start;
    private final Table body;

    /** The rows of the body that have a period in any column. */
    private final BitSet dated = new BitSet();

    /** Takes the first row under the titles, and the first row of values. */
    SeriesInColumns(Reading reading, int top, int start, int margin) {
        this.reading = reading;
        this.start = start;
        this.margin = margin;
        grid = reading.grid();
        if (start >= grid.rowCount()) {
            throw new InputException(grid.place(top, margin), "The file has a header but no rows.");
        }
        headerRow = reading.options().header() > 0 ? top : chooseHeader(top);
        if (PeriodSpelling.mayBePeriod(grid.cell(headerRow, margin))) {
            throw new InputException(
                    grid.place(headerRow, margin), "The first row must name the columns, but it begins with a period.");
        }
        int[] rows = IntStream.range(start, grid.rowCount()).toArray();
        body = Sections.added(
                Table.of(grid, reading.options(), headerRow, rows, margin), grid, headerRow, rows, margin);
    }

    Table table() {
        PeriodColumn periods = PeriodColumn.of(body, reading);
        passOverRowsAbove(periods);
        int[] wanted = Columns.wantedRows(body);
        int[] parts = YearsByParts.columns(body, periods);
        if (parts.length > 0) {
            int[] rows = datedRows(periods, wanted, Arrays.stream(parts).boxed().toList());
            accountForRows();
            return YearsByParts.read(reading, body, periods, rows, parts);
        }
        Map<Timeline, int[]> timelines = new LinkedHashMap<>();
        List<Series> series = new ArrayList<>();
        Map<Integer, List<Integer>> blocks = DateBlocks.of(body, periods, reading);
        reading.tell("The header is on line " + grid.line(headerRow) + ".");
        for (Map.Entry<Integer, List<Integer>> block : blocks.entrySet()) {
            PeriodColumn own = block.getKey() == periods.column() ? periods : PeriodColumn.at(body, block.getKey());
            int[] rows = datedRows(own, wanted, block.getValue());
            Timeline timeline = new Timeline(reading, rows, own.label(), row -> body.place(row, own.column()), false);
            timelines.put(timeline, rows);
            tellOf(own, blocks.size() > 1 ? block.getValue() : List.of());
            series.addAll(new LongTable(reading, body, own, timeline, rows).series(block.getValue()));
        }
        accountForRows();
        return SeriesCells.table(
                reading,
                timelines,
                Namesakes.without(
                        series, reading, (earlier, later) -> "There are two columns named '" + later.name() + "'."));
    }

    private void accountForRows() {
        int[] read = dated.stream().map(row -> start + row).toArray();
        PlainLayout.refuseLongRows(grid, headerRow, grid.width(headerRow), read, margin);
        if (reading.selection().where().isEmpty()) {
            reading.tellOfOtherRows(read, new int[] {headerRow});
        } else {
            reading.tell(
                    "The option 'where' keeps " + read.length + " of " + Words.count(body.rowCount(), "row") + ".");
        }
    }

    private void tellOf(PeriodColumn periods, List<Integer> served) {
        List<String> columns = Stream.concat(Stream.of(periods.column()), periods.parts().stream())
                .map(column -> Columns.called(body, column))
                .toList();
        List<String> names = served.stream().map(body.header()::get).toList();
        reading.tell("The periods" + (names.isEmpty() ? "" : " of " + Words.all(names)) + " are in "
                + Words.all(columns) + ".");
    }

    /**
     * The first full row of words above the values, or one that names the column of periods. If the model uses none of
     * its names, but those of another row there, that one is taken.
     */
    private int chooseHeader(int top) {
        List<Integer> candidates = IntStream.range(top, start)
                .filter(row -> row == top || filledCells(row) > 0 && !grid.hasNumbers(row, margin))
                .boxed()
                .toList();
        long most = candidates.stream().mapToLong(this::filledCells).max().orElse(0);
        List<Integer> full =
                candidates.stream().filter(row -> filledCells(row) == most).toList();
        int usual = candidates.stream()
                .filter(row -> namesPeriods(row)
                        || row == top
                                && most == filledCells(top)
                                && grid.cell(top, margin).isEmpty())
                .findFirst()
                .orElse(full.get(0));
        if (grid.cells(usual, margin + 1).stream().anyMatch(reading::uses)) {
            return usual;
        }
        return candidates.stream()
                .filter(row -> !Vocabulary.namesAttribute(grid.cell(row, margin))
                        && reading.isPointedTo(grid.cells(row, margin + 1)))
                .findFirst()
                .orElse(usual);
    }

    private boolean namesPeriods(int row) {
        List<String> cells = grid.cells(row, margin);
        String labels = reading.options().labels();
        if (!labels.isEmpty()) {
            return cells.contains(labels);
        }
        return (Vocabulary.namesPeriods(cells.get(0)) || Vocabulary.namesCounter(cells.get(0)))
                && cells.stream().noneMatch(PeriodSpelling::isSpeltOut);
    }

    private long filledCells(int row) {
        return grid.cells(row, margin + 1).stream()
                .filter(cell -> !cell.isEmpty())
                .count();
    }

    /** Numbers between the header and the first period may be codes, or a row whose period is mistyped. */
    private void passOverRowsAbove(PeriodColumn periods) {
        int column = margin + periods.column();
        for (int row = headerRow + 1; row < start; row++) {
            String label = grid.cell(row, column);
            if (!grid.hasNumbers(row, margin) || Vocabulary.namesAttribute(label) || Vocabulary.isTotal(label)) {
                continue;
            }
            if (label.chars().anyMatch(Character::isDigit)) {
                throw new InputException(grid.place(row, column), PeriodLabels.complaint(label));
            }
            reading.warnings()
                    .warning(grid.place(row, column), "This row has numbers but no period, so it is passed over.");
        }
    }

    /** The rows that have a period. The others must be notes or totals. */
    private int[] datedRows(PeriodColumn periods, int[] wanted, List<Integer> columns) {
        Map<String, Boolean> isPeriod = new HashMap<>();
        Ints rows = new Ints();
        Ints others = new Ints();
        boolean hasCalendar =
                wanted.length > 0 && PeriodHeader.isEvident(periods.label().apply(wanted[0]));
        for (int row : wanted) {
            String label = periods.label().apply(row);
            boolean isFootnote = hasCalendar && label.length() <= 2 && !hasNumbers(row, periods, columns);
            boolean fits = isPeriod.computeIfAbsent(
                    label, unseen -> NumberStyle.isNumber(label) || PeriodHeader.mayBeOne(label));
            (fits && !isFootnote ? rows : others).add(row);
        }
        if (rows.size() == 0) {
            int row = wanted.length == 0 ? 0 : wanted[0];
            throw new InputException(
                    body.place(row, periods.column()),
                    PeriodLabels.complaint(periods.label().apply(row)) + adviceOnLabels());
        }
        for (int row : others.toArray()) {
            passOver(row, periods, columns, row > rows.get(rows.size() - 1));
        }
        int[] kept = rows.toArray();
        Arrays.stream(kept).forEach(dated::set);
        return kept;
    }

    private void passOver(int row, PeriodColumn periods, List<Integer> columns, boolean isAfterTheLast) {
        String label = periods.label().apply(row);
        boolean hasNumbers = hasNumbers(row, periods, columns);
        List<String> cells = grid.cells(start + row, margin);
        boolean isNote = isAfterTheLast && (!hasNumbers || Vocabulary.beginsNote(grid.cell(start + row, margin)));
        boolean isTotal = Vocabulary.isTotal(label) || PeriodSpelling.isSpanOfParts(label);
        if (isNote || isTotal || label.isEmpty() && !hasNumbers || cells.equals(grid.cells(headerRow, margin))) {
            return;
        }
        if (cells.size() > 1) {
            throw new InputException(body.place(row, periods.column()), PeriodLabels.complaint(label));
        }
        if (reading.selection().where().isEmpty() && reading.selection().keys().isEmpty()) {
            String message = "This heading is passed over, and the rows under it continue the series above.";
            reading.warnings().warning(body.place(row, 0), message);
        }
    }

    private boolean hasNumbers(int row, PeriodColumn periods, List<Integer> columns) {
        return columns.stream()
                .anyMatch(column -> column != periods.column() && NumberStyle.isNumber(body.text(row, column)));
    }

    /** Only a column that would be read as periods is advised. */
    private String adviceOnLabels() {
        for (int column = 0; column < body.header().size(); column++) {
            List<String> labels = body.column(column);
            if (!body.header().get(column).isEmpty()
                    && labels.stream().allMatch(PeriodSpelling::mayBePeriod)
                    && new HashSet<>(labels).size() == labels.size()) {
                return " If they are in the column '" + body.header().get(column) + "', write (labels = \""
                        + body.header().get(column) + "\") after the file's path.";
            }
        }
        return " No other column has periods, nor has the header.";
    }
}
