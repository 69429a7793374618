package org.tervo.optim.linear;

import org.tervo.math.ints.IntList;
import org.tervo.math.sparse.SparseVector;

/**
 * Chooses the entering variable of the dual method. It passes breakpoints by flipping boxed variables while the dual
 * objective still rises (Maros, 2003), in groups within Harris's tolerance, and takes the largest pivot of the last.
 */
final class DualRatioTest {
    /** Far more than the error of a quotient and a product, and far less than any tolerance. */
    private static final double ROUNDING = 1e-12;

    /**
     * A group whose best pivot is below both 1 and this share of the largest one passed gives way to the group before
     * it.
     */
    private static final double LEAST_PIVOT_SHARE = 0.1;

    private final Vertex vertex;
    private final int[] candidates;
    private final double[] pivots;
    private final double[] slacks;
    private final IntList groupEnds = new IntList();
    private int count;
    private int flips;

    DualRatioTest(Vertex vertex) {
        this.vertex = vertex;
        candidates = new int[vertex.size];
        pivots = new double[vertex.size];
        slacks = new double[vertex.size];
    }

    /** Takes the leaving variable's excess over its bounds. Returns NONE if nothing can reduce it. */
    int choose(double excess, double tolerance, double smallestPivot) {
        double bound = collect(Math.signum(excess), tolerance, smallestPivot);
        groupEnds.truncate(0);
        groupEnds.add(0);
        double slope = Math.abs(excess);
        double largest = 0;
        int passed = 0;
        while (passed < count && slope > 0) {
            double nextBound = Double.POSITIVE_INFINITY;
            for (int i = passed; i < count; i++) {
                if (slacks[i] <= bound * pivots[i]) {
                    slope -= pivots[i] * (vertex.upper[candidates[i]] - vertex.lower[candidates[i]]);
                    largest = Math.max(largest, pivots[i]);
                    swap(i, passed++);
                } else if (slacks[i] + tolerance < nextBound * pivots[i]) {
                    nextBound = (slacks[i] + tolerance) / pivots[i];
                }
            }
            groupEnds.add(passed);
            bound = widened(nextBound);
        }
        for (int group = groupEnds.size() - 1; group > 0; group--) {
            flips = groupEnds.get(group - 1);
            int best = flips;
            for (int i = flips; i < groupEnds.get(group); i++) {
                best = pivots[i] > pivots[best] ? i : best;
            }
            if (best < groupEnds.get(group) && pivots[best] >= Math.min(LEAST_PIVOT_SHARE * largest, 1)) {
                return candidates[best];
            }
        }
        return Vertex.NONE;
    }

    /** How many variables the last choice sends to their other bounds. */
    int flips() {
        return flips;
    }

    int flipped(int index) {
        return candidates[index];
    }

    /** Returns the longest step that keeps all reduced costs within the tolerance. */
    private double collect(double sign, double tolerance, double smallestPivot) {
        SparseVector entries = vertex.row.entries;
        double bound = Double.POSITIVE_INFINITY;
        int found = 0;
        for (int i = 0; i < entries.count; i++) {
            int variable = entries.indices[i];
            double entry = sign * entries.values[variable];
            double move = vertex.moves[variable];
            if (move == 0 && vertex.isFree(variable)) {
                move = Math.signum(entry);
            }
            double pivot = entry * move;
            if (pivot > smallestPivot) {
                double slack = move * vertex.reducedCosts[variable];
                candidates[found] = variable;
                pivots[found] = pivot;
                slacks[found++] = slack;
                if (slack + tolerance < bound * pivot) {
                    bound = (slack + tolerance) / pivot;
                }
            }
        }
        count = found;
        return widened(Math.max(0, bound));
    }

    /** Rounding must not keep the candidate that set a bound out of its own group. */
    private static double widened(double bound) {
        return bound * (1 + ROUNDING);
    }

    private void swap(int a, int b) {
        int candidate = candidates[a];
        double pivot = pivots[a];
        double slack = slacks[a];
        candidates[a] = candidates[b];
        pivots[a] = pivots[b];
        slacks[a] = slacks[b];
        candidates[b] = candidate;
        pivots[b] = pivot;
        slacks[b] = slack;
    }
}
