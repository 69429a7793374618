package org.tervo.solver.program;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.math.expression.Op;
import org.tervo.model.results.Status;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.optim.nonlinear.NonlinearProgram;
import org.tervo.optim.nonlinear.Plateaus;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;
import org.tervo.solver.option.Options;
import org.tervo.translate.program.ExpandedProgram;

/** Solves a program by generalised reduced gradients, and checks the point that it gives. */
final class NonlinearMethod {
    private static final double STATIONARY = 1e-5;
    private static final Set<Op> KINKS =
            EnumSet.of(Op.ABS, Op.MIN, Op.MAX, Op.SELECT, Op.LESS, Op.AT_MOST, Op.EQUAL);

    private final Report report;
    private final ExpandedProgram program;
    private final Options options;
    private final Progress progress;

    NonlinearMethod(Report report, Options options, Progress progress) {
        this.report = report;
        this.options = options;
        this.progress = progress;
        program = report.program();
    }

    void solve() {
        NonlinearProgram functions = report.functions();
        Grg grg =
                new Grg(
                        functions,
                        controls(report.sense() * program.objective().parts().constant()));
        Grg.Solution solution;
        try {
            solution =
                    grg.solve(
                            program.columns().stream()
                                    .mapToDouble(
                                            column ->
                                                    Double.isNaN(column.start())
                                                            ? 0
                                                            : column.start())
                                    .toArray());
        } catch (Stopped stopped) {
            grg.soFar().ifPresent(best -> report.setPoint(best.values(), best.iterations()));
            throw stopped;
        }
        if (solution.outcome() == Grg.Outcome.INFEASIBLE
                && new LinearMethod(report, options, progress).reportLinearConflict()) {
            return;
        }
        report.setPoint(solution.values(), solution.iterations());
        switch (solution.outcome()) {
            case STATIONARY, STALLED -> claim(functions, solution);
            case INFEASIBLE -> reportInfeasible(solution);
            case UNBOUNDED -> reportRunaway();
            case UNDEFINED ->
                    throw new RunFailure(
                            "The model is undefined at its start, and at the points tried near it. "
                                    + (Double.isFinite(report.objective())
                                                    && Arrays.stream(report.point())
                                                            .allMatch(Double::isFinite)
                                            ? "A derivative is not finite there."
                                            : report.describeViolation())
                                    + " Give the variables a start, or bounds, within the"
                                    + " functions' domains.",
                            report.offender());
            default ->
                    report.end(
                            Status.LIMIT,
                            "GRG used up its "
                                    + Words.count(
                                            SolveOptions.mostIterations(options, program),
                                            "iteration")
                                    + ". "
                                    + report.describeViolation());
        }
    }

    private Grg.Controls controls(double constant) {
        Grg.Watcher watcher =
                (iterations, value, feasible) -> {
                    if (feasible) {
                        progress.improved(report.sense() * (value + constant));
                    }
                    String state =
                            feasible
                                    ? "objective "
                                            + Numbers.brief(report.sense() * (value + constant))
                                    : "seeking a feasible point";
                    progress.report(
                            iterations / (iterations + 30.0),
                            "iteration " + iterations + ", " + state);
                };
        return new Grg.Controls(
                options.get(SolveOptions.HESSIAN).equals("bfgs")
                        ? Grg.Hessian.BFGS
                        : Grg.Hessian.EXACT,
                Grg.Controls.DEFAULT.mostDense(),
                options.get(SolveOptions.TOLERANCE),
                SolveOptions.mostIterations(options, program),
                watcher,
                progress::checkpoint);
    }

    private void claim(NonlinearProgram functions, Grg.Solution solution) {
        try {
            report.claim(
                    program.firstNonlinear().isEmpty()
                                    || program.goal().isEmpty()
                                    || new Convexity(program, progress::checkpoint)
                                                    .hasNoFalseOptima()
                                            && !Plateaus.hasLowerGround(
                                                    functions,
                                                    Arrays.copyOf(
                                                            report.point(),
                                                            program.columns().size()))
                            ? Status.OPTIMAL
                            : Status.LOCAL,
                    functions,
                    solution.reducedCosts(),
                    STATIONARY,
                    "GRG could make no more progress. ");
        } catch (RunFailure failure) {
            int[] roots =
                    IntStream.concat(
                                    IntStream.of(program.objective().node()),
                                    program.lines().stream()
                                            .mapToInt(line -> line.formula().node()))
                            .toArray();
            boolean kinked =
                    Arrays.stream(program.graph().under(roots))
                            .anyMatch(node -> KINKS.contains(program.graph().op(node)));
            throw kinked
                    ? failure.followedBy(
                            " The model has kinks (abs, min, max or if), at which slopes say"
                                + " little. Write each as a variable with constraints: t >= e and t"
                                + " >= -e in place of abs(e).")
                    : failure;
        }
    }

    private void reportInfeasible(Grg.Solution solution) {
        double[] weights = solution.reducedCosts().clone();
        double largest = Arrays.stream(weights).map(Math::abs).max().orElse(0);
        for (int variable = 0; variable < weights.length; variable++) {
            boolean bounded =
                    Double.isFinite(
                            (weights[variable] > 0 ? report.lower() : report.upper())[variable]);
            boolean inside =
                    variable < program.columns().size()
                            && report.point()[variable] > report.lower()[variable]
                            && report.point()[variable] < report.upper()[variable];
            weights[variable] =
                    bounded && !inside && Math.abs(weights[variable]) > 1e-7 * largest
                            ? weights[variable]
                            : 0;
        }
        report.end(
                Status.INFEASIBLE,
                "No feasible point was found from the start or from others near it; one may still"
                        + " lie elsewhere. What stands in the way is "
                        + Conflicts.list(report, weights)
                        + ". "
                        + report.describeViolation());
    }

    private void reportRunaway() {
        if (!report.isFeasible() && Math.abs(report.objective()) < 1e9) {
            throw new RunFailure(
                    "GRG's variables grew without end. " + report.describeViolation(),
                    report.offender());
        }
        int furthest =
                IntStream.range(0, program.columns().size())
                        .boxed()
                        .max(Comparator.comparingDouble(column -> Math.abs(report.point()[column])))
                        .orElse(0);
        report.result().setCulprit(report.culprit(furthest));
        report.end(
                Status.UNBOUNDED,
                "The objective keeps "
                        + (program.maximizes() ? "rising" : "falling")
                        + ": it has reached "
                        + Numbers.brief(report.objective())
                        + ", with "
                        + program.name(furthest)
                        + " at "
                        + Numbers.brief(report.point()[furthest])
                        + ". A bound or a constraint is missing.");
    }
}
