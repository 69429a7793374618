package org.tervo.data;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.data.calendar.PeriodSpelling;

/** Reads one series from a table with a row for each year, and a column for each month or quarter. */
final class YearsByParts {
    private static final String NAME = "value";

    private YearsByParts() {}

    /** The columns of the parts. Only a frequency other than yearly asks for them: else each is a yearly series. */
    static int[] columns(Table table, PeriodColumn years) {
        if (!table.options().frequency().matches("quarterly|monthly")
                || !years.parts().isEmpty()
                || !PeriodSpelling.isYear(years.label().apply(0))) {
            return new int[0];
        }
        int[] parts = IntStream.range(0, table.header().size())
                .filter(column -> PeriodSpelling.isNamedPart(table.header().get(column)))
                .toArray();
        return parts.length == 4 || parts.length == 12 ? parts : new int[0];
    }

    static Table read(Reading reading, Table table, PeriodColumn years, int[] rows, int[] parts) {
        Cells cells = new Cells.Moved(
                table.cells(), (cell, only) -> rows[cell / parts.length], (cell, only) -> parts[cell % parts.length]);
        int[] all = IntStream.range(0, rows.length * parts.length).toArray();
        IntFunction<String> label = cell -> years.label().apply(rows[cell / parts.length]) + " "
                + table.header().get(parts[cell % parts.length]);
        Timeline timeline = new Timeline(reading, all, label, cell -> cells.place(cell, 0), false);
        int[] repeat = timeline.repeat(all);
        if (repeat.length > 0) {
            throw new InputException(
                    timeline.place(repeat[1]),
                    "The period " + timeline.stamp(repeat[1])
                            + " already has a cell. The option 'where' can pick among the rows.");
        }
        reading.tell(
                "The years run down " + Columns.called(table, years.column()) + ", and their parts along the header.");
        Series series = new Series(NAME, cells, 0, all, timeline, () -> table.headerPlace(parts[0]));
        return SeriesCells.table(reading, Map.of(timeline, all), List.of(series));
    }
}
