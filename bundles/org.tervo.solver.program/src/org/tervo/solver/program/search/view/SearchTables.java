package org.tervo.solver.program.search.view;

import org.tervo.model.results.SearchResult;
import org.tervo.model.results.Value;
import org.tervo.report.Sheet;
import org.tervo.report.parts.Minima;

/** The table of a search's local optima. */
public record SearchTables(SearchResult result) {
    public Sheet minima() {
        return localMinima().sheet(result.isMaximize() ? "Local maxima" : "Local minima");
    }

    Minima localMinima() {
        return new Minima(
                "objective", result.getValues().stream().map(Value::getName).toList(), result.getMinima());
    }
}
