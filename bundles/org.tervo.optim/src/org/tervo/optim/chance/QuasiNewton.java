package org.tervo.optim.chance;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tervo.math.normal.Gauss;
import org.tervo.math.normal.Probability;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.optim.nonlinear.Optimality;

/**
 * A trust-region method on the logarithms of the probabilities. Each step solves the whole program by GRG with a
 * {@link ScoreModel} in place of each block, so it costs one gradient of each probability. While the models cannot
 * reach their levels, the step raises the lowest score instead.
 */
public final class QuasiNewton {
    /** How far past their levels the scores are raised, so that the cost has room to fall. */
    private static final double ROOM = 0.02;

    /** In standard deviations. Over a shorter step, the change of a probability is no longer told from its error. */
    private static final double LEAST_RADIUS = 1e-7;

    /**
     * A step is taken if it gains this share of what the models predict. It is low, since each trial costs a gradient.
     */
    private static final double LEAST_RATIO = 0.05;

    /** Above this share, the region grows. */
    private static final double GOOD_RATIO = 0.5;

    /** In standard deviations: about the way from even odds to certainty. */
    private static final double LARGEST_RADIUS = 4;

    /** A point is shown as reliable on the way if its risk exceeds the allowed one by less than about this share. */
    private static final double NEARLY_RELIABLE = 1e-3;

    /** A predicted gain below this share of the objective is its rounding error. */
    private static final double ROUNDING = 1e-14;

    /** What GRG's own tolerance may leave of a shortfall, however fine the precision that is asked for. */
    private static final double SCORE_TOLERANCE = 1e-9;

    /** With a tenth more risk than allowed, the region may hold no reliable point, so the scores are raised first. */
    private static final double FAR_SHORT = 0.1;

    /** A step is refused if a score is lower than both its level and its model by this factor. */
    private static final double WORST_MISS = 1.5;

    private final ChanceProgram program;
    private final Subproblems subproblems;
    private final ChanceProgram.Watcher watcher;
    private final List<ScoreModel> models;

    /** Why it ended. */
    public enum Outcome {
        SETTLED,
        UNREACHABLE,
        UNBOUNDED,
        ITERATION_LIMIT,
        FAILED
    }

    /**
     * Where it ended.
     *
     * @param reducedCosts over the columns and then the rows
     * @param prices the objective's rise for each unit of each block's score
     */
    public record Solution(Outcome outcome, double[] x, double[] reducedCosts, double[] prices, int iterations) {}

    /**
     * What to seek.
     *
     * @param precision it ends once a step would gain less than this much score is worth
     * @param reliableOnly whether any point that reaches the levels will do
     */
    public record Aim(
            ChanceProgram.Probabilities probabilities, double precision, int mostIterations, boolean reliableOnly) {}

    private record Step(Grg.Outcome outcome, boolean reaching, double[] x, double[] reducedCosts, double[] prices) {}

    /**
     * How a step turned out: the ratio of the actual gain to the predicted one, whether little was predicted, and its
     * length.
     */
    private record Trial(double ratio, boolean small, double length) {}

    public QuasiNewton(ChanceProgram program, Subproblems subproblems, ChanceProgram.Watcher watcher) {
        this.program = program;
        this.subproblems = subproblems;
        this.watcher = watcher;
        models = program.blocks().stream().map(ScoreModel::new).toList();
    }

