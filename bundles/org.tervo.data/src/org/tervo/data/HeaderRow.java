package org.tervo.data;

import java.util.List;

/** Finds the header under a table's titles and notes. */
final class HeaderRow {
    private static final int ROWS_SAMPLED = 30;

    private HeaderRow() {}

    /** The number of rows if there is none. */
    static int of(List<Table.Row> rows, int givenLine) {
        int header = 0;
        while (header < rows.size()
                && (givenLine > 0
                        ? rows.get(header).line() < givenLine
                        : isTitle(rows.subList(header, Math.min(rows.size(), header + ROWS_SAMPLED))))) {
            header++;
        }
        return header;
    }

    /**
     * A title is a lone cell above rows of several, or a short row that a wider one of names or periods follows before
     * any numbers.
     */
    private static boolean isTitle(List<Table.Row> rows) {
        List<String> cells = rows.get(0).cells();
        int widest = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        if (cells.get(0).startsWith("# ")
                || cells.stream().filter(cell -> !cell.isEmpty()).count() == 1
                        && (cells.size() == 1 ? widest > 1 : widest > cells.size())) {
            return true;
        }
        if (widest == 1) {
            return isOverALoneSeries(rows.stream().map(row -> row.cell(0)).toList());
        }
        return cells.size() < widest
                && rows.stream()
                        .skip(1)
                        .filter(row -> row.cells().size() == widest)
                        .findFirst()
                        .filter(HeaderRow::looksLikeHeader)
                        .isPresent();
    }

    /** In a single column of numbers, only the last line of words is the header. */
    private static boolean isOverALoneSeries(List<String> cells) {
        int words = (int) cells.stream().takeWhile(cell -> !Table.isValue(cell)).count();
        return words > 1
                && cells.size() > words + 1
                && cells.stream().skip(words).allMatch(Table::isValue);
    }

    private static boolean looksLikeHeader(Table.Row row) {
        List<String> rest = row.cells().subList(1, row.cells().size());
        return Period.parse(row.cell(0)).isEmpty()
                && (rest.stream().noneMatch(Table::isValue)
                        || rest.stream().allMatch(cell -> cell.matches("(19|20)\\d\\d")));
    }
}
