package org.tervo.math.sparse;

/** A factorisation that also solves with the transpose. */
public interface TwoWayFactorization extends Factorization {
    /** Solves A' x = b for the matrix last factored. The two arrays may be the same. */
    void solveTransposed(double[] b, double[] x);
}
