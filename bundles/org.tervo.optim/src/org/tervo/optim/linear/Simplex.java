package org.tervo.optim.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Solves a linear program whose lower bounds do not exceed its upper ones. The dual method reaches
 * a feasible point and the primal one takes out what the shifted costs left, in turns until neither
 * has anything to do.
 */
public final class Simplex {
    private static final double TOLERANCE = 1e-7;

    /** For a last few pivots, so that the answer holds in the program's own units too. */
    private static final double FINE_TOLERANCE = 1e-10;

    private static final int MOST_TURNS = 8;

    /**
     * How to solve.
     *
     * @param primalFirst whether the primal method is to do the work, once there is a feasible
     *     point
     * @param watcher is told the iterations now and then, and may throw to end the solve
     */
    public record Controls(boolean primalFirst, int mostIterations, IntConsumer watcher) {
        public static final Controls DEFAULT =
                new Controls(false, Integer.MAX_VALUE, iterations -> {});
    }

    private final Scaling scaling;
    private final Vertex vertex;
    private final Effort effort;
    private final DualSimplex dual;
    private final PrimalSimplex primal;

    private Simplex(LinearProgram program, List<LinearSolution.Standing> start, Controls controls) {
        scaling = Scaling.of(program);
        vertex = new Vertex(scaling.apply(program), start);
        effort = new Effort(controls.mostIterations(), controls.watcher());
        dual = new DualSimplex(vertex, effort);
        primal = new PrimalSimplex(vertex, effort);
    }

    /**
     * Starts from a basis.
     *
     * @param start none, or that of a solution. Since then any numbers may have changed, and rows
     *     been appended
     */
    public static LinearSolution solve(
            LinearProgram program, List<LinearSolution.Standing> start, Controls controls) {
        return new Simplex(program, start, controls).run(controls.primalFirst(), !start.isEmpty());
    }

    private LinearSolution run(boolean primalFirst, boolean warm) {
        vertex.computeValues();
        vertex.computeReducedCosts();
        LinearSolution.Outcome outcome = LinearSolution.Outcome.OPTIMAL;
        if ((primalFirst || warm) && vertex.isPrimalFeasible(TOLERANCE)) {
            outcome = primal.solve(TOLERANCE);
            vertex.restoreBounds();
        } else {
            dual.perturbCosts();
            if (!primalFirst) {
                dual.seekDualFeasibility(TOLERANCE);
            }
        }
        outcome = outcome == LinearSolution.Outcome.OPTIMAL ? takeTurns(TOLERANCE) : outcome;
        LinearSolution found = solution(outcome);
        if (outcome == LinearSolution.Outcome.OPTIMAL
                && !isSettled(FINE_TOLERANCE)
                && takeTurns(FINE_TOLERANCE) == outcome) {
            return solution(outcome);
        }
        return found;
    }

    private LinearSolution.Outcome takeTurns(double tolerance) {
        LinearSolution.Outcome outcome = LinearSolution.Outcome.OPTIMAL;
        for (int turn = 0; turn < MOST_TURNS && outcome == LinearSolution.Outcome.OPTIMAL; turn++) {
            outcome = dual.solve(tolerance);
            vertex.restoreCosts();
            if (outcome != LinearSolution.Outcome.OPTIMAL || vertex.isDualFeasible(tolerance)) {
                break;
            }
            outcome = primal.solve(tolerance);
            vertex.restoreBounds();
            if (vertex.isPrimalFeasible(tolerance)) {
                break;
            }
        }
        return outcome;
    }

    private boolean isSettled(double tolerance) {
        return vertex.isPrimalFeasible(tolerance) && vertex.isDualFeasible(tolerance);
    }

    private LinearSolution solution(LinearSolution.Outcome outcome) {
        double[] units = scaling.units();
        double[] certificate =
                outcome == LinearSolution.Outcome.INFEASIBLE
                        ? dual.conflict()
                        : outcome == LinearSolution.Outcome.UNBOUNDED
                                ? primal.ray()
                                : new double[vertex.size];
        vertex.refineValues();
        double[] values = new double[vertex.size];
        double[] reducedCosts = new double[vertex.size];
        List<LinearSolution.Standing> basis = new ArrayList<>(vertex.size);
        for (int i = 0; i < vertex.size; i++) {
            values[i] = vertex.values[i] * units[i];
            reducedCosts[i] = vertex.reducedCosts[i] * scaling.costUnit() / units[i];
            certificate[i] *=
                    outcome == LinearSolution.Outcome.INFEASIBLE ? 1 / units[i] : units[i];
            basis.add(
                    vertex.isBasic(i)
                            ? LinearSolution.Standing.BASIC
                            : vertex.moves[i] < 0
                                    ? LinearSolution.Standing.AT_UPPER
                                    : LinearSolution.Standing.AT_LOWER);
        }
        return new LinearSolution(
                outcome, values, reducedCosts, certificate, basis, effort.iterations());
    }
}
