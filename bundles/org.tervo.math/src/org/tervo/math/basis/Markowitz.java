package org.tervo.math.basis;

import java.util.Arrays;

/**
 * Gaussian elimination of the rows and columns that are still open, which need not be equally many. A pivot has few
 * other entries in its row and column (Markowitz, 1957), and is at least a share of the largest in its column.
 */
final class Markowitz {
    private static final int NONE = Buckets.NONE;
    /** The search ends after so many rows and columns with a pivot; a full one would save little fill. */
    private static final int LINES_SEARCHED = 4;
    /** A difference below this share of its terms, some fifty roundings, is 0, lest it be taken for a pivot. */
    private static final double CANCELLATION = 1e-14;

    private final Pivots pivots;
    private final Lines columns;

    /** Only their pattern. */
    private final Lines rows;

    private final Buckets columnsByCount;
    private final Buckets rowsByCount;
    private final double[] largest;
    private final double[] multipliers;
    private final int[] visited;
    private int visit;
    private double threshold;
    private double smallestPivot;
    private int bestRow;
    private int bestColumn;
    private double bestMerit;

    Markowitz(Pivots pivots, int rowCount, int columnCount) {
        this.pivots = pivots;
        columns = new Lines(columnCount);
        rows = new Lines(rowCount);
        columnsByCount = new Buckets(columnCount, rowCount);
        rowsByCount = new Buckets(rowCount, columnCount);
        largest = new double[columnCount];
        multipliers = new double[rowCount];
        visited = new int[rowCount];
    }

    /**
     * Goes on until no pivot is left.
     *
     * @param known the rows of diagonal pivots that served before, in order; they save the search while they still do
     */
    void eliminate(Lines matrix, double share, double smallest, int[] known) {
        threshold = share;
        smallestPivot = smallest;
        load(matrix);
        for (int row : known) {
            if (pivots.isOpenRow(row) && pivots.isOpenColumn(row)) {
                if (!isAcceptable(valueAt(row, row), row)) {
                    break;
                }
                pivot(row, row);
            }
        }
        while (pivots.count < Math.min(largest.length, multipliers.length) && search()) {
            pivot(bestRow, bestColumn);
        }
    }

    private void load(Lines matrix) {
        columns.clear();
        columnsByCount.clear();
        rowsByCount.clear();
        visit = 0;
        Arrays.fill(visited, 0);
        for (int column = 0; column < largest.length; column++) {
            if (!pivots.isOpenColumn(column)) {
                continue;
            }
            columns.open(column, matrix.length(column) + 4);
            pivots.upper.open(column, matrix.length(column) + 4);
            for (int place = matrix.starts[column]; place < matrix.ends[column]; place++) {
                int row = matrix.indices[place];
                (pivots.isOpenRow(row) ? columns : pivots.upper).add(column, row, matrix.values[place]);
            }
            largest[column] = -1;
            columnsByCount.put(column, columns.length(column));
        }
        rows.transpose(columns, 4);
        for (int row = 0; row < multipliers.length; row++) {
            if (pivots.isOpenRow(row)) {
                rowsByCount.put(row, rows.length(row));
            }
        }
    }

    private boolean search() {
        bestMerit = Double.POSITIVE_INFINITY;
        bestRow = NONE;
        int searched = 0;
        for (int count = 1; count <= Math.max(largest.length, multipliers.length); count++) {
            double unbeatable = (count - 1.0) * (count - 1) + 1;
            for (int column = columnsByCount.first(count); column != NONE; ) {
                int next = columnsByCount.next(column);
                searchColumn(column);
                if (bestRow != NONE && (++searched >= LINES_SEARCHED || bestMerit < unbeatable)) {
                    return true;
                }
                column = next;
            }
            for (int row = rowsByCount.first(count); row != NONE; ) {
                int next = rowsByCount.next(row);
                searchRow(row);
                if (bestRow != NONE && (++searched >= LINES_SEARCHED || bestMerit < unbeatable)) {
                    return true;
                }
                row = next;
            }
        }
        return bestRow != NONE;
    }

