package org.tervo.math.normal;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, with full relative precision in its tails. */
public final class Gauss {
    private static final double ROOT_OF_TWO = Math.sqrt(2);
    private static final double ROOT_OF_TWO_PI = Math.sqrt(2 * Math.PI);

    /**
     * An interval keeps this share of the mass below its upper end: a few roundings, so that its logarithm is finite.
     */
    private static final double LEAST_MASS = 1e-15;

    private Gauss() {}

    public static double density(double x) {
        return Math.exp(-0.5 * x * x) / ROOT_OF_TWO_PI;
    }

    public static double cdf(double x) {
        return 0.5 * Erfc.value(-x / ROOT_OF_TWO);
    }

    public static double logCdf(double x) {
        return x < 0 ? Math.log(0.5 * Erfcx.value(-x / ROOT_OF_TWO)) - 0.5 * x * x : Math.log1p(-cdf(-x));
    }

    /** The derivative of {@link #logCdf}. */
    public static double hazard(double x) {
        return x < 0 ? 2 / ROOT_OF_TWO_PI / Erfcx.value(-x / ROOT_OF_TWO) : density(x) / cdf(x);
    }

    public static double quantile(double probability) {
        return -ROOT_OF_TWO * InverseErfc.value(2 * probability);
    }

    /** The probability of an interval; 0 if it is empty. */
    public static double between(double from, double to) {
        return from >= to ? 0 : from > 0 ? cdf(-from) - cdf(-to) : cdf(to) - cdf(from);
    }

    /**
     * The distribution truncated to an interval that is not empty.
     *
     * @param atFrom the density at that end over the interval's probability
     */
    record Cut(double logMass, double atFrom, double atTo) {
        static Cut of(double from, double to) {
            if (from > -to) {
                Cut mirrored = of(-to, -from);
                return new Cut(mirrored.logMass, mirrored.atTo, mirrored.atFrom);
            }
            double below = Math.min(1 - LEAST_MASS, Math.exp(logCdf(from) - logCdf(to)));
            return new Cut(
                    logCdf(to) + Math.log1p(-below),
                    below == 0 ? 0 : hazard(from) * below / (1 - below),
                    hazard(to) / (1 - below));
        }

        double mean() {
            return atFrom - atTo;
        }
    }
}
