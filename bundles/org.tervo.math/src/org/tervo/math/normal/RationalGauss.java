package org.tervo.math.normal;

/**
 * The normal distribution's functions by arithmetic alone. Java 17 vectorises no exponential, logarithm or branch, and
 * no long loop body, so each function is a few short loops. The coefficients are minimax fits, by Lawson's iteration.
 *
 * <p>Horner's rule is written out step by step, because a loop over coefficients would keep the loop over points from
 * being vectorised.
 */
final class RationalGauss implements GaussArrays {
    /** Arguments are cut off here, where the tail of 6e-16 is far below the error of the fits. */
    private static final double WIDEST = 8;

    /**
     * The logit of the distribution function, over 32, is the inverse tanh of x times a ratio of polynomials in x^2.
     */
    @Override
    public void cdf(double[] x, double[] values) {
        clamp(x, values);
        for (int i = 0; i < values.length; i++) {
            double s = values[i] * values[i];
            double numerator = 0.0004705066521519179 + s * 1.1845743614001532e-05;
            numerator = 0.006120152424530171 + s * numerator;
            numerator = 0.0498677862929714 + s * numerator;
            double denominator = 4.7181800789700664e-05 + s * 6.842226216560648e-07;
            denominator = 0.006105536277325663 + s * denominator;
            denominator = 0.0780167009906512 + s * denominator;
            denominator = 1 + s * denominator;
            values[i] *= numerator / denominator;
        }
        for (int i = 0; i < values.length; i++) {
            double odds = sixteenth(1 + values[i]);
            values[i] = odds / (odds + sixteenth(1 - values[i]));
        }
    }

    /** The 64th power of Taylor's polynomial. */
    @Override
    public void density(double[] x, double[] values) {
        clamp(x, values);
        for (int i = 0; i < values.length; i++) {
            double v = values[i] * values[i] * (-1.0 / 128);
            double root =
                    1 + v * (1 + v * (1.0 / 2 + v * (1.0 / 6 + v * (1.0 / 24 + v * (1.0 / 120 + v * (1.0 / 720))))));
            root *= root;
            values[i] = sixteenth(root * root) * 0.3989422804014327;
        }
    }

    /** It is u - 1/2 times a ratio of polynomials in the root of u (1 - u). */
    @Override
    public void quantile(double[] u, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = u[i] - 0.5;
            u[i] = Math.sqrt(Math.abs(u[i] * (1 - u[i])));
        }
        for (int i = 0; i < values.length; i++) {
            double s = u[i];
            double numerator = 4977791877993.152 + s * 158560375012.80627;
            numerator = 4078912524580.519 + s * numerator;
            numerator = 580768956286.8978 + s * numerator;
            numerator = 19000831964.40019 + s * numerator;
            numerator = 134872284.19609925 + s * numerator;
            numerator = 154541.46392078124 + s * numerator;
            numerator = 12.825519768864952 + s * numerator;
            values[i] *= numerator;
        }
        for (int i = 0; i < values.length; i++) {
            double s = u[i];
            double denominator = 2823026615798.4395 + s * 1900573406333.0566;
            denominator = 1030514510394.7611 + s * denominator;
            denominator = 101197681023.61122 + s * denominator;
            denominator = 2609929631.9037 + s * denominator;
            denominator = 15359994.489785334 + s * denominator;
            denominator = 14778.983602705055 + s * denominator;
            denominator = 1 + s * denominator;
            values[i] /= denominator;
        }
    }

    /** The function is good to 2e-9 at each end of an interval, and its inverse to 3e-9 in probability. */
    @Override
    public double error() {
        return 1e-8;
    }

    private static void clamp(double[] x, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = 0.5 * (Math.abs(x[i] + WIDEST) - Math.abs(x[i] - WIDEST));
        }
    }

    private static double sixteenth(double x) {
        double square = x * x;
        double fourth = square * square;
        double eighth = fourth * fourth;
        return eighth * eighth;
    }
}
