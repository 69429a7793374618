package org.tervo.solver.econometric.estimate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tervo.data.PeriodRange;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.HypothesisTest;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Qr;

/**
 * How well one estimated equation fits, and whether it holds throughout its sample.
 *
 * @param left the values of its left side
 */
record EquationStatistics(Regression regression, Linearization at, double[] left) {
    /** Residuals of no more than this share of the left side are rounding errors. */
    private static final double ROUNDING = 1e-13;

    /** By the names that results give them. One that does not exist is NaN. */
    Map<String, Double> all(Optional<PeriodRange> split, boolean testsStability) {
        int count = left.length;
        int freedom = LeastSquares.degreesOfFreedom(at);
        double squares = at.sumOfSquares();
        double mean = Arrays.stream(left).average().orElse(0);
        double total = Arrays.stream(left)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        Map<String, Double> statistics = new LinkedHashMap<>();
        statistics.put("observations", (double) count);
        statistics.put("degrees_of_freedom", (double) freedom);
        statistics.put("r_squared", 1 - squares / total);
        statistics.put("adjusted_r_squared", 1 - squares / freedom / (total / (count - 1)));
        statistics.put("standard_error", Math.sqrt(squares / freedom));
        statistics.put("rss", squares);
        statistics.put("durbin_watson", squaredSteps() / squares);
        if (testsStability) {
            TestStatistic chow = chow(split.map(range -> regression.sample().rowsBefore(range.first()))
                    .orElse(count / 2));
            statistics.put("chow_f", chow.exists() ? chow.value() : Double.NaN);
            statistics.put("chow_p", chow.probability());
        }
        int surplus = regression.instruments().map(Qr::rank).orElse(0) - (count - freedom);
        if (surplus > 0) {
            double sargan = count * at.explained(regression.instruments().orElseThrow()) / squares;
            statistics.put("sargan", sargan);
            statistics.put("sargan_p", TestStatistic.chiSquared(sargan, surplus).probability());
        }
        statistics.put("uncentred_r_squared", 1 - squares / Vectors.dot(left, left));
        double deviance = isExact() ? Double.NaN : count * (1 + Math.log(2 * Math.PI * squares / count));
        statistics.put("aic", deviance + 2 * (count - freedom));
        statistics.put("bic", deviance + Math.log(count) * (count - freedom));
        return statistics;
    }

    /** FIML has no instruments to stand for the endogenous regressors, so it gets only the test that needs neither. */
    List<HypothesisTest> tests(Method method) {
        boolean regresses = !isExact() && method != Method.FIML;
        ResidualTests tests = new ResidualTests(regression, at);
        return List.of(
                (regresses ? tests.breuschGodfrey() : TestStatistic.NONE).named("breusch_godfrey"),
                (regresses ? tests.breuschPagan() : TestStatistic.NONE).named("breusch_pagan"),
                (isExact() ? TestStatistic.NONE : tests.jarqueBera()).named("jarque_bera"));
    }

    private boolean isExact() {
        return at.sumOfSquares() <= ROUNDING * ROUNDING * Vectors.dot(left, left);
    }

    /** The step across a gap does not count. */
    private double squaredSteps() {
        double sum = 0;
        for (int row = 1; row < left.length; row++) {
            if (regression.sample().period(row) == regression.sample().period(row - 1) + 1) {
                sum += Math.pow(at.residuals()[row] - at.residuals()[row - 1], 2);
            }
        }
        return sum;
    }

    /**
     * Chow's (1960) F test, from regressing the residuals on their derivatives in each part. That is exact for OLS, and
     * asymptotic otherwise; with instruments, the derivatives are first replaced by their fit.
     */
    private TestStatistic chow(int firstLater) {
        int count = left.length;
        Linearization fitted = regression.fitted(at);
        Qr whole = new Qr(fitted.jacobian());
        if (firstLater <= 0 || firstLater >= count || whole.rank() == 0) {
            return TestStatistic.NONE;
        }
        double explained = 0;
        int rank = 0;
        for (Linearization part : List.of(fitted.rows(0, firstLater), fitted.rows(firstLater, count))) {
            Qr qr = new Qr(part.jacobian());
            explained += part.explained(qr);
            rank += qr.rank();
        }
        double gain = (explained - fitted.explained(whole)) / (rank - whole.rank());
        double variance = (at.sumOfSquares() - explained) / (count - rank);
        return new TestStatistic(gain / variance, rank - whole.rank(), count - rank);
    }
}
