package org.tervo.optim.fitting;

/**
 * An unknown of a fit.
 *
 * @param start NaN if none is given
 * @param linear whether it is one of a set in which the residuals are affine, the others being held
 * @param sizes what the formulas suggest for it at several levels of the data, the median first
 */
public record Parameter(double lower, double upper, double start, boolean linear, double[] sizes) {
    /** The nearest value within the bounds. */
    public double confine(double value) {
        return Math.max(lower, Math.min(upper, value));
    }

    /** The size of a value, or the natural size in place of 0. */
    double scaleAt(double value) {
        return value == 0 ? sizes[0] : Math.abs(value);
    }

    boolean isInside(double value) {
        return value > lower && value < upper;
    }

    boolean hasStart() {
        return !Double.isNaN(start) || lower == upper;
    }
}
