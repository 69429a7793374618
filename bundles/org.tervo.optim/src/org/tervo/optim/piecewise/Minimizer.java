package org.tervo.optim.piecewise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.tervo.math.size.TermSizes;
import org.tervo.optim.linear.LinearProgram;
import org.tervo.optim.linear.LinearSolution;
import org.tervo.optim.linear.Simplex;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.optim.nonlinear.NonlinearProgram;
import org.tervo.optim.nonlinear.Optimality;

/**
 * Finds a minimum that can be relied on. Convex kinks become hidden variables. GRG then crosses the other kinks freely,
 * and where it ends on one, or cannot end, {@link Sides} takes over.
 */
public final class Minimizer {
    /**
     * The tolerance of the first-order check. It is far looser than GRG's own, so that it fails only on a real slope.
     */
    private static final double STATIONARY = 1e-5;
    /**
     * The share of the objective's size by which a point of a convex program may be off, and still count as its
     * optimum.
     */
    private static final double SMALL_GAP = 1e-6;

    /** After so many iterations among kinks, GRG is taken to be zigzagging along one. */
    private static final int ITERATIONS_AMONG_KINKS = 150;

    /** Of more kinks than this, only those near their ties get sides. */
    private static final int FEW_KINKS = 300;

    /** Near a tie means that the two sides differ by at most this share of their terms. */
    private static final double NEAR = 1e-3;

    private static final int MOST_ROUNDS = 100;

    private final Formulation formulation;
    private final Grg.Controls controls;
    private int iterations;
    private Optional<Grg> running = Optional.empty();
    private Optional<Lifted> runningOn = Optional.empty();

    public Minimizer(Formulation formulation, Grg.Controls controls) {
        this.formulation = formulation;
        this.controls = controls;
    }

    /** Takes a start for the columns. */
    public Minimum from(double[] start) {
        return formulation.hasSteps()
                ? new Staircases(formulation, controls).search(start)
                : search(start).after(iterations);
    }

    /** For one branch of a larger search, which needs no account of why a linear program is infeasible. */
    Minimum ofBranch(double[] start) {
        Lifted lifted = withConvexKinksHidden();
        if (!lifted.isLinear()) {
            return search(start).after(iterations);
        }
        LinearSolution solution = simplex(lifted.program);
        if (solution.outcome() == LinearSolution.Outcome.OPTIMAL) {
            return judge(lifted, stationaryAt(solution)).after(iterations);
        }
        if (solution.outcome() != LinearSolution.Outcome.INFEASIBLE) {
            return search(start).after(iterations);
        }
        int size = formulation.functions().lower().length;
        return Minimum.unproved(
                new Grg.Solution(Grg.Outcome.INFEASIBLE, Arrays.copyOf(start, size), new double[size], iterations));
    }

    private Minimum search(double[] start) {
        Optional<Lifted> convex = Optional.empty();
        if (formulation.mayHaveConvexKinks()) {
            convex = Optional.of(withConvexKinksHidden()).filter(Lifted::hidesAny);
        }
        boolean kinked =
                convex.map(Lifted::hasKinksLeft).orElse(formulation.functions().hasKinks());
        Minimum found = crossKinks(convex, start, kinked ? ITERATIONS_AMONG_KINKS : Integer.MAX_VALUE);
        for (int round = 0; kinked && needsSides(found, convex, round == 0); round++) {
            double[] x = columnsOf(found.solution());
            Minimum next = bySides(x);
            if (next.solution().outcome() == Grg.Outcome.UNDEFINED
                    || next.solution().outcome() == Grg.Outcome.INFEASIBLE) {
                boolean cutShort = found.solution().outcome() == Grg.Outcome.ITERATION_LIMIT;
                return cutShort ? crossKinks(convex, x, Integer.MAX_VALUE) : found;
            }
            if (!hasEnded(next.solution())) {
                return next;
            }
            Optional<double[]> better = grg(Optional.empty(), 0).betterThan(columnsOf(next.solution()));
            if (better.isEmpty() && (next.slopeAlong().isEmpty() || round > 2)) {
                return next;
            }
            if (round == MOST_ROUNDS) {
                return Minimum.unproved(endedAs(Grg.Outcome.ITERATION_LIMIT, next.solution()));
            }
            found = crossKinks(convex, better.orElse(columnsOf(next.solution())), ITERATIONS_AMONG_KINKS);
        }
        return found;
    }

    /** After the checkpoint has thrown: the best feasible point, if there was one. */
    public Optional<Grg.Solution> soFar() {
        return running.flatMap(Grg::soFar)
                .map(best -> runningOn.isPresent() ? runningOn.get().lowered(best) : best);
    }

    /** Whether a search is at a feasible point from which it can go no further. */
    static boolean hasEnded(Grg.Solution solution) {
        return solution.outcome() == Grg.Outcome.STATIONARY || solution.outcome() == Grg.Outcome.STALLED;
    }

    static Grg.Solution endedAs(Grg.Outcome outcome, Grg.Solution solution) {
        return new Grg.Solution(outcome, solution.values(), solution.reducedCosts(), solution.iterations());
    }

    private boolean needsSides(Minimum found, Optional<Lifted> convex, boolean first) {
        Grg.Solution solution = found.solution();
        return switch (solution.outcome()) {
            case STATIONARY, STALLED ->
                found.slopeAlong().isPresent()
                        || (convex.isPresent() ? convex.get().isAtKinkLeft(solution) : formulation.isAtKink(solution));
            case ITERATION_LIMIT -> iterations < controls.mostIterations();
            case INFEASIBLE -> first;
            default -> false;
        };
    }

