package org.tervo.solver.econometric.control;

import java.util.Optional;
import org.tervo.solver.econometric.system.Column;

/**
 * Something between bounds that may change with the period: an instrument, or the formula of a
 * constraint.
 *
 * @param lower by period from the first; NaN where it is not in force, and infinite where it is but
 *     has no such bound
 */
record Bounded(String name, int node, Optional<Column> column, double[] lower, double[] upper) {
    private static final double MISSED = 1e-6;

    boolean holdsIn(int stage) {
        return !Double.isNaN(lower[stage]);
    }

    boolean isBrokenBy(int stage, double value) {
        return holdsIn(stage) && !(miss(stage, value) <= MISSED);
    }

    /** By how much a value misses its bound, over the bound's size or 1. */
    double miss(int stage, double value) {
        double nearest = Math.max(lower[stage], Math.min(upper[stage], value));
        return Math.abs(value - nearest) / Math.max(1, Math.abs(nearest));
    }

    /** The bound that a value stands on, or NaN. */
    double boundAt(int stage, double value) {
        for (double bound : new double[] {lower[stage], upper[stage]}) {
            if (Double.isFinite(bound)
                    && Math.abs(value - bound) <= MISSED / 10 * Math.max(1, Math.abs(bound))) {
                return bound;
            }
        }
        return Double.NaN;
    }
}
