package org.tervo.math.normal;

/**
 * How close a probability must be. Both tolerances must hold; either may be infinite.
 *
 * @param mostPoints where sampling ends all the same
 */
public record Accuracy(double absolute, double relative, long mostPoints) {
    public static final long USUAL_POINTS = 1L << 28;

    public static Accuracy of(double absolute) {
        return new Accuracy(absolute, Double.POSITIVE_INFINITY, USUAL_POINTS);
    }

    public boolean isMetBy(Probability estimate) {
        return estimate.error() <= tolerance(estimate.value());
    }

    double tolerance(double value) {
        return Double.isInfinite(relative) ? absolute : Math.min(absolute, relative * value + Double.MIN_NORMAL);
    }
}
