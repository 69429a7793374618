package org.tervo.optim.linear;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tervo.math.sparse.SparseVector;

/**
 * The dual simplex method with steepest-edge pricing (Forrest and Goldfarb, 1992), after Koberstein (2005). It shifts
 * costs where it must to stay dual feasible, and ends primal feasible or with a row that proves there is no such point.
 */
final class DualSimplex {
    /** Of a column's cost: five times the feasibility tolerance, so that the ratio test tells tied costs apart. */
    private static final double PERTURBATION = 5e-7;
    /** The update of a steepest-edge weight can cancel to 0 or below, and such a row would always be chosen. */
    private static final double LEAST_WEIGHT = 1e-4;
    /** In the first phase a free variable gets this box and the others 1, so that free ones become basic first. */
    private static final double FREE_BOX = 1000;

    /** Of the cost of a row's own variable. It only breaks exact ties, and leaves the duals as they are. */
    private static final double ROW_PERTURBATION = 1e-12;

    /** The error of a basic value as a share of its terms: some hundred roundings. */
    private static final double ROUNDING = 1e-13;

    /** For each ten updates of the factors. Their errors grow, so a small entry is ever more likely to be a zero. */
    private static final double[] SMALLEST_PIVOTS = {1e-9, 3e-8, 1e-6};

    private final Vertex vertex;
    private final IterationCounter counter;
    private final DualRatioTest ratioTest;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The squared lengths of the rows of the inverse, by position. */
    private final double[] weights;

    /** The same by variable, while positions change. */
    private final double[] keptWeights;

    private final double[] squaredInfeasibility;
    private final SparseVector flipped;
    private final SparseVector projected;
    private double tolerance;
    private int leaving;

    DualSimplex(Vertex vertex, IterationCounter counter) {
        this.vertex = vertex;
        this.counter = counter;
        ratioTest = new DualRatioTest(vertex);
        weights = new double[vertex.rows];
        keptWeights = new double[vertex.size];
        squaredInfeasibility = new double[vertex.rows];
        flipped = new SparseVector(vertex.rows);
        projected = new SparseVector(vertex.rows);
        Arrays.fill(weights, 1);
    }

    /** Ties among the reduced costs are what makes the method cycle. */
    void perturbCosts() {
        for (int variable = 0; variable < vertex.size; variable++) {
            double amount = (variable < vertex.size - vertex.rows ? PERTURBATION : ROW_PERTURBATION)
                    * (1 + Math.abs(vertex.cost[variable]))
                    * (1 + random.nextDouble());
            vertex.cost[variable] += amount
                    * (vertex.isBoxed(variable) ? Math.copySign(1, vertex.cost[variable]) : vertex.moves[variable]);
        }
        vertex.computeReducedCosts();
    }

    /** Minimises the dual infeasibility, by solving the program with all bounds at or around 0. */
    void seekDualFeasibility(double within) {
        if (IntStream.range(0, vertex.size)
                .allMatch(variable -> vertex.isBoxed(variable) || vertex.dualInfeasibility(variable) <= within)) {
            return;
        }
        for (int variable = 0; variable < vertex.size; variable++) {
            double reach = vertex.isFree(variable) ? FREE_BOX : 1;
            vertex.lower[variable] = Double.isFinite(vertex.lower[variable]) ? 0 : -reach;
            vertex.upper[variable] = Double.isFinite(vertex.upper[variable]) ? 0 : reach;
            if (!vertex.isBasic(variable)) {
                vertex.putOnBound(variable, vertex.reducedCosts[variable] < 0);
            }
        }
        solve(within);
        vertex.restoreBounds();
    }

    /**
     * Overwrites the vertex, which may be any basis. OPTIMAL means primal feasible within the tolerance on fresh
     * factors, and optimal for the shifted costs; the caller restores those.
     */
    LinearSolution.Outcome solve(double within) {
        tolerance = within;
        rebuild();
        while (true) {
            leaving = chooseRow();
            if (leaving == Vertex.NONE && vertex.lu.updates() == 0) {
                return LinearSolution.Outcome.OPTIMAL;
            }
            if (leaving == Vertex.NONE) {
                rebuild();
            } else if (!counter.spend()) {
                return LinearSolution.Outcome.ITERATION_LIMIT;
            } else if (!iterate()) {
                return LinearSolution.Outcome.INFEASIBLE;
            }
        }
    }

    /**
     * After INFEASIBLE, the weights of the bounds in conflict. The nonbasic variables are independent, so without any
     * one of these bounds the others can hold: the set is minimal.
     */
    double[] conflict() {
        double sign = -Math.signum(vertex.primalInfeasibility(vertex.basic[leaving]));
        double[] cost = new double[vertex.size];
        cost[vertex.basic[leaving]] = -sign;
        double[] conflict = new CleanSolves(vertex).reducedCosts(cost);
        conflict[vertex.basic[leaving]] = sign;
        return conflict;
    }

