package org.tervo.solver.econometric.unitroot;

import java.util.Arrays;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The distribution of the Dickey-Fuller statistic, by MacKinnon's published approximations: the asymptotic probability
 * of 1994, and the critical value for finite samples of 2010. Polynomials begin with their constant.
 *
 * @param split the statistic up to which the lower tail's polynomial holds
 * @param lower gives the normal quantile of the probability, from the statistic
 * @param upper does so above the split
 * @param critical gives the critical value at 5%, from 1 over the number of observations
 */
record MacKinnon(double split, double[] lower, double[] upper, double[] critical) {
    /** The most series that the tables allow in a relation. */
    static final int MOST_VARIABLES = 6;

    // A row for each number of variables: the split, then 3, 4 and 4 coefficients.
    private static final double[][] WITH_CONSTANT = {
        {-1.61, 2.1659, 1.4412, 0.038269, 1.7339, 0.93202, -0.12745, -0.010368, -2.86154, -2.8903, -4.234, -40.040},
        {-2.62, 2.92, 1.5012, 0.039796, 2.1945, 0.64695, -0.29198, -0.042377, -3.33613, -6.1101, -6.823, 0},
        {-3.13, 3.4699, 1.4856, 0.03164, 2.5893, 0.45168, -0.36529, -0.050074, -3.74066, -8.5632, -10.852, 27.982},
        {-3.47, 3.9673, 1.4777, 0.026315, 3.0387, 0.45452, -0.33666, -0.041921, -4.096, -11.2349, -11.175, 0},
        {-3.78, 4.5509, 1.5338, 0.029545, 3.5049, 0.52098, -0.29158, -0.033468, -4.41519, -14.0405, -12.575, 0},
        {-3.93, 5.1399, 1.6036, 0.034445, 3.9489, 0.58933, -0.25359, -0.02721, -4.70693, -16.9178, -17.492, 60.007}
    };
    private static final double[][] WITH_TREND = {
        {-2.89, 3.2512, 1.6047, 0.049588, 2.5261, 0.61654, -0.37956, -0.060285, -3.41049, -4.3904, -9.036, -45.374},
        {-3.19, 3.6646, 1.5419, 0.036448, 2.85, 0.5272, -0.36622, -0.051695, -3.78057, -9.5106, -12.074, 0},
        {-3.50, 4.0983, 1.5173, 0.029898, 3.221, 0.5255, -0.32685, -0.041501, -4.1189, -11.8922, -19.031, 77.332},
        {-3.65, 4.5844, 1.5338, 0.028796, 3.652, 0.59758, -0.27483, -0.032081, -4.42871, -14.5876, -18.228, 39.647},
        {-3.80, 5.0722, 1.5634, 0.029472, 4.0712, 0.66428, -0.23464, -0.02546, -4.71537, -17.3569, -22.66, 91.359},
        {-4.36, 5.53, 1.5914, 0.030392, 4.4735, 0.71757, -0.20681, -0.021196, -4.98228, -20.305, -25.224, 132.03}
    };

    /** Takes 1 variable for a plain series, and more for the residual of a relation among so many. */
    static MacKinnon of(int variables, boolean trend) {
        double[] row = (trend ? WITH_TREND : WITH_CONSTANT)[variables - 1];
        return new MacKinnon(
                row[0], Arrays.copyOfRange(row, 1, 4), Arrays.copyOfRange(row, 4, 8), Arrays.copyOfRange(row, 8, 12));
    }

    /** Of a statistic no larger than this, were there a unit root. */
    double probability(double statistic) {
        // Far out, each polynomial turns back; it is held at its turning point.
        double lowest = -lower[1] / (2 * lower[2]);
        double highest = -(upper[2] + Math.sqrt(upper[2] * upper[2] - 3 * upper[1] * upper[3])) / (3 * upper[3]);
        double quantile = statistic <= split
                ? polynomial(lower, Math.max(lowest, statistic))
                : polynomial(upper, Math.min(highest, statistic));
        return new NormalDistribution().cumulativeProbability(quantile);
    }

    double criticalValue(int observations) {
        return polynomial(critical, 1.0 / observations);
    }

    private static double polynomial(double[] coefficients, double x) {
        return new PolynomialFunction(coefficients).value(x);
    }
}
