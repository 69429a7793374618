package org.tervo.data;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.base.Words;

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

    /** The rows that pass the option {@code where}. A value that no row has is an error. */
    static Table filtered(Table table) {
        Table kept = table;
        for (Map.Entry<String, List<String>> condition :
                table.options().selection().where().entrySet()) {
            kept = filtered(
                    kept,
                    named(table, condition.getKey(), "where"),
                    condition.getValue(),
                    kept.rowCount() < table.rowCount());
        }
        return kept;
    }

    private static Table filtered(Table table, int column, List<String> wanted, boolean isNarrowed) {
        IntStream.Builder rows = IntStream.builder();
        Set<String> unseen = new LinkedHashSet<>(wanted);
        Set<String> values = Set.copyOf(wanted);
        for (int row = 0; row < table.rowCount(); row++) {
            String cell = table.text(row, column);
            String value = values.contains(cell) ? cell : code(cell);
            if (values.contains(value)) {
                rows.add(row);
                unseen.remove(value);
            }
        }
        if (!unseen.isEmpty()) {
            String value = unseen.iterator().next();
            Set<String> present = new LinkedHashSet<>(table.column(column));
            throw new InputException(
                    table.headerPlace(column),
                    "No row" + (isNarrowed ? " that meets the conditions before" : "") + " has '" + value
                            + "' in the column '" + table.header().get(column)
                            + "', as the option 'where' asks. There are " + Words.all(present) + "."
                            + Spelling.hint(value, present));
        }
        return table.rows(rows.build().toArray());
    }
}
