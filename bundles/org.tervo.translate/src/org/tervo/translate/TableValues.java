package org.tervo.translate;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.data.Table;
import org.tervo.language.Places;
import org.tervo.model.core.TextLiteral;

/** Looks a parameter's values up in a table: by row label, and for a second index by column label. */
final class TableValues {
    private static final int REPEATED = -1;

    private record Labels(Map<String, Integer> rows, Map<String, Integer> columns) {}

    private final Map<Table, Labels> labels = new HashMap<>();

    double value(Table table, TextLiteral path, String name, List<Member> members) {
        if (members.isEmpty() || members.size() > 2) {
            throw new InputException(
                    Places.of(path),
                    "A table gives values to a parameter with one or two indices, but "
                            + name
                            + " has "
                            + members.size()
                            + ".");
        }
        Labels known = labels.computeIfAbsent(
                table, unseen -> new Labels(positions(table.rowLabels(), 0), positions(table.header(), 1)));
        int row = find(known.rows(), members.get(0), "row", path);
        int column = members.size() == 1 ? 1 : find(known.columns(), members.get(1), "column", path);
        double value = table.number(row, column);
        if (Double.isNaN(value)) {
            throw new InputException(table.place(row, column), "This cell has no value, but " + name + " needs one.");
        }
        return value;
    }

    private static Map<String, Integer> positions(List<String> labels, int first) {
        Map<String, Integer> positions = new LinkedHashMap<>();
        for (int i = first; i < labels.size(); i++) {
            positions.merge(labels.get(i), i, (earlier, later) -> REPEATED);
        }
        return positions;
    }

    private static int find(Map<String, Integer> positions, Member member, String what, TextLiteral path) {
        Integer position = positions.get(
                Spelling.inAnyCase(member.label(), positions.keySet()).orElse(member.label()));
        if (position == null) {
            throw new InputException(
                    Places.of(path),
                    path.getValue()
                            + " has no "
                            + what
                            + " '"
                            + member.label()
                            + "'."
                            + Spelling.hint(member.label(), positions.keySet()));
        }
        if (position == REPEATED) {
            throw new InputException(
                    Places.of(path), path.getValue() + " has more than one " + what + " '" + member.label() + "'.");
        }
        return position;
    }
}
