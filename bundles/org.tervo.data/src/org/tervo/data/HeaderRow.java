package org.tervo.data;

import java.util.List;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.data.calendar.PeriodSpelling;

/** Finds the first row under a table's titles and comments. */
final class HeaderRow {
    private static final int ROWS_SAMPLED = 30;

    private HeaderRow() {}

    /** Throws an {@link InputException} if there is none. */
    static int of(Grid grid, int givenLine) {
        int margin = grid.margin(0);
        int header = 0;
        while (header < grid.rowCount()
                && (givenLine > 0 ? grid.line(header) < givenLine : isTitle(grid, header, margin))) {
            header++;
        }
        if (header == grid.rowCount()) {
            throw new InputException(grid.source().place(0, 0), "The file has no table: it needs a header, then rows.");
        }
        return header;
    }

    /**
     * A title is a lone cell above rows of several, or a short row that a wider one of names or periods follows before
     * any numbers.
     */
    private static boolean isTitle(Grid grid, int row, int margin) {
        int end = Math.min(grid.rowCount(), row + ROWS_SAMPLED);
        int widestRow = row;
        for (int other = row; other < end; other++) {
            widestRow = grid.width(other) > grid.width(widestRow) ? other : widestRow;
        }
        List<String> cells = grid.cells(row, margin);
        boolean isShort = widestRow != row;
        if (cells.get(0).startsWith("# ")
                || isShort && cells.stream().filter(cell -> !cell.isEmpty()).count() == 1) {
            return true;
        }
        if (grid.width(widestRow) == margin + 1) {
            return isOverALoneSeries(IntStream.range(row, end)
                    .mapToObj(each -> grid.cell(each, margin))
                    .toList());
        }
        return isShort && looksLikeHeader(grid.cells(widestRow, margin));
    }

    /** In a single column of numbers, only the last line of words is the header. */
    private static boolean isOverALoneSeries(List<String> cells) {
        int words = (int) cells.stream().takeWhile(cell -> !Marks.isValue(cell)).count();
        return words > 1
                && cells.size() > words + 1
                && cells.stream().skip(words).allMatch(Marks::isValue);
    }

    private static boolean looksLikeHeader(List<String> cells) {
        List<String> rest = cells.subList(1, cells.size());
        return !PeriodSpelling.mayBePeriod(cells.get(0))
                && (rest.stream().noneMatch(Marks::isValue)
                        || rest.stream().allMatch(cell -> cell.matches("(19|20)\\d\\d")));
    }
}
