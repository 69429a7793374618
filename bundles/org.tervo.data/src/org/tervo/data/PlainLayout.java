package org.tervo.data;

import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.data.calendar.Vocabulary;

/** Reads a table as it stands: a header, and a row for each member or observation. */
final class PlainLayout {
    private PlainLayout() {}

    static Table of(Grid grid, TableOptions options) {
        int header = HeaderRow.of(grid, options.header());
        int margin = grid.margin(header);
        int end = endOfRows(grid, header, margin);
        int[] rows = IntStream.range(header + 1, end).toArray();
        refuseLongRows(grid, header, grid.width(header), rows, margin);
        Table table = Table.of(grid, options, header, rows, margin);
        if (!options.selection().where().isEmpty()) {
            table = table.rows(Columns.wantedRows(table.withPartsOfFirstColumn()));
        }
        return options.labels().isEmpty() ? table : labelsFirst(table, options.labels());
    }

    /** Rows of one cell at the end are notes, from the first that says so. */
    private static int endOfRows(Grid grid, int header, int margin) {
        int end = grid.rowCount();
        for (int row = end - 1; row > header && grid.width(row) == margin + 1; row--) {
            end = Vocabulary.beginsNote(grid.cell(row, margin)) ? row : end;
        }
        return end;
    }

    /** A workbook's cells cannot have slipped, so a remark may stand beside its table. */
    static void refuseLongRows(Grid grid, int header, int width, int[] rows, int margin) {
        for (int row : rows) {
            if (grid.width(row) > width && (!grid.text().isSheet() || grid.hasNumbers(row, width))) {
                throw new InputException(
                        grid.place(row, width),
                        "This row has " + (grid.width(row) - margin) + " cells, but the header on line "
                                + grid.line(header) + " has " + (width - margin)
                                + ". A decimal comma or a missing column name can cause this. If the header is on another line, write (header = LINE) after the path.");
            }
        }
    }

    /** Columns without a name, as that of R's row numbers, are dropped. */
    private static Table labelsFirst(Table table, String name) {
        int labels = Columns.named(table, name, "labels");
        IntStream others = IntStream.range(0, table.header().size())
                .filter(column ->
                        column != labels && !table.header().get(column).isEmpty());
        return table.columns(IntStream.concat(IntStream.of(labels), others).toArray());
    }
}
