package org.tervo.solver.econometric.estimate;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * An estimate.
 *
 * @param factor an F for which F F' is the covariance of the free coefficients
 * @param degreesOfFreedom of its t values; infinite where they are only asymptotically normal
 */
record Fit(
        Problem problem,
        double[] unknowns,
        DMatrixRMaj factor,
        double degreesOfFreedom,
        int iterations,
        List<String> warnings) {
    Fit(Problem problem, double[] unknowns, DMatrixRMaj factor, double degreesOfFreedom, int iterations) {
        this(problem, unknowns, factor, degreesOfFreedom, iterations, List.of());
    }
}
