package org.tervo.solver.econometric.estimate;

import org.ejml.data.DMatrixRMaj;

/**
 * An estimate.
 *
 * @param factor an F for which F F' is the covariance of the free coefficients
 * @param degreesOfFreedom of its t values; infinite where they are only asymptotically normal
 * @param leftStart whether the given starts led to a worse estimate, which was dropped
 */
record Fit(
        Problem problem,
        double[] unknowns,
        DMatrixRMaj factor,
        double degreesOfFreedom,
        int iterations,
        boolean leftStart) {
    Fit(
            Problem problem,
            double[] unknowns,
            DMatrixRMaj factor,
            double degreesOfFreedom,
            int iterations) {
        this(problem, unknowns, factor, degreesOfFreedom, iterations, false);
    }
}
