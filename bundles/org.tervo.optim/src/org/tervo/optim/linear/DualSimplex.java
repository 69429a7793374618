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
    private static final double PERTURBATION = 5e-7;
    private static final double LEAST_WEIGHT = 1e-4;
    private static final double FREE_BOX = 1000;

    private final Vertex vertex;
    private final Effort effort;
    private final DualRatioTest ratioTest;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The squared lengths of the rows of the inverse, by position. */
    private final double[] weights;

    /** The same by variable, while positions change. */
    private final double[] keptWeights;

    private final double[] squaredExcess;
    private final SparseVector flipped;
    private final SparseVector projected;
    private double tolerance;
    private int leaving;

    DualSimplex(Vertex vertex, Effort effort) {
        this.vertex = vertex;
        this.effort = effort;
        ratioTest = new DualRatioTest(vertex);
        weights = new double[vertex.rows];
        keptWeights = new double[vertex.size];
        squaredExcess = new double[vertex.rows];
        flipped = new SparseVector(vertex.rows);
        projected = new SparseVector(vertex.rows);
        Arrays.fill(weights, 1);
    }

    /** Ties among the reduced costs are what makes the method cycle. */
    void perturbCosts() {
        for (int variable = 0; variable < vertex.size; variable++) {
            double amount = (variable < vertex.size - vertex.rows ? PERTURBATION : 1e-12)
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
                .allMatch(variable -> vertex.isBoxed(variable) || vertex.attraction(variable) <= within)) {
            return;
        }
        for (int variable = 0; variable < vertex.size; variable++) {
            double reach = vertex.isFree(variable) ? FREE_BOX : 1;
            vertex.lower[variable] = Double.isFinite(vertex.lower[variable]) ? 0 : -reach;
            vertex.upper[variable] = Double.isFinite(vertex.upper[variable]) ? 0 : reach;
            if (!vertex.isBasic(variable)) {
                vertex.rest(variable, vertex.reducedCosts[variable] < 0);
            }
        }
        solve(within);
        vertex.restoreBounds();
    }

    /** Here OPTIMAL is for the shifted costs. */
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
            } else if (!effort.spend()) {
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
        double sign = -Math.signum(vertex.excess(vertex.basic[leaving]));
        double[] cost = new double[vertex.size];
        cost[vertex.basic[leaving]] = -sign;
        double[] conflict = new CleanSolves(vertex).reducedCosts(cost);
        conflict[vertex.basic[leaving]] = sign;
        return conflict;
    }

    private boolean iterate() {
        int updates = vertex.lu.updates();
        vertex.row.compute(vertex.lu, leaving);
        double weight = vertex.row.weights.squaredLength();
        boolean misjudged = weights[leaving] < weight / 4;
        weights[leaving] = weight;
        if (misjudged) {
            return true;
        }
        double excess = vertex.excess(vertex.basic[leaving]);
        int entering = ratioTest.choose(excess, tolerance, updates < 10 ? 1e-9 : updates < 20 ? 3e-8 : 1e-6);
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
        if (!sound || vertex.isWorn()) {
            rebuild();
        }
        return true;
    }

    /** An excess that is only the rounding error of large terms proves nothing, so the bound gives way. */
    private boolean forgiveRounding(double excess) {
        double terms = 0;
        for (int variable = 0; variable < vertex.size; variable++) {
            terms += Math.abs(vertex.values[variable]) * vertex.matrix.absoluteDot(variable, vertex.row.weights.values);
        }
        if (Math.abs(excess) > 1e-13 * terms) {
            return false;
        }
        int variable = vertex.basic[leaving];
        (excess > 0 ? vertex.upper : vertex.lower)[variable] = vertex.values[variable];
        measure(leaving);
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
        measure(vertex.column);
        measure(flipped);
    }

    private void flip() {
        flipped.clear();
        for (int i = 0; i < ratioTest.flips(); i++) {
            int variable = ratioTest.flipped(i);
            double before = vertex.values[variable];
            vertex.rest(variable, vertex.moves[variable] > 0);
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

    private int chooseRow() {
        int best = Vertex.NONE;
        double merit = 0;
        for (int position = 0; position < weights.length; position++) {
            if (squaredExcess[position] > merit * weights[position]) {
                merit = squaredExcess[position] / weights[position];
                best = position;
            }
        }
        return best;
    }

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
            if (vertex.attraction(variable) <= tolerance) {
                continue;
            }
            if (vertex.isBoxed(variable)) {
                vertex.rest(variable, vertex.moves[variable] > 0);
            } else {
                shiftCost(variable, vertex.moves[variable] * tolerance * (1 + random.nextDouble()));
            }
        }
        vertex.computeValues();
        for (int position = 0; position < vertex.rows; position++) {
            measure(position);
        }
    }

    private void shiftCost(int variable, double reducedCost) {
        vertex.cost[variable] += reducedCost - vertex.reducedCosts[variable];
        vertex.reducedCosts[variable] = reducedCost;
    }

    private void measure(SparseVector changed) {
        for (int i = 0; i < changed.count; i++) {
            measure(changed.indices[i]);
        }
    }

    private void measure(int position) {
        double excess = vertex.excess(vertex.basic[position]);
        squaredExcess[position] = Math.abs(excess) > tolerance ? excess * excess : 0;
    }
}
