package org.tervo.math.convexity;

import java.util.function.DoubleUnaryOperator;

/**
 * An interval that holds every value of some quantity. Each operation rounds outwards, and keeps a sign that is
 * certain. Where a function is undefined it has no value, so those points are left out.
 */
public record Enclosure(double low, double high) {
    public static final Enclosure ALL = new Enclosure(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final Enclosure ZERO = of(0);
    static final Enclosure ONE = of(1);

    /** Covers the error of a library function, which is a few units in the last place. */
    private static final double SLACK = 1e-14;

    /** Below this, the error of an operation may itself be lost. */
    private static final double UNDERFLOW = 1e-290;

    /** The phase of an angle of this size is known to a thousandth only; a greater one may have any sine. */
    private static final double LARGEST_ANGLE = 1e9;

    /** Covers the rounding of pi and of its multiples thousands of times over. More only widens an enclosure. */
    private static final double PHASE_SLACK = 1e-12;

    public Enclosure {
        low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : Math.min(low, Double.MAX_VALUE) + 0.0;
        high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : Math.max(high, -Double.MAX_VALUE) + 0.0;
    }

    public static Enclosure of(double value) {
        return new Enclosure(value, value);
    }

    /**
     * A point inside it: near its finite end if it is open, and by ratio if it spans many powers of ten.
     *
     * @param unit the natural size of its quantity
     */
    double middle(double unit) {
        if (Double.isInfinite(low) || Double.isInfinite(high)) {
            return low < 0 && high > 0 ? 0 : low >= 0 ? 2 * low + unit : 2 * high - unit;
        }
        return low > 0 && high > 100 * low ? Math.sqrt(low) * Math.sqrt(high) : low / 2 + high / 2;
    }

    boolean isPoint() {
        return low == high;
    }

    boolean holds(double value) {
        return low <= value && value <= high;
    }

    /** The greatest size of a value. */
    double size() {
        return Math.max(-low, high);
    }

    Enclosure hull(Enclosure other) {
        return new Enclosure(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** Its part within some bounds, or the nearer bound if there is none. */
    Enclosure within(double from, double to) {
        return new Enclosure(Math.max(from, Math.min(to, low)), Math.max(from, Math.min(to, high)));
    }

    Enclosure negated() {
        return new Enclosure(-high, -low);
    }

    Enclosure plus(Enclosure other) {
        return new Enclosure(sumDown(low, other.low), -sumDown(-high, -other.high));
    }

    Enclosure minus(Enclosure other) {
        return plus(other.negated());
    }

    Enclosure times(Enclosure other) {
        return new Enclosure(leastProduct(other), -negated().leastProduct(other));
    }

    Enclosure reciprocal() {
        if (low < 0 && high > 0 || low == 0 && high == 0) {
            return ALL;
        }
        return high <= 0 ? negated().reciprocal().negated() : new Enclosure(inverse(high, -1), inverse(low, 1));
    }

    /** By a constant it is exact where it can be, so that x/u at a bound of u is 1. */
    Enclosure over(Enclosure divisor) {
        double by = divisor.low;
        if (!divisor.isPoint() || by == 0) {
            return times(divisor.reciprocal());
        }
        return by < 0 ? negated().over(of(-by)) : new Enclosure(quotientDown(low, by), -quotientDown(-high, by));
    }

    Enclosure abs() {
        return new Enclosure(Math.max(0, Math.max(low, -high)), size());
    }

    Enclosure square() {
        return abs().times(abs());
    }

    Enclosure power(double exponent) {
        if (exponent < 0) {
            return power(-exponent).reciprocal();
        }
        if (exponent == 0 || exponent == 1 || exponent == 2) {
            return exponent == 0 ? ONE : exponent == 1 ? this : square();
        }
        Enclosure base = exponent % 2 == 0 ? abs() : exponent % 2 == 1 ? this : within(0, Double.POSITIVE_INFINITY);
        Enclosure power = base.rising(x -> Math.pow(x, exponent));
        return base.low >= 0 ? power.within(0, Double.POSITIVE_INFINITY) : power;
    }

    /** Under a function that never falls, and that is exact where it gives 0 at 0 or 1. */
    Enclosure rising(DoubleUnaryOperator function) {
        return new Enclosure(outwards(low, function, -1), outwards(high, function, 1));
    }

    /** Under the sine, or with a quarter turn the cosine. */
    Enclosure wave(boolean cosine) {
        if (!(high - low < 2 * Math.PI && size() < LARGEST_ANGLE)) {
            return new Enclosure(-1, 1);
        }
        DoubleUnaryOperator function = cosine ? Math::cos : Math::sin;
        Enclosure ends =
                of(low).rising(function).hull(of(high).rising(function)).within(-1, 1);
        double peak = cosine ? 0 : Math.PI / 2;
        return new Enclosure(
                meets(peak + Math.PI, 2 * Math.PI) ? -1 : ends.low, meets(peak, 2 * Math.PI) ? 1 : ends.high);
    }

    /** Whether it may hold a point plus some multiple of a period. */
    boolean meets(double point, double period) {
        double slack = PHASE_SLACK * (1 + size());
        return !(Math.ceil((low - slack - point) / period) > Math.floor((high + slack - point) / period));
    }

    private double leastProduct(Enclosure other) {
        return Math.min(
                Math.min(productDown(low, other.low), productDown(low, other.high)),
                Math.min(productDown(high, other.low), productDown(high, other.high)));
    }

    private static double outwards(double x, DoubleUnaryOperator function, int side) {
        double value = function.applyAsDouble(x);
        boolean exact = Double.isInfinite(value) || value == 0 && (x == 0 || x == 1) || value == 1 && x == 0;
        return exact ? value : value + side * (SLACK * Math.abs(value) + Double.MIN_NORMAL);
    }

    /** Knuth's exact error of a sum says whether it was rounded up. */
    private static double sumDown(double a, double b) {
        double sum = a + b;
        double part = sum - a;
        return a - (sum - part) + (b - part) < 0 ? Math.nextDown(sum) : sum;
    }

    private static double productDown(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        if (Math.abs(product) < UNDERFLOW) {
            return a > 0 == b > 0 ? 0 : -10 * UNDERFLOW;
        }
        return Double.isFinite(product) && Math.fma(a, b, -product) < 0 ? Math.nextDown(product) : product;
    }

    /** The divisor must be positive. */
    private static double quotientDown(double a, double divisor) {
        double quotient = a / divisor;
        if (a != 0 && Math.min(Math.abs(a), Math.abs(quotient)) < UNDERFLOW) {
            return a > 0 ? Math.max(0, Math.nextDown(quotient)) : Math.nextDown(quotient);
        }
        return Double.isFinite(quotient) && Math.fma(quotient, divisor, -a) > 0 ? Math.nextDown(quotient) : quotient;
    }

    private static double inverse(double x, int side) {
        double inverse = 1 / x;
        return inverse == 0 || Double.isInfinite(inverse) || side * Math.fma(inverse, x, -1) >= 0
                ? inverse
                : inverse + side * Math.ulp(inverse);
    }
}
