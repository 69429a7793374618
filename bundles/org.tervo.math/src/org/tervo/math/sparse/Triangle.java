package org.tervo.math.sparse;

import java.util.Arrays;

/** The entries off the diagonal of a triangular factor, built column by column. */
final class Triangle {
    final int[] starts;
    int[] rows = new int[16];
    double[] values = new double[16];
    private int count;

    Triangle(int size) {
        starts = new int[size + 1];
    }

    void clear() {
        count = 0;
    }

    int count() {
        return count;
    }

    void add(int row, double value) {
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        rows[count] = row;
        values[count++] = value;
    }

    void endColumn(int column) {
        starts[column + 1] = count;
    }

    /** Takes a multiple of a column from the vector. */
    void subtractColumn(int column, double multiple, double[] vector) {
        for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++) {
            vector[rows[entry]] -= multiple * values[entry];
        }
    }

    double dotColumn(int column, double[] vector) {
        double sum = 0;
        for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++) {
            sum += values[entry] * vector[rows[entry]];
        }
        return sum;
    }
}
