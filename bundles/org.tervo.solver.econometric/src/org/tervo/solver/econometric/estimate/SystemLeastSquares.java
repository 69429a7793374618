package org.tervo.solver.econometric.estimate;

import org.tervo.optim.leastsquares.LevenbergMarquardt;
import org.tervo.optim.leastsquares.Qr;

/**
 * SUR (Zellner, 1962) and three-stage least squares (Zellner and Theil, 1962): one round, weighted by the first stage's
 * residuals.
 */
final class SystemLeastSquares {
    private SystemLeastSquares() {}

    /** The frame must hold the first stage's estimates. */
    static Fit fit(Problem problem) {
        double[] start = problem.coefficients().read(problem.samples().frame());
        Whitening whitening = Whitening.of(problem, problem.at(start));
        Criterion criterion = new Criterion(problem, whitening::apply);
        LevenbergMarquardt.Solution solution = criterion.isLinear()
                ? LevenbergMarquardt.minimize(criterion::linearized, start, problem.mostIterations())
                : criterion.localFit().from(start);
        if (!solution.converged()) {
            throw problem.unconverged("Try them one by one first.");
        }
        problem.requireIdentified(solution.point());
        return new Fit(
                problem,
                solution.point(),
                new Qr(solution.at().jacobian()).toBasis(),
                Double.POSITIVE_INFINITY,
                solution.iterations());
    }
}
