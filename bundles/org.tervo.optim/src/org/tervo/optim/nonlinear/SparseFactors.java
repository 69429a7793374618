package org.tervo.optim.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import org.tervo.math.basis.BasisLu;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.math.sparse.SparseVector;

/** Factors any basis, scaled, as a general sparse matrix. */
final class SparseFactors implements BasisFactors {
    /** Only what would soon underflow is dropped from a solve, since the entries of a move may differ by any factor. */
    private static final double DROP_TOLERANCE = 1e-100;

    private final BasisLu lu;
    private final SparseVector work;
    private final double[] ofRows;
    private final double[] ofPositions;
    private int[] basic = {};

    SparseFactors(int rows) {
        lu = new BasisLu(rows, DROP_TOLERANCE);
        work = new SparseVector(rows);
        ofRows = new double[rows];
        ofPositions = new double[rows];
    }

    @Override
    public Optional<int[]> factor(SparseMatrix jacobian, int[] wanted, double[] scales) {
        int columns = jacobian.columns() - ofRows.length;
        Arrays.setAll(ofRows, row -> 1 / scales[columns + row]);
        basic = wanted.clone();
        lu.factor(jacobian.scaled(ofRows, scales), basic);
        Arrays.setAll(ofPositions, position -> scales[basic[position]]);
        return Optional.of(basic.clone());
    }

    @Override
    public void solve(double[] rows, double[] z) {
        work.clear();
        for (int row = 0; row < ofRows.length; row++) {
            work.values[row] = rows[row] * ofRows[row];
        }
        work.relist();
        lu.solve(work);
        for (int position = 0; position < basic.length; position++) {
            z[basic[position]] = work.values[position] * ofPositions[position];
        }
    }

    @Override
    public void solveTransposed(double[] z, double[] rows) {
        work.clear();
        for (int position = 0; position < basic.length; position++) {
            work.values[position] = z[basic[position]] * ofPositions[position];
        }
        work.relist();
        lu.solveTransposed(work);
        for (int row = 0; row < ofRows.length; row++) {
            rows[row] = work.values[row] * ofRows[row];
        }
    }

    @Override
    public void pivotMoreStrictly() {
        lu.pivotMoreStrictly();
    }
}
