package org.tervo.optim.leastsquares;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;

/**
 * A QR factorisation with column pivoting. Columns are scaled to length 1 first, so that units do not affect the rank.
 */
public final class Qr {
    /**
     * A unit column that is this near to the span of the others lies in it: its coefficient would keep five digits at
     * most.
     */
    private static final double RANK_TOLERANCE = 1e-11;
    /**
     * A column with a greater weight takes part in a dependence. Rounding gives less, unless the others are nearly
     * dependent too.
     */
    private static final double INVOLVED = 1e-6;

    /** A shorter column counts as zero, since a coefficient that offsets it would overflow. */
    private static final double SHORTEST_COLUMN = 1e-250;

    private final double[] lengths;
    private final int[] order;
    private final DMatrixRMaj triangle;
    private final DMatrixRMaj basis;
    private final int rank;

    /** Takes finite entries, in any shape, and leaves the matrix as it is. */
    public Qr(DMatrixRMaj matrix) {
        int columns = matrix.numCols;
        lengths = columnLengths(matrix);
        // Rows of zeros make a wide matrix square, which the library needs.
        DMatrixRMaj scaled = new DMatrixRMaj(Math.max(1, Math.max(matrix.numRows, columns)), columns);
        for (int i = 0; i < matrix.getNumElements(); i++) {
            scaled.data[i] = lengths[i % columns] == 0 ? 0 : matrix.data[i] / lengths[i % columns];
        }
        if (Arrays.stream(lengths).allMatch(length -> length == 0)) {
            order = IntStream.range(0, columns).toArray();
            triangle = new DMatrixRMaj(columns, columns);
            basis = new DMatrixRMaj(matrix.numRows, 0);
            rank = 0;
            return;
        }
        QRPDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.qrp(scaled.numRows, columns);
        qr.decompose(scaled);
        order = Arrays.copyOf(qr.getColPivots(), columns);
        DMatrixRMaj upper = qr.getR(Matrices.empty(), true);
        triangle = upper;
        rank = (int) IntStream.range(0, qr.getRank())
                .takeWhile(i -> Math.abs(upper.get(i, i)) > RANK_TOLERANCE)
                .count();
        basis = rank == 0
                ? new DMatrixRMaj(matrix.numRows, 0)
                : CommonOps_DDRM.extract(qr.getQ(Matrices.empty(), true), 0, matrix.numRows, 0, rank);
    }

    public static double[] columnLengths(DMatrixRMaj matrix) {
        double[] lengths = new double[matrix.numCols];
        for (int column = 0; column < lengths.length; column++) {
            // Dividing by the largest entry keeps the squares from overflowing or vanishing.
            double largest = Double.MIN_NORMAL;
            for (int row = 0; row < matrix.numRows; row++) {
                largest = Math.max(largest, Math.abs(matrix.unsafe_get(row, column)));
            }
            double factor = Math.scalb(1.0, -Math.getExponent(largest));
            double squares = 0;
            for (int row = 0; row < matrix.numRows; row++) {
                double scaled = factor * matrix.unsafe_get(row, column);
                squares += scaled * scaled;
            }
            lengths[column] = largest < SHORTEST_COLUMN ? 0 : Math.sqrt(squares) / factor;
        }
        return lengths;
    }

    public int rank() {
        return rank;
    }

    public boolean hasFullRank() {
        return rank == lengths.length;
    }

    /** Orthonormal columns that span those of the matrix. */
    public DMatrixRMaj basis() {
        return basis;
    }

    /** The coordinates, in the basis, of the projections of some columns. */
    public DMatrixRMaj project(DMatrixRMaj columns) {
        DMatrixRMaj coordinates = new DMatrixRMaj(rank, columns.numCols);
        return rank == 0 || columns.numCols == 0 ? coordinates : CommonOps_DDRM.multTransA(basis, columns, coordinates);
    }

    /** The matrix T with A T = basis. For a full rank, T T' is the inverse of A'A. */
    public DMatrixRMaj toBasis() {
        DMatrixRMaj result = new DMatrixRMaj(lengths.length, rank);
        for (int column = 0; column < rank; column++) {
            double[] unit = new double[rank];
            unit[column] = 1;
            substituteBack(unit);
            for (int row = 0; row <= column; row++) {
                result.set(order[row], column, unit[row] / lengths[order[row]]);
            }
        }
        return result;
    }

    /** An x for which A x is nearest to b; a column that depends on others gets 0. */
    public double[] solve(double[] b) {
        double[] coordinates = project(new DMatrixRMaj(b)).data;
        substituteBack(coordinates);
        double[] x = new double[lengths.length];
        for (int i = 0; i < rank; i++) {
            x[order[i]] = coordinates[i] / lengths[order[i]];
        }
        return x;
    }

    /** Without a full rank: columns of which one is a combination of the others, or one that is zero. */
    public int[] dependentColumns() {
        double[] weights = new double[rank];
        Arrays.setAll(weights, row -> triangle.get(row, rank));
        substituteBack(weights);
        return IntStream.rangeClosed(0, rank)
                .filter(i -> i == rank || Math.abs(weights[i]) > INVOLVED)
                .map(i -> order[i])
                .sorted()
                .toArray();
    }

    /** Overwrites a right side with the solution for the leading triangle. */
    private void substituteBack(double[] values) {
        for (int row = rank - 1; row >= 0; row--) {
            for (int column = row + 1; column < rank; column++) {
                values[row] -= triangle.get(row, column) * values[column];
            }
            values[row] /= triangle.get(row, row);
        }
    }
}
