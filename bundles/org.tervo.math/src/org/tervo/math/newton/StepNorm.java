package org.tervo.math.newton;

import java.util.Arrays;
import org.tervo.math.size.ScaledLu;

/**
 * Measures Newton steps and residuals without units. An unknown is measured against its value, or against its
 * sensitivity if that is more: how far it would move if the terms of all equations were off by their own size. So a
 * balance near 0 is measured against the flows that make it up.
 */
final class StepNorm {
    /** The share of a sum's terms that rounding may leave. */
    private static final double ROUNDING = 1e-14;

    /** The measures are out of date once an unknown has moved by this share of its measure. */
    private static final double FAR = 0.9;

    /** An unknown that has fallen to this share of its value needs a new measure. */
    private static final double SHRUNK = 1e-3;

    /** A value that may be off by this share is unsure. */
    private static final double UNSURE = 1e-2;

    /** Its multiples have fractions that are spread evenly and never repeat. */
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final ScaledLu lu;
    private final double[] terms;
    private final double[] yardstick;
    private final double[] measuredAt;
    private final double[] sensitivities;
    private final double[] weights;

    StepNorm(ScaledLu lu, int size) {
        this.lu = lu;
        terms = new double[size];
        yardstick = new double[size];
        measuredAt = new double[size];
        sensitivities = new double[size];
        weights = new double[size];
        forget();
    }

    void forget() {
        Arrays.fill(measuredAt, Double.NaN);
    }

    /** Factors the Jacobian, with new measures if need be. Returns false if it is singular. */
    boolean factor(double[] jacobian, double[] point, double[] residuals) {
        boolean renewing = isOutOfDate(point);
        if (renewing) {
            for (int row = 0; row < terms.length; row++) {
                terms[row] = Math.abs(residuals[row]);
            }
            lu.addTerms(jacobian, point, terms);
            lu.rescale(jacobian, point, terms);
        }
        if (!lu.factor(jacobian)) {
            forget();
            return false;
        }
        if (renewing) {
            System.arraycopy(point, 0, measuredAt, 0, point.length);
            measureSensitivities();
        }
        return true;
    }

    double length(double[] change) {
        double sum = 0;
        for (int i = 0; i < change.length; i++) {
            sum += Math.abs(change[i]) * weights[i];
        }
        return sum;
    }

    boolean isNegligible(double[] change, double[] point, double tolerance) {
        for (int i = 0; i < point.length; i++) {
            double moved = Math.abs(change[i]);
            if (!(moved <= tolerance * Math.abs(point[i]) || isNoise(i, moved))) {
                return false;
            }
        }
        return true;
    }

    /** Whether no unknown changes by more than a share of its sensitivity. */
    boolean isWithin(double[] change, double share) {
        for (int i = 0; i < change.length; i++) {
            if (!(Math.abs(change[i]) <= share * sensitivities[i])) {
                return false;
            }
        }
        return true;
    }

    /** Whether an amount of an unknown is no more than its rounding error. */
    boolean isNoise(int unknown, double amount) {
        return Math.abs(amount) <= ROUNDING * sensitivities[unknown];
    }

    /** Whether a value is so near its rounding error, or its last step, that it may be 0. */
    boolean isUnsure(int unknown, double value, double step) {
        return isNoise(unknown, UNSURE * value) || Math.abs(step) > UNSURE * Math.abs(value);
    }

    boolean hasShrunk(int unknown, double value) {
        return Math.abs(value) < SHRUNK * Math.abs(measuredAt[unknown]);
    }

    /** Overwrites, for each equation, the residual that rounding may leave at a point. */
    void roundingErrors(double[] jacobian, double[] point, double[] errors) {
        Arrays.fill(errors, 0);
        lu.addTerms(jacobian, point, errors);
        for (int row = 0; row < errors.length; row++) {
            errors[row] *= ROUNDING;
        }
    }

    /** Takes the terms as last measured for the yardstick of {@link #imbalance}. */
    void fixYardstick() {
        System.arraycopy(terms, 0, yardstick, 0, terms.length);
    }

    /** The sum of the residuals, each as a share of its equation's terms. */
    double imbalance(double[] residuals) {
        double sum = 0;
        for (int row = 0; row < residuals.length; row++) {
            sum += yardstick[row] > 0 ? Math.abs(residuals[row]) / yardstick[row] : 0;
        }
        return sum;
    }

    private boolean isOutOfDate(double[] point) {
        for (int i = 0; i < point.length; i++) {
            if (!(Math.abs(point[i] - measuredAt[i]) * weights[i] <= FAR)) {
                return true;
            }
        }
        return false;
    }

    /** One solve, with irregular factors so that the errors of two equations seldom cancel. */
    private void measureSensitivities() {
        for (int row = 0; row < terms.length; row++) {
            double turn = (row + 1) * GOLDEN_RATIO;
            sensitivities[row] = terms[row] * (0.5 + turn - (int) turn);
        }
        lu.solve(sensitivities, sensitivities);
        for (int i = 0; i < weights.length; i++) {
            double found = Double.isFinite(sensitivities[i]) ? Math.abs(sensitivities[i]) : 0;
            sensitivities[i] = Math.max(found, Math.abs(measuredAt[i]));
            weights[i] = 1 / Math.max(sensitivities[i], lu.size(i));
        }
    }
}
