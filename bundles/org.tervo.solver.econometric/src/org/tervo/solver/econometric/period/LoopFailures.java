package org.tervo.solver.econometric.period;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.newton.DampedNewton;
import org.tervo.math.sparse.SparsePattern;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.solver.econometric.system.SystemEquation;

/** Explains why a block was not solved, from the point at which its method left the frame. */
record LoopFailures(Loop loop, PeriodView view) {
    private static final int RESIDUALS_SHOWN = 3;
    private static final int NAMES_SHOWN = 6;
    private static final double NEGLIGIBLE_SHARE = 1e-8;
    private static final double DIVERGED = 1e12;

    private record Gap(SystemEquation equation, double residual, double left) {
        double relative() {
            return Math.abs(residual) / Math.max(1, Math.abs(left));
        }
    }

    /** "equation y", "equations y and z", or a large block by its size. */
    String subject() {
        List<String> names = loop.system().namesOf(loop.equations());
        return names.size() <= NAMES_SHOWN
                ? Words.named("equation", names)
                : "the block of "
                        + names.size()
                        + " simultaneous equations that holds "
                        + names.get(0);
    }

    RunFailure of(DampedNewton.Outcome outcome, DampedNewton newton, Controls controls) {
        synchronized (loop.system().graph()) {
            return switch (outcome) {
                case UNDEFINED_AT_START -> undefined().orElseThrow();
                case UNDEFINED_DERIVATIVE -> undefinedDerivative();
                case SINGULAR -> singular(newton.freeDirection());
                case TOO_MANY_ITERATIONS ->
                        withGaps(
                                "no solution of "
                                        + subject()
                                        + " was found in "
                                        + Words.count(controls.mostIterations(), "iteration")
                                        + ". At the best point");
                case STALLED, CONVERGED ->
                        withGaps("no solution of " + subject() + " was found. At the best point");
            };
        }
    }

    RunFailure ofSweeps(int sweeps, double[] guess) {
        synchronized (loop.system().graph()) {
            String advice = ". Try method = newton, or a damping below 1";
            for (int i = 0; i < guess.length; i++) {
                if (Math.abs(view.frame().get(view.period(), loop.columns()[i]))
                        > DIVERGED * Math.max(1, Math.abs(guess[i]))) {
                    return view.failure(
                            "Gauss-Seidel diverges on "
                                    + subject()
                                    + ": "
                                    + column(i)
                                    + " grows without bound"
                                    + advice,
                            equation(i).element());
                }
            }
            return undefined()
                    .orElseGet(
                            () ->
                                    withGaps(
                                            "Gauss-Seidel did not solve "
                                                    + subject()
                                                    + " in "
                                                    + Words.count(sweeps, "sweep")
                                                    + advice
                                                    + ". At the last point"));
        }
    }

    private Optional<RunFailure> undefined() {
        return Arrays.stream(loop.equations())
                .filter(
                        number -> {
                            int residual = loop.system().equation(number).residual();
                            return !Double.isFinite(view.evaluate(residual).value(residual));
                        })
                .mapToObj(view::undefined)
                .findFirst();
    }

    private RunFailure undefinedDerivative() {
        SparsePattern pattern = loop.jacobian().pattern();
        for (int unknown = 0; unknown < pattern.size(); unknown++) {
            for (int entry = pattern.starts()[unknown];
                    entry < pattern.starts()[unknown + 1];
                    entry++) {
                int node = loop.jacobian().entryNode(entry);
                Evaluation evaluation = view.evaluate(node);
                if (!Double.isFinite(evaluation.value(node))) {
                    SystemEquation equation = equation(pattern.rows()[entry]);
                    return view.failure(
                            "equation "
                                    + equation.name()
                                    + " has no finite slope in "
                                    + column(unknown)
                                    + ": "
                                    + view.operation(evaluation, evaluation.origin(node)),
                            equation.element());
                }
            }
        }
        return withGaps("no solution of " + subject() + " was found. At the last point");
    }

    private RunFailure singular(double[] direction) {
        double largest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
        int[] free =
                IntStream.range(0, direction.length)
                        .filter(i -> !(Math.abs(direction[i]) <= NEGLIGIBLE_SHARE * largest))
                        .toArray();
        String names = Words.all(Arrays.stream(free).mapToObj(i -> column(i).toString()).toList());
        String effect =
                free.length == 1
                        ? "it can change without effect"
                        : "they can change together without effect";
        return view.failure(
                subject()
                        + (loop.size() == 1 || loop.size() > NAMES_SHOWN ? " does" : " do")
                        + " not determine "
                        + names
                        + ": "
                        + effect
                        + " (the Jacobian is singular), so there is no solution or there are many",
                equation(free[0]).element());
    }

    private RunFailure withGaps(String opening) {
        List<Gap> gaps =
                Arrays.stream(loop.equations())
                        .mapToObj(loop.system()::equation)
                        .map(
                                equation -> {
                                    Evaluation evaluation =
                                            view.evaluate(equation.residual(), equation.left());
                                    return new Gap(
                                            equation,
                                            evaluation.value(equation.residual()),
                                            evaluation.value(equation.left()));
                                })
                        .sorted(Comparator.comparingDouble(Gap::relative).reversed())
                        .limit(RESIDUALS_SHOWN)
                        .toList();
        List<String> worst =
                gaps.stream()
                        .filter(gap -> gap == gaps.get(0) || gap.relative() > NEGLIGIBLE_SHARE)
                        .map(
                                gap ->
                                        "equation "
                                                + gap.equation().name()
                                                + " is off by "
                                                + Numbers.brief(Math.abs(gap.residual()))
                                                + " (left "
                                                + Numbers.brief(gap.left())
                                                + ", right "
                                                + Numbers.brief(gap.left() - gap.residual())
                                                + ")")
                        .toList();
        return view.failure(opening + ", " + Words.all(worst), gaps.get(0).equation().element());
    }

    private SystemEquation equation(int position) {
        return loop.system().equation(loop.equations()[position]);
    }

    private Column column(int position) {
        return loop.system().columns().get(loop.columns()[position]);
    }
}
