package org.tervo.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.data.calendar.PeriodSpelling;
import org.tervo.data.calendar.Vocabulary;

/** Reads a table with the periods along its header, and a series in each row. */
final class SeriesInRows {
    private final Reading reading;
    private final Grid grid;
    private final int[] periods;
    private final Table body;

    /** The columns that describe the rows. */
    private final List<Integer> descriptions = new ArrayList<>();

    SeriesInRows(Reading reading, int headerRow, int margin) {
        this.reading = reading;
        grid = reading.grid();
        PeriodHeader header = new PeriodHeader(grid, headerRow, margin);
        periods = header.periodColumns();
        if (periods.length == 0) {
            throw new InputException(
                    grid.place(headerRow, margin), "The years in this row and the parts under them make no periods.");
        }
        int start = headerRow + header.rowCount();
        int[] rows = IntStream.range(start, grid.rowCount())
                .filter(row -> isSeries(row, margin))
                .toArray();
        PlainLayout.refuseLongRows(
                grid,
                headerRow,
                margin + header.labels().size(),
                withoutLastFlag(rows, margin + header.labels().size()),
                margin);
        refuseSecondHeader(headerRow, rows, margin);
        Table whole = Table.of(grid, reading.options(), start - 1, rows, margin)
                .withHeader(header.labels())
                .withPartsOfFirstColumn();
        whole = Sections.added(whole, grid, start - 1, rows, margin);
        body = whole.rows(Columns.wantedRows(whole));
        IntStream.range(0, periods[0]).forEach(descriptions::add);
        IntStream.range(header.labels().size(), whole.header().size()).forEach(descriptions::add);
        reading.tell("The periods run along line " + grid.line(headerRow)
                + (header.rowCount() > 1 ? " and the next." : "."));
        reading.tellOfOtherRows(rows, IntStream.range(headerRow, start).toArray());
        passOverOtherColumns(header.labels().size());
    }

    Table table() {
        if (!reading.selection().column().isEmpty()) {
            throw new InputException(
                    body.headerPlace(periods[0]), "The option 'column' has no use here: each column is a period.");
        }
        Timeline timeline = new Timeline(reading, periods, body.header()::get, body::headerPlace, true);
        int[] repeat = timeline.repeat(periods);
        if (repeat.length > 0) {
            throw new InputException(
                    body.headerPlace(repeat[1]), "The period " + timeline.stamp(repeat[1]) + " already has a column.");
        }
        List<Integer> keys = Columns.keys(body);
        int names = nameColumn(keys);
        reading.tell(
                names < 0
                        ? "The family is called 'value'."
                        : "The series are named in " + Columns.called(body, names) + ".");
        List<Series> series = Namesakes.without(series(timeline, names, keys), reading, this::twoRows);
        return SeriesCells.table(reading, Map.of(timeline, periods), series);
    }

    private List<Series> series(Timeline timeline, int names, List<Integer> keys) {
        Cells turned = new Cells.Moved(body.cells(), (period, row) -> row, (period, row) -> period);
        String unnamed = names < 0
                ? ""
                : "This row has numbers but no name in " + Columns.called(body, names)
                        + ", so it and any like it are passed over.";
        List<Series> series = new ArrayList<>();
        boolean hasWarned = false;
        for (int row = 0; row < body.rowCount(); row++) {
            int at = row;
            String family = names < 0 ? "value" : Columns.label(body, row, names);
            if (!family.isEmpty()) {
                String name = family + Columns.indices(body, row, keys);
                series.add(new Series(name, turned, row, periods, timeline, () -> body.place(at, Math.max(names, 0))));
            } else if (!hasWarned
                    && IntStream.of(periods).anyMatch(column -> NumberStyle.isNumber(body.text(at, column)))) {
                reading.warnings().warning(body.place(row, names), unnamed);
                hasWarned = true;
            }
        }
        return series;
    }

    /** The rows that do not end in a flag, which may have a column of its own after each period's. */
    private int[] withoutLastFlag(int[] rows, int width) {
        return IntStream.of(rows)
                .filter(row ->
                        grid.width(row) != width + 1 || !grid.cell(row, width).matches("[a-z]{1,3}"))
                .toArray();
    }

    /** Headings, units and notes have no values under the periods. A name alone is a series that has none yet. */
    private boolean isSeries(int row, int margin) {
        boolean hasWords = false;
        for (int column : periods) {
            String cell = grid.cell(row, margin + column);
            if (NumberStyle.isNumber(cell)) {
                return !Vocabulary.beginsNote(grid.cell(row, margin));
            }
            hasWords |= !Marks.isMissing(cell);
        }
        boolean isNamed =
                IntStream.range(0, periods[0]).anyMatch(column -> reading.uses(grid.cell(row, margin + column)));
        return isNamed || !hasWords && grid.width(row) > margin + 1;
    }

