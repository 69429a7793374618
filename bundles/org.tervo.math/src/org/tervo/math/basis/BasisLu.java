package org.tervo.math.basis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tervo.math.ints.IntMap;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.math.sparse.SparseVector;

/**
 * The LU factors of some columns of a matrix [A, -I], kept up to date by the method of Forrest and Tomlin (1972). The
 * column in position i has its pivot in row i, so solves work in place. The matrix should be scaled. Not thread-safe.
 */
public final class BasisLu {
    public static final int MOST_UPDATES = 200;
    /**
     * In a scaled matrix. A column that leaves no greater pivot depends on the others, as a solve would keep five
     * digits at most.
     */
    private static final double SMALLEST_PIVOT = 1e-11;

    /** Far above {@link SparseVector#CANCELLED}, which marks a zero, and far below any entry that matters. */
    private static final double NEGLIGIBLE_UPDATE = 1e-100;

    private final int size;
    private final Lines basis;
    private final Pivots pivots;
    private final Singletons singletons;
    private final Markowitz nucleus;
    private final Lines lowerRows;
    private final Lines upperRows;
    private final double[] reciprocals;
    private final Substitution lower;
    private final Substitution lowerTransposed;
    private final Substitution upper;
    private final Substitution upperTransposed;

    /** The row operations of the updates, and the row that each changes. */
    private final Lines etas = new Lines(MOST_UPDATES);

    private final int[] etaRows = new int[MOST_UPDATES];
    private final SparseVector spike;
    private final SparseVector eliminator;
    private long factored;
    private int updates;
    private double threshold = 0.1;

    /** Takes the size below which an entry of a solution counts as zero. */
    public BasisLu(int size, double negligible) {
        this.size = size;
        basis = new Lines(size);
        pivots = new Pivots(size, size);
        singletons = new Singletons(pivots, size);
        nucleus = new Markowitz(pivots, size, size);
        lowerRows = new Lines(size);
        upperRows = new Lines(size);
        reciprocals = new double[size];
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        lower = new Substitution(pivots.lower, ones, false, size, negligible);
        lowerTransposed = new Substitution(lowerRows, ones, true, size, negligible);
        upper = new Substitution(pivots.upper, reciprocals, true, size + MOST_UPDATES, negligible);
        upperTransposed = new Substitution(upperRows, reciprocals, false, size + MOST_UPDATES, negligible);
        spike = new SparseVector(size);
        eliminator = new SparseVector(size);
    }

    /**
     * Chooses independent rows of a matrix, preferring those with large entries.
     *
     * @param share how large a pivot must be, against the largest in its column
     * @return for each column, the row of its pivot, or -1 if it depends on others
     */
    public static int[] independentRows(SparseMatrix matrix, double share, double smallestPivot) {
        Pivots found = new Pivots(matrix.rows(), matrix.columns());
        Lines columns = new Lines(matrix.columns());
        found.clear();
        copy(matrix, IntStream.range(0, matrix.columns()).toArray(), columns);
        new Markowitz(found, matrix.rows(), matrix.columns()).eliminate(columns, share, smallestPivot, new int[0]);
        return found.rowOf;
    }

    /** From now on, trades more fill for more accuracy. */
    public void pivotMoreStrictly() {
        threshold = Math.min(0.9, 3 * threshold);
    }

    /**
     * Factors the listed columns, and reorders the list by position. A column that depends on others gives way to one
     * of -I. While the list and its pattern stay the same, the pivots of the last time are tried first.
     *
     * @return whether all columns stayed
     */
    public boolean factor(SparseMatrix matrix, int[] basic) {
        copy(matrix, basic, basis);
        int[] known = signature(basic) == factored ? pivots.rowAt.clone() : new int[0];
        pivots.clear();
        singletons.eliminate(basis, SMALLEST_PIVOT);
        if (pivots.count < size) {
            nucleus.eliminate(basis, threshold, SMALLEST_PIVOT, known);
        }
        boolean whole = pivots.count == size;
        int[] given = basic.clone();
        for (int column = 0, row = 0; !whole && column < size; column++) {
            if (pivots.isOpenColumn(column)) {
                while (!pivots.isOpenRow(row)) {
                    row++;
                }
                pivots.upper.open(column, 0);
                pivots.add(row, column, -1);
                given[column] = matrix.columns() - size + row;
            }
        }
        for (int row = 0; row < size; row++) {
            basic[row] = given[pivots.columnOf[row]];
            reciprocals[row] = 1 / pivots.values[row];
        }
        pivots.upper.renumber(pivots.rowOf);
        lowerRows.transpose(pivots.lower, 0);
        upperRows.transpose(pivots.upper, 2);
        for (Substitution each : List.of(lower, lowerTransposed, upper, upperTransposed)) {
            each.reset(pivots.rowAt);
        }
        etas.clear();
        updates = 0;
        basis.renumber(pivots.rowOf);
        factored = signature(basic);
        return whole;
    }

