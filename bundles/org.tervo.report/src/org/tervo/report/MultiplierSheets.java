package org.tervo.report;

import java.util.List;
import org.tervo.model.results.Multiplier;
import org.tervo.model.results.MultiplierResult;

/**
 * The tables of multipliers.
 *
 * @deprecated {@link Sheets#of} gives the tables of any result.
 */
@Deprecated
public record MultiplierSheets(MultiplierResult result) {
    private static final Moved<MultiplierResult> MOVED = new Moved<>(MultiplierResult.class);

    public List<Sheet> responses() {
        return MOVED.call(result, "responses");
    }

    public Sheet matrix(Multiplier multiplier) {
        return MOVED.call(result, "matrix", multiplier);
    }
}
