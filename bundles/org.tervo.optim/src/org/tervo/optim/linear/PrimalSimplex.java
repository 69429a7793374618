package org.tervo.optim.linear;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.tervo.math.sparse.SparseVector;

/**
 * The primal simplex method with Harris's devex pricing and two-pass ratio test (1973). It shifts bounds where it must
 * to stay feasible, and moves them apart at random when it stalls.
 */
final class PrimalSimplex {
    /** After so many degenerate pivots in a row, the bounds are perturbed. */
    private static final int STALL = 30;
    /** Five times the feasibility tolerance, so that the next step does not count as degenerate. */
    private static final double PERTURBATION = 5e-7;
    /** Devex weights only grow. Beyond this they no longer estimate the edges, and the reference framework is reset. */
    private static final double LARGEST_WEIGHT = 1e8;

    /**
     * In the scaled program. On fresh factors a smaller entry is taken for a zero; a ray that this fakes is caught
     * later.
     */
    private static final double SMALLEST_FRESH_PIVOT = 1e-9;

    /** The same after updates of the factors, which cost about two digits. */
    private static final double SMALLEST_PIVOT = 1e-7;

    private final Vertex vertex;
    private final IterationCounter counter;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] weights;
    private double tolerance;
    private int entering;
    private double direction;
    private int stalled;

    PrimalSimplex(Vertex vertex, IterationCounter counter) {
        this.vertex = vertex;
        this.counter = counter;
        weights = new double[vertex.size];
    }

    /**
     * Overwrites the vertex, which should be nearly primal feasible. OPTIMAL means dual feasible within the tolerance
     * on fresh factors, and feasible for the shifted bounds; the caller restores those.
     */
    LinearSolution.Outcome solve(double within) {
        tolerance = within;
        Arrays.fill(weights, 1);
        rebuild();
        while (true) {
            entering = chooseColumn();
            if (entering == Vertex.NONE && vertex.lu.updates() == 0) {
                return LinearSolution.Outcome.OPTIMAL;
            }
            if (entering == Vertex.NONE) {
                rebuild();
            } else if (!counter.spend()) {
                return LinearSolution.Outcome.ITERATION_LIMIT;
            } else if (!iterate()) {
                return LinearSolution.Outcome.UNBOUNDED;
            }
        }
    }

    /** After UNBOUNDED, the direction in which the objective falls for ever. */
    double[] ray() {
        double[] ray = new double[vertex.size];
        ray[entering] = direction;
        double[] zeros = new double[vertex.size];
        return new CleanSolves(vertex).values(ray, zeros, zeros);
    }

    /** One pivot, bound flip or refactorisation. Returns false if nothing blocks the entering variable. */
    private boolean iterate() {
        direction = -Math.signum(vertex.reducedCosts[entering]);
        vertex.solveColumn(entering);
        boolean fresh = vertex.lu.updates() == 0;
        double longest = longestStep(fresh ? SMALLEST_FRESH_PIVOT : SMALLEST_PIVOT);
        double range = vertex.upper[entering] - vertex.lower[entering];
        if (range <= longest && vertex.isBoxed(entering)) {
            vertex.advance(entering, direction * range);
            vertex.putOnBound(entering, direction > 0);
            return true;
        }
        int position = longest == Double.POSITIVE_INFINITY ? Vertex.NONE : largestPivotWithin(longest);
        if (position != Vertex.NONE) {
            vertex.row.compute(vertex.lu, position);
        }
        if (position != Vertex.NONE
                && (vertex.isAccurate(position, entering) || fresh && vertex.row.entries.values[entering] != 0)) {
            pivot(position);
        } else if (fresh) {
            return false;
        } else {
            rebuild();
        }
        return true;
    }

    private void pivot(int position) {
        int leaving = vertex.basic[position];
        double pivot = vertex.column.values[position];
        boolean toUpper = direction * pivot < 0;
        if (slack(position) < 0) {
            (toUpper ? vertex.upper : vertex.lower)[leaving] = vertex.values[leaving];
        }
        double step = slack(position) / Math.abs(pivot);
        vertex.advance(entering, direction * step);
        double weight = weights[entering] / (pivot * pivot);
        SparseVector entries = vertex.row.entries;
        for (int i = 0; i < entries.count; i++) {
            int variable = entries.indices[i];
            weights[variable] =
                    Math.max(weights[variable], weight * entries.values[variable] * entries.values[variable]);
        }
        weights[leaving] = Math.max(1, weight);
        if (weight > LARGEST_WEIGHT) {
            Arrays.fill(weights, 1);
        }
        vertex.exchange(position, entering, toUpper);
        stalled = step > tolerance ? 0 : stalled + 1;
        if (stalled > STALL) {
            perturbBounds();
        }
        if (vertex.needsRefactoring()) {
            rebuild();
        }
    }

    /** Pricing: the variable with the greatest dual infeasibility for its devex weight, or NONE. */
    private int chooseColumn() {
        int best = Vertex.NONE;
        double merit = 0;
        for (int variable = 0; variable < vertex.size; variable++) {
            double dualInfeasibility = vertex.dualInfeasibility(variable);
            if (dualInfeasibility > tolerance && dualInfeasibility * dualInfeasibility > merit * weights[variable]) {
                merit = dualInfeasibility * dualInfeasibility / weights[variable];
                best = variable;
            }
        }
        return best;
    }

    /** How far a basic variable is from the bound that it moves towards. */
    private double slack(int position) {
        int variable = vertex.basic[position];
        return direction * vertex.column.values[position] > 0
                ? vertex.values[variable] - vertex.lower[variable]
                : vertex.upper[variable] - vertex.values[variable];
    }

    /** Harris's first pass: the longest step that breaks no bound by more than the tolerance. */
    private double longestStep(double smallestPivot) {
        double longest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < vertex.column.count; i++) {
            int position = vertex.column.indices[i];
            double pivot = Math.abs(vertex.column.values[position]);
            if (pivot > smallestPivot) {
                longest = Math.min(longest, Math.max(0, slack(position) + tolerance) / pivot);
            }
        }
        return longest;
    }

    /** Harris's second pass: of the variables that block within that step, the one that is safest to pivot on. */
    private int largestPivotWithin(double longest) {
        int best = Vertex.NONE;
        double largest = 0;
        for (int i = 0; i < vertex.column.count; i++) {
            int position = vertex.column.indices[i];
            double pivot = Math.abs(vertex.column.values[position]);
            if (pivot > largest && slack(position) / pivot <= longest) {
                largest = pivot;
                best = position;
            }
        }
        return best;
    }

    private void perturbBounds() {
        stalled = 0;
        for (int variable : vertex.basic) {
            double gap = PERTURBATION * (1 + random.nextDouble()) * Math.max(1, Math.abs(vertex.values[variable]));
            vertex.lower[variable] = Math.min(vertex.lower[variable], vertex.values[variable] - gap);
            vertex.upper[variable] = Math.max(vertex.upper[variable], vertex.values[variable] + gap);
        }
    }

    private void rebuild() {
        if (vertex.lu.updates() > 0) {
            vertex.refactor();
        }
        vertex.computeValues();
        vertex.computeReducedCosts();
        for (int variable : vertex.basic) {
            double excess = vertex.primalInfeasibility(variable);
            if (Math.abs(excess) > tolerance) {
                (excess > 0 ? vertex.upper : vertex.lower)[variable] = vertex.values[variable];
            }
        }
    }
}
