package org.tervo.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.data.calendar.Vocabulary;

/** Finds the columns that options name, and the rows that {@code where} asks for. */
final class Columns {
    private Columns() {}

    /** SDMX may write a code with its label, as {@code AT: Austria}. Other texts stay whole. */
    static String code(String cell) {
        int colon = cell.indexOf(": ");
        return colon > 0 && cell.lastIndexOf(' ', colon) < 0 ? cell.substring(0, colon) : cell;
    }

    /** -1 if there is none. */
    static int find(Table table, String name) {
        List<String> header = table.header();
        Optional<String> whole = Spelling.inAnyCase(name, header);
        return whole.isPresent()
                ? header.indexOf(whole.get())
                : header.stream().map(Columns::code).toList().indexOf(name);
    }

    static int named(Table table, String name, String option) {
        int column = find(table, name);
        List<String> names =
                table.header().stream().filter(each -> !each.isEmpty()).toList();
        if (column < 0) {
            throw new InputException(
                    table.headerPlace(0),
                    "There is no column '" + name + "' for the option '" + option + "'. The header has "
                            + Words.all(names) + "." + Spelling.hint(name, names));
        }
        if (table.header().lastIndexOf(table.header().get(column)) != column) {
            throw new InputException(table.headerPlace(column), "There are two columns named '" + name + "'.");
        }
        return column;
    }

    static List<Integer> keys(Table table) {
        List<Integer> columns = new ArrayList<>();
        for (String key : table.options().selection().keys()) {
            columns.add(named(table, key, "keys"));
        }
        return columns;
    }

    /** A column in words. */
    static String called(Table table, int column) {
        String name = table.header().get(column);
        return name.isEmpty() ? "column " + (column + 1) : "the column '" + name + "'";
    }

    /** A cell as the name of a series or an index. Under a header with a code and a label, only the code counts. */
    static String label(Table table, int row, int column) {
        String header = table.header().get(column);
        return code(header).equals(header) ? table.text(row, column) : code(table.text(row, column));
    }

    /** As {@code [AT,food]}; empty without keys. */
    static String indices(Table table, int row, List<Integer> keys) {
        StringBuilder indices = new StringBuilder();
        for (int key : keys) {
            indices.append(indices.isEmpty() ? '[' : ',').append(label(table, row, key));
        }
        return keys.isEmpty() ? "" : indices.append(']').toString();
    }

    /** Sentences on the options that would tell two rows apart, by the first named column in which they differ. */
    static String adviceToTellApart(Table table, int one, int other, List<Integer> columns, boolean mayNameSeries) {
        List<Integer> differing = columns.stream()
                .filter(column -> !table.header().get(column).isEmpty()
                        && !table.header().get(column).contains("\\"))
                .filter(column -> !table.text(one, column).equals(table.text(other, column)))
                .filter(column -> isDescription(table, column, one))
                .toList();
        if (differing.isEmpty()) {
            return "";
        }
        int column = differing.stream()
                .filter(each -> !NumberStyle.isNumber(table.text(one, each)))
                .findFirst()
                .orElse(differing.get(0));
        String name = code(table.header().get(column));
        return " The column '" + name + "' tells them apart. Among the file's options, where = ["
                + (name.matches("\\p{L}[\\p{L}\\d_]*") ? name : "`" + name + "`") + " = \"" + label(table, one, column)
                + "\"] keeps one of them, " + (mayNameSeries ? "names = \"" + name + "\" makes a series of each, " : "")
                + "and keys = [\"" + name + "\"] makes families.";
    }

    /** Words, or whole numbers that recur as codes do. */
    private static boolean isDescription(Table table, int column, int row) {
        String cell = table.text(row, column);
        if (Vocabulary.namesValues(code(table.header().get(column))) || Marks.isMissing(cell)) {
            return false;
        }
        return !NumberStyle.isNumber(cell)
                || cell.matches("\\d+") && Collections.frequency(table.column(column), cell) > 1;
    }

    /** The rows that pass the option {@code where}. A value that no row has is an error. */
    static int[] wantedRows(Table table) {
        int[] rows = IntStream.range(0, table.rowCount()).toArray();
        for (Map.Entry<String, List<String>> condition :
                table.options().selection().where().entrySet()) {
            rows = wantedRows(table, rows, named(table, condition.getKey(), "where"), condition.getValue());
        }
        return rows;
    }

    private static int[] wantedRows(Table table, int[] rows, int column, List<String> wanted) {
        Ints kept = new Ints();
        Set<String> unseen = new LinkedHashSet<>(wanted);
        Set<String> values = new HashSet<>(wanted);
        for (int row : rows) {
            String cell = table.text(row, column);
            String value = values.contains(cell) ? cell : code(cell);
            if (values.contains(value)) {
                kept.add(row);
                unseen.remove(value);
            }
        }
        if (!unseen.isEmpty()) {
            String value = unseen.iterator().next();
            Set<String> present = new LinkedHashSet<>(table.rows(rows).column(column));
            throw new InputException(
                    table.headerPlace(column),
                    "No row" + (rows.length < table.rowCount() ? " that meets the conditions before" : "") + " has '"
                            + value + "' in " + called(table, column) + ", as the option 'where' asks. There are "
                            + Words.all(present) + "." + Spelling.hint(value, present));
        }
        return kept.toArray();
    }
}
