package org.tervo.report;

import java.util.List;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Value;

/** The tables of a run, as its result view gives them. Every front shows and exports these. */
public final class Sheets {
    private Sheets() {}

    public static List<Sheet> of(RunResult result) {
        return ResultReports.installed().sheets(result);
    }

    /** The table of the values that any result may have; none if it has no values. */
    public static List<Sheet> values(RunResult result) {
        List<Value> values = result.getValues();
        if (values.isEmpty()) {
            return List.of();
        }
        return List.of(new Sheet(
                "values",
                "Values",
                "name",
                values.stream().map(Value::getName).toList(),
                List.of(Sheet.Column.of("value", values, Value::getValue))));
    }
}
