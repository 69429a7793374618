package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.tervo.base.Words;
import org.tervo.optim.fitting.MultistartFit;
import org.tervo.optim.leastsquares.LevenbergMarquardt;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.solver.RunFailure;

/**
 * OLS and two-stage least squares. With AR errors, it reaches the point at which Cochrane-Orcutt would come to rest.
 */
final class LeastSquares {
    private static final double[] NONLINEAR_STARTS = {1, 0.1, -0.5, 0};

    private LeastSquares() {}

    static Fit fit(Problem problem) {
        requireObservations(problem);
        Criterion criterion = new Criterion(problem, Linearization::stacked);
        boolean linear = criterion.isLinear();
        MultistartFit.Outcome outcome = linear
                ? MultistartFit.Outcome.of(solveLinear(criterion, start(problem, 0)))
                : new MultistartFit(criterion.localFit())
                        .run(DoubleStream.of(NONLINEAR_STARTS)
                                .mapToObj(guess -> start(problem, guess))
                                .toList());
        LevenbergMarquardt.Solution best = outcome.solution();

        List<Linearization> raw = problem.at(best.point());
        for (Regression regression : problem.regressions()) {
            Optional<RunFailure> fault =
                    regression.fault(raw.get(problem.regressions().indexOf(regression)));
            if (fault.isPresent()) {
                throw fault.get();
            }
        }
        if (!best.converged()) {
            throw problem.unconverged("Give its coefficients better starts, as in 'coefficient b start 0.5'.");
        }
        if (!linear) {
            requireEffects(problem, raw);
        }
        problem.requireIdentified(best.point());
        Pooling pooling = new Pooling(problem, best.point());
        double[] estimates = raw.size() > 1 ? pooling.refine(best.point()) : best.point();
        List<String> warnings = new ArrayList<>();
        if (outcome.leftStart()) {
            warnings.add("The start values of "
                    + problem.subject()
                    + " lead to a worse fit, so its estimates come from other starts.");
        }
        pooling.imbalance(estimates).ifPresent(warnings::add);
        int observations =
                raw.stream().mapToInt(part -> part.residuals().length).sum();
        // This last evaluation leaves the estimates in the frame.
        DMatrixRMaj factor = pooling.covarianceFactor(estimates);
        return new Fit(problem, estimates, factor, observations - estimates.length, best.iterations(), warnings);
    }

    /** The observations of an equation, less the free coefficients that it holds. */
    static int degreesOfFreedom(Linearization raw) {
        return raw.residuals().length - new Qr(raw.jacobian()).rank();
    }

    private static void requireObservations(Problem problem) {
        int observations = problem.regressions().stream()
                .mapToInt(regression -> regression.sample().size())
                .sum();
        if (observations <= problem.coefficients().freeCount()) {
            throw problem.failure("The sample "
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
                .mapToDouble(i -> problem.coefficients().start(i).orElse(problem.isAutoregressive(i) ? 0 : guess))
                .toArray();
    }

    /** A slope of 0 throughout a nonlinear equation may be the fault of the starts. */
    private static void requireEffects(Problem problem, List<Linearization> raw) {
        double[] lengths = Qr.columnLengths(Linearization.stacked(raw).jacobian());
        for (int unknown = 0; unknown < lengths.length; unknown++) {
            if (lengths[unknown] == 0) {
                throw problem.failure("In "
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
        int[] held = IntStream.range(0, start.length)
                .filter(problem::isAutoregressive)
                .toArray();
        double[] first = start;
        if (held.length > 0) {
            first = LevenbergMarquardt.minimize(
                            unknowns -> Pooling.holding(held, criterion.linearized(unknowns)),
                            start,
                            problem.mostIterations())
                    .point();
        }
        return LevenbergMarquardt.minimize(criterion::linearized, first, problem.mostIterations());
    }
}
