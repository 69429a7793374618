package org.tervo.report;

import java.util.List;
import org.tervo.language.service.Ranked;
import org.tervo.model.results.RunResult;
import org.tervo.report.json.JsonOutput;

/**
 * This bundle's window on the result views, which lie in a layer above it. A plug-in registers an
 * {@code org.tervo.diagram.ResultView}, and has no need of this interface.
 */
public interface ResultReports {
    default List<Sheet> sheets(RunResult result) {
        return Sheets.values(result);
    }

    default List<Sheet> printed(RunResult result, List<String> shown) {
        return sheets(result);
    }

    default void writeFields(RunResult result, JsonOutput json) {}

    /** The classes that the deprecated ones of this package forward to. */
    default List<Class<?>> movedTables() {
        return List.of();
    }

    /** Where no views are installed, it shows what all results have. */
    static ResultReports installed() {
        List<ResultReports> found = Ranked.services(ResultReports.class);
        return found.isEmpty() ? new ResultReports() {} : found.get(0);
    }
}
