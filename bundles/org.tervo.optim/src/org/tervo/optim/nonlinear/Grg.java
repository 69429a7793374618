package org.tervo.optim.nonlinear;

import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The generalised reduced gradient method after Drud's CONOPT (1985), as Mihályffy and Bagdy (1986)
 * describe it. Once it has a feasible point, all later ones are feasible too. No lower bound may
 * exceed its upper one.
 */
public final class Grg {
    /**
     * How far off, in scales, other starts are tried where the given one is undefined or leads to
     * no feasible point.
     */
    private static final double[] REACHES = {1, 0.03, 3, 1, 10, 100};

    private static final double MARGIN = 0.1;

    /** Why it ended. Only INFEASIBLE and UNDEFINED never have a feasible point. */
    public enum Outcome {
        STATIONARY,
        STALLED,
        UNBOUNDED,
        ITERATION_LIMIT,
        INFEASIBLE,
        UNDEFINED
    }

    /**
     * Where the curvature comes from while the superbasic variables are few, if the program offers
     * any.
     */
    public enum Hessian {
        EXACT,
        BFGS
    }

    /** Hears of each iteration. */
    public interface Watcher {
        /** The value is the objective at a feasible point, else the scaled sum of violations. */
        void reached(int iterations, double value, boolean feasible);
    }

    /**
     * How to solve.
     *
     * @param mostDense up to so many superbasic variables, their curvature is kept as a matrix
     * @param checkpoint is called often, and may throw to end the solve
     */
    public record Controls(
            Hessian hessian,
            int mostDense,
            double tolerance,
            int mostIterations,
            Watcher watcher,
            Runnable checkpoint) {
        public static final Controls DEFAULT =
                new Controls(
                        Hessian.EXACT,
                        60,
                        1e-8,
                        100_000,
                        (iterations, value, feasible) -> {},
                        () -> {});
    }

    /**
     * Where it ended. Arrays run over the columns and then the rows.
     *
     * @param reducedCosts the change of the objective for each unit that a variable's bound moves.
     *     If infeasible, that of the sum of violations instead, which shows the bounds in conflict
     */
    public record Solution(
            Outcome outcome, double[] values, double[] reducedCosts, int iterations) {}

    private final Iterate iterate;
    private final FeasibleStart start;
    private final Descent descent;
    private boolean placed;

    public Grg(NonlinearProgram program, Controls controls) {
        iterate = new Iterate(program, controls.checkpoint());
        start = new FeasibleStart(iterate);
        descent = new Descent(iterate, controls);
    }

    /** Takes a start for the columns. */
    public Solution solve(double[] x) {
        Optional<Solution> closest = Optional.empty();
        int tries = 0;
        SplittableRandom random = new SplittableRandom(1);
        for (int attempt = 0; attempt <= (iterate.structured ? 1 : REACHES.length); attempt++) {
            if (!start.place(
                    attempt == 0 || iterate.structured
                            ? withinBounds(x)
                            : displaced(x, attempt, random))) {
                continue;
            }
            // The second try goes without Newton steps, which may be what led astray.
            if (++tries != 2) {
                start.approach();
            }
            if (iterate.structured && attempt == 0 && !start.isFeasible()) {
                continue;
            }
            start.relaxViolatedRows();
            Outcome outcome = iterate.aim.violated() > 0 ? descent.run() : Outcome.STATIONARY;
            if (iterate.aim.violated() == 0) {
                placed = true;
                return solution(descent.run());
            }
            if (outcome == Outcome.ITERATION_LIMIT) {
                return solution(outcome);
            }
            if (closest.isEmpty()) {
                closest = Optional.of(solution(Outcome.INFEASIBLE));
            }
        }
        if (closest.isEmpty()) {
            start.place(x);
        }
        Solution found = closest.orElseGet(() -> solution(Outcome.UNDEFINED));
        return new Solution(found.outcome(), found.values(), found.reducedCosts(), iterations());
    }

    /** After the checkpoint has thrown: the best feasible point, if there was one. */
    public Optional<Solution> soFar() {
        return placed ? Optional.of(solution(Outcome.ITERATION_LIMIT)) : Optional.empty();
    }

    private int iterations() {
        return start.iterations() + descent.iterations();
    }

    private Solution solution(Outcome outcome) {
        double[] reducedCosts = iterate.slopes.clone();
        for (int row = 0; row < iterate.aim.rows; row++) {
            reducedCosts[iterate.aim.columns + row] -= iterate.aim.penalties[row];
        }
        double[] z = iterate.point.z;
        boolean nudged =
                outcome != Outcome.UNDEFINED
                        && !iterate.restoration.isDefined(iterate.newPoint(), z);
        return new Solution(
                outcome, nudged ? iterate.at.inside(z) : z.clone(), reducedCosts, iterations());
    }

    /** A start beyond a bound says nothing for that bound, so it goes a little inside. */
    private double[] withinBounds(double[] x) {
        Aim aim = iterate.aim;
        double[] moved = new double[aim.columns];
        for (int column = 0; column < aim.columns; column++) {
            double value = aim.clamp(column, x[column]);
            double margin =
                    iterate.structured
                            ? 0
                            : MARGIN
                                    * Math.min(
                                            aim.upper[column] - aim.lower[column],
                                            Math.max(1, Math.abs(value)));
            moved[column] = value + Math.signum(value - x[column]) * margin;
        }
        return moved;
    }

    /** Off the bounds and off the zeros of the start; in the later attempts to either side. */
    private double[] displaced(double[] x, int attempt, SplittableRandom random) {
        Aim aim = iterate.aim;
        double[] moved = new double[aim.columns];
        for (int column = 0; column < aim.columns; column++) {
            double value = aim.clamp(column, x[column]);
            double reach =
                    Math.min(
                                    aim.upper[column] - aim.lower[column],
                                    Math.max(1, Math.abs(value)) * REACHES[attempt - 1])
                            * (0.1 + 0.4 * random.nextDouble());
            boolean down =
                    aim.room(column, value, 1) < reach
                            || attempt > 3
                                    && random.nextBoolean()
                                    && aim.room(column, value, -1) > reach;
            moved[column] = value + (down ? -reach : reach);
        }
        return moved;
    }
}