    /** A line without a pivot is set aside until an elimination changes it. */
    private void searchColumn(int column) {
        if (largestIn(column) <= smallestPivot) {
            columnsByCount.remove(column);
        }
        for (int place = columns.starts[column]; place < columns.ends[column]; place++) {
            consider(columns.indices[place], column, columns.values[place]);
        }
    }

    private void searchRow(int row) {
        boolean any = false;
        for (int place = rows.starts[row]; place < rows.ends[row]; place++) {
            int column = rows.indices[place];
            any |= consider(row, column, columns.values[columns.find(column, row)]);
        }
        if (!any) {
            rowsByCount.remove(row);
        }
    }

    private boolean consider(int row, int column, double value) {
        if (!isAcceptable(value, column)) {
            return false;
        }
        // The fraction breaks ties in favour of the larger pivot.
        double merit = (rows.length(row) - 1.0) * (columns.length(column) - 1) + 1 - Math.abs(value) / largest[column];
        if (merit < bestMerit) {
            bestMerit = merit;
            bestRow = row;
            bestColumn = column;
        }
        return true;
    }

    private boolean isAcceptable(double value, int column) {
        return Math.abs(value) > smallestPivot && Math.abs(value) >= threshold * largestIn(column);
    }

    private double valueAt(int row, int column) {
        for (int place = columns.starts[column]; place < columns.ends[column]; place++) {
            if (columns.indices[place] == row) {
                return columns.values[place];
            }
        }
        return 0;
    }

    private double largestIn(int column) {
        if (largest[column] < 0) {
            double most = 0;
            for (int place = columns.starts[column]; place < columns.ends[column]; place++) {
                double size = Math.abs(columns.values[place]);
                most = size > most ? size : most;
            }
            largest[column] = most;
        }
        return largest[column];
    }

    private void pivot(int row, int column) {
        double value = columns.remove(column, row);
        rows.remove(row, column);
        columnsByCount.remove(column);
        rowsByCount.remove(row);
        pivots.add(row, column, value);
        Lines lower = pivots.lower;
        lower.open(row, columns.length(column));
        for (int place = columns.starts[column]; place < columns.ends[column]; place++) {
            int other = columns.indices[place];
            rows.remove(other, column);
            double multiplier = columns.values[place] / value;
            if (multiplier != 0) {
                multipliers[other] = multiplier;
                lower.add(row, other, multiplier);
            }
        }
        for (int place = rows.starts[row]; place < rows.ends[row]; place++) {
            int other = rows.indices[place];
            double above = columns.remove(other, row);
            if (above != 0) {
                pivots.upper.add(other, row, above);
                update(other, row, above);
            }
            largest[other] = -1;
            columnsByCount.put(other, columns.length(other));
        }
        for (int place = columns.starts[column]; place < columns.ends[column]; place++) {
            int other = columns.indices[place];
            multipliers[other] = 0;
            rowsByCount.put(other, rows.length(other));
        }
    }

    /** Takes a multiple of the pivot's column from another. */
    private void update(int column, int pivotRow, double multiple) {
        Lines lower = pivots.lower;
        int missing = lower.length(pivotRow);
        int[] indices = columns.indices;
        double[] values = columns.values;
        visit++;
        for (int place = columns.starts[column], end = columns.ends[column]; place < end && missing > 0; place++) {
            int row = indices[place];
            if (multipliers[row] != 0) {
                double rest = values[place] - multiple * multipliers[row];
                values[place] = Math.abs(rest) < CANCELLATION * Math.abs(values[place]) ? 0 : rest;
                visited[row] = visit;
                missing--;
            }
        }
        for (int place = lower.starts[pivotRow]; missing > 0; place++) {
            int row = lower.indices[place];
            if (visited[row] != visit) {
                columns.add(column, row, -multiple * lower.values[place]);
                rows.add(row, column, 0);
                missing--;
            }
        }
    }
}
