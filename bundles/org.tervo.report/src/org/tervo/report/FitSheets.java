package org.tervo.report;

import org.tervo.model.results.FitResult;

/**
 * The tables of a fit.
 *
 * @deprecated {@link Sheets#of} gives the tables of any result.
 */
@Deprecated
public record FitSheets(FitResult result) {
    private static final Moved<FitResult> MOVED = new Moved<>(FitResult.class);

    public Sheet parameters() {
        return MOVED.call(result, "parameters");
    }

    public Sheet correlations() {
        return MOVED.call(result, "correlations");
    }

    public Sheet minima() {
        return MOVED.call(result, "minima");
    }

    public Sheet rows() {
        return MOVED.call(result, "rows");
    }
}
