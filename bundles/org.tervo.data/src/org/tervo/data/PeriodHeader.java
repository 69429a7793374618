package org.tervo.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tervo.data.calendar.PeriodSpelling;
import org.tervo.data.calendar.Vocabulary;

/**
 * A header with periods along it, in one row or as years over their quarters or months. Columns count from the margin.
 */
final class PeriodHeader {
    private final List<String> labels = new ArrayList<>();
    private final boolean hasTwoRows;

    PeriodHeader(Grid grid, int row, int margin) {
        hasTwoRows = hasTwoRows(grid, row, margin);
        String year = "";
        for (int column = margin; column < Math.max(grid.width(row), hasTwoRows ? grid.width(row + 1) : 0); column++) {
            String upper = grid.cell(row, column);
            String lower = hasTwoRows ? grid.cell(row + 1, column) : "";
            year = upper.isEmpty() ? year : upper;
            if (!lower.isEmpty() && PeriodSpelling.isYear(year)) {
                labels.add(PeriodSpelling.year(year) + (Vocabulary.namesYears(lower) ? " total" : " " + lower));
            } else {
                labels.add(lower.isEmpty() ? upper : lower);
            }
        }
    }

    /** A label that is a period by its looks alone, though perhaps one that will be refused. */
    static boolean isEvident(String cell) {
        return PeriodSpelling.isYear(cell) || PeriodSpelling.isSpeltOut(cell) || PeriodSpelling.hasShortYear(cell);
    }

    static boolean mayBeOne(String cell) {
        return PeriodSpelling.mayBePeriod(cell) || PeriodSpelling.hasShortYear(cell);
    }

    static boolean hasTwoRows(Grid grid, int row, int margin) {
        int first = margin + 1;
        while (first < grid.width(row) && !PeriodSpelling.isYear(grid.cell(row, first))) {
            first++;
        }
        if (first >= grid.width(row)
                || row + 1 >= grid.rowCount()
                || mayBeOne(grid.cell(row, margin))
                || mayBeOne(grid.cell(row + 1, margin))) {
            return false;
        }
        List<String> parts = grid.cells(row + 1, first).stream()
                .filter(cell -> !cell.isEmpty())
                .toList();
        long named = parts.stream().filter(PeriodSpelling::isNamedPart).count();
        if (named > 1 && parts.stream().noneMatch(NumberStyle::isNumber)) {
            return true;
        }
        // Bare numbers could be values, unless their row has no name and a year has several of them.
        String name = grid.cell(row + 1, margin);
        long years = grid.cells(row, first).stream()
                .filter(PeriodSpelling::isYear)
                .distinct()
                .count();
        return (name.isEmpty() || Vocabulary.namesPeriods(name))
                && years < parts.size()
                && parts.stream().allMatch(cell -> cell.matches("0?[1-9]|1[0-2]"));
    }

    List<String> labels() {
        return labels;
    }

    int rowCount() {
        return hasTwoRows ? 2 : 1;
    }

    /** The columns of the periods. Where years or quarters are evident, other numbers are none. */
    int[] periodColumns() {
        int first = labels.size();
        while (first > 1 && mayBeOne(labels.get(first - 1))) {
            first--;
        }
        int[] evident = IntStream.range(1, labels.size())
                .filter(column -> isEvident(labels.get(column)))
                .toArray();
        boolean allAtTheEnd = evident.length == 0 || evident[0] >= first;
        return allAtTheEnd && first < labels.size()
                ? IntStream.range(first, labels.size()).toArray()
                : evident;
    }
}
