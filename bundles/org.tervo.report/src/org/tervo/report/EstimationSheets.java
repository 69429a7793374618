package org.tervo.report;

import org.tervo.model.results.EstimationResult;

/**
 * The tables of an estimation.
 *
 * @deprecated {@link Sheets#of} gives the tables of any result.
 */
@Deprecated
public record EstimationSheets(EstimationResult result) {
    private static final Moved<EstimationResult> MOVED = new Moved<>(EstimationResult.class);

    public Sheet coefficients() {
        return MOVED.call(result, "coefficients");
    }

    public Sheet statistics() {
        return MOVED.call(result, "statistics");
    }

    public Sheet covariance() {
        return MOVED.call(result, "covariance");
    }

    public Sheet fitted() {
        return MOVED.call(result, "fitted");
    }

    public Sheet residuals() {
        return MOVED.call(result, "residuals");
    }
}