    public int updates() {
        return updates;
    }

    /** Overwrites a vector over the rows with the solution of B x = vector, by position. */
    public void solve(SparseVector vector) {
        solveLower(vector);
        upper.solve(vector);
    }

    /** As {@link #solve}, for the column that is to enter. */
    public void solveEntering(SparseVector column) {
        solveLower(column);
        spike.set(column);
        upper.solve(column);
    }

    /** Overwrites a vector over the positions with the solution of B' y = vector, by row. */
    public void solveTransposed(SparseVector vector) {
        upperTransposed.solve(vector);
        solveLowerTransposed(vector);
    }

    /** Gives the row of the inverse for the position that is to leave. */
    public void solveLeaving(int position, SparseVector row) {
        row.clear();
        row.add(position, 1);
        upperTransposed.solve(row);
        eliminator.set(row);
        solveLowerTransposed(row);
    }

    /**
     * Puts the last entering column in the last leaving position.
     *
     * @param pivot the entry of the solved column in that position
     */
    public void replace(int position, double pivot) {
        Lines columns = pivots.upper;
        for (int place = columns.starts[position]; place < columns.ends[position]; place++) {
            upperRows.remove(columns.indices[place], position);
        }
        for (int place = upperRows.starts[position]; place < upperRows.ends[position]; place++) {
            columns.remove(upperRows.indices[place], position);
        }
        upperRows.ends[position] = upperRows.starts[position];
        columns.open(position, spike.count);
        for (int i = 0; i < spike.count; i++) {
            int row = spike.indices[i];
            if (row != position && Math.abs(spike.values[row]) > SparseVector.CANCELLED) {
                columns.add(position, row, spike.values[row]);
                upperRows.add(row, position, spike.values[row]);
            }
        }
        etas.open(updates, eliminator.count);
        for (int i = 0; i < eliminator.count; i++) {
            int row = eliminator.indices[i];
            if (row != position) {
                etas.add(updates, row, eliminator.values[row] / reciprocals[position]);
            }
        }
        etaRows[updates] = position;
        reciprocals[position] /= pivot;
        upper.postpone(position, size + updates);
        upperTransposed.postpone(position, size + updates);
        updates++;
    }

    /** A hash of the columns last copied with their numbers of entries. Old pivots in a new pattern could fill it. */
    private long signature(int[] basic) {
        long hash = 1;
        for (int position = 0; position < size; position++) {
            hash += IntMap.spread(31 * basic[position] + position) * (basis.length(position) + 1L);
        }
        return hash;
    }

    private void solveLower(SparseVector vector) {
        lower.solve(vector);
        double[] x = vector.values;
        int[] indices = etas.indices;
        double[] values = etas.values;
        for (int update = 0; update < updates; update++) {
            double sum = 0;
            for (int place = etas.starts[update], end = etas.ends[update]; place < end; place++) {
                sum += values[place] * x[indices[place]];
            }
            if (Math.abs(sum) > NEGLIGIBLE_UPDATE) {
                vector.add(etaRows[update], sum);
            }
        }
    }

    private void solveLowerTransposed(SparseVector vector) {
        for (int update = updates - 1; update >= 0; update--) {
            double value = vector.values[etaRows[update]];
            if (Math.abs(value) > NEGLIGIBLE_UPDATE) {
                for (int place = etas.starts[update], end = etas.ends[update]; place < end; place++) {
                    vector.add(etas.indices[place], value * etas.values[place]);
                }
            }
        }
        lowerTransposed.solve(vector);
    }

    private static void copy(SparseMatrix matrix, int[] chosen, Lines columns) {
        columns.clear();
        int[] starts = matrix.starts();
        for (int position = 0; position < chosen.length; position++) {
            int column = chosen[position];
            columns.open(position, starts[column + 1] - starts[column]);
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                if (matrix.values()[entry] != 0) {
                    columns.add(position, matrix.indices()[entry], matrix.values()[entry]);
                }
            }
        }
    }
}
