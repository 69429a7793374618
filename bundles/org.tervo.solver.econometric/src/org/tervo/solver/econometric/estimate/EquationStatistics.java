package org.tervo.solver.econometric.estimate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.FDistribution;
import org.tervo.data.PeriodRange;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;

/** How well one estimated equation fits, and whether it holds throughout its sample. */
record EquationStatistics(Regression regression, Linearization at, double[] left) {
    /** By the names that results give them. One that does not exist is NaN. */
    Map<String, Double> all(Optional<PeriodRange> split, boolean testsStability) {
        int count = at.residuals().length;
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
        statistics.put(
                "durbin_watson",
                IntStream.range(1, count)
                                .mapToDouble(row -> Math.pow(at.residuals()[row] - at.residuals()[row - 1], 2))
                                .sum()
                        / squares);
        if (testsStability) {
            addChow(
                    split.map(range -> range.first() - regression.sample().first())
                            .orElse(count / 2),
                    freedom,
                    statistics);
        }
        regression.instruments().filter(span -> span.rank() > count - freedom).ifPresent(span -> {
            double sargan = count * at.explained(span) / squares;
            statistics.put("sargan", sargan);
            statistics.put(
                    "sargan_p",
                    Double.isFinite(sargan)
                            ? 1
                                    - new ChiSquaredDistribution(span.rank() - count + freedom)
                                            .cumulativeProbability(sargan)
                            : Double.NaN);
        });
        return statistics;
    }

    /**
     * Chow's (1960) F test, from regressing the residuals on their derivatives in each part. That is exact for OLS, and
     * asymptotic otherwise; with instruments, the derivatives are first replaced by their fit.
     */
    private void addChow(int firstLater, int freedom, Map<String, Double> statistics) {
        int count = at.residuals().length;
        double f = Double.NaN;
        double probability = Double.NaN;
        if (firstLater > 0 && firstLater < count && freedom < count) {
            Linearization fitted = regression
                    .instruments()
                    .map(span -> new Linearization(
                            at.residuals(), Matrices.times(span.basis(), span.project(at.jacobian()))))
                    .orElse(at);
            Qr whole = new Qr(fitted.jacobian());
            double explained = 0;
            int rank = 0;
            for (Linearization part : List.of(fitted.rows(0, firstLater), fitted.rows(firstLater, count))) {
                Qr qr = new Qr(part.jacobian());
                explained += part.explained(qr);
                rank += qr.rank();
            }
            f = (explained - fitted.explained(whole))
                    / (rank - whole.rank())
                    / ((at.sumOfSquares() - explained) / (count - rank));
            f = rank > whole.rank() && count > rank && Double.isFinite(f) ? f : Double.NaN;
            probability = Double.isNaN(f)
                    ? f
                    : 1 - new FDistribution(rank - whole.rank(), count - rank).cumulativeProbability(f);
        }
        statistics.put("chow_f", f);
        statistics.put("chow_p", probability);
    }
}
