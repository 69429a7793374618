package org.tervo.math.basis;

/** Takes off the triangular part of a square matrix, which needs no arithmetic and is most of a typical basis. */
final class Singletons {
    private final Pivots pivots;
    private final int[] rowCounts;
    private final int[] columnCounts;

    /** The exclusive or of a row's open columns, which for a singleton is its column. */
    private final int[] rowColumns;

    private final Lines rows;
    private final int[] waiting;

    Singletons(Pivots pivots, int size) {
        this.pivots = pivots;
        rowCounts = new int[size];
        columnCounts = new int[size];
        rowColumns = new int[size];
        rows = new Lines(size);
        waiting = new int[size];
    }

    void eliminate(Lines columns, double smallestPivot) {
        rows.transpose(columns, 0);
        takeColumns(columns, smallestPivot);
        takeRows(columns, smallestPivot);
    }

    private void takeColumns(Lines columns, double smallestPivot) {
        int count = 0;
        for (int column = 0; column < columnCounts.length; column++) {
            columnCounts[column] = columns.length(column);
            if (columnCounts[column] == 1) {
                waiting[count++] = column;
            }
        }
        for (int next = 0; next < count; next++) {
            int column = waiting[next];
            if (columnCounts[column] != 1) {
                continue;
            }
            int place = columns.starts[column];
            while (!pivots.isOpenRow(columns.indices[place])) {
                place++;
            }
            int row = columns.indices[place];
            if (Math.abs(columns.values[place]) > smallestPivot) {
                take(columns, row, column, columns.values[place]);
                for (int entry = rows.starts[row]; entry < rows.ends[row]; entry++) {
                    if (--columnCounts[rows.indices[entry]] == 1) {
                        waiting[count++] = rows.indices[entry];
                    }
                }
            }
        }
    }

    /** An open row has no entry in a column that was a singleton. */
    private void takeRows(Lines columns, double smallestPivot) {
        int count = 0;
        for (int row = 0; row < rowCounts.length; row++) {
            rowCounts[row] = pivots.isOpenRow(row) ? rows.length(row) : 0;
            rowColumns[row] = 0;
            for (int entry = 0; entry < rowCounts[row]; entry++) {
                rowColumns[row] ^= rows.indices[rows.starts[row] + entry];
            }
            if (rowCounts[row] == 1) {
                waiting[count++] = row;
            }
        }
        for (int next = 0; next < count; next++) {
            int row = waiting[next];
            int column = rowColumns[row];
            double pivot = rowCounts[row] == 1 ? rows.values[rows.find(row, column)] : 0;
            if (Math.abs(pivot) > smallestPivot) {
                take(columns, row, column, pivot);
                for (int place = columns.starts[column]; place < columns.ends[column]; place++) {
                    int other = columns.indices[place];
                    rowColumns[other] ^= column;
                    if (--rowCounts[other] == 1) {
                        waiting[count++] = other;
                    }
                }
            }
        }
    }

    private void take(Lines columns, int row, int column, double pivot) {
        int others = columns.length(column) - 1;
        pivots.add(row, column, pivot);
        if (others == 0) {
            return;
        }
        pivots.upper.open(column, others);
        pivots.lower.open(row, columnCounts[column] - 1);
        for (int place = columns.starts[column]; place < columns.ends[column]; place++) {
            int other = columns.indices[place];
            if (pivots.isOpenRow(other)) {
                pivots.lower.add(row, other, columns.values[place] / pivot);
            } else if (other != row) {
                pivots.upper.add(column, other, columns.values[place]);
            }
        }
    }
}
