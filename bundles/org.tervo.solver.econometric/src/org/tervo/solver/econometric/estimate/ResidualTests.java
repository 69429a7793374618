package org.tervo.solver.econometric.estimate;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tervo.math.normal.Vectors;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.solver.econometric.sample.Observations;

/** Tests of what the classical errors assume about the disturbances of one equation. */
final class ResidualTests {
    private final Observations sample;
    private final Optional<Qr> instruments;
    private final DMatrixRMaj regressors;

    /** With a mean square of 1, so that no power of them overflows. */
    private final double[] residuals;

    /** The residuals must not all be 0. */
    ResidualTests(Regression regression, Linearization at) {
        sample = regression.sample();
        instruments = regression.instruments();
        regressors = new Qr(at.jacobian()).basis();
        double size = Math.sqrt(at.sumOfSquares() / sample.size());
        residuals = Arrays.stream(at.residuals()).map(value -> value / size).toArray();
    }

    /**
     * Breusch's and Godfrey's test of autocorrelation: n R² of the residuals on the regressors and a year of their own
     * lags, which are 0 outside the sample. With instruments the lags join those, and the regressors give way to their
     * fit.
     */
    TestStatistic breuschGodfrey() {
        DMatrixRMaj lagged = laggedResiduals(sample.span().frequency().perYear());
        DMatrixRMaj fitted = regressors;
        if (instruments.isPresent()) {
            Qr widened =
                    new Qr(CommonOps_DDRM.concatColumnsMulti(instruments.get().basis(), lagged));
            fitted = Matrices.times(widened.basis(), widened.project(regressors));
        }
        Qr without = new Qr(fitted);
        Qr with = new Qr(CommonOps_DDRM.concatColumnsMulti(fitted, lagged));
        if (with.rank() >= sample.size()) {
            return TestStatistic.NONE;
        }
        double gain = explained(residuals, with) - explained(residuals, without);
        return TestStatistic.chiSquared(Math.max(0, gain), with.rank() - without.rank());
    }

    /**
     * Koenker's form of Breusch and Pagan's test of a changing variance: n R² of the squared residuals on a constant
     * and the regressors, or the instruments if there are any.
     */
    TestStatistic breuschPagan() {
        DMatrixRMaj ones = new DMatrixRMaj(sample.size(), 1);
        ones.fill(1);
        Qr span = new Qr(CommonOps_DDRM.concatColumnsMulti(
                ones, instruments.map(Qr::basis).orElse(regressors)));
        double[] centredSquares =
                Arrays.stream(residuals).map(value -> value * value - 1).toArray();
        double total = Vectors.dot(centredSquares, centredSquares);
        if (span.rank() >= sample.size() || total < Math.ulp(1.0)) {
            return TestStatistic.NONE;
        }
        return TestStatistic.chiSquared(sample.size() * explained(centredSquares, span) / total, span.rank() - 1);
    }

    /** Jarque and Bera's test of normality, from the skewness and the kurtosis. */
    TestStatistic jarqueBera() {
        double variance = centralMoment(2);
        double skewness = centralMoment(3) / Math.pow(variance, 1.5);
        double excess = centralMoment(4) / (variance * variance) - 3;
        return TestStatistic.chiSquared(sample.size() * (skewness * skewness / 6 + excess * excess / 24), 2);
    }

    private double centralMoment(int order) {
        double mean = Arrays.stream(residuals).sum() / residuals.length;
        return Arrays.stream(residuals)
                        .map(value -> Math.pow(value - mean, order))
                        .sum()
                / residuals.length;
    }

    private DMatrixRMaj laggedResiduals(int lags) {
        DMatrixRMaj lagged = new DMatrixRMaj(sample.size(), lags);
        for (int row = 0; row < sample.size(); row++) {
            for (int lag = 1; lag <= lags; lag++) {
                int earlier = sample.rowOf(sample.period(row) - lag);
                lagged.set(row, lag - 1, earlier < 0 ? 0 : residuals[earlier]);
            }
        }
        return lagged;
    }

    private static double explained(double[] values, Qr span) {
        double[] coordinates = span.project(new DMatrixRMaj(values)).data;
        return Vectors.dot(coordinates, coordinates);
    }
}
