package org.tervo.math.expression;

import org.hipparchus.special.Erf;
import org.tervo.math.normal.Gauss;

/**
 * The operations that {@link Math} lacks. Each passes an undefined operand on where it matters, so that a missing value
 * can never decide a condition in silence.
 */
public final class Functions {
    private static final double ROOT_OF_TWO = Math.sqrt(2);
    private static final double ROOT_OF_TWO_PI = Math.sqrt(2 * Math.PI);

    /** Beyond this, 1 is lost beside the square of a number, and that square may overflow. */
    private static final double FAR_FROM_ONE = 1e9;

    private Functions() {}

    public static double power(double a, double b) {
        return Double.isNaN(a) ? a : Math.pow(a, b);
    }

    public static double sign(double a) {
        return a >= 0 ? 1 : a < 0 ? -1 : Double.NaN;
    }

    /** The three inverse hyperbolic functions are arranged so that no two terms cancel. */
    public static double asinh(double a) {
        double size = Math.abs(a);
        double value = size > FAR_FROM_ONE
                ? Math.log(size) + Math.log(2)
                : Math.log1p(size + size * size / (1 + Math.sqrt(1 + size * size)));
        return Math.copySign(value, a);
    }

    public static double acosh(double a) {
        if (a > FAR_FROM_ONE) {
            return Math.log(a) + Math.log(2);
        }
        return a < 1 ? Double.NaN : Math.log1p(a - 1 + Math.sqrt((a - 1) * (a + 1)));
    }

    public static double atanh(double a) {
        double size = Math.abs(a);
        return size > 1 ? Double.NaN : Math.copySign(0.5 * Math.log1p(2 * size / (1 - size)), a);
    }

    /** Adding 0 turns -0 into 0. */
    public static double floor(double a) {
        return Math.floor(a) + 0.0;
    }

    public static double ceil(double a) {
        return Math.ceil(a) + 0.0;
    }

    /** A half goes away from zero, as in a spreadsheet. */
    public static double round(double a) {
        double below = Math.floor(Math.abs(a));
        return Math.copySign(Math.abs(a) - below >= 0.5 ? below + 1 : below, a) + 0.0;
    }

    public static double signum(double a) {
        return Math.signum(a) + 0.0;
    }

    /** Arranged so that the exponential cannot overflow. */
    public static double logistic(double a) {
        double small = Math.exp(-Math.abs(a));
        return (a >= 0 ? 1 : small) / (1 + small);
    }

    public static double norminv(double a) {
        if (a == 0 || a == 1) {
            return a == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return a > 0 && a < 1 ? Gauss.quantile(a) : Double.NaN;
    }

    public static double erf(double a) {
        return Double.isNaN(a) ? a : Erf.erf(a);
    }

    public static double normcdf(double a) {
        return Double.isNaN(a) ? a : 0.5 * Erf.erfc(-a / ROOT_OF_TWO);
    }

    public static double normpdf(double a) {
        return Math.exp(-0.5 * a * a) / ROOT_OF_TWO_PI;
    }

    public static double less(double a, double b) {
        return a < b ? 1 : a >= b ? 0 : Double.NaN;
    }

    public static double atmost(double a, double b) {
        return a <= b ? 1 : a > b ? 0 : Double.NaN;
    }

    public static double equal(double a, double b) {
        return a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
    }

    public static double and(double a, double b) {
        return a == 0 || b == 0 ? 0 : Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : 1;
    }

    public static double or(double a, double b) {
        return not(and(not(a), not(b)));
    }

    public static double not(double a) {
        return a == 0 ? 1 : Double.isNaN(a) ? a : 0;
    }

    public static double select(double condition, double ifTrue, double ifFalse) {
        return condition == 0 ? ifFalse : Double.isNaN(condition) ? condition : ifTrue;
    }

    public static double scale(double a, double b) {
        return a == 0 ? 0 : a * b;
    }
}
