package org.tervo.math.basis;

import java.util.Arrays;

/** What an elimination has found so far: its pivots in order, and the columns of both factors. */
final class Pivots {
    static final int NONE = -1;

    /** The multipliers, by the row of their pivot. */
    final Lines lower;

    /** The entries above each pivot, by its column. */
    final Lines upper;

    /** The pivots by their rows. */
    final double[] values;

    final int[] rowAt;
    final int[] rowOf;
    final int[] columnOf;
    int count;

    Pivots(int rows, int columns) {
        lower = new Lines(rows);
        upper = new Lines(columns);
        values = new double[rows];
        rowAt = new int[rows];
        rowOf = new int[columns];
        columnOf = new int[rows];
    }

    void clear() {
        lower.clear();
        upper.clear();
        Arrays.fill(rowOf, NONE);
        Arrays.fill(columnOf, NONE);
        count = 0;
    }

    void add(int row, int column, double value) {
        rowAt[count++] = row;
        rowOf[column] = row;
        columnOf[row] = column;
        values[row] = value;
    }

    boolean isOpenRow(int row) {
        return columnOf[row] == NONE;
    }

    boolean isOpenColumn(int column) {
        return rowOf[column] == NONE;
    }
}
