package org.tervo.math.basis;

import java.util.Arrays;
import org.tervo.math.sparse.SparseVector;

/** Solves with one triangular factor or its transpose, at a cost that follows the entries of the answer. */
final class Substitution {
    private static final int NONE = -1;
    /** Below this density, following the entries costs less than a sweep over all rows. */
    private static final double SPARSE = 0.15;

    private final Lines lines;
    private final double[] reciprocals;
    private final boolean backward;
    private final double negligible;
    private final int[] rowAt;
    private final int[] stepOf;

    /** One bit for each step that a sparse solve has yet to take. */
    private final long[] due;

    /** Takes the reciprocals of the pivots by row, and the most steps that it will ever hold. */
    Substitution(Lines lines, double[] reciprocals, boolean backward, int mostSteps, double negligible) {
        this.lines = lines;
        this.reciprocals = reciprocals;
        this.backward = backward;
        this.negligible = negligible;
        rowAt = new int[mostSteps];
        stepOf = new int[reciprocals.length];
        due = new long[(mostSteps + Long.SIZE - 1) / Long.SIZE];
    }

    /** Takes the rows in the order of elimination. */
    void reset(int[] order) {
        Arrays.fill(rowAt, NONE);
        for (int i = 0; i < order.length; i++) {
            put(order[i], i);
        }
    }

    /** Makes a row the one that was eliminated at a later time, which no other has. */
    void postpone(int row, int time) {
        rowAt[stepOf[row]] = NONE;
        put(row, time);
    }

    /** Overwrites the right side with the solution, without its negligible entries. */
    void solve(SparseVector vector) {
        if (vector.isSparserThan(SPARSE)) {
            followEntries(vector);
        } else {
            sweep(vector);
        }
    }

    private void put(int row, int time) {
        stepOf[row] = backward ? rowAt.length - 1 - time : time;
        rowAt[stepOf[row]] = row;
    }

    private void sweep(SparseVector vector) {
        double[] x = vector.values;
        int[] indices = lines.indices;
        double[] values = lines.values;
        int count = 0;
        for (int row : rowAt) {
            if (row == NONE) {
                continue;
            }
            double value = x[row];
            if (Math.abs(value) <= negligible) {
                x[row] = 0;
                continue;
            }
            value *= reciprocals[row];
            x[row] = value;
            vector.indices[count++] = row;
            for (int place = lines.starts[row], end = lines.ends[row]; place < end; place++) {
                x[indices[place]] -= value * values[place];
            }
        }
        vector.count = count;
    }

    private void followEntries(SparseVector vector) {
        double[] x = vector.values;
        int[] indices = lines.indices;
        double[] values = lines.values;
        for (int i = 0; i < vector.count; i++) {
            int step = stepOf[vector.indices[i]];
            due[step >>> 6] |= 1L << step;
        }
        int count = 0;
        for (int word = 0; word < due.length; word++) {
            for (long bits = due[word]; bits != 0; bits = due[word]) {
                due[word] = bits & bits - 1;
                int row = rowAt[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
                double value = x[row];
                if (Math.abs(value) <= negligible) {
                    x[row] = 0;
                    continue;
                }
                value *= reciprocals[row];
                x[row] = value;
                vector.indices[count++] = row;
                for (int place = lines.starts[row], end = lines.ends[row]; place < end; place++) {
                    int index = indices[place];
                    int step = stepOf[index];
                    x[index] -= value * values[place];
                    due[step >>> 6] |= 1L << step;
                }
            }
        }
        vector.count = count;
    }
}
