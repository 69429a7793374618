package org.tervo.data;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.data.calendar.Vocabulary;

/** Finds a row that is the sum or the mean of the others. */
final class Totals {
    /** Relative to the total. Published parts are rounded. */
    private static final double ROUNDING = 5e-3;

    /** With fewer rows or columns, a sum without a label may well be chance. */
    private static final int FEWEST_ROWS = 4;

    private static final int FEWEST_COLUMNS = 2;

    private Totals() {}

    static Table leftOut(Table table, Diagnostics diagnostics) {
        Set<Integer> labelled = labelledRows(table);
        Set<Integer> totals = new HashSet<>();
        for (int row : labelled) {
            if (agreeingColumns(table, row, labelled) > 0) {
                totals.add(row);
                diagnostics.warning(
                        table.place(row, 0), "This row is the total or the mean of the others, so it is left out.");
            } else if (Vocabulary.isSum(table.text(row, 0))) {
                diagnostics.warning(
                        table.place(row, 0),
                        "This row is called a total, but is not the sum of the others, so it counts as an observation. Delete it if it is none.");
            }
        }
        int last = table.rowCount() - 1;
        if (labelled.isEmpty() && table.rowCount() >= FEWEST_ROWS && isUnlabelledSum(table, last)) {
            diagnostics.warning(
                    table.place(last, 0),
                    "This row is the sum of the others, but counts as an observation. Delete it if it is a total.");
        }
        return totals.isEmpty()
                ? table
                : table.rows(IntStream.range(0, table.rowCount())
                        .filter(row -> !totals.contains(row))
                        .toArray());
    }

    static void warnOfMember(Table table, Diagnostics diagnostics) {
        Set<Integer> labelled = labelledRows(table);
        for (int row : labelled) {
            if (Vocabulary.isSum(table.text(row, 0)) && agreeingColumns(table, row, labelled) > 0) {
                diagnostics.warning(
                        table.place(row, 0),
                        "This row is the total of the others, but becomes a member of the set. Delete it, or a sum over the set counts everything twice.");
            }
        }
    }

    /** The rows at either end that are called a total or a mean, and the first few sums in between. */
    private static Set<Integer> labelledRows(Table table) {
        Set<Integer> rows = new LinkedHashSet<>();
        for (int row = 0; row < table.rowCount(); row++) {
            boolean isAtAnEnd = row == 0 || row >= table.rowCount() - FEWEST_ROWS;
            String label = isAtAnEnd && table.text(row, 0).isEmpty() ? table.text(row, 1) : table.text(row, 0);
            if (isAtAnEnd ? Vocabulary.isTotal(label) : rows.size() < FEWEST_ROWS && Vocabulary.isSum(label)) {
                rows.add(row);
            }
        }
        return rows;
    }

    private static boolean isUnlabelledSum(Table table, int row) {
        long numbers = IntStream.range(0, table.header().size())
                .filter(column -> NumberStyle.isNumber(table.text(row, column)))
                .count();
        return numbers >= (table.text(row, 0).isEmpty() ? 1 : FEWEST_COLUMNS)
                && agreeingColumns(table, row, Set.of(row)) == numbers;
    }

    /** In how many columns the row has the sum of the other rows, or their mean if it is called so. */
    private static int agreeingColumns(Table table, int row, Set<Integer> excluded) {
        String label = table.text(row, 0);
        boolean isMean = Vocabulary.isTotal(label) && !Vocabulary.isSum(label);
        int others = table.rowCount() - excluded.size();
        int agreeing = 0;
        for (int column = 0; column < table.header().size() && others > 1; column++) {
            double total = numberOrZero(table, row, column) * (isMean ? others : 1);
            if (total != 0 && Math.abs(sum(table, column, excluded) - total) <= ROUNDING * Math.abs(total)) {
                agreeing++;
            }
        }
        return isMean && row == 0 || isMean && others < FEWEST_ROWS - 1 ? 0 : agreeing;
    }

    private static double sum(Table table, int column, Set<Integer> excluded) {
        double sum = 0;
        for (int row = 0; row < table.rowCount(); row++) {
            sum += excluded.contains(row) ? 0 : numberOrZero(table, row, column);
        }
        return sum;
    }

    private static double numberOrZero(Table table, int row, int column) {
        try {
            return NumberStyle.isNumber(table.text(row, column)) ? table.number(row, column) : 0;
        } catch (InputException reportedWhereUsed) {
            return 0;
        }
    }
}