    /** The start must satisfy the program's own rows. What earlier calls learnt of the curvature is kept. */
    public Solution solve(double[] start, Aim aim) {
        double[] x = Arrays.copyOf(start, program.columns());
        List<Probability> first = estimates(aim, x);
        Step step = new Step(Grg.Outcome.STATIONARY, true, x, new double[0], new double[0]);
        if (first.stream().anyMatch(estimate -> !(estimate.value() > 0))) {
            return end(Outcome.UNREACHABLE, x, step, 0);
        }
        moveTo(x, first);
        double radius = 1;
        for (int iteration = 0; iteration < aim.mostIterations(); iteration++) {
            if (aim.reliableOnly() && shortfall() <= 0) {
                return end(Outcome.SETTLED, x, step, iteration);
            }
            step = propose(x, radius, aim);
            if (step.outcome() == Grg.Outcome.UNBOUNDED) {
                return end(Outcome.UNBOUNDED, step.x(), step, iteration);
            }
            if (!isFeasible(step)) {
                return end(Outcome.FAILED, x, step, iteration);
            }
            if (step.reaching() && shortfall() < 0) {
                // GRG failed on the step that was wanted, and the point is reliable already.
                radius /= 4;
                if (radius < LEAST_RADIUS) {
                    return end(Outcome.FAILED, x, step, iteration);
                }
                continue;
            }
            List<Probability> there = estimates(aim, step.x());
            Trial trial = judge(x, step, there, aim);
            if (trial.ratio() < LEAST_RATIO) {
                radius = Math.min(radius, trial.length()) / 2;
            } else {
                radius = trial.ratio() > GOOD_RATIO
                        ? Math.min(LARGEST_RADIUS, Math.max(radius, 2 * trial.length()))
                        : radius;
                x = step.x();
                moveTo(x, there);
                watcher.reached(x, program.objective(x), shortfall() < NEARLY_RELIABLE);
            }
            if (radius < LEAST_RADIUS || trial.small() && isSteady(step, aim)) {
                return end(step.reaching() ? Outcome.UNREACHABLE : Outcome.SETTLED, x, step, iteration + 1);
            }
        }
        return end(Outcome.ITERATION_LIMIT, x, step, aim.mostIterations());
    }

    /**
     * The least objective under the tangents at the last point, where no row alone may be less likely than its block's
     * level. If the program is convex, no feasible point is better. Minus infinity if there is no such least value.
     *
     * @param margins how much each block's score may have been underestimated
     */
    public double lowerBound(double[] x, double[] margins) {
        return lowerBound(program, x, margins);
    }

    /** The same over a relaxation of the program, with the same columns and blocks. */
    public double lowerBound(ChanceProgram relaxation, double[] x, double[] margins) {
        Extended relaxed = new Extended(
                relaxation.base(),
                IntStream.range(0, margins.length)
                        .mapToObj(block -> models.get(block).tangent(margins[block]))
                        .toList(),
                false);
        for (ChanceProgram.Block block : program.blocks()) {
            Arrays.stream(block.limitColumns())
                    .forEach(column -> relaxed.lower()[column] = Gauss.quantile(block.level()));
        }
        Grg.Solution solution =
                subproblems.solve(relaxed, relaxation.nonlinear().isEmpty(), x);
        return solution.outcome() == Grg.Outcome.STATIONARY
                ? program.objective(solution.values())
                : Double.NEGATIVE_INFINITY;
    }

    /** The column or row along which the objective still falls at the last point, by the first-order conditions. */
    public OptionalInt worstVariable(Solution solution, double tolerance) {
        Extended tangents = new Extended(
                program.base(), models.stream().map(model -> model.tangent(0)).toList(), false);
        double[] x = Arrays.copyOf(solution.x(), program.columns() + 1);
        double[] rows = new double[tangents.pattern().rows()];
        double objective = tangents.evaluate(x, rows);
        for (int block = 0; block < models.size(); block++) {
            rows[program.rows() + block] =
                    rows[program.rows() + block] < -1 + tolerance ? -1 : rows[program.rows() + block];
        }
        double[] duals = DoubleStream.concat(
                        Arrays.stream(solution.reducedCosts()).skip(program.columns()),
                        Arrays.stream(solution.prices()))
                .toArray();
        return Optimality.worstVariable(
                tangents,
                DoubleStream.concat(Arrays.stream(x), Arrays.stream(rows)).toArray(),
                duals,
                objective,
                tolerance);
    }

