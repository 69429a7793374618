package org.tervo.math.expression;

import java.util.Locale;

/** The operations of a {@link Graph}. Truth is 1, falsehood 0, and NaN stands for "undefined". */
public enum Op {
    CONSTANT(0),
    VARIABLE(0),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    NEGATE(1),
    EXP(1),
    LOG(1),
    LOG10(1),
    SQRT(1),
    ABS(1),
    SIGN(1),
    MIN(2),
    MAX(2),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    ERF(1),
    NORMCDF(1),
    NORMPDF(1),
    LESS(2),
    AT_MOST(2),
    EQUAL(2),
    AND(2),
    OR(2),
    NOT(1),
    /** The second operand if the first is true, else the third. The other may be undefined. */
    SELECT(3),
    /** A product that is 0 whenever its first operand is, even if the second is undefined. */
    SCALE(2),
    ASINH(1),
    ACOSH(1),
    ATANH(1),
    FLOOR(1),
    CEIL(1),
    /** To the nearest whole number; a half goes away from zero. */
    ROUND(1),
    /** The sign that is 0 at 0. {@link #SIGN}, the slope of abs, is 1 there. */
    SIGNUM(1),
    LOGISTIC(1),
    NORMINV(1);

    private final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    /** The value for the given operands; those past the arity are ignored. */
    public double apply(double a, double b, double c) {
        return switch (this) {
            case CONSTANT, VARIABLE -> throw new IllegalStateException(this + " has no operands");
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Functions.power(a, b);
            case NEGATE -> -a;
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case SIGN -> Functions.sign(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> Functions.asinh(a);
            case ACOSH -> Functions.acosh(a);
            case ATANH -> Functions.atanh(a);
            case FLOOR -> Functions.floor(a);
            case CEIL -> Functions.ceil(a);
            case ROUND -> Functions.round(a);
            case SIGNUM -> Functions.signum(a);
            case LOGISTIC -> Functions.logistic(a);
            case NORMINV -> Functions.norminv(a);
            case ERF -> Functions.erf(a);
            case NORMCDF -> Functions.normcdf(a);
            case NORMPDF -> Functions.normpdf(a);
            case LESS -> Functions.less(a, b);
            case AT_MOST -> Functions.atmost(a, b);
            case EQUAL -> Functions.equal(a, b);
            case AND -> Functions.and(a, b);
            case OR -> Functions.or(a, b);
            case NOT -> Functions.not(a);
            case SELECT -> Functions.select(a, b, c);
            case SCALE -> Functions.scale(a, b);
        };
    }

    /** Whether it gives a whole number that never falls as its operand rises: floor, ceil, round or sign. */
    public boolean isStep() {
        return this == FLOOR || this == CEIL || this == ROUND || this == SIGNUM;
    }

    /** For floor, ceil and round: the operand lies between its value plus this, and 1 more. */
    public double stepOffset() {
        return this == FLOOR ? 0 : this == CEIL ? -1 : -0.5;
    }

    /** For a step: the operand nearest to the given one at which it jumps. */
    public double nearestJump(double a) {
        return this == SIGNUM ? 0 : Math.rint(a - stepOffset()) + stepOffset();
    }

    /** The name in lower case: that of the function in a formula, and of the method that computes it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace("_", "");
    }
}
