package org.tervo.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tervo.base.Numbers;
import org.tervo.model.results.AllocationResult;
import org.tervo.model.results.AssessmentResult;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.ConvexityResult;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.FitResult;
import org.tervo.model.results.MultiplierResult;
import org.tervo.model.results.ProgramResult;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Series;
import org.tervo.model.results.SimulationResult;
import org.tervo.model.results.StochasticResult;
import org.tervo.model.results.SweepResult;
import org.tervo.model.results.Value;

/** The tables of a run. Every front shows and exports these. */
public final class Sheets {
    private Sheets() {}

    public static List<Sheet> of(RunResult result) {
        if (result instanceof ProgramResult program) {
            return new ProgramSheets(program).all();
        }
        if (result instanceof AllocationResult allocation) {
            return new AllocationSheets(allocation).all();
        }
        if (result instanceof AssessmentResult assessment) {
            return List.of(new AssessmentSheets(assessment).prospects());
        }
        if (result instanceof FitResult fit) {
            return new FitSheets(fit).all();
        }
        return result instanceof ConvexityResult convexity ? new ConvexitySheets(convexity).all() : ofOther(result);
    }

    private static List<Sheet> ofOther(RunResult result) {
        List<Sheet> sheets = new ArrayList<>();
        if (result instanceof SweepResult sweep) {
            Optional<Sheet> overview = SweepSheet.of(sweep);
            overview.ifPresent(sheets::add);
            for (int point = 0; point < sweep.getPoints().size(); point++) {
                String setting = sweep.getParameter() + " = " + Numbers.exact(sweep.getParameterValues()[point]);
                for (Sheet sheet : of(sweep.getPoints().get(point))) {
                    sheets.add(new Sheet(
                            point + 1 + (sheet.name().isEmpty() ? "" : "." + sheet.name()),
                            sheet.title() + ", with " + setting,
                            sheet.corner(),
                            sheet.rows(),
                            sheet.columns(),
                            sheet.detail() || overview.isPresent()));
                }
            }
        }
        List<Sheet> analysis = analysis(result);
        sheets.addAll(analysis);
        if (result instanceof SimulationResult simulation
                && !simulation.getSeries().isEmpty()) {
            Sheet solution = series("", "Solution", simulation, Series::getValues);
            sheets.add(analysis.isEmpty() ? solution : solution.onRequest());
            for (Deviation view : simulation.getBaselineRun() == null
                    ? List.<Deviation>of()
                    : List.of(Deviation.DIFFERENCE, Deviation.PERCENT)) {
                sheets.add(series(
                        view.key(),
                        view.title() + " from " + simulation.getBaselineRun(),
                        simulation,
                        series -> view.of(series.getValues(), series.getBaseline())));
            }
        }
        if (!result.getValues().isEmpty()) {
            sheets.add(new Sheet(
                    "values",
                    "Values",
                    "name",
                    result.getValues().stream().map(Value::getName).toList(),
                    List.of(new Sheet.Column(
                            "value",
                            result.getValues().stream()
                                    .mapToDouble(Value::getValue)
                                    .toArray()))));
        }
        return sheets;
    }

    private static List<Sheet> analysis(RunResult result) {
        if (result instanceof StochasticResult stochastic
                && !stochastic.getDistributions().isEmpty()) {
            return new StochasticSheets(stochastic).all();
        }
        if (result instanceof ControlResult control && !control.getSeries().isEmpty()) {
            return new ControlSheets(control).all();
        }
        return result instanceof EstimationResult estimation
                ? new EstimationSheets(estimation).all()
                : result instanceof MultiplierResult multipliers ? new MultiplierSheets(multipliers).all() : List.of();
    }

    private static Sheet series(
            String name, String title, SimulationResult simulation, Function<Series, double[]> values) {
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