    private Minimum crossKinks(Optional<Lifted> convex, double[] start, int mostIterations) {
        if (convex.isEmpty()) {
            return judge(formulation.functions(), run(convex, start, mostIterations));
        }
        Lifted lifted = convex.get();
        Optional<Grg.Solution> vertex = lifted.isLinear() ? bySimplex(lifted.program) : Optional.empty();
        Grg.Solution found = vertex.orElseGet(() -> run(convex, lifted.raised(start), mostIterations));
        if (found.outcome() == Grg.Outcome.INFEASIBLE) {
            // Only the program's own rows can name the conflict, and a model's equations must still hold.
            Grg.Solution plain = run(
                    Optional.empty(),
                    start,
                    ITERATIONS_AMONG_KINKS + formulation.functions().pattern().rows());
            if (plain.outcome() == Grg.Outcome.INFEASIBLE) {
                return Minimum.unproved(plain);
            }
            found = run(convex, lifted.raised(columnsOf(plain)), mostIterations);
        }
        return judge(lifted, found);
    }

    private Minimum bySides(double[] x) {
        GraphFormulas formulas = formulation.formulas();
        int[] kinks = Kinks.under(formulas.graph(), column -> true, formulas.roots());
        TermSizes terms = new TermSizes(formulas.graph(), kinks).moveTo(column -> x[column]);
        IntPredicate wanted = kink -> Double.isFinite(terms.value(kink))
                && (kinks.length <= FEW_KINKS || Kinks.isNear(formulas.graph(), kink, terms, NEAR));
        Lifted lifted = new Lifted(formulas, formulation.functions().sizes(), wanted);
        Sides sides = new Sides(lifted, formulas, from -> run(Optional.of(lifted), from.values(), Integer.MAX_VALUE));
        return judge(lifted, sides.search(x));
    }

    private Grg.Solution run(Optional<Lifted> lifted, double[] start, int mostIterations) {
        Grg grg = grg(lifted, Math.min(mostIterations, controls.mostIterations() - iterations));
        running = Optional.of(grg);
        runningOn = lifted;
        Grg.Solution solution = grg.solveThoroughly(start);
        iterations += solution.iterations();
        return solution;
    }

    private Grg grg(Optional<Lifted> lifted, int mostIterations) {
        int before = iterations;
        double offset = lifted.map(Lifted::objectiveConstant).orElse(0.0);
        return new Grg(
                lifted.isPresent() ? programOf(lifted.get()) : formulation.functions(),
                new Grg.Controls(
                        controls.hessian(),
                        controls.mostDense(),
                        controls.tolerance(),
                        mostIterations,
                        (count, value, feasible) ->
                                controls.watcher().reached(before + count, feasible ? value + offset : value, feasible),
                        controls.checkpoint()));
    }

    private LinearSolution simplex(NonlinearProgram linear) {
        double[] cost = new double[linear.pattern().columns()];
        double[] entries = new double[linear.pattern().entries()];
        linear.differentiate(new double[cost.length], cost, entries);
        LinearSolution solution = Simplex.solve(
                new LinearProgram(linear.pattern().with(entries), cost, linear.lower(), linear.upper()),
                List.of(),
                new Simplex.Controls(false, controls.mostIterations(), count -> controls.checkpoint()
                        .run()));
        iterations += solution.iterations();
        return solution;
    }

    /** Nothing unless it finds an optimum; GRG then says what is wrong. */
    private Optional<Grg.Solution> bySimplex(NonlinearProgram linear) {
        LinearSolution solution = simplex(linear);
        if (solution.outcome() != LinearSolution.Outcome.OPTIMAL) {
            return Optional.empty();
        }
        return Optional.of(stationaryAt(solution));
    }

    private static Grg.Solution stationaryAt(LinearSolution optimum) {
        return new Grg.Solution(Grg.Outcome.STATIONARY, optimum.values(), optimum.reducedCosts(), 0);
    }

    private Lifted withConvexKinksHidden() {
        return new Lifted(formulation.formulas(), formulation.functions().sizes(), kink -> false);
    }

    private NonlinearProgram programOf(Lifted lifted) {
        return new Reformulated(lifted.program, lifted.sizes, formulation);
    }

    private Minimum judge(Lifted lifted, Grg.Solution solution) {
        Minimum found = judge(programOf(lifted), solution);
        OptionalInt along = found.slopeAlong();
        return new Minimum(
                lifted.lowered(solution),
                along.isPresent() ? OptionalInt.of(lifted.ownNumber(along.getAsInt())) : along,
                found.closesGap(),
                found.isFlat());
    }

    private static Minimum judge(NonlinearProgram program, Grg.Solution solution) {
        if (!hasEnded(solution)) {
            return Minimum.unproved(solution);
        }
        double[] costs = solution.reducedCosts();
        double[] duals = Arrays.copyOfRange(costs, program.pattern().columns(), costs.length);
        Optimality.Evidence evidence = Optimality.examine(program, solution.values(), duals, STATIONARY);
        return new Minimum(solution, evidence.slopeAlong(), evidence.gap() <= SMALL_GAP, evidence.isFlat());
    }

    private double[] columnsOf(Grg.Solution solution) {
        return Arrays.copyOf(
                solution.values(), formulation.functions().pattern().columns());
    }
}
