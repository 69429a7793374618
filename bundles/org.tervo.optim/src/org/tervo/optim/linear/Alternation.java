package org.tervo.optim.linear;

import java.util.ArrayList;
import java.util.List;
import org.tervo.optim.linear.LinearSolution.Outcome;
import org.tervo.optim.linear.LinearSolution.Standing;

/**
 * Both simplex methods on one scaled program. The dual method reaches a feasible point and the primal one takes out
 * what the shifted costs left, in turns until neither has anything to do.
 */
final class Alternation {
    /**
     * Of primal and dual feasibility in the scaled program, whose usual numbers are near 1. It is loose enough to leave
     * the ratio tests a choice of pivots; {@link Refinement} removes what it lets through.
     */
    private static final double TOLERANCE = 1e-7;

    private static final int MOST_TURNS = 8;

    private final LinearProgram scaled;
    private final Vertex vertex;
    private final IterationCounter counter;
    private final DualSimplex dual;
    private final PrimalSimplex primal;
    private final boolean warm;

    Alternation(LinearProgram scaled, List<Standing> start, IterationCounter counter) {
        this.scaled = scaled;
        this.counter = counter;
        vertex = new Vertex(scaled, start);
        dual = new DualSimplex(vertex, counter);
        primal = new PrimalSimplex(vertex, counter);
        warm = !start.isEmpty();
    }

    /** The solution is in the scaled program's units. */
    LinearSolution solve(boolean primalFirst) {
        vertex.computeValues();
        vertex.computeReducedCosts();
        Outcome outcome = Outcome.OPTIMAL;
        if ((primalFirst || warm) && vertex.isPrimalFeasible(TOLERANCE)) {
            outcome = primal.solve(TOLERANCE);
            vertex.restoreBounds();
        } else {
            dual.perturbCosts();
            if (!primalFirst) {
                dual.seekDualFeasibility(TOLERANCE);
            }
        }
        return solution(outcome == Outcome.OPTIMAL ? takeTurns() : outcome);
    }

    /** The point and the reduced costs of the present basis, which at first is the start. */
    LinearSolution atVertex(Outcome outcome, double[] certificate) {
        CleanSolves solves = new CleanSolves(vertex);
        List<Standing> basis = new ArrayList<>(vertex.size);
        for (int i = 0; i < vertex.size; i++) {
            Standing resting = vertex.moves[i] < 0 ? Standing.AT_UPPER : Standing.AT_LOWER;
            basis.add(vertex.isBasic(i) ? Standing.BASIC : resting);
        }
        return new LinearSolution(
                outcome,
                solves.values(vertex.values, scaled.lower(), scaled.upper()),
                solves.reducedCosts(scaled.cost()),
                certificate,
                basis,
                counter.iterations());
    }

    private Outcome takeTurns() {
        Outcome outcome = Outcome.OPTIMAL;
        for (int turn = 0; turn < MOST_TURNS && outcome == Outcome.OPTIMAL; turn++) {
            outcome = dual.solve(TOLERANCE);
            vertex.restoreCosts();
            if (outcome != Outcome.OPTIMAL || vertex.isDualFeasible(TOLERANCE)) {
                break;
            }
            outcome = primal.solve(TOLERANCE);
            vertex.restoreBounds();
            if (vertex.isPrimalFeasible(TOLERANCE)) {
                break;
            }
        }
        return outcome;
    }

    private LinearSolution solution(Outcome outcome) {
        double[] certificate =
                switch (outcome) {
                    case INFEASIBLE -> dual.conflict();
                    case UNBOUNDED -> primal.ray();
                    default -> new double[vertex.size];
                };
        vertex.restoreBounds();
        return atVertex(outcome, certificate);
    }
}
