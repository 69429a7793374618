package org.tervo.base;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers the same way in every locale. */
public final class Numbers {
    private static final int MESSAGE_DIGITS = 6;

    private Numbers() {}

    /** Text that reads back as the same double. */
    public static String exact(double value) {
        return Double.isFinite(value) ? format(BigDecimal.valueOf(value), 15) : nonFinite(value);
    }

    /** Enough digits for a message. */
    public static String brief(double value) {
        return rounded(value, MESSAGE_DIGITS);
    }

    public static String rounded(double value, int digits) {
        return Double.isFinite(value)
                ? format(BigDecimal.valueOf(value).round(new MathContext(digits)), 12)
                : nonFinite(value);
    }

    private static String format(BigDecimal value, int largestPlainExponent) {
        BigDecimal bare = value.stripTrailingZeros();
        int exponent = bare.precision() - bare.scale() - 1;
        return exponent >= -5 && exponent <= largestPlainExponent
                ? bare.toPlainString()
                : bare.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    private static String nonFinite(double value) {
        return Double.isNaN(value) ? "undefined" : value > 0 ? "infinity" : "-infinity";
    }
}
