package org.tervo.math.sparse;

/** Factors square matrices that share one pattern, and solves with them. */
public interface Factorization {
    /** Factors a matrix of finite values, and returns false if it is singular. */
    boolean factor(double[] values);

    /** Solves A x = b for the matrix last factored. The two arrays may be the same. */
    void solve(double[] b, double[] x);

    /** After a failed factorisation: a vector, not zero, that the matrix sends to about zero. */
    double[] nullVector();
}
