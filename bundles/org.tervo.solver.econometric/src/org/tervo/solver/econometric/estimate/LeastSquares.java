package org.tervo.solver.econometric.estimate;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.tervo.base.Words;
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
        boolean linear = problem.regressions().stream().allMatch(Regression::isLinear);
        LevenbergMarquardt.Solution best =
                DoubleStream.of(linear ? new double[] {0} : NONLINEAR_STARTS)
                        .mapToObj(guess -> start(problem, guess))
                        .map(start -> DoubleStream.of(start).boxed().toList())
                        .distinct()
                        .map(
                                start ->
                                        solveFrom(
                                                problem,
                                                start.stream()
                                                        .mapToDouble(value -> value)
                                                        .toArray()))
                        .min(
                                Comparator.comparing(
                                                (LevenbergMarquardt.Solution each) ->
                                                        !each.converged())
                                        .thenComparingDouble(each -> each.at().sumOfSquares()))
                        .orElseThrow();
        List<Linearization> raw = problem.at(best.point());
        for (Regression regression : problem.regressions()) {
            Optional<RunFailure> fault = regression.fault();
            if (fault.isPresent()) {
                throw fault.get();
            }
        }
        if (!best.converged()) {
            throw problem.unconverged(
                    "Give its coefficients better starts, as in 'coefficient b start 0.5'.");
        }
        problem.requireIdentified(best.point());
        int observations = raw.stream().mapToInt(part -> part.residuals().length).sum();
        return new Fit(
                problem,
                best.point(),
                covarianceFactor(problem, best, raw),
                observations - best.point().length,
                best.iterations());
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
                                        .orElse(isAutoregressive(problem, i) ? 0 : guess))
                .toArray();
    }

    private static boolean isAutoregressive(Problem problem, int unknown) {
        int column = problem.coefficients().freeColumn(unknown).id();
        return problem.regressions().stream()
                .anyMatch(
                        regression -> regression.specification().autoregressive().contains(column));
    }

    /** The AR coefficients are held at first, since they mean nothing until there are residuals. */
    private static LevenbergMarquardt.Solution solveFrom(Problem problem, double[] start) {
        Function<double[], Linearization> all =
                unknowns -> Linearization.stacked(problem.instrumented(unknowns));
        int[] held =
                IntStream.range(0, start.length)
                        .filter(unknown -> isAutoregressive(problem, unknown))
                        .toArray();
        double[] first =
                held.length == 0
                        ? start
                        : LevenbergMarquardt.minimize(
                                        all.andThen(
                                                at -> {
                                                    IntStream.range(0, at.residuals().length)
                                                            .forEach(
                                                                    row ->
                                                                            IntStream.of(held)
                                                                                    .forEach(
                                                                                            unknown ->
                                                                                                    at.jacobian()
                                                                                                            .set(
                                                                                                                    row,
                                                                                                                    unknown,
                                                                                                                    0)));
                                                    return at;
                                                }),
                                        start,
                                        problem.mostIterations())
                                .point();
        return LevenbergMarquardt.minimize(all, first, problem.mostIterations());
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
