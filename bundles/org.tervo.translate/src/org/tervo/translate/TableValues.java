package org.tervo.translate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tervo.base.Diagnostics;
import org.tervo.base.Families;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.data.Table;
import org.tervo.data.TableOptions;
import org.tervo.language.Places;
import org.tervo.model.core.Symbol;
import org.tervo.model.core.TextLiteral;

/**
 * Looks a parameter's values up in a table. In a long table each index has a column, and one more holds the values. In
 * a wide one the last index runs along the header.
 */
final class TableValues {
    private record Use(TextLiteral path, String family, int indices) {}

    private final Map<Use, Lookup> lookups = new HashMap<>();

    double value(Constants constants, TextLiteral path, String name, List<Member> members) {
        String family = path.eContainer() instanceof Symbol symbol ? symbol.getName() : Families.of(name);
        return lookups.computeIfAbsent(new Use(path, family, members.size()), use -> new Lookup(constants, use))
                .value(name, members);
    }

    /** One parameter's view of its table. */
    private static final class Lookup {
        private final Constants constants;
        private final Table table;
        private final Use use;
        private final Diagnostics diagnostics;
        private final TableOptions.Selection selection;
        private final List<Integer> keys = new ArrayList<>();
        private final TableIndex header = new TableIndex();
        private final Map<Integer, TableIndex> rowsByKeyCount = new HashMap<>();
        private final boolean looksLong;
        private int valueColumn = TableIndex.ABSENT;
        private boolean hasDefaulted;

        Lookup(Constants constants, Use use) {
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
            looksLong = use.indices() > 1 && table.header().size() > use.indices() && hasLongLayout();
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

        private boolean hasLongLayout() {
            int last = use.indices() - 1;
            return columnNamedAsParameter().isPresent()
                    || rows(last).hasRepeats()
                    || table.header().size() == last + 2 && !table.hasNumbers(last);
        }

        double value(String name, List<Member> members) {
            List<String> labels = members.stream().map(Member::label).toList();
            boolean wide = isWide(members);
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

        private boolean isWide(List<Member> members) {
            if (!selection.keys().isEmpty() || !selection.column().isEmpty() || members.size() < 2) {
                return keys.size() < members.size();
            }
            Member last = members.get(members.size() - 1);
            if (header.find(List.of(last.label())) != TableIndex.ABSENT
                    || table.header().size() == members.size()) {
                return true;
            }
            // Numbered members are not looked for along a header of words.
            return !looksLong
                    && (last.isLabel()
                            || !Member.of(table.header().get(table.header().size() - 1))
                                    .isLabel());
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
                diagnostics.warning(
                        Places.of(use.path()),
                        file() + " has no column '" + use.family() + "', so '" + name + "' is read, the first of "
                                + Words.all(numeric.stream()
                                        .map(table.header()::get)
                                        .toList())
                                + ". Say which by writing (column = \"" + name + "\") after the path.");
            }
            return first;
        }

        private boolean mayHoldValues(int column) {
            String name = table.header().get(column);
            return table.hasNumbers(column)
                    && selection.where().keySet().stream().noneMatch(name::equalsIgnoreCase);
        }

        private int find(TableIndex index, List<String> labels, String what) {
            int position = index.find(labels);
            if (position >= 0) {
                return position;
            }
            String named = what + " '" + String.join(", ", labels) + "'.";
            if (position == TableIndex.REPEATED) {
                throw fault(file() + " has more than one " + named
                        + (what.equals("row")
                                ? " If another column tells them apart, write (where = [COLUMN = \"VALUE\"]) after the path."
                                : ""));
            }
            if (selection.fallback().isEmpty()) {
                String hint = index.hint(labels);
                throw fault(file() + " has no " + named
                        + (hint.isEmpty()
                                ? " For members that it lacks, (default = 0) after the path gives a value."
                                : hint));
            }
            if (!hasDefaulted && use.path().eContainer() instanceof Symbol symbol) {
                hasDefaulted = true;
                warnOfUnread(symbol);
            }
            return position;
        }

        /** With a default, a misspelt label would otherwise lose its value in silence. */
        private void warnOfUnread(Symbol symbol) {
            BitSet rowsRead = new BitSet();
            BitSet columnsRead = new BitSet();
            for (Instance instance : constants.sets().instances(symbol)) {
                List<String> labels =
                        instance.members().stream().map(Member::label).toList();
                if (labels.size() != use.indices()) {
                    return;
                }
                int keyCount = labels.size() - (isWide(instance.members()) ? 1 : 0);
                mark(rowsRead, rows(keyCount).find(labels.subList(0, keyCount)));
                mark(
                        columnsRead,
                        keyCount < labels.size()
                                ? header.find(labels.subList(keyCount, labels.size()))
                                : TableIndex.ABSENT);
            }
            String effect =
                    " no member of " + use.family() + ", while other members get the default. Check the spelling.";
            int others = table.rowCount() - rowsRead.cardinality() - 1;
            if (others >= 0) {
                String subject = others == 0 ? "This row names" : "This row and " + others + " more name";
                diagnostics.warning(table.place(rowsRead.nextClearBit(0), keys.get(0)), subject + effect);
            }
            boolean isLong = valueColumn >= 0 && columnsRead.isEmpty();
            IntStream.range(
                            selection.keys().isEmpty() ? use.indices() - 1 : 0,
                            isLong || use.indices() < 2 ? 0 : table.header().size())
                    .filter(column -> !columnsRead.get(column)
                            && mayHoldValues(column)
                            && !selection.keys().contains(table.header().get(column)))
                    .findFirst()
                    .ifPresent(column -> diagnostics.warning(table.headerPlace(column), "This column names" + effect));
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
}
