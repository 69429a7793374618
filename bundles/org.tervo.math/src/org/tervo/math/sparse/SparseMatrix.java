package org.tervo.math.sparse;

import java.util.Arrays;
import org.tervo.math.ints.IntList;

/**
 * A rectangular matrix, column by column.
 *
 * @param starts where each column begins in the other two arrays, and where the last one ends
 */
public record SparseMatrix(int rows, int[] starts, int[] indices, double[] values) {
    public int columns() {
        return starts.length - 1;
    }

    public int entries() {
        return starts[columns()];
    }

    /** The product of a column with a vector. */
    public double dot(int column, double[] vector) {
        double sum = 0;
        for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++) {
            sum += values[entry] * vector[indices[entry]];
        }
        return sum;
    }

    /** The sum of the sizes of the terms of {@link #dot}. */
    public double absoluteDot(int column, double[] vector) {
        double sum = 0;
        for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++) {
            sum += Math.abs(values[entry] * vector[indices[entry]]);
        }
        return sum;
    }

    /** Adds a multiple of a column to a vector. */
    public void addColumn(int column, double multiple, double[] vector) {
        for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++) {
            vector[indices[entry]] += multiple * values[entry];
        }
    }

    public void addColumn(int column, double multiple, SparseVector vector) {
        for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++) {
            vector.add(indices[entry], multiple * values[entry]);
        }
    }

    /** The same pattern, which is shared, with other values. */
    public SparseMatrix with(double[] others) {
        return new SparseMatrix(rows, starts, indices, others);
    }

    /** Each entry times the factor of its row and that of its column. */
    public SparseMatrix scaled(double[] ofRows, double[] ofColumns) {
        double[] scaled = new double[entries()];
        for (int column = 0; column < columns(); column++) {
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                scaled[entry] = values[entry] * ofRows[indices[entry]] * ofColumns[column];
            }
        }
        return with(scaled);
    }

    /** The matrix [A, -I], whose further columns belong to the rows' own variables. */
    public SparseMatrix withLogicals() {
        int count = entries();
        int[] moreStarts = Arrays.copyOf(starts, starts.length + rows);
        int[] moreIndices = Arrays.copyOf(indices, count + rows);
        double[] moreValues = Arrays.copyOf(values, count + rows);
        for (int row = 0; row < rows; row++) {
            moreStarts[starts.length + row] = count + row + 1;
            moreIndices[count + row] = row;
            moreValues[count + row] = -1;
        }
        return new SparseMatrix(rows, moreStarts, moreIndices, moreValues);
    }

    public SparseMatrix transposed() {
        return transposed(new int[entries()]);
    }

    /** Fills the array with the place in the transpose of each entry of this matrix. */
    public SparseMatrix transposed(int[] places) {
        int[] rowStarts = new int[rows + 1];
        for (int entry = 0; entry < entries(); entry++) {
            rowStarts[indices[entry] + 1]++;
        }
        for (int row = 0; row < rows; row++) {
            rowStarts[row + 1] += rowStarts[row];
        }
        int[] next = rowStarts.clone();
        int[] rowIndices = new int[entries()];
        double[] rowValues = new double[entries()];
        for (int column = 0; column < columns(); column++) {
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                int place = next[indices[entry]]++;
                places[entry] = place;
                rowIndices[place] = column;
                rowValues[place] = values[entry];
            }
        }
        return new SparseMatrix(columns(), rowStarts, rowIndices, rowValues);
    }

    /** Takes the columns one after another. A column may name each row once. */
    public static final class Builder {
        private final IntList starts = new IntList();
        private final IntList indices = new IntList();
        private double[] values = new double[16];

        public Builder() {
            starts.add(0);
        }

        /** Returns the entry's place among the values. */
        public int add(int row, double value) {
            if (indices.size() == values.length) {
                values = Arrays.copyOf(values, 2 * values.length);
            }
            values[indices.size()] = value;
            indices.add(row);
            return indices.size() - 1;
        }

        public void endColumn() {
            starts.add(indices.size());
        }

        public SparseMatrix build(int rows) {
            return new SparseMatrix(rows, starts.toArray(), indices.toArray(), Arrays.copyOf(values, indices.size()));
        }
    }
}
