package org.tervo.data;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;

/** The cells of a table: a header, and rows that are no wider than it. */
public final class Table {
    private static final Set<String> MISSING = Set.of(
            "",
            "NA",
            "N/A",
            "N.A.",
            "#N/A",
            "#NA",
            "#NV",
            "#N/D",
            "#N/B",
            "#HIÁNYZIK",
            "NAN",
            "ND",
            ".",
            "..",
            "...",
            ":",
            "NULL",
            "NONE",
            "<NA>");

    /** One record of the file, with the line on which it starts. */
    record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    /** Finds a cell in the file. The header is row -1. */
    interface Locator {
        Place place(int row, int column);
    }

    private final SourceText source;
    private final TableOptions options;
    private final List<String> header;
    private final List<Row> rows;
    private final NumberStyle numbers;
    private final Locator locator;

    Table(
            SourceText source,
            TableOptions options,
            List<String> header,
            List<Row> rows,
            NumberStyle numbers,
            Locator locator) {
        this.source = source;
        this.options = options;
        this.header = header;
        this.rows = rows;
        this.numbers = numbers;
        this.locator = locator;
    }

    /** A number in either style, or the mark of a missing one. */
    static boolean isValue(String cell) {
        return NumberStyle.isNumber(cell) || isMissing(cell);
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toUpperCase(Locale.ROOT));
    }

    public SourceText source() {
        return source;
    }

    public TableOptions options() {
        return options;
    }

    public List<String> header() {
        return header;
    }

    public int rowCount() {
        return rows.size();
    }

    public String text(int row, int column) {
        return rows.get(row).cell(column);
    }

    /** The cells of the first column. */
    public List<String> rowLabels() {
        return column(0);
    }

    /** For each row, its cells in the columns that the option {@code keys} names, or else its first cell. */
    public List<List<String>> rowKeys() {
        List<Integer> keys = options.selection().keys().isEmpty() ? List.of(0) : Columns.keys(this);
        return IntStream.range(0, rowCount()).mapToObj(row -> texts(row, keys)).toList();
    }

    /** Some cells of a row. */
    public List<String> texts(int row, List<Integer> columns) {
        return columns.stream().map(column -> text(row, column)).toList();
    }

    /**
     * The column that an option names.
     *
     * @throws InputException if there is none
     */
    public int columnFor(String option, String name) {
        return Columns.named(this, name, option);
    }

    /** Whether any cell of the column is a number. */
    public boolean hasNumbers(int column) {
        return IntStream.range(0, rowCount()).anyMatch(row -> NumberStyle.isNumber(text(row, column)));
    }

    /**
     * The number in a cell, or NaN if the cell is empty or marked as missing.
     *
     * @throws InputException if it holds anything else
     */
    public double number(int row, int column) {
        String cell = text(row, column);
        double value = numbers.parse(cell);
        if (Double.isFinite(value) || isMissing(cell)) {
            return value;
        }
        throw new InputException(
                place(row, column),
                "'"
                        + cell
                        + "' in column "
                        + (column < header.size() ? header.get(column) : "")
                        + " "
                        + numbers.complaint(cell));
    }

    public Place place(int row, int column) {
        return locator.place(row, column);
    }

    public Place headerPlace(int column) {
        return locator.place(-1, column);
    }

    /** The same cells under other names. */
    public Table renamed(UnaryOperator<String> names) {
        return new Table(source, options, header.stream().map(names).toList(), rows, numbers, locator);
    }

    /** With the periods down the first column, wherever the file has them, and without rows of notes. */
    public Table byPeriods() {
        return SeriesLayout.of(this);
    }

    List<String> cells(int row) {
        return rows.get(row).cells();
    }

    List<String> column(int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    Table rowsBetween(int from, int to) {
        return new Table(
                source,
                options,
                header,
                rows.subList(from, to),
                numbers,
                (row, column) -> locator.place(row < 0 ? row : from + row, column));
    }

    Table rows(int[] chosen) {
        return new Table(
                source,
                options,
                header,
                IntStream.of(chosen).mapToObj(rows::get).toList(),
                numbers,
                (row, column) -> locator.place(row < 0 ? row : chosen[row], column));
    }

    /** Some of the columns, in the order given. */
    Table columns(int... chosen) {
        return new Table(
                source,
                options,
                IntStream.of(chosen).mapToObj(header::get).toList(),
                rows.stream()
                        .map(row -> new Row(
                                row.line(),
                                IntStream.of(chosen).mapToObj(row::cell).toList()))
                        .toList(),
                numbers,
                (row, column) -> locator.place(row, column < chosen.length ? chosen[column] : column));
    }

    /** With a nameless column before the others. Its faults are shown in the column that it comes from. */
    Table labelled(List<String> labels, int origin) {
        return new Table(
                source,
                options,
                prefixed("", header),
                IntStream.range(0, rows.size())
                        .mapToObj(row -> new Row(rows.get(row).line(), prefixed(labels.get(row), cells(row))))
                        .toList(),
                numbers,
                (row, column) -> locator.place(row, column == 0 ? origin : column - 1));
    }

    Table transposed() {
        return new Table(
                source,
                options,
                prefixed(header.get(0), column(0)),
                IntStream.range(1, header.size())
                        .mapToObj(column -> new Row(0, prefixed(header.get(column), column(column))))
                        .toList(),
                numbers,
                (row, column) -> locator.place(column - 1, row + 1));
    }

    private static List<String> prefixed(String first, List<String> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }
}