    /** One pivot, or a repair that precedes it. Returns false if the leaving row proves the program infeasible. */
    private boolean iterate() {
        int updates = vertex.lu.updates();
        vertex.row.compute(vertex.lu, leaving);
        double weight = vertex.row.weights.squaredLength();
        boolean misjudged = weights[leaving] < weight / 4;
        weights[leaving] = weight;
        if (misjudged) {
            return true;
        }
        double excess = vertex.primalInfeasibility(vertex.basic[leaving]);
        int entering = ratioTest.choose(excess, tolerance, smallestPivot(updates));
        if (entering != Vertex.NONE) {
            vertex.solveColumn(entering);
        }
        boolean sound = entering != Vertex.NONE && vertex.isAccurate(leaving, entering);
        if (!sound && updates > 0) {
            rebuild();
            return true;
        }
        if (entering == Vertex.NONE || vertex.column.values[leaving] == 0) {
            return forgiveRounding(excess);
        }
        pivot(entering, excess > 0);
        if (!sound) {
            vertex.lu.pivotMoreStrictly();
        }
        if (!sound || vertex.needsRefactoring()) {
            rebuild();
        }
        return true;
    }

    private static double smallestPivot(int updates) {
        return SMALLEST_PIVOTS[Math.min(updates / 10, SMALLEST_PIVOTS.length - 1)];
    }

    /** An excess that is only the rounding error of large terms proves nothing, so the bound gives way. */
    private boolean forgiveRounding(double excess) {
        double terms = 0;
        for (int variable = 0; variable < vertex.size; variable++) {
            terms += Math.abs(vertex.values[variable]) * vertex.matrix.absoluteDot(variable, vertex.row.weights.values);
        }
        if (Math.abs(excess) > ROUNDING * terms) {
            return false;
        }
        int variable = vertex.basic[leaving];
        (excess > 0 ? vertex.upper : vertex.lower)[variable] = vertex.values[variable];
        updateInfeasibility(leaving);
        return true;
    }

    private void pivot(int entering, boolean toUpper) {
        int variable = vertex.basic[leaving];
        double pivot = vertex.column.values[leaving];
        flip();
        updateWeights(pivot);
        vertex.advance(entering, (vertex.values[variable] - (toUpper ? vertex.upper : vertex.lower)[variable]) / pivot);
        if (vertex.reducedCosts[entering] / pivot * (toUpper ? 1 : -1) < 0) {
            shiftCost(entering, 0);
        }
        vertex.exchange(leaving, entering, toUpper);
        updateInfeasibility(vertex.column);
        updateInfeasibility(flipped);
    }

    /** Sends the variables that the ratio test passed to their other bounds. */
    private void flip() {
        flipped.clear();
        for (int i = 0; i < ratioTest.flips(); i++) {
            int variable = ratioTest.flipped(i);
            double before = vertex.values[variable];
            vertex.putOnBound(variable, vertex.moves[variable] > 0);
            vertex.matrix.addColumn(variable, vertex.values[variable] - before, flipped);
        }
        if (flipped.count > 0) {
            vertex.lu.solve(flipped);
        }
        for (int i = 0; i < flipped.count; i++) {
            vertex.values[vertex.basic[flipped.indices[i]]] -= flipped.values[flipped.indices[i]];
        }
    }

    private void updateWeights(double pivot) {
        projected.set(vertex.row.weights);
        vertex.lu.solve(projected);
        double weight = weights[leaving] / (pivot * pivot);
        double factor = -2 / pivot;
        SparseVector column = vertex.column;
        for (int i = 0; i < column.count; i++) {
            int position = column.indices[i];
            double entry = column.values[position];
            double updated = weights[position] + entry * (weight * entry + factor * projected.values[position]);
            weights[position] = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT;
        }
        weights[leaving] = Math.max(LEAST_WEIGHT, weight);
    }

    /** Pricing: the position with the greatest infeasibility for the length of its edge, or NONE. */
    private int chooseRow() {
        int best = Vertex.NONE;
        double merit = 0;
        for (int position = 0; position < weights.length; position++) {
            if (squaredInfeasibility[position] > merit * weights[position]) {
                merit = squaredInfeasibility[position] / weights[position];
                best = position;
            }
        }
        return best;
    }

    /** Computes all anew on fresh factors, and restores dual feasibility by flipping bounds or shifting costs. */
    private void rebuild() {
        if (vertex.lu.updates() > 0) {
            for (int position = 0; position < vertex.rows; position++) {
                keptWeights[vertex.basic[position]] = weights[position];
            }
            vertex.refactor();
            Arrays.setAll(weights, position -> Math.max(LEAST_WEIGHT, keptWeights[vertex.basic[position]]));
        }
        vertex.computeReducedCosts();
        for (int variable = 0; variable < vertex.size; variable++) {
            if (vertex.dualInfeasibility(variable) <= tolerance) {
                continue;
            }
            if (vertex.isBoxed(variable)) {
                vertex.putOnBound(variable, vertex.moves[variable] > 0);
            } else {
                shiftCost(variable, vertex.moves[variable] * tolerance * (1 + random.nextDouble()));
            }
        }
        vertex.computeValues();
        for (int position = 0; position < vertex.rows; position++) {
            updateInfeasibility(position);
        }
    }

    private void shiftCost(int variable, double reducedCost) {
        vertex.cost[variable] += reducedCost - vertex.reducedCosts[variable];
        vertex.reducedCosts[variable] = reducedCost;
    }

    private void updateInfeasibility(SparseVector changed) {
        for (int i = 0; i < changed.count; i++) {
            updateInfeasibility(changed.indices[i]);
        }
    }

    private void updateInfeasibility(int position) {
        double excess = vertex.primalInfeasibility(vertex.basic[position]);
        squaredInfeasibility[position] = Math.abs(excess) > tolerance ? excess * excess : 0;
    }
}
