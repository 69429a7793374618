package org.tervo.solver.econometric.unitroot;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.tervo.data.PeriodRange;
import org.tervo.math.normal.Vectors;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.solver.econometric.sample.Observations;

/**
 * The regression of an augmented Dickey-Fuller test: a series' change on its lagged level, a constant, perhaps a trend,
 * and some lagged changes.
 *
 * @param values the series over the periods, NaN where it has none
 */
record DickeyFuller(double[] values, PeriodRange periods, boolean trend) {
    /** Residuals of no more than this share of the levels are rounding errors. */
    private static final double ROUNDING = 1e-13;

    /**
     * A regression that could be made.
     *
     * @param statistic the t value of the lagged level
     * @param root 1 plus its coefficient
     */
    record Outcome(double statistic, double root, double sumOfSquares) {}

    /** The periods in which the series has a value, as it has in so many before as the regression reads. */
    Optional<Observations> sample(int lags) {
        return Observations.where(periods, period -> isComplete(period - periods.first(), lags));
    }

    int coefficients(int lags) {
        return lags + (trend ? 3 : 2);
    }

    /** By Akaike's criterion, on one sample for all, up to Schwert's (1989) 12 (n/100)^(1/4). */
    int bestLags() {
        long known = Arrays.stream(values).filter(Double::isFinite).count();
        int most = (int) (12 * Math.pow(known / 100.0, 0.25));
        // With few degrees of freedom, the criterion takes the most lags whatever the series is.
        while (most > 0 && sample(most).map(Observations::size).orElse(0) < 3 * coefficients(most)) {
            most--;
        }
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        Optional<Observations> common = sample(most);
        for (int lags = 0; most > 0 && lags <= most; lags++) {
            double squares =
                    fit(common.orElseThrow(), lags).map(Outcome::sumOfSquares).orElse(Double.NaN);
            double criterion = common.orElseThrow().size() * Math.log(squares) + 2 * lags;
            if (criterion < least) {
                least = criterion;
                best = lags;
            }
        }
        return best;
    }

    /** Nothing if the series has no random part, so that the regressors are collinear or fit exactly. */
    Optional<Outcome> fit(Observations sample, int lags) {
        double[] changes = new double[sample.size()];
        DMatrixRMaj regressors = new DMatrixRMaj(sample.size(), coefficients(lags));
        // The constant takes up this origin, without which a large level would be collinear with it.
        double origin = values[sample.period(0) - periods.first()];
        double levels = 0;
        for (int row = 0; row < changes.length; row++) {
            int now = sample.period(row) - periods.first();
            changes[row] = values[now] - values[now - 1];
            levels += values[now] * values[now];
            regressors.set(row, 0, values[now - 1] - origin);
            for (int lag = 1; lag <= lags; lag++) {
                regressors.set(row, lag, values[now - lag] - values[now - lag - 1]);
            }
            regressors.set(row, lags + 1, 1);
            if (trend) {
                regressors.set(row, lags + 2, now);
            }
        }
        Qr qr = new Qr(regressors);
        double[] estimates = qr.solve(changes);
        double[] residuals = Matrices.difference(
                        new DMatrixRMaj(changes), Matrices.times(regressors, new DMatrixRMaj(estimates)))
                .data;
        double squares = Vectors.dot(residuals, residuals);
        if (!qr.hasFullRank() || squares <= ROUNDING * ROUNDING * levels) {
            return Optional.empty();
        }
        double deviation = Math.sqrt(squares / (changes.length - estimates.length));
        double error = deviation * Qr.columnLengths(Matrices.transposed(qr.toBasis()))[0];
        return Optional.of(new Outcome(estimates[0] / error, 1 + estimates[0], squares));
    }

    private boolean isComplete(int now, int lags) {
        return now > lags && Arrays.stream(values, now - lags - 1, now + 1).allMatch(Double::isFinite);
    }
}