    /** The rows of a table that goes on below, with later periods, would fall under the wrong ones. */
    private void refuseSecondHeader(int headerRow, int[] rows, int margin) {
        List<String> first = grid.cells(headerRow, margin);
        for (int row = headerRow + 1; row < grid.rowCount(); row++) {
            boolean isAlike = isHeadedAlike(row, headerRow, margin)
                    || PeriodSpelling.isSpeltOut(grid.cell(row, margin + periods[0]));
            List<String> cells = isAlike ? grid.cells(row, margin + periods[0]) : List.of();
            if (!cells.isEmpty()
                    && cells.stream().allMatch(PeriodHeader::isEvident)
                    && !grid.cells(row, margin).equals(first)
                    && rows.length > 0
                    && rows[rows.length - 1] > row) {
                throw new InputException(
                        grid.place(row, margin + periods[0]),
                        "A second header with other periods begins here. Put the two tables side by side, or in files of their own.");
            }
        }
    }

    private boolean isHeadedAlike(int row, int headerRow, int margin) {
        return IntStream.range(margin, margin + periods[0])
                .allMatch(column -> grid.cell(row, column).equals(grid.cell(headerRow, column)));
    }

    private void passOverOtherColumns(int width) {
        Set<String> passed = new LinkedHashSet<>();
        for (int column = 1; column < width; column++) {
            String label = body.header().get(column);
            if (Arrays.binarySearch(periods, column) >= 0
                    || column < periods[0] && !label.matches(".*\\d\\d.*")
                    || !body.hasNumbers(column)) {
                continue;
            }
            boolean isTotal = Vocabulary.isTotal(label) || PeriodSpelling.isSpanOfParts(label);
            boolean isOutside = column > periods[periods.length - 1] && !label.matches(".*\\d\\d.*");
            if (isTotal || isOutside) {
                passed.add(Columns.called(body, column));
            } else {
                String cause = label.isEmpty() ? "This column has no period" : "'" + label + "' is not a period";
                reading.warnings()
                        .warning(body.headerPlace(column), cause + ", so the numbers under it are passed over.");
            }
        }
        if (!passed.isEmpty()) {
            reading.tell("No period stands over " + Words.all(passed) + ", so the numbers there are passed over.");
        }
    }

    /**
     * The first column of words that tells the rows apart, unless the model's names are in another; -1 if none is left.
     */
    private int nameColumn(List<Integer> keys) {
        if (!reading.selection().names().isEmpty()) {
            return Columns.named(body, reading.selection().names(), "names");
        }
        if (!reading.options().labels().isEmpty()) {
            return Columns.named(body, reading.options().labels(), "labels");
        }
        List<Integer> candidates = new ArrayList<>(descriptions);
        candidates.removeAll(keys);
        if (candidates.isEmpty()) {
            return -1;
        }
        if (candidates.get(0) == 0 && labels(0).stream().anyMatch(reading::uses)) {
            return 0;
        }
        Map<Integer, Integer> merits = new HashMap<>();
        candidates.forEach(column -> merits.put(column, merit(column, keys)));
        candidates.sort(Comparator.comparing(column -> -merits.getOrDefault(column, 0)));
        if (labels(candidates.get(0)).stream().noneMatch(reading::uses)) {
            for (int column : candidates) {
                if (!Vocabulary.namesAttribute(body.header().get(column)) && reading.isPointedTo(labels(column))) {
                    return column;
                }
            }
        }
        return candidates.get(0);
    }

    /** How many rows a column tells apart. Line numbers and units tell none. */
    private int merit(int column, List<Integer> keys) {
        Set<String> names = new HashSet<>();
        for (int row = 0; row < body.rowCount(); row++) {
            String label = body.text(row, column);
            if (!label.isEmpty() && !NumberStyle.isNumber(label)) {
                names.add(label + Columns.indices(body, row, keys));
            }
        }
        boolean isJoined = column == 0 && body.header().get(0).indexOf('\\') > 0;
        boolean isOfNoUse = isJoined
                ? !keys.isEmpty()
                : column > 0 && Vocabulary.namesAttribute(body.header().get(column));
        return isOfNoUse ? 0 : names.size();
    }

    private List<String> labels(int column) {
        return IntStream.range(0, body.rowCount())
                .mapToObj(row -> Columns.label(body, row, column))
                .toList();
    }

    private String twoRows(Series earlier, Series later) {
        return "The series '" + later.name() + "' already has a row, on line "
                + earlier.nameAt().get().line() + "."
                + Columns.adviceToTellApart(body, earlier.column(), later.column(), descriptions, true);
    }
}
