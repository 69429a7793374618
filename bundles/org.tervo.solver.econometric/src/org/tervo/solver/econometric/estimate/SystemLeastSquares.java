package org.tervo.solver.econometric.estimate;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.tervo.optim.leastsquares.LevenbergMarquardt;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;

/**
 * SUR (Zellner, 1962) and three-stage least squares (Zellner and Theil, 1962): one round, weighted by the first stage's
 * residuals.
 */
final class SystemLeastSquares {
    private SystemLeastSquares() {}

    /** The frame must hold the first stage's estimates. */
    static Fit fit(Problem problem, List<String> firstStageWarnings) {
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
        DMatrixRMaj factor = problem.errors().isRobust()
                ? robustFactor(problem, whitening.apply(problem.fitted(solution.point())))
                : new Qr(solution.at().jacobian()).toBasis();
        return new Fit(
                problem, solution.point(), factor, Double.POSITIVE_INFINITY, solution.iterations(), firstStageWarnings);
    }

    private static DMatrixRMaj robustFactor(Problem problem, Linearization whitened) {
        Qr qr = new Qr(whitened.jacobian());
        return problem.errors()
                .sandwichFactor(Matrices.timesTransposed(qr.toBasis(), qr.basis()), whitened.residuals(), problem);
    }
}
