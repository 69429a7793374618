package org.tervo.optim.nonlinear;

/**
 * The size of a large change of each column: its value, or a floor while the value is smaller. The floors begin as the
 * program's natural sizes, and are renewed by what the search learns.
 */
final class Scales {
    /** A column that is held between close bounds is still no finer than this share of its size. */
    private static final double FINEST = 1e-6;

    /** So near a corner, as a share of its natural size, a column may step onto it. */
    private static final double AT_CORNER = 1e-9;

    /** So near, it is put there. */
    private static final double ARRIVED = 1e-13;

    /** A value below this share of its floor may be the rounding error of a 0. */
    private static final double NOISE = 1e-14;

    /** After a probe, a floor is at most so many times the column's value, so that the next search can resolve that. */
    private static final double FOLLOWING = 1e3;

    /** Natural sizes are orders of magnitude, so only a floor that falls below this share is worth a new search. */
    private static final double MUCH_SMALLER = 0.01;

    private final Phase phase;
    private final double[] natural;
    private final double[] floors;

    /** The columns that have been kept off a corner. They go by their distance from the bound. */
    private final boolean[] wary;

    Scales(Phase phase) {
        this.phase = phase;
        natural = phase.program.sizes();
        floors = natural.clone();
        wary = new boolean[phase.columns];
    }

    /** The value's size or the floor, for a column or a row. */
    double size(int variable, double value) {
        return Math.max(floors[variable], Math.abs(value));
    }

    double floor(int variable) {
        return floors[variable];
    }

    double ofColumn(int column, double value) {
        double size = size(column, value);
        if (wary[column] && phase.isInside(column, value)) {
            size = Math.min(size, Math.min(value - phase.lower[column], phase.upper[column] - value));
            return Math.max(size, FINEST * Math.abs(value));
        }
        double range = phase.upper[column] - phase.lower[column];
        return range > 0 && range < size ? Math.max(range, FINEST * size) : size;
    }

    /**
     * Takes note of a step that ends at a corner, and returns whether it is too long: whether any column that it puts
     * on a bound comes from far off.
     */
    boolean keepsOffCorner(double[] from, double[] to) {
        boolean far = false;
        for (int column = 0; column < phase.columns; column++) {
            if (!phase.isInside(column, to[column])
                    && Math.abs(to[column] - from[column])
                            > AT_CORNER * Math.max(natural[column], Math.abs(to[column]))) {
                wary[column] = true;
                far = true;
            }
        }
        return far;
    }

    /**
     * A search can slide towards a corner for ever, along a ray. Once one column of a step is all but there, this puts
     * all that are near it on their bounds.
     */
    void land(double[] from, double[] to) {
        for (double share : new double[] {ARRIVED, AT_CORNER}) {
            boolean any = false;
            for (int column = 0; column < phase.columns; column++) {
                double move = to[column] - from[column];
                if (wary[column]
                        && move != 0
                        && phase.room(column, to[column], move) < share * floors[column]
                        && phase.isInside(column, to[column])) {
                    to[column] = move > 0 ? phase.upper[column] : phase.lower[column];
                    any = true;
                }
            }
            if (!any) {
                return;
            }
        }
    }

    /**
     * Lowers the floors to the values of a point, after a search that went by them has failed. Returns whether that
     * changed any by much.
     */
    boolean renew(double[] z, Derivatives at) {
        boolean changed = false;
        for (int variable = 0; variable < phase.size; variable++) {
            double size = variable < phase.columns ? Math.abs(z[variable]) : at.terms[variable];
            if (size > NOISE * floors[variable] && size < floors[variable]) {
                changed |= size < MUCH_SMALLER * floors[variable];
                floors[variable] = size;
            }
        }
        return changed;
    }

    /** Lets the columns that a probe has moved go by their new values, however small. */
    void follow(double[] from, double[] to) {
        for (int column = 0; column < phase.columns; column++) {
            if (to[column] != from[column] && to[column] != 0) {
                floors[column] = Math.min(floors[column], FOLLOWING * Math.abs(to[column]));
            }
        }
    }
}
