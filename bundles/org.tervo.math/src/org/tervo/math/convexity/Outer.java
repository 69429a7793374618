package org.tervo.math.convexity;

import org.tervo.math.expression.Op;

/** How a function of one argument behaves over a range of it. */
record Outer(Bend bend, boolean rises, boolean falls) {
    private static final Outer UNKNOWN = new Outer(Bend.UNKNOWN, false, false);

    static Outer of(Op op, Enclosure range) {
        boolean positive = range.low() >= 0;
        boolean negative = range.high() <= 0;
        return switch (op) {
            case NEGATE -> new Outer(Bend.AFFINE, false, true);
            case EXP -> new Outer(Bend.CONVEX, true, false);
            case LOG, LOG10, SQRT, ACOSH -> new Outer(Bend.CONCAVE, true, false);
            case ABS -> new Outer(new Bend(true, positive || negative), positive, negative);
            case COSH -> new Outer(Bend.CONVEX, positive, negative);
            case SINH, ASIN, ATANH -> new Outer(new Bend(positive, negative), true, false);
            case ACOS -> new Outer(new Bend(negative, positive), false, true);
            case TANH, ATAN, ERF, NORMCDF, ASINH, LOGISTIC -> new Outer(new Bend(negative, positive), true, false);
            case NORMINV -> new Outer(new Bend(range.low() >= 0.5, range.high() <= 0.5), true, false);
            case SIN -> wave(range.wave(false), range.wave(true));
            case COS -> wave(range.wave(true), range.wave(false).negated());
            default -> UNKNOWN;
        };
    }

    static Outer power(double exponent, Enclosure range) {
        if (range.low() >= 0 || exponent != Math.rint(exponent)) {
            // Where the base may be negative the power is undefined, and only a concave base keeps
            // that part convex.
            return range.low() < 0 && exponent > 1
                    ? new Outer(Bend.CONVEX, false, false)
                    : new Outer(
                            new Bend(exponent >= 1 || exponent <= 0, exponent >= 0 && exponent <= 1),
                            exponent >= 0,
                            exponent <= 0);
        }
        if (range.high() <= 0) {
            Outer mirror = power(exponent, range.negated());
            return exponent % 2 == 0
                    ? new Outer(mirror.bend, mirror.falls, mirror.rises)
                    : new Outer(mirror.bend.negated(), mirror.rises, mirror.falls);
        }
        return exponent < 0
                ? UNKNOWN
                : exponent % 2 == 0
                        ? new Outer(Bend.CONVEX, false, false)
                        : new Outer(exponent == 1 ? Bend.AFFINE : Bend.UNKNOWN, true, false);
    }

    /** Times a constant in a range. */
    Outer times(Enclosure factor) {
        return factor.low() >= 0 ? this : factor.high() <= 0 ? new Outer(bend.negated(), falls, rises) : UNKNOWN;
    }

    /** Of this function of another. */
    Bend after(Bend inner) {
        return new Bend(
                bend.convex() && (inner.isAffine() || rises && inner.convex() || falls && inner.concave()),
                bend.concave() && (inner.isAffine() || rises && inner.concave() || falls && inner.convex()));
    }

    /** Words for {@link #after}. */
    String describe(Bend inner) {
        String own = bend.isAffine() ? "linear" : bend.convex() ? "convex" : "concave";
        return "a "
                + own
                + (inner.isAffine()
                        ? " function of an affine argument"
                        : (rises ? ", rising" : ", falling")
                                + " function of a "
                                + (inner.convex() ? "convex" : "concave")
                                + " argument");
    }

    /** Its second derivative is minus its value. */
    private static Outer wave(Enclosure value, Enclosure slope) {
        return new Outer(new Bend(value.high() <= 0, value.low() >= 0), slope.low() >= 0, slope.high() <= 0);
    }
}
