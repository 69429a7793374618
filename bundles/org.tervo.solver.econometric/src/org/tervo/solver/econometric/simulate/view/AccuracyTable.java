package org.tervo.solver.econometric.simulate.view;

import java.util.List;
import java.util.Optional;
import org.tervo.model.results.Accuracy;
import org.tervo.model.results.SimulationResult;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;

/** How near a simulation comes to the data, as a table and in JSON. */
final class AccuracyTable {
    private AccuracyTable() {}

    /** Nothing if the simulated periods have no data. */
    static Optional<Sheet> of(SimulationResult result) {
        List<Accuracy> all = result.getAccuracy();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Sheet(
                "accuracy",
                "Errors against the data",
                "variable",
                all.stream().map(Accuracy::getName).toList(),
                List.of(
                        Sheet.Column.of("rmse", all, Accuracy::getRootMeanSquaredError),
                        Sheet.Column.of("mae", all, Accuracy::getMeanAbsoluteError),
                        Sheet.Column.of("mean_error", all, Accuracy::getMeanError),
                        Sheet.Column.of("theil_u", all, Accuracy::getTheilU),
                        Sheet.Column.of("observations", all, Accuracy::getObservations))));
    }

    static void write(Sheet table, JsonOutput json) {
        json.name(table.name()).object(() -> {
            List<String> figures =
                    table.columns().stream().map(Sheet.Column::name).toList();
            for (int row = 0; row < table.rows().size(); row++) {
                json.name(table.rows().get(row)).byName(figures, rowOf(table, row));
            }
        });
    }

    private static double[] rowOf(Sheet table, int row) {
        return table.columns().stream()
                .mapToDouble(column -> column.values()[row])
                .toArray();
    }
}
