package org.tervo.translate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.data.Table;
import org.tervo.data.TableOptions;
import org.tervo.language.Places;
import org.tervo.model.core.Symbol;

/**
 * One parameter's view of its table. In a long table each index has a column, and one more holds the values. In a wide
 * one the last index runs along the header.
 */
final class TableLookup {
    private final Constants constants;
    private final Table table;
    private final TableValues.Use use;
    private final Diagnostics diagnostics;
    private final TableOptions.Selection selection;
    private final List<Integer> keys = new ArrayList<>();
    private final TableIndex header = new TableIndex();
    private final Map<Integer, TableIndex> rowsByKeyCount = new HashMap<>();
    private final boolean wide;
    private int valueColumn = TableIndex.ABSENT;
    private boolean hasDefaulted;

    TableLookup(Constants constants, TableValues.Use use, List<Member> firstAsked) {
        this.constants = constants;
        this.use = use;
        table = constants.model().inputs().table(use.path());
        diagnostics = constants.model().diagnostics();
        selection = table.options().selection();
        selection.keys().forEach(key -> keys.add(table.columnFor("keys", key)));
        if (keys.isEmpty()) {
            IntStream.range(0, use.indices()).forEach(keys::add);
        }
        requireFit();
        for (int column = 0; column < table.header().size(); column++) {
            if (selection.keys().isEmpty() ? column > 0 : !keys.contains(column)) {
                header.add(List.of(table.header().get(column)), column);
            }
        }
        wide = isWide(firstAsked);
    }

    private void requireFit() {
        int indices = use.indices();
        if (indices == 0 && table.rowCount() != 1) {
            throw fault(use.family() + " has no indices, so it needs a table of one row, but " + file() + " has "
                    + table.rowCount() + ". Give it indices, or pick a row with (where = [COLUMN = \"VALUE\"]).");
        }
        boolean headerMayBeIndex = selection.column().isEmpty() && keys.size() == indices - 1;
        if (keys.size() != indices && !headerMayBeIndex) {
            throw fault("The option 'keys' names " + Words.count(keys.size(), "column") + ", but " + use.family()
                    + " has " + indices + (indices == 1 ? " index." : " indices."));
        }
        if (table.header().size() < Math.max(indices, indices == 1 ? 2 : 1)) {
            throw fault(file() + " has " + Words.count(table.header().size(), "column")
                    + ", too few for the indices and the values of " + use.family() + ".");
        }
    }

    double value(String name, List<Member> members) {
        List<String> labels = members.stream().map(Member::label).toList();

        List<String> rowLabels = wide ? labels.subList(0, labels.size() - 1) : labels;
        int column = wide ? find(header, labels.subList(rowLabels.size(), labels.size()), "column") : valueColumn();
        int row = find(rows(rowLabels.size()), rowLabels, "row");
        double value = row < 0 || column < 0 ? Double.NaN : table.number(row, column);
        if (Double.isNaN(value)) {
            return selection
                    .fallback()
                    .orElseThrow(() -> new InputException(
                            table.place(row, column), "This cell has no value, but " + name + " needs one."));
        }
        return value;
    }

    /** Without options, it depends on where the table has the members of the last index. */
    private boolean isWide(List<Member> firstAsked) {
        int last = use.indices() - 1;
        if (!selection.keys().isEmpty() || !selection.column().isEmpty() || last < 1) {
            return keys.size() < use.indices();
        }
        Set<String> labels = new HashSet<>(Set.of(firstAsked.get(last).label()));
        for (Instance instance : instances()) {
            labels.add(instance.members().get(last).label());
        }
        if (table.header().size() == use.indices()
                || labels.stream().anyMatch(label -> header.find(List.of(label)) != TableIndex.ABSENT)) {
            return true;
        }
        TableIndex column = new TableIndex();
        IntStream.range(0, table.rowCount()).forEach(row -> column.add(List.of(table.text(row, last)), row));
        return labels.stream().allMatch(label -> column.find(List.of(label)) == TableIndex.ABSENT)
                && columnNamedAsParameter().isEmpty();
    }

    /** None where the table gives a value to each pair of members, as of covariances. */
    private List<Instance> instances() {
        Collection<Instance> all = use.path().eContainer() instanceof Symbol symbol
                ? constants.sets().instances(symbol)
                : List.of();
        return all.stream()
                .filter(instance -> instance.members().size() == use.indices())
                .toList();
    }

