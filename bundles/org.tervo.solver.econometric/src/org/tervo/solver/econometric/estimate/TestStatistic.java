package org.tervo.solver.econometric.estimate;

import org.ejml.data.DMatrixRMaj;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.HypothesisTest;
import org.tervo.model.results.ResultsFactory;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;

/**
 * A statistic that is large where its hypothesis is false. It is NaN where the test cannot be made.
 *
 * @param restrictions the degrees of freedom of a chi-squared statistic, or of an F statistic's numerator
 * @param freedom those of an F statistic's denominator; infinite for a chi-squared statistic
 */
record TestStatistic(double value, int restrictions, double freedom) {
    static final TestStatistic NONE = chiSquared(Double.NaN, 0);

    static TestStatistic chiSquared(double value, int restrictions) {
        return new TestStatistic(value, restrictions, Double.POSITIVE_INFINITY);
    }

    /**
     * Wald's test that some estimates are 0, as an F test if the degrees of freedom are finite.
     *
     * @param factor an F for which F F' is their covariance
     */
    static TestStatistic wald(double[] estimates, DMatrixRMaj factor, double freedom) {
        Qr qr = new Qr(Matrices.transposed(factor));
        if (qr.rank() == 0) {
            return NONE;
        }
        double[] standardised = Matrices.transposeTimes(qr.toBasis(), new DMatrixRMaj(estimates)).data;
        double squares = Vectors.dot(standardised, standardised);
        return new TestStatistic(Double.isFinite(freedom) ? squares / qr.rank() : squares, qr.rank(), freedom);
    }

    boolean exists() {
        return Double.isFinite(value) && restrictions > 0 && freedom > 0;
    }

    /** The upper tail itself, since 1 less the lower one would round a small probability to 0. */
    double probability() {
        if (!exists()) {
            return Double.NaN;
        }
        double statistic = Math.max(0, value);
        if (Double.isFinite(freedom)) {
            return Beta.regularizedBeta(
                    freedom / (freedom + restrictions * statistic), freedom / 2, restrictions / 2.0);
        }
        return Gamma.regularizedGammaQ(restrictions / 2.0, statistic / 2);
    }

    HypothesisTest named(String name) {
        HypothesisTest test = ResultsFactory.eINSTANCE.createHypothesisTest();
        test.setName(name);
        test.setValue(exists() ? value : Double.NaN);
        test.setProbability(probability());
        if (exists()) {
            test.setDistribution(
                    Double.isFinite(freedom)
                            ? "F(" + restrictions + ", " + (long) freedom + ")"
                            : "chi2(" + restrictions + ")");
        }
        return test;
    }
}
