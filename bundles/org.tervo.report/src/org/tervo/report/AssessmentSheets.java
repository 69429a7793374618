package org.tervo.report;

import org.tervo.model.results.Assessment;
import org.tervo.model.results.AssessmentResult;

/**
 * The table of assessed prospects.
 *
 * @deprecated {@link Sheets#of} gives the tables of any result.
 */
@Deprecated
public record AssessmentSheets(AssessmentResult result) {
    private static final Moved<AssessmentResult> MOVED = new Moved<>(AssessmentResult.class);

    public static double figure(Assessment prospect, String name) {
        return MOVED.<Double>call(null, "figure", prospect, name);
    }

    public Sheet prospects() {
        return MOVED.call(result, "prospects");
    }
}
