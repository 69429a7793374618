package org.tervo.solver.risk;

import java.util.function.DoublePredicate;

/** What one return is worth to an investor at any price, by Dormány's measures. */
record Valuation(Investor investor, Return gain) {
    /** A tail that is less likely than this is cut off where the utility ends. */
    static final double NEGLIGIBLE = 1e-9;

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
        return isRuinous(price)
                ? Double.POSITIVE_INFINITY
                : 0
                        - gain.expect(
                                amount -> investor.utility().applyAsDouble(amount - price),
                                price + investor.ruin() * (gain.fadesOut() ? 1 - NEGLIGIBLE : 1 - 1e-15),
                                price);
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
                || investor.aversion() == 0 && Math.abs(expectedUtility(mean)) <= 1e-13 * absoluteRisk(mean)) {
            return mean;
        }
        DoublePredicate acceptable = price -> expectedUtility(price) >= 0;
        boolean above = acceptable.test(mean);
        double near = mean;
        for (double step = Math.sqrt(gain.variance()) / 16; step < 1e6 * Math.sqrt(gain.variance()); step *= 1.3) {
            double far = mean + (above ? step : -step);
            if (acceptable.test(far) != above) {
                return Bisection.last(acceptable, above ? near : far, above ? far : near);
            }
            near = far;
        }
        return Double.NaN;
    }
}
