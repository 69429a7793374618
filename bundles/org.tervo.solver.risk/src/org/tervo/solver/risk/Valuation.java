package org.tervo.solver.risk;

import java.util.function.DoublePredicate;

/** What one return is worth to an investor at any price, by Dormány's measures. */
record Valuation(Investor investor, Return gain) {
    /**
     * A tail that is less likely than this is cut off where the utility ends. Without that, a normal return could ruin
     * at any price.
     */
    static final double NEGLIGIBLE = 1e-9;

    /** An integral begins this share, a few rounding errors, inside the loss at which the utility ends. */
    private static final double INSIDE = 1e-15;

    /** An expected utility below this share of the risk is what rounding leaves of two equal integrals. */
    private static final double CANCELLED = 1e-13;

    /** The fair price is bracketed from the mean outwards, in steps that begin at so many standard deviations. */
    private static final double FIRST_STEP = 1.0 / 16;

    /** The steps grow slowly, so as not to pass over the few acceptable prices of a utility with a peak. */
    private static final double GROWTH = 1.3;

    /**
     * So many standard deviations from the mean, the return is as good as certain, and there is no fair price to find.
     */
    private static final double FURTHEST = 1e6;

    /** The probability of a loss at which the utility is undefined. */
    double ruin(double price) {
        return Double.isInfinite(investor.ruin())
                ? 0
                : gain.below(
                        gain instanceof Return.Discrete
                                ? Math.nextUp(price + investor.ruin())
                                : price + investor.ruin());
    }

    double pastPeak(double price) {
        return Double.isInfinite(investor.peak())
                ? 0
                : gain.expect(any -> 1, Math.nextUp(price + investor.peak()), Double.POSITIVE_INFINITY);
    }

    boolean isRuinous(double price) {
        return ruin(price) > (gain.fadesOut() ? NEGLIGIBLE : 0);
    }

    /** The expected loss of utility; infinite if the loss can be ruinous. */
    double absoluteRisk(double price) {
        if (isRuinous(price)) {
            return Double.POSITIVE_INFINITY;
        }
        double lowest = price + investor.ruin() * (1 - (gain.fadesOut() ? NEGLIGIBLE : INSIDE));
        return 0 - gain.expect(amount -> investor.utility().applyAsDouble(amount - price), lowest, price);
    }

    double expectedGain(double price) {
        return gain.expect(amount -> investor.utility().applyAsDouble(amount - price), price, Double.POSITIVE_INFINITY);
    }

    /** From 0 for a sure gain to 1 for a sure loss. A sure return at its own price is fair, and so has 1/2. */
    double relativeRisk(double price) {
        double risk = absoluteRisk(price);
        double hope = Math.max(0, expectedGain(price));
        return Double.isInfinite(risk) ? 1 : risk + hope == 0 ? 0.5 : risk / (risk + hope);
    }

    double expectedUtility(double price) {
        return expectedGain(price) - absoluteRisk(price);
    }

    /** The highest price at which the expected utility is not negative; NaN if there is none. */
    double fairPrice() {
        double mean = gain.mean();
        if (gain.variance() == 0
                || investor.aversion() == 0 && Math.abs(expectedUtility(mean)) <= CANCELLED * absoluteRisk(mean)) {
            return mean;
        }
        DoublePredicate acceptable = price -> expectedUtility(price) >= 0;
        boolean above = acceptable.test(mean);
        double near = mean;
        double deviation = Math.sqrt(gain.variance());
        for (double step = FIRST_STEP * deviation; step < FURTHEST * deviation; step *= GROWTH) {
            double far = mean + (above ? step : -step);
            if (acceptable.test(far) != above) {
                return Bisection.last(acceptable, above ? near : far, above ? far : near);
            }
            near = far;
        }
        return Double.NaN;
    }
}
