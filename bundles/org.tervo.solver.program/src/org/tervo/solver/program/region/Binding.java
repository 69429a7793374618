package org.tervo.solver.program.region;

import org.tervo.model.results.Level;

/** Which bounds a picture or a table marks as binding. */
public final class Binding {
    /** Far above the solvers' rounding, and below the six digits that a table shows. */
    private static final double NEARNESS = 1e-7;

    private Binding() {}

    public static boolean isOnBound(Level level) {
        return isAt(level.getValue(), level.getLower()) || isAt(level.getValue(), level.getUpper());
    }

    private static boolean isAt(double value, double bound) {
        return Double.isFinite(bound) && Math.abs(value - bound) <= NEARNESS * Math.max(1, Math.abs(bound));
    }
}
