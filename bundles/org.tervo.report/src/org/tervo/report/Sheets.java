package org.tervo.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.tervo.base.Numbers;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Series;
import org.tervo.model.results.SimulationResult;
import org.tervo.model.results.SweepResult;
import org.tervo.model.results.Value;

/** The tables of a run. Every front shows and exports these. */
public final class Sheets {
    private Sheets() {}

    public static List<Sheet> of(RunResult result) {
        List<Sheet> sheets = new ArrayList<>();
        if (result instanceof SweepResult sweep) {
            for (int point = 0; point < sweep.getPoints().size(); point++) {
                String setting =
                        sweep.getParameter()
                                + " = "
                                + Numbers.exact(sweep.getParameterValues()[point]);
                for (Sheet sheet : of(sweep.getPoints().get(point))) {
                    sheets.add(
                            new Sheet(
                                    point + 1 + (sheet.name().isEmpty() ? "" : "." + sheet.name()),
                                    sheet.title() + ", with " + setting,
                                    sheet.corner(),
                                    sheet.rows(),
                                    sheet.columns()));
                }
            }
        }
        if (result instanceof SimulationResult simulation && !simulation.getSeries().isEmpty()) {
            sheets.add(series("", "Solution", simulation, Series::getValues));
            for (Deviation view :
                    simulation.getBaselineRun() == null
                            ? List.<Deviation>of()
                            : List.of(Deviation.DIFFERENCE, Deviation.PERCENT)) {
                sheets.add(
                        series(
                                view.key(),
                                view.title() + " from " + simulation.getBaselineRun(),
                                simulation,
                                series -> view.of(series.getValues(), series.getBaseline())));
            }
        }
        if (!result.getValues().isEmpty()) {
            sheets.add(
                    new Sheet(
                            "values",
                            "Values",
                            "name",
                            result.getValues().stream().map(Value::getName).toList(),
                            List.of(
                                    new Sheet.Column(
                                            "value",
                                            result.getValues().stream()
                                                    .mapToDouble(Value::getValue)
                                                    .toArray()))));
        }
        return sheets;
    }

    private static Sheet series(
            String name,
            String title,
            SimulationResult simulation,
            Function<Series, double[]> values) {
        return new Sheet(
                name,
                title,
                Sheet.PERIOD,
                simulation.getPeriods(),
                simulation.getSeries().stream()
                        .map(series -> new Sheet.Column(series.getName(), values.apply(series)))
                        .toList());
    }
}
