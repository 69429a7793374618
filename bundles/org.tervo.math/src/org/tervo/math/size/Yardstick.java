package org.tervo.math.size;

import java.util.function.DoubleSupplier;

/**
 * What the distance of a formula from a bound is measured by: the bound, and a thousandth of the formula's terms. Where
 * the bound is 0 and the terms may be mere rounding error, a trace of the formula's natural size is added.
 */
public final class Yardstick {
    /** A formula that is no further beyond its bound than this meets it. */
    public static final double FEASIBLE = 1e-6;

    /** With {@link #FEASIBLE}, terms that cancel may leave a billionth of their size, far more than their rounding. */
    private static final double OF_TERMS = 1e-3;
    /** So little, because a natural size may be off by powers of ten and must not excuse a real violation. */
    private static final double OF_NATURAL_SIZE = 1e-5;

    private Yardstick() {}

    /** A pure number. The natural size is asked for only where it can matter. */
    public static double distance(double value, double bound, double terms, DoubleSupplier naturalSize) {
        double gap = Math.abs(value - bound);
        if (gap == 0 || Double.isInfinite(bound)) {
            return gap;
        }
        double length = Math.abs(bound) + OF_TERMS * terms;
        if (bound == 0 && gap > FEASIBLE * length) {
            length += OF_NATURAL_SIZE * naturalSize.getAsDouble();
        }
        return gap / length;
    }
}
