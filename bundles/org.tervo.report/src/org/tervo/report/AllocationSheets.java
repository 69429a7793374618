package org.tervo.report;

import org.tervo.model.results.AllocationResult;

/**
 * The tables of an allocation.
 *
 * @deprecated {@link Sheets#of} gives the tables of any result.
 */
@Deprecated
public record AllocationSheets(AllocationResult result) {
    private static final Moved<AllocationResult> MOVED = new Moved<>(AllocationResult.class);

    public Sheet shares() {
        return MOVED.call(result, "shares");
    }

    public Sheet prices() {
        return MOVED.call(result, "prices");
    }

    public Sheet gaps() {
        return MOVED.call(result, "gaps");
    }

    public Sheet core() {
        return MOVED.call(result, "core");
    }
}
