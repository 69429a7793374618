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
import org.tervo.solver.econometric.system.EquationTerms;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.solver.econometric.system.SystemEquation;

/** Explains why a block was not solved, from the point at which its method left the frame. */
record LoopFailures(Loop loop, PeriodView view) {
    private static final int RESIDUALS_SHOWN = 3;
    private static final int NAMES_SHOWN = 6;
    /**
     * An equation that misses by less than this share of its terms would pass the {@link SolutionCheck}, and is not
     * named.
     */
    private static final double NEGLIGIBLE_SHARE = 1e-8;

    private record Gap(SystemEquation equation, double residual, double left, double terms) {
        double relative() {
            return residual == 0 ? 0 : Math.abs(residual) / terms;
        }
    }

    /** "equation y", "equations y and z", or a large block by its size. */
    String subject() {
        List<String> names = loop.system().namesOf(loop.equations());
        return names.size() <= NAMES_SHOWN
                ? Words.named("equation", names)
                : "the block of " + names.size() + " simultaneous equations that holds " + names.get(0);
    }

    RunFailure of(DampedNewton.Outcome outcome, DampedNewton newton, Controls controls) {
        synchronized (loop.system().graph()) {
            return switch (outcome) {
                case UNDEFINED_AT_START -> undefined().orElseThrow();
                case UNDEFINED_DERIVATIVE -> undefinedDerivative();
                case SINGULAR -> singular(newton.freeDirection());
                case TOO_MANY_ITERATIONS ->
                    withGaps("no solution of "
                            + subject()
                            + " was found in "
                            + Words.count(controls.mostIterations(), "iteration")
                            + ". At the best point");
                case STALLED, CONVERGED -> withGaps("no solution of " + subject() + " was found. At the best point");
            };
        }
    }

    /** Takes the position of a variable that has grown without bound, or -1. */
    RunFailure ofSweeps(int sweeps, int runaway) {
        synchronized (loop.system().graph()) {
            String advice = ". Try method = newton, or a damping below 1";
            if (runaway >= 0) {
                return view.failure(
                        "Gauss-Seidel diverges on "
                                + subject()
                                + ": "
                                + column(runaway)
                                + " grows without bound"
                                + advice,
                        equation(runaway).element());
            }
            return undefined()
                    .orElseGet(() -> withGaps("Gauss-Seidel did not solve "
                            + subject()
                            + " in "
                            + Words.count(sweeps, "sweep")
                            + advice
                            + ". At the last point"));
        }
    }

    private Optional<RunFailure> undefined() {
        return Arrays.stream(loop.equations())
                .filter(number -> {
                    int residual = loop.system().equation(number).residual();
                    return !Double.isFinite(view.evaluate(residual).value(residual));
                })
                .mapToObj(view::undefined)
                .findFirst();
    }

    private RunFailure undefinedDerivative() {
        SparsePattern pattern = loop.jacobian().pattern();
        for (int unknown = 0; unknown < pattern.size(); unknown++) {
            for (int entry = pattern.starts()[unknown]; entry < pattern.starts()[unknown + 1]; entry++) {
                int node = loop.jacobian().entryNode(entry);
                Evaluation evaluation = view.evaluate(node);
                if (!Double.isFinite(evaluation.value(node))) {
                    SystemEquation equation = equation(pattern.rows()[entry]);
                    String fault = "equation " + equation.name() + " has no finite slope in " + column(unknown);
                    return view.failure(
                            fault + ": " + view.operation(evaluation, evaluation.origin(node)), equation.element());
                }
            }
        }
        return withGaps("no solution of " + subject() + " was found. At the last point");
    }

    /** Says that the block does not determine the unknowns at some positions. */
    String leavesOpen(int[] free) {
        return subject()
                + (loop.size() == 1 || loop.size() > NAMES_SHOWN ? " does" : " do")
                + " not determine "
                + Words.all(loop.namesOfColumns(free));
    }

    private RunFailure singular(double[] direction) {
        int[] free = IntStream.range(0, direction.length)
                .filter(i -> direction[i] != 0)
                .toArray();
        String effect = free.length == 1 ? "it can change without effect" : "they can change together without effect";
        return view.failure(
                leavesOpen(free)
                        + ": "
                        + effect
                        + " (the Jacobian is singular), so there is no solution or there are many",
                equation(free[0]).element());
    }

    private RunFailure withGaps(String opening) {
        List<Gap> gaps = Arrays.stream(loop.equations())
                .mapToObj(this::gapOf)
                .sorted(Comparator.comparingDouble(Gap::relative).reversed())
                .limit(RESIDUALS_SHOWN)
                .toList();
        List<String> worst = gaps.stream()
                .filter(gap -> gap == gaps.get(0) || gap.relative() > NEGLIGIBLE_SHARE)
                .map(gap -> "equation "
                        + gap.equation().name()
                        + " is off by "
                        + Numbers.brief(Math.abs(gap.residual()))
                        + " (left "
                        + Numbers.brief(gap.left())
                        + ", right "
                        + Numbers.brief(gap.left() - gap.residual())
                        + ")")
                .toList();
        return view.failure(
                opening + ", " + Words.all(worst), gaps.get(0).equation().element());
    }

    private Gap gapOf(int number) {
        SystemEquation equation = loop.system().equation(number);
        Evaluation evaluation = view.evaluate(equation.residual(), equation.left());
        return new Gap(
                equation,
                evaluation.value(equation.residual()),
                evaluation.value(equation.left()),
                new EquationTerms(view, number).moveTo(view).summed());
    }

    private SystemEquation equation(int position) {
        return loop.system().equation(loop.equations()[position]);
    }

    private Column column(int position) {
        return loop.system().columns().get(loop.columns()[position]);
    }
}
