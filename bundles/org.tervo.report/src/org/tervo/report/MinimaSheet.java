package org.tervo.report;

import org.tervo.model.results.SearchResult;

/**
 * The local optima of a search, as a table.
 *
 * @deprecated {@link Sheets#of} gives the tables of any result.
 */
@Deprecated
public final class MinimaSheet {
    private MinimaSheet() {}

    public static Sheet of(SearchResult result) {
        return new Moved<>(SearchResult.class).call(result, "minima");
    }
}
