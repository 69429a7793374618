package org.tervo.solver.econometric.control.problem;

import java.util.Optional;
import org.tervo.math.size.Yardstick;
import org.tervo.solver.econometric.system.Column;

/**
 * Something between bounds that may change with the period: an instrument, or the formula of a constraint.
 *
 * @param lower by period from the first; NaN where it is not in force, and infinite where it is but has no such bound
 * @param terms by period, the size of its terms on the path that was last measured
 * @param sizes by period, its natural size; 0 while that is not known
 */
public record Bounded(
        String name,
        int node,
        Optional<Column> column,
        double[] lower,
        double[] upper,
        double[] terms,
        double[] sizes) {
    public boolean holdsIn(int stage) {
        return !Double.isNaN(lower[stage]);
    }

    /**
     * The id of its column in a frame. Every instrument has one, but a constraint only if it bounds a plain variable.
     */
    public int series() {
        return column.orElseThrow().id();
    }

    public boolean isBrokenBy(int stage, double value) {
        return holdsIn(stage) && !(miss(stage, value) <= Yardstick.FEASIBLE);
    }

    /** By how much a value misses its bound, as a share of its {@link Yardstick}. */
    public double miss(int stage, double value) {
        return distance(stage, value, Math.max(lower[stage], Math.min(upper[stage], value)));
    }

    /** The bound that a value stands on, or NaN. */
    public double boundAt(int stage, double value) {
        for (double bound : new double[] {lower[stage], upper[stage]}) {
            if (distance(stage, value, bound) <= Yardstick.FEASIBLE) {
                return bound;
            }
        }
        return Double.NaN;
    }

    public double distance(int stage, double value, double bound) {
        return Yardstick.distance(value, bound, terms[stage], () -> sizes[stage]);
    }
}
