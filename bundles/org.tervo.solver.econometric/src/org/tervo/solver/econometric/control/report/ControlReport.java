package org.tervo.solver.econometric.control.report;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.math.size.Yardstick;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.Status;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.optim.piecewise.Minimum;
import org.tervo.solver.Annotations;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.control.grg.PeriodProgram;
import org.tervo.solver.econometric.control.problem.Bounded;
import org.tervo.solver.econometric.control.problem.ControlProblem;
import org.tervo.solver.econometric.control.problem.Horizon;
import org.tervo.solver.econometric.control.problem.Numbering;
import org.tervo.solver.econometric.control.problem.PolicyEvaluation;
import org.tervo.solver.econometric.control.problem.StartingPath;
import org.tervo.solver.econometric.period.Effort;
import org.tervo.solver.econometric.simulate.Simulation;
import org.tervo.solver.econometric.simulate.SimulationOptions;
import org.tervo.solver.econometric.system.Frame;

/** Checks the path that a search ended at, and says what it is. */
public final class ControlReport {
    /**
     * A value within this share of its size of a bound differs from it by rounding alone. The equations are checked to
     * 1e-8, so they still hold once it is put on the bound.
     */
    private static final double ROUNDING = 1e-13;

    private final PeriodProgram program;
    private final ControlProblem problem;
    private final Horizon horizon;
    private final StartingPath start;
    private final ControlResult result;
    private final Frame path;
    private final PolicyEvaluation evaluation;

    public ControlReport(PeriodProgram program, StartingPath start, ControlResult result) {
        this.program = program;
        this.start = start;
        this.result = result;
        problem = program.problem();
        horizon = problem.horizon();
        path = start.steered().setting().frame();
        evaluation = new PolicyEvaluation(horizon);

        horizon.instruments.forEach(instrument -> result.getInstruments().add(instrument.name()));
    }

    /** Returns whether some lower bound exceeds its upper one, and if so ends the result as infeasible. */
    public boolean hasCrossedBounds() {
        for (Bounded bounded : Stream.concat(horizon.instruments.stream(), horizon.limits.stream())
                .toList()) {
            String periods = horizon.periods(stage -> bounded.lower()[stage] > bounded.upper()[stage]);
            if (!periods.isEmpty()) {
                end(
                        Status.INFEASIBLE,
                        "The lower bound of " + bounded.name() + " exceeds its upper one in " + periods + ".");
                return true;
            }
        }
        return false;
    }

    /**
     * Overwrites the steered frame with the minimum's path, recomputes the model there, and gives the result its series
     * and status.
     *
     * @throws RunFailure if the path bears out no status
     */
    public void conclude(Minimum minimum, TermSums terms, Progress progress) {
        Grg.Solution solution = minimum.solution();
        if (solution.outcome() == Grg.Outcome.UNDEFINED) {
            throw new RunFailure(
                    "On the scenario's path, the equations have no finite slopes or do not settle"
                            + " their variables, so the search cannot start. A multipliers run names"
                            + " the equation.",
                    null);
        }
        double[] values = snapped(solution.values());
        program.write(values);
        horizon.measure(path);
        evaluation.take(path);
        double[] point = point(values);
        double violation = describe(point, solution.iterations(), terms, progress);
        switch (solution.outcome()) {
            case STATIONARY, STALLED -> claim(point, violation, minimum);
            case INFEASIBLE ->
                end(
                        Status.INFEASIBLE,
                        new BoundPaths(problem, point).describeConflict(solution.reducedCosts(), isLinear(), result));
            case UNBOUNDED ->
                end(
                        Status.UNBOUNDED,
                        "The objective keeps improving: it has reached "
                                + Numbers.brief(evaluation.objective())
                                + ". Give "
                                + horizon.policy.instrumentNames()
                                + " a bound or a cost.");
            default ->
                end(
                        Status.LIMIT,
                        "The search used up its "
                                + Words.count(solution.iterations(), "iteration")
                                + "."
                                + (violation > Yardstick.FEASIBLE ? " Its path is not within the bounds." : ""));
        }
    }

