package org.tervo.math.normal;

import java.util.Arrays;

/** The normal distribution's functions over arrays. Each overwrites its second array, which must not be the first. */
interface GaussArrays {
    /** Just above underflow, so that its quantile is finite. */
    double LEAST_PROBABILITY = 1e-305;

    /** With full relative precision, for tails and for the finest tolerances. */
    GaussArrays PRECISE = new GaussArrays() {
        @Override
        public void cdf(double[] x, double[] values) {
            Arrays.setAll(values, i -> Gauss.cdf(x[i]));
        }

        @Override
        public void density(double[] x, double[] values) {
            Arrays.setAll(values, i -> Gauss.density(x[i]));
        }

        @Override
        public void quantile(double[] u, double[] values) {
            Arrays.setAll(values, i -> Gauss.quantile(Math.max(LEAST_PROBABILITY, Math.min(u[i], 1 - 0x1p-53))));
        }

        @Override
        public double error() {
            return 0;
        }
    };

    void cdf(double[] x, double[] values);

    void density(double[] x, double[] values);

    /** Finite for any probability. It may spoil the first array. */
    void quantile(double[] u, double[] values);

    /** Bounds what one variable adds to the error of a probability, beyond rounding. */
    double error();
}