    private TableIndex rows(int keyCount) {
        return rowsByKeyCount.computeIfAbsent(keyCount, count -> {
            TableIndex index = new TableIndex();
            for (int row = 0; row < table.rowCount(); row++) {
                index.add(table.texts(row, keys.subList(0, count)), row);
            }
            return index;
        });
    }

    private int valueColumn() {
        if (valueColumn < 0) {
            valueColumn = selection.column().isEmpty()
                    ? columnNamedAsParameter().orElseGet(this::firstColumnOfNumbers)
                    : table.columnFor("column", selection.column());
        }
        return valueColumn;
    }

    private Optional<Integer> columnNamedAsParameter() {
        return Spelling.inAnyCase(use.family(), table.header())
                .map(name -> table.columnFor("column", name))
                .filter(column -> !keys.contains(column));
    }

    private int firstColumnOfNumbers() {
        List<Integer> others = IntStream.range(0, table.header().size())
                .filter(column -> !keys.contains(column))
                .boxed()
                .toList();
        if (others.isEmpty()) {
            throw fault(file() + " has no column of values beside its keys.");
        }
        List<Integer> numeric = others.stream().filter(this::mayHoldValues).toList();
        int first = numeric.isEmpty() ? others.get(0) : numeric.get(0);
        if (numeric.size() > 1) {
            String name = table.header().get(first);
            String all = Words.all(numeric.stream().map(table.header()::get).toList());
            String choice =
                    file() + " has no column '" + use.family() + "', so '" + name + "' is read, the first of " + all;
            diagnostics.warning(
                    Places.of(use.path()),
                    choice + ". Say which by writing (column = \"" + name + "\") after the path.");
        }
        return first;
    }

    private boolean mayHoldValues(int column) {
        String name = table.header().get(column);
        return table.hasNumbers(column) && selection.where().keySet().stream().noneMatch(name::equalsIgnoreCase);
    }

    private int find(TableIndex index, List<String> labels, String what) {
        int position = index.find(labels);
        if (position >= 0) {
            return position;
        }
        String named = what + " '" + String.join(", ", labels) + "'.";
        if (position == TableIndex.REPEATED) {
            String advice = " If another column tells them apart, write (where = [COLUMN = \"VALUE\"]) after the path.";
            throw fault(file() + " has more than one " + named + (index == header ? "" : advice));
        }
        if (selection.fallback().isEmpty()) {
            String hint = index.hint(labels);
            String advice = " For members that it lacks, (default = 0) after the path gives a value.";
            throw fault(file() + " has no " + named + (hint.isEmpty() ? advice : hint));
        }
        if (!hasDefaulted) {
            hasDefaulted = true;
            warnOfUnread(instances());
        }
        return position;
    }

    /** With a default, a misspelt label would otherwise lose its value in silence. */
    private void warnOfUnread(List<Instance> instances) {
        int keyCount = use.indices() - (wide ? 1 : 0);
        BitSet rowsRead = new BitSet();
        BitSet columnsRead = new BitSet();
        keys.subList(0, keyCount).forEach(columnsRead::set);
        for (Instance instance : instances) {
            List<String> labels = instance.members().stream().map(Member::label).toList();
            mark(rowsRead, rows(keyCount).find(labels.subList(0, keyCount)));
            mark(columnsRead, wide ? header.find(labels.subList(keyCount, labels.size())) : TableIndex.ABSENT);
        }
        String effect = " no member of " + use.family() + ", while other members get the default. Check the spelling.";
        int others = table.rowCount() - rowsRead.cardinality() - 1;
        if (others >= 0 && !instances.isEmpty()) {
            String subject = others == 0 ? "This row names" : "This row and " + others + " more name";
            diagnostics.warning(table.place(rowsRead.nextClearBit(0), keys.get(0)), subject + effect);
        }
        for (int column = 0;
                wide && !instances.isEmpty() && column < table.header().size();
                column++) {
            if (!columnsRead.get(column) && mayHoldValues(column)) {
                diagnostics.warning(table.headerPlace(column), "This column names" + effect);
                return;
            }
        }
    }

    private static void mark(BitSet read, int position) {
        if (position >= 0) {
            read.set(position);
        }
    }

    private String file() {
        return use.path().getValue();
    }

    private InputException fault(String message) {
        return new InputException(Places.of(use.path()), message);
    }
}
