package org.tervo.optim.linear;

import org.tervo.math.sparse.SparseMatrix;

/**
 * Minimise cost * x, with bounds on x and on the rows of A x. Its variables are the columns and then the rows, and
 * every array but the costs runs over both. A missing bound is infinite.
 */
public record LinearProgram(SparseMatrix matrix, double[] cost, double[] lower, double[] upper) {
    public int columns() {
        return matrix.columns();
    }

    public int rows() {
        return matrix.rows();
    }
}
