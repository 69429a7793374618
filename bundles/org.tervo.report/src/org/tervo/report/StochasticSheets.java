package org.tervo.report;

import java.util.List;
import org.tervo.model.results.Distribution;
import org.tervo.model.results.StochasticResult;

/**
 * The tables of a stochastic simulation.
 *
 * @deprecated {@link Sheets#of} gives the tables of any result.
 */
@Deprecated
public record StochasticSheets(StochasticResult result) {
    private static final Moved<StochasticResult> MOVED = new Moved<>(StochasticResult.class);

    public List<Sheet> breaches() {
        return MOVED.call(result, "breaches");
    }

    public Sheet means() {
        return MOVED.call(result, "means");
    }

    public Sheet deviations() {
        return MOVED.call(result, "deviations");
    }

    public List<Sheet> quantiles() {
        return MOVED.call(result, "quantiles");
    }

    public double[] quantile(Distribution distribution, int index) {
        return MOVED.call(result, "quantile", distribution, index);
    }
}
