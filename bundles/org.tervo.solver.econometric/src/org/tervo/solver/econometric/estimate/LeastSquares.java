package org.tervo.solver.econometric.estimate;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.tervo.base.Words;
import org.tervo.optim.fitting.MultistartFit;
import org.tervo.optim.leastsquares.LevenbergMarquardt;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.solver.RunFailure;

/**
 * OLS and two-stage least squares. With AR errors, it reaches the point at which Cochrane-Orcutt
 * would come to rest.
 */
final class LeastSquares {
    private static final double[] NONLINEAR_STARTS = {1, 0.1, -0.5, 0};

    private LeastSquares() {}

    static Fit fit(Problem problem) {
        requireObservations(problem);
        Criterion criterion = new Criterion(problem, Linearization::stacked);
        boolean linear = criterion.isLinear();
        MultistartFit.Outcome outcome =
                linear
                        ? MultistartFit.Outcome.of(solveLinear(criterion, start(problem, 0)))
                        : new MultistartFit(criterion.localFit())
                                .run(
                                        DoubleStream.of(NONLINEAR_STARTS)
                                                .mapToObj(guess -> start(problem, guess))
                                                .toList());
        LevenbergMarquardt.Solution best = outcome.solution();
        if (problem.regressions().size() > 1 && best.converged()) {
            best = refineEach(criterion, best);
        }
        List<Linearization> raw = problem.at(best.point());
        for (Regression regression : problem.regressions()) {
            Optional<RunFailure> fault =
                    regression.fault(raw.get(problem.regressions().indexOf(regression)));
            if (fault.isPresent()) {
                throw fault.get();
            }
        }
        if (!best.converged()) {
            throw problem.unconverged(
                    "Give its coefficients better starts, as in 'coefficient b start 0.5'.");
        }
        if (!linear) {
            requireEffects(problem, raw);
        }
        problem.requireIdentified(best.point());
        int observations = raw.stream().mapToInt(part -> part.residuals().length).sum();
        return new Fit(
                problem,
                best.point(),
                covarianceFactor(problem, best, raw),
                observations - best.point().length,
                best.iterations(),
                outcome.leftStart());
    }

    /** The observations of an equation, less the free coefficients that it holds. */
    static int degreesOfFreedom(Linearization raw) {
        return raw.residuals().length - new Qr(raw.jacobian()).rank();
    }

    private static void requireObservations(Problem problem) {
        int observations =
                problem.regressions().stream()
                        .mapToInt(regression -> regression.sample().size())
                        .sum();
        if (observations <= problem.coefficients().freeCount()) {
            throw problem.failure(
                    "The sample "
                            + problem.regressions().get(0).sample()
                            + " of "
                            + problem.subject()
                            + " has "
                            + Words.count(observations, "observation")
                            + ", too few for "
                            + Words.count(problem.coefficients().freeCount(), "free coefficient")
                            + ".");
        }
    }

    private static double[] start(Problem problem, double guess) {
        return IntStream.range(0, problem.coefficients().freeCount())
                .mapToDouble(
                        i ->
                                problem.coefficients()
                                        .start(i)
                                        .orElse(problem.isAutoregressive(i) ? 0 : guess))
                .toArray();
    }

    /** A slope of 0 throughout a nonlinear equation may be the fault of the starts. */
    private static void requireEffects(Problem problem, List<Linearization> raw) {
        double[] lengths = Qr.columnLengths(Linearization.stacked(raw).jacobian());
        for (int unknown = 0; unknown < lengths.length; unknown++) {
            if (lengths[unknown] == 0) {
                throw problem.failure(
                        "In "
                                + problem.subject()
                                + " over "
                                + problem.regressions().get(0).sample()
                                + ", "
                                + problem.coefficients().freeColumn(unknown).name()
                                + " has no effect at the best estimates found. Its regressor may be"
                                + " zero throughout, or it may need a start, as in 'coefficient b"
                                + " start 0.5'.");
            }
        }
    }

    /** The AR coefficients are held at first, since they mean nothing until there are residuals. */
    private static LevenbergMarquardt.Solution solveLinear(Criterion criterion, double[] start) {
        Problem problem = criterion.problem();
        int[] held = IntStream.range(0, start.length).filter(problem::isAutoregressive).toArray();
        double[] first = start;
        if (held.length > 0) {
            first =
                    LevenbergMarquardt.minimize(
                                    unknowns -> holding(held, criterion.linearized(unknowns)),
                                    start,
                                    problem.mostIterations())
                            .point();
        }
        return LevenbergMarquardt.minimize(criterion::linearized, first, problem.mostIterations());
    }

    /**
     * Fits each equation's own coefficients again, with the shared ones held. In the joint sum, an
     * equation in rates is lost in the rounding of one in billions.
     */
    private static LevenbergMarquardt.Solution refineEach(
            Criterion criterion, LevenbergMarquardt.Solution joint) {
        Problem problem = criterion.problem();
        double[] point = joint.point();
        int[] users = new int[point.length];
        for (Linearization part : problem.at(point)) {
            double[] lengths = Qr.columnLengths(part.jacobian());
            for (int unknown = 0; unknown < users.length; unknown++) {
                users[unknown] += lengths[unknown] > 0 ? 1 : 0;
            }
        }
        int[] shared = IntStream.range(0, users.length).filter(i -> users[i] > 1).toArray();
        for (Regression regression : problem.regressions()) {
            point =
                    LevenbergMarquardt.minimize(
                                    unknowns ->
                                            holding(
                                                    shared,
                                                    regression.instrumented(
                                                            problem.at(unknowns, regression))),
                                    point,
                                    problem.mostIterations())
                            .point();
        }
        return new LevenbergMarquardt.Solution(
                point, criterion.linearized(point), true, joint.iterations());
    }

    /** Overwrites the slopes of some unknowns with 0. */
    private static Linearization holding(int[] unknowns, Linearization at) {
        for (int row = 0; row < at.residuals().length; row++) {
            for (int unknown : unknowns) {
                at.jacobian().set(row, unknown, 0);
            }
        }
        return at;
    }

    /**
     * Each equation's rows count with its own variance, which matters where equations share
     * coefficients.
     */
    private static DMatrixRMaj covarianceFactor(
            Problem problem, LevenbergMarquardt.Solution solution, List<Linearization> raw) {
        Qr qr = new Qr(solution.at().jacobian());
        DMatrixRMaj weighted = qr.basis().copy();
        int row = 0;
        for (int i = 0; i < raw.size(); i++) {
            double deviation =
                    Math.sqrt(
                            raw.get(i).sumOfSquares() / Math.max(1, degreesOfFreedom(raw.get(i))));
            int end =
                    row
                            + problem.regressions()
                                    .get(i)
                                    .instruments()
                                    .map(Qr::rank)
                                    .orElse(raw.get(i).residuals().length);
            IntStream.range(row * weighted.numCols, end * weighted.numCols)
                    .forEach(cell -> weighted.data[cell] *= deviation);
            row = end;
        }
        return qr.rank() == 0
                ? new DMatrixRMaj(0, 0)
                : Matrices.timesTransposed(qr.toBasis(), weighted);
    }
}
