package org.tervo.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.base.Words;

/** The cells of a table: a header, and rows that are no wider than it. */
public final class Table {
    private final Grid grid;
    private final TableOptions options;
    private final List<String> header;
    private final int rowCount;
    private final Cells cells;

    /** What {@link #renamed} has done to the names in the file. */
    private UnaryOperator<String> renaming = name -> name;

    Table(Grid grid, TableOptions options, List<String> header, int rowCount, Cells cells) {
        this.grid = grid;
        this.options = options;
        this.header = header;
        this.rowCount = rowCount;
        this.cells = cells;
    }

    /** Some rows of a grid, without the columns of its margin. */
    static Table of(Grid grid, TableOptions options, int headerRow, int[] rows, int margin) {
        NumberStyle style =
                NumberStyle.of(grid, rows.length == 0 ? grid.rowCount() : rows[0], margin, options.decimal());
        return new Table(
                grid,
                options,
                grid.cells(headerRow, margin),
                rows.length,
                new Cells.InGrid(grid, headerRow, rows, margin, style));
    }

    public SourceText source() {
        return grid.source();
    }

    public TableOptions options() {
        return options;
    }

    public List<String> header() {
        return header;
    }

    public int rowCount() {
        return rowCount;
    }

    public String text(int row, int column) {
        return cells.text(row, column);
    }

    /** The cells of the first column. */
    public List<String> rowLabels() {
        return column(0);
    }

    /** For each row, its cells in the columns that the option {@code keys} names, or else its first cell. */
    public List<List<String>> rowKeys() {
        List<Integer> keys = options.selection().keys().isEmpty() ? List.of(0) : Columns.keys(this);
        return IntStream.range(0, rowCount).mapToObj(row -> texts(row, keys)).toList();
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
        return IntStream.range(0, rowCount).anyMatch(row -> NumberStyle.isNumber(text(row, column)));
    }

    /**
     * The number in a cell, or NaN if the cell is empty or marked as missing.
     *
     * @throws InputException if it holds anything else
     */
    public double number(int row, int column) {
        return cells.number(row, column, "column " + (column < header.size() ? header.get(column) : ""));
    }

    public Place place(int row, int column) {
        return cells.place(row, column);
    }

    public Place headerPlace(int column) {
        return cells.place(-1, column);
    }

    /** The same cells under other names. */
    public Table renamed(UnaryOperator<String> names) {
        Table renamed = withHeader(header.stream().map(names).toList());
        renamed.renaming = name -> names.apply(renaming.apply(name));
        return renamed;
    }

    /**
     * With the periods down the first column, wherever the file has them, and without rows of notes.
     *
     * @throws InputException if the periods are faulty
     */
    public Table byPeriods() {
        return cells instanceof SeriesCells
                ? this
                : SeriesLayout.of(new Reading(grid, options, name -> true)).renamed(renaming);
    }

    /** Without a row that adds up the others, which is no observation. A warning tells of it. */
    public Table withoutTotal(Diagnostics diagnostics) {
        return Totals.leftOut(this, diagnostics);
    }

    /** Warns of a row that adds up the others, where each row is to be a member of a set. */
    public void warnOfTotal(Diagnostics diagnostics) {
        Totals.warnOfMember(this, diagnostics);
    }

    /** How the file was understood, in sentences. */
    public List<String> account() {
        List<String> sentences = new ArrayList<>();
        if (grid.text().isSheet()) {
            sentences.add("The sheet '" + grid.text().sheet() + "' is read.");
        }
        if (cells instanceof SeriesCells series) {
            sentences.addAll(series.account());
        } else {
            sentences.add("The header is on line " + headerPlace(0).line() + ", with the "
                    + Words.named("column", header) + ".");
            sentences.add(Words.count(rowCount, "row") + (rowCount == 1 ? " is read." : " are read."));
        }
        return sentences;
    }

    Cells cells() {
        return cells;
    }

    List<String> column(int column) {
        return IntStream.range(0, rowCount).mapToObj(row -> text(row, column)).toList();
    }

    Table withHeader(List<String> names) {
        return new Table(grid, options, names, rowCount, cells);
    }

    Table rows(int[] chosen) {
        Cells moved = new Cells.Moved(cells, (row, column) -> row < 0 ? row : chosen[row], (row, column) -> column);
        return new Table(grid, options, header, chosen.length, moved);
    }

    /** Some of the columns, in the order given. */
    Table columns(int[] chosen) {
        Cells moved = new Cells.Moved(
                cells, (row, column) -> row, (row, column) -> column < chosen.length ? chosen[column] : header.size());
        return new Table(
                grid, options, IntStream.of(chosen).mapToObj(header::get).toList(), rowCount, moved);
    }

    /** A header such as {@code unit,geo\TIME_PERIOD} also gives the columns {@code unit} and {@code geo}. */
    Table withPartsOfFirstColumn() {
        int slash = header.get(0).indexOf('\\');
        if (slash <= 0) {
            return this;
        }
        List<String> names = new ArrayList<>(header);
        names.addAll(List.of(header.get(0).substring(0, slash).split(",")));
        return new Table(grid, options, names, rowCount, new Cells.WithParts(cells, header.size()));
    }
}
