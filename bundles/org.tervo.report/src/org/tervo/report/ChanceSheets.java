package org.tervo.report;

import org.tervo.model.results.ChanceResult;

/**
 * The tables of a program's chance blocks.
 *
 * @deprecated {@link Sheets#of} gives the tables of any result.
 */
@Deprecated
public record ChanceSheets(ChanceResult result) {
    private static final Moved<ChanceResult> MOVED = new Moved<>(ChanceResult.class);

    public Sheet blocks() {
        return MOVED.call(result, "blocks");
    }

    public Sheet plans() {
        return MOVED.call(result, "plans");
    }

    public Sheet rows() {
        return MOVED.call(result, "rows");
    }

    public Sheet gradient() {
        return MOVED.call(result, "gradient");
    }
}