    /** Lets the models learn from the step's end, too. */
    private Trial judge(double[] x, Step step, List<Probability> there, Aim aim) {
        double[] modelled =
                models.stream().mapToDouble(model -> model.value(step.x())).toArray();
        double[] scores = IntStream.range(0, models.size())
                .mapToDouble(block ->
                        program.blocks().get(block).score(there.get(block).value()))
                .toArray();
        double predicted = gain(step, x, modelled);
        boolean small = predicted
                <= (step.reaching()
                        ? aim.precision()
                        : aim.precision() * Arrays.stream(step.prices()).sum()
                                + ROUNDING * Math.abs(program.objective(x)));
        boolean near = IntStream.range(0, scores.length)
                .allMatch(block -> scores[block] >= WORST_MISS * Math.min(-1, modelled[block]));
        IntStream.range(0, models.size()).forEach(block -> models.get(block).learn(step.x(), there.get(block)));
        return new Trial(
                !near ? 0 : small ? 1 : gain(step, x, scores) / predicted,
                small,
                models.stream()
                        .mapToDouble(model -> model.distance(step.x()))
                        .max()
                        .orElse(0));
    }

    /** Whether the next step would be of the same kind. */
    private boolean isSteady(Step step, Aim aim) {
        return step.reaching() ? shortfall() > 0 : shortfall() <= 10 * aim.precision() + SCORE_TOLERANCE;
    }

    private Step propose(double[] x, double radius, Aim aim) {
        double[] start = x;
        if (aim.reliableOnly() || shortfall() > FAR_SHORT) {
            Step reach = step(x, radius, true);
            if (aim.reliableOnly()
                    || !isFeasible(reach)
                    || models.stream().anyMatch(model -> model.value(reach.x()) < -1)) {
                return reach;
            }
            start = reach.x();
        }
        Step step = step(start, radius, false);
        return isFeasible(step) || step.outcome() == Grg.Outcome.UNBOUNDED && shortfall() <= 0
                ? step
                : step(x, radius, true);
    }

    private Step step(double[] x, double radius, boolean reaching) {
        Extended extended = new Extended(program.base(), models, reaching);
        models.forEach(model -> model.confine(radius, extended.lower(), extended.upper()));
        double[] start = Arrays.copyOf(x, program.columns() + 1);
        if (reaching) {
            extended.upper()[program.columns()] = ROOM;
            start[program.columns()] = Math.min(ROOM, -shortfall());
        }
        Grg.Solution solution = subproblems.solve(extended, false, start);
        // From a feasible start, GRG is feasible wherever it runs out of iterations.
        boolean cutShort = solution.outcome() == Grg.Outcome.ITERATION_LIMIT && shortfall() <= 0;
        return new Step(
                cutShort ? Grg.Outcome.STALLED : solution.outcome(),
                reaching,
                Arrays.copyOf(solution.values(), program.columns()),
                extended.narrowed(solution.reducedCosts()),
                Arrays.stream(extended.ofFurther(solution.reducedCosts()))
                        .map(price -> Math.max(0, price))
                        .toArray());
    }

    /** The rise of the lowest score, or the fall of the Lagrangian. */
    private double gain(Step step, double[] from, double[] scores) {
        if (step.reaching()) {
            return Math.min(ROOM - 1, Arrays.stream(scores).min().orElse(0)) + 1 + shortfall();
        }
        return program.objective(from)
                - program.objective(step.x())
                + IntStream.range(0, scores.length)
                        .mapToDouble(block -> step.prices()[block]
                                * (scores[block] - models.get(block).score()))
                        .sum();
    }

    /** By how much the lowest score misses its level. */
    private double shortfall() {
        return -1 - models.stream().mapToDouble(ScoreModel::score).min().orElse(0);
    }

    private List<Probability> estimates(Aim aim, double[] x) {
        return IntStream.range(0, models.size())
                .mapToObj(block -> aim.probabilities().at(block, x, true))
                .toList();
    }

    private void moveTo(double[] x, List<Probability> estimates) {
        IntStream.range(0, models.size()).forEach(block -> models.get(block).moveTo(x, estimates.get(block)));
    }

    private static boolean isFeasible(Step step) {
        return step.outcome() == Grg.Outcome.STATIONARY || step.outcome() == Grg.Outcome.STALLED;
    }

    private static Solution end(Outcome outcome, double[] x, Step last, int iterations) {
        return new Solution(outcome, x, last.reducedCosts(), last.prices(), iterations);
    }
}
