package org.tervo.solver.econometric.estimate;

import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.tervo.data.PeriodRange;
import org.tervo.solver.econometric.sample.Observations;

/**
 * How the covariance of estimates is found: from the estimator's own assumptions, or by the sandwich of White (1980) or
 * of Newey and West (1987).
 *
 * @param lags how far apart disturbances may be correlated; 0 unless the kind is Newey and West's
 */
record StandardErrors(Kind kind, int lags) {
    enum Kind {
        CLASSICAL,
        WHITE,
        NEWEY_WEST;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Newey and West's (1994) rule of thumb. */
    static int usualLags(int observations) {
        return (int) (4 * Math.pow(observations / 100.0, 2.0 / 9));
    }

    boolean isRobust() {
        return kind != Kind.CLASSICAL;
    }

    /** The factor for the stacked residuals of a problem, with all its free coefficients estimated. */
    DMatrixRMaj sandwichFactor(DMatrixRMaj influence, double[] residuals, Problem problem) {
        List<Observations> samples =
                problem.regressions().stream().map(Regression::sample).toList();
        return sandwichFactor(influence, residuals, samples, influence.numRows);
    }

    /**
     * An F for which F F' is the robust covariance, scaled by n/(n - k).
     *
     * @param influence how each estimate, a row, answers each disturbance, a column
     * @param samples the periods of the residuals, one equation after another
     * @param estimated the k of the scale
     */
    DMatrixRMaj sandwichFactor(DMatrixRMaj influence, double[] residuals, List<Observations> samples, int estimated) {
        PeriodRange span = samples.stream()
                .map(Observations::span)
                .reduce(PeriodRange::span)
                .orElseThrow();
        double scale = Math.sqrt((double) residuals.length / (residuals.length - estimated) / (lags + 1));
        // Two periods j apart share lags + 1 - j windows, so the squares of the windows' sums have Bartlett's weights.
        DMatrixRMaj windows = new DMatrixRMaj(influence.numRows, span.size() + lags);
        int column = 0;
        for (Observations sample : samples) {
            for (int row = 0; row < sample.size(); row++, column++) {
                addToWindows(influence, column, scale * residuals[column], sample.period(row) - span.first(), windows);
            }
        }
        return windows;
    }

    private void addToWindows(DMatrixRMaj influence, int column, double residual, int first, DMatrixRMaj windows) {
        for (int estimate = 0; estimate < influence.numRows; estimate++) {
            double score = influence.get(estimate, column) * residual;
            for (int window = first; window <= first + lags; window++) {
                windows.add(estimate, window, score);
            }
        }
    }
}
