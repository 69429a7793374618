package org.tervo.translate.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.data.Table;
import org.tervo.language.Places;
import org.tervo.model.core.TextLiteral;

/** Reads a table with a row such as {@code A+H,34.69} for every coalition. Faults are {@link InputException}s. */
final class CoalitionTable {
    private CoalitionTable() {}

    static double[] read(Table table, TextLiteral path, List<String> members) {
        double[] worths = new double[1 << members.size()];
        int[] rows = new int[worths.length];
        Arrays.fill(rows, -1);
        for (int row = 0; row < table.rowCount(); row++) {
            int coalition = coalition(table, row, members);
            if (rows[coalition] >= 0) {
                throw new InputException(
                        table.place(row, 0),
                        "The coalition "
                                + name(coalition, members)
                                + " already has a row, on "
                                + table.place(rows[coalition], 0).seenFrom(table.place(row, 0))
                                + ".");
            }
            rows[coalition] = row;
            worths[coalition] = table.number(row, 1);
            if (Double.isNaN(worths[coalition]) || coalition == 0 && worths[0] != 0) {
                throw new InputException(
                        table.place(row, 1),
                        coalition == 0
                                ? "A row without members must have the worth 0."
                                : "The coalition " + name(coalition, members) + " has no worth.");
            }
        }
        List<String> missing = IntStream.range(1, worths.length)
                .filter(coalition -> rows[coalition] < 0)
                .mapToObj(coalition -> name(coalition, members))
                .toList();
        if (!missing.isEmpty()) {
            String message = path.getValue()
                    + " has no row for the "
                    + Words.named("coalition", missing)
                    + "."
                    + (missing.contains(table.header().get(0)) ? " Its first line is read as the header." : "");
            throw new InputException(Places.of(path), message);
        }
        return worths;
    }

    private static int coalition(Table table, int row, List<String> members) {
        int coalition = 0;
        for (String written : table.text(row, 0).isBlank()
                ? new String[0]
                : table.text(row, 0).split("\\+", -1)) {
            int member = Spelling.inAnyCase(written.strip(), members)
                    .map(members::indexOf)
                    .orElse(-1);
            if (member < 0 || (coalition >> member & 1) != 0) {
                throw new InputException(
                        table.place(row, 0),
                        member < 0
                                ? "'" + written.strip() + "' is not a member." + Spelling.hint(written.strip(), members)
                                : "This coalition names " + written.strip() + " twice.");
            }
            coalition |= 1 << member;
        }
        return coalition;
    }

    private static String name(int coalition, List<String> members) {
        return IntStream.range(0, members.size())
                .filter(member -> (coalition >> member & 1) != 0)
                .mapToObj(members::get)
                .collect(Collectors.joining("+"));
    }
}
