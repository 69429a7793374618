package org.tervo.optim.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import org.tervo.math.ints.IntList;
import org.tervo.math.sparse.MinimumDegree;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.math.sparse.SparsePattern;

/**
 * The factors L D L' of J J' + d I, row by row. The order and the pattern of L are found once, so that each
 * factorisation is arithmetic alone, and several times as quick as one that searches for pivots.
 */
final class NormalEquations {
    /** Beyond so many products for each entry of J, a dense column or the fill makes the factors slow. */
    private static final int MOST_GROWTH = 40;

    private final SparseMatrix byColumns;
    private final SparseMatrix byRows;

    /** For each entry of {@link #byRows}, its place in {@link #byColumns}. */
    private final int[] sources;

    /** The rows of J in the order of elimination, and each row's position in it. */
    private final int[] order;

    private final int[] positions;

    /** The pattern of L below its diagonal by rows, in rising order; and L itself by columns. */
    private final int[] rowStarts;

    private final int[] rowIndices;
    private final int[] columnStarts;
    private final int[] columnIndices;
    private final double[] entries;
    private final double[] pivots;
    private final double[] work;

    private NormalEquations(SparseMatrix pattern, SparseMatrix byRows, int[] sources) {
        byColumns = pattern;
        this.byRows = byRows;
        this.sources = sources;
        int size = pattern.rows();
        SparsePattern square = square();
        order = MinimumDegree.order(square);
        positions = new int[size];
        for (int position = 0; position < size; position++) {
            positions[order[position]] = position;
        }
        rowStarts = new int[size + 1];
        rowIndices = rowsOfFactor(square);
        columnStarts = new int[size + 1];
        for (int column : rowIndices) {
            columnStarts[column + 1]++;
        }
        for (int column = 0; column < size; column++) {
            columnStarts[column + 1] += columnStarts[column];
        }
        columnIndices = new int[rowIndices.length];
        entries = new double[rowIndices.length];
        pivots = new double[size];
        work = new double[size];
    }

    /** Nothing if the factors would be far denser than the matrix. */
    static Optional<NormalEquations> of(SparseMatrix pattern) {
        long allowed = (long) MOST_GROWTH * pattern.entries();
        if (products(pattern.starts()) > allowed) {
            return Optional.empty();
        }
        int[] places = new int[pattern.entries()];
        SparseMatrix byRows = pattern.transposed(places);
        int[] sources = new int[places.length];
        for (int entry = 0; entry < places.length; entry++) {
            sources[places[entry]] = entry;
        }
        NormalEquations equations = new NormalEquations(pattern, byRows, sources);
        return products(equations.columnStarts) > MOST_GROWTH * allowed ? Optional.empty() : Optional.of(equations);
    }

    /** Takes the values of J in the order of its pattern, and a damping above 0. */
    void factor(double[] values, double damping) {
        int[] ends = columnStarts.clone();
        for (int position = 0; position < order.length; position++) {
            addProducts(position, values);
            double pivot = work[position] + damping;
            work[position] = 0;
            for (int at = rowStarts[position]; at < rowStarts[position + 1]; at++) {
                int column = rowIndices[at];
                double value = work[column];
                work[column] = 0;
                int end = ends[column]++;
                for (int entry = columnStarts[column]; entry < end; entry++) {
                    work[columnIndices[entry]] -= value * entries[entry];
                }
                columnIndices[end] = position;
                entries[end] = value / pivots[column];
                pivot -= value * entries[end];
            }
            // In exact arithmetic no pivot is less.
            pivots[position] = Math.max(pivot, damping);
        }
    }

    /** Overwrites a vector over the rows with the solution. */
    void solve(double[] vector) {
        for (int position = 0; position < order.length; position++) {
            work[position] = vector[order[position]];
        }
        for (int column = 0; column < order.length; column++) {
            double value = work[column];
            for (int entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
                work[columnIndices[entry]] -= value * entries[entry];
            }
        }
        for (int column = order.length - 1; column >= 0; column--) {
            double value = work[column] / pivots[column];
            for (int entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
                value -= entries[entry] * work[columnIndices[entry]];
            }
            work[column] = value;
            vector[order[column]] = value;
        }
        Arrays.fill(work, 0);
    }

    /** Adds the products of one row of J with itself and with those before it. */
    private void addProducts(int position, double[] values) {
        int row = order[position];
        for (int at = byRows.starts()[row]; at < byRows.starts()[row + 1]; at++) {
            int column = byRows.indices()[at];
            double value = values[sources[at]];
            for (int entry = byColumns.starts()[column];
                    value != 0 && entry < byColumns.starts()[column + 1];
                    entry++) {
                int other = positions[byColumns.indices()[entry]];
                if (other <= position) {
                    work[other] += value * values[entry];
                }
            }
        }
    }

    /** The pattern of J J'. */
    private SparsePattern square() {
        int[] starts = new int[byColumns.rows() + 1];
        int[] seenBy = new int[byColumns.rows()];
        IntList others = new IntList();
        for (int row = 0; row < seenBy.length; row++) {
            for (int at = byRows.starts()[row]; at < byRows.starts()[row + 1]; at++) {
                int column = byRows.indices()[at];
                for (int entry = byColumns.starts()[column]; entry < byColumns.starts()[column + 1]; entry++) {
                    int other = byColumns.indices()[entry];
                    if (seenBy[other] != row + 1) {
                        seenBy[other] = row + 1;
                        others.add(other);
                    }
                }
            }
            starts[row + 1] = others.size();
        }
        return new SparsePattern(starts, others.toArray());
    }

    /** A row of L holds the paths up the elimination tree from that row's entries. It fills {@link #rowStarts}. */
    private int[] rowsOfFactor(SparsePattern square) {
        int[] parents = new int[order.length];
        int[] seenBy = new int[order.length];
        IntList found = new IntList();
        for (int position = 0; position < order.length; position++) {
            parents[position] = -1;
            int row = order[position];
            for (int at = square.starts()[row]; at < square.starts()[row + 1]; at++) {
                int column = positions[square.rows()[at]];
                for (; column < position && seenBy[column] != position + 1; column = parents[column]) {
                    seenBy[column] = position + 1;
                    parents[column] = parents[column] < 0 ? position : parents[column];
                    found.add(column);
                }
            }
            rowStarts[position + 1] = found.size();
        }
        int[] indices = found.toArray();
        for (int position = 0; position < order.length; position++) {
            Arrays.sort(indices, rowStarts[position], rowStarts[position + 1]);
        }
        return indices;
    }

    /** The sum of the squares of some lines' lengths. */
    private static long products(int[] starts) {
        long sum = 0;
        for (int line = 0; line + 1 < starts.length; line++) {
            long length = starts[line + 1] - starts[line];
            sum += length * length;
        }
        return sum;
    }
}
