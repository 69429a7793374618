package org.tervo.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.tervo.base.Diagnostics;

/** One reading of a file as series: what it starts from, and what it has to tell. */
final class Reading {
    private final Grid grid;
    private final TableOptions options;
    private final Predicate<String> isUsed;
    private final Diagnostics warnings = new Diagnostics();
    private final List<String> account = new ArrayList<>();

    Reading(Grid grid, TableOptions options, Predicate<String> isUsed) {
        this.grid = grid;
        this.options = options;
        this.isUsed = isUsed;
    }

    Grid grid() {
        return grid;
    }

    TableOptions options() {
        return options;
    }

    TableOptions.Selection selection() {
        return options.selection();
    }

    Diagnostics warnings() {
        return warnings;
    }

    List<String> account() {
        return account;
    }

    /** Whether the model reads a series of this name. */
    boolean uses(String name) {
        return isUsed.test(name);
    }

    /** Whether the model's names point to these. A single letter is too often a code or a unit to count. */
    boolean isPointedTo(Collection<String> names) {
        return names.stream().anyMatch(name -> name.length() > 1 && uses(name));
    }

    void tell(String sentence) {
        account.add(sentence);
    }

    /** Tells of the lines that are in none of the given lists of rows. */
    void tellOfOtherRows(int[]... read) {
        BitSet others = new BitSet();
        others.set(0, grid.rowCount());
        for (int[] rows : read) {
            Arrays.stream(rows).forEach(others::clear);
        }
        if (!others.isEmpty()) {
            int[] lines = others.stream().map(grid::line).toArray();
            tell((lines.length == 1 ? "Line " : "Lines ") + PeriodRange.describe(Frequency.PLAIN, lines)
                    + (lines.length == 1 ? " is" : " are") + " passed over.");
        }
    }
}