    /** A variable that a constraint holds is put on its bound, rather than a rounding error beside it. */
    private double[] snapped(double[] found) {
        double[] values = found.clone();
        problem.forEachBounded((bounded, stage, variable) -> {
            int column = bounded.column()
                    .map(series -> problem.numbering().column(stage, series.id()))
                    .orElse(Numbering.ABSENT);
            if (column != Numbering.ABSENT && isRoundingOff(bounded, stage, values[column])) {
                values[column] = bounded.boundAt(stage, values[column]);
            }
        });
        return values;
    }

    private static boolean isRoundingOff(Bounded bounded, int stage, double value) {
        double bound = bounded.boundAt(stage, value);
        return bound == 0
                ? Math.abs(value) < ROUNDING * bounded.sizes()[stage]
                : bounded.distance(stage, value, bound) < ROUNDING;
    }

    /** The columns and then the rows, with the equations at 0 and the constraints as written. */
    private double[] point(double[] values) {
        Numbering numbering = problem.numbering();
        double[] point = Arrays.copyOf(Arrays.copyOf(values, numbering.columns()), values.length);
        for (int limit = 0; limit < horizon.limits.size(); limit++) {
            for (int stage = 0; stage < horizon.stages(); stage++) {
                if (numbering.ofLimits[limit][stage] != Numbering.ABSENT) {
                    point[numbering.columns() + numbering.ofLimits[limit][stage]] = evaluation.value(limit, stage);
                }
            }
        }
        return point;
    }

    /** Returns the violation. */
    private double describe(double[] point, int iterations, TermSums terms, Progress progress) {
        double[] worst = {0};
        problem.forEachBounded(
                (bounded, stage, variable) -> worst[0] = Math.max(worst[0], bounded.miss(stage, point[variable])));
        path.fill(horizon.system.columns().objective().id(), evaluation.objective());
        result.getMeasures().add(0, Annotations.value("objective", null, evaluation.objective()));
        result.getMeasures().add(Annotations.value("violation", null, worst[0]));
        Effort effort = new Effort(progress);
        effort.count(iterations);
        Simulation simulation = new Simulation(start.steered(), SimulationOptions.DEFAULT_CONTROLS, effort);
        simulation.verify();
        simulation.describe(result);
        start.steered().outcomes().forEach(column -> result.getStarts()
                .add(Annotations.series(
                        column.key(), column.symbol(), start.baseline().series(column.id(), horizon.over))));
        result.getTerms().addAll(terms.on(horizon, path));
        result.getTargets().addAll(Targets.of(problem, path));
        return worst[0];
    }

    private void claim(double[] point, double violation, Minimum minimum) {
        if (!(violation <= Yardstick.FEASIBLE)) {
            throw new RunFailure("The search ended at a path that is not within the bounds.", null);
        }
        OptionalInt better = minimum.slopeAlong();
        if (better.isPresent()) {
            String[] name = {"the equations"};
            problem.forEachBounded((bounded, stage, variable) -> name[0] = variable == better.getAsInt()
                    ? bounded.name() + " in " + horizon.over.label(horizon.period(stage))
                    : name[0]);
            throw new RunFailure(
                    "The search could make no more progress. Its path is within the bounds, with"
                            + " the objective "
                            + Numbers.brief(evaluation.objective())
                            + ", but could not be shown optimal: the objective still has a slope"
                            + " along "
                            + name[0]
                            + ". A jump on the path can cause that, or a linear term that nothing"
                            + " holds back.",
                    null);
        }
        String binding = new BoundPaths(problem, point)
                .describeBinding(minimum.solution().reducedCosts(), result);
        boolean global = minimum.closesGap() && new ConvexPolicy(problem).holds();
        end(
                global ? Status.OPTIMAL : Status.LOCAL,
                "Found "
                        + (global ? "the" : "a locally")
                        + " optimal path of "
                        + horizon.policy.instrumentNames()
                        + " over "
                        + horizon.over
                        + "."
                        + binding);
    }

    /** Whether all equations and constraints are. */
    private boolean isLinear() {
        return Arrays.stream(problem.formulas().nodes, 0, problem.formulas().ofTerm(0))
                .allMatch(problem.loss()::isLinear);
    }

    private void end(Status status, String message) {
        result.setStatus(status);
        result.setMessage(message);
    }
}
