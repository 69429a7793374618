package org.tervo.solver.risk;

import java.util.function.DoublePredicate;

/** Finds where a condition ends. Unlike faster methods, it bears functions that jump to minus infinity. */
final class Bisection {
    /** More than a double's 53 bits, so the bracket ends within rounding of its first width. */
    private static final int HALVINGS = 60;

    private Bisection() {}

    /** The last point, going from one at which it holds to one at which it does not. */
    static double last(DoublePredicate holds, double from, double to) {
        double inside = from;
        double outside = to;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (inside + outside) / 2;
            if (holds.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }
}
