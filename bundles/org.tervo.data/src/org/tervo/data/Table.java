package org.tervo.data;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;

/** The cells of a delimited text file: a header, and rows that are no wider than it. */
public final class Table {
    private static final Set<String> MISSING =
            Set.of("", "NA", "N/A", "#N/A", "NAN", "ND", ".", "..", "NULL");

    /** One record of the file, with the line on which it starts. */
    record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private final SourceText source;
    private final char separator;
    private final Row header;
    private final List<Row> rows;
    private final NumberStyle numbers;

    Table(SourceText source, char separator, Row header, List<Row> rows) {
        this.source = source;
        this.separator = separator;
        this.header = header;
        this.rows = rows;
        this.numbers = NumberStyle.of(separator, rows);
    }

    public SourceText source() {
        return source;
    }

    public List<String> header() {
        return header.cells();
    }

    public int rowCount() {
        return rows.size();
    }

    public String text(int row, int column) {
        return rows.get(row).cell(column);
    }

    /** The cells of the first column. */
    public List<String> rowLabels() {
        return rows.stream().map(row -> row.cell(0)).toList();
    }

    /**
     * The number in a cell, or NaN if the cell is empty or marked as missing.
     *
     * @throws InputException if it holds anything else
     */
    public double number(int row, int column) {
        String cell = text(row, column);
        double value = numbers.parse(cell);
        if (Double.isFinite(value) || MISSING.contains(cell.toUpperCase(Locale.ROOT))) {
            return value;
        }
        throw new InputException(
                place(row, column),
                "'" + cell + "' in column " + header.cell(column) + " " + numbers.complaint(cell));
    }

    public Place place(int row, int column) {
        return place(rows.get(row), column);
    }

    public Place headerPlace(int column) {
        return place(header, column);
    }

    private Place place(Row row, int column) {
        String line = source.line(row.line());
        int start = 0;
        boolean quoted = false;
        for (int passed = 0; passed < column && start < line.length(); start++) {
            quoted ^= line.charAt(start) == '"';
            if (!quoted && line.charAt(start) == separator) {
                passed++;
            }
        }
        int found = line.indexOf(row.cell(column), start);
        return source.place(
                source.lineStart(row.line()) + Math.max(start, found), row.cell(column).length());
    }
}
