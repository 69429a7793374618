package org.tervo.ui.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tervo.report.Grid;

/** The rows that a grid shows, and which of them are selected. */
final class GridRows {
    private Grid whole = new Grid("", List.of(), List.of());
    private Grid shown = whole;
    private String filter = "";
    private int sortColumn = -1;
    private boolean descending;
    private final Set<String> selected = new LinkedHashSet<>();
    private int cursor;

    static String keyOf(Grid.Row row) {
        return row.texts().get(0);
    }

    Grid shown() {
        return shown;
    }

    int cursor() {
        return cursor;
    }

    /** The order stays only while the column means the same. */
    void setGrid(Grid grid) {
        sortColumn =
                grid.title().equals(whole.title()) && sortColumn < grid.header().size() ? sortColumn : -1;
        whole = grid;
        update();
    }

    void setFilter(String text) {
        filter = text;
        update();
    }

    /** Rising, then falling, then as the model has them. */
    void sortBy(int column) {
        boolean again = column == sortColumn;
        sortColumn = again && descending ? -1 : column;
        descending = again && !descending;
        update();
    }

    String heading(int column) {
        return shown.header().get(column) + (column != sortColumn ? "" : descending ? " ▾" : " ▴");
    }

    boolean isSelected(Grid.Row row) {
        return selected.contains(keyOf(row));
    }

    List<Grid.Row> selection() {
        return whole.rows().stream().filter(this::isSelected).toList();
    }

    void click(int row, boolean toggle, boolean extend) {
        if (!toggle) {
            selected.clear();
        }
        for (int each = extend ? Math.min(cursor, row) : row;
                each <= (extend ? Math.max(cursor, row) : row)
                        && each < shown.rows().size();
                each++) {
            if (!selected.add(keyOf(shown.rows().get(each))) && !extend) {
                selected.remove(keyOf(shown.rows().get(each)));
            }
        }
        cursor = extend ? cursor : row;
    }

    void selectWhere(Predicate<Grid.Row> wanted) {
        selected.clear();
        whole.rows().stream().filter(wanted).map(GridRows::keyOf).forEach(selected::add);
        cursor = IntStream.range(0, shown.rows().size())
                .filter(row -> isSelected(shown.rows().get(row)))
                .findFirst()
                .orElse(0);
    }

    private void update() {
        shown = sortColumn < 0 ? whole.filtered(filter) : whole.filtered(filter).sorted(sortColumn, descending);
    }
}
