package org.tervo.report;

import java.util.List;
import java.util.Optional;
import org.tervo.model.results.ControlResult;

/**
 * The tables of an optimal policy.
 *
 * @deprecated {@link Sheets#of} gives the tables of any result.
 */
@Deprecated
public record ControlSheets(ControlResult result) {
    private static final Moved<ControlResult> MOVED = new Moved<>(ControlResult.class);

    public List<String> concerned() {
        return MOVED.call(result, "concerned");
    }

    public Sheet paths() {
        return MOVED.call(result, "paths");
    }

    public Sheet terms() {
        return MOVED.call(result, "terms");
    }

    public Optional<Sheet> prices() {
        return MOVED.call(result, "prices");
    }

    public List<Sheet> rules() {
        return MOVED.call(result, "rules");
    }
}
