package org.tervo.report;

import java.util.List;
import org.tervo.model.results.Classification;
import org.tervo.model.results.ConvexityResult;

/**
 * The verdicts on a program's functions, and the evidence for them, as tables of text.
 *
 * @deprecated {@link Sheets#of} gives the tables of any result.
 */
@Deprecated
public record ConvexitySheets(ConvexityResult result) {
    private static final Moved<ConvexityResult> MOVED = new Moved<>(ConvexityResult.class);

    public List<Sheet> all() {
        return MOVED.call(result, "all");
    }

    public static String summary(Classification function) {
        return MOVED.call(null, "summary", function);
    }
}
