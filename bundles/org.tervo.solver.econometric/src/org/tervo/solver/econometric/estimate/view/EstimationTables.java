package org.tervo.solver.econometric.estimate.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.tervo.base.Words;
import org.tervo.model.results.EquationFit;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.Series;
import org.tervo.model.results.Value;
import org.tervo.report.Deviation;
import org.tervo.report.Sheet;

/** The tables of an estimation. */
public record EstimationTables(EstimationResult result) {
    /** A table for each equation, their statistics and tests, and the covariance; the series only on request. */
    List<Sheet> all() {
        List<Sheet> sheets = new ArrayList<>();
        result.getEquations().stream()
                .filter(equation -> !equation.getCoefficients().isEmpty())
                .map(this::ofEquation)
                .forEach(sheets::add);
        List<Estimate> held = result.getCoefficients().stream()
                .filter(each -> each.getHeldFrom() != null)
                .toList();
        if (!held.isEmpty()) {
            List<String> runs =
                    held.stream().map(Estimate::getHeldFrom).distinct().toList();
            sheets.add(ofEstimates("held", "Held fixed, from " + Words.named("run", runs), held));
        }
        sheets.add(statistics());
        TestTable.of(result).ifPresent(sheets::add);
        sheets.addAll(List.of(covariance(), fitted().onRequest(), residuals().onRequest()));
        return sheets;
    }

    public Sheet coefficients() {
        return ofEstimates("coefficients", "Coefficients", result.getCoefficients());
    }

    public Sheet statistics() {
        List<String> names = result.getEquations().stream()
                .flatMap(equation -> equation.getStatistics().stream())
                .map(Value::getName)
                .distinct()
                .toList();
        List<Sheet.Column> columns = new ArrayList<>();
        for (String name : names) {
            columns.add(Sheet.Column.of(name, result.getEquations(), equation -> statistic(equation, name)));
        }
        return new Sheet(
                "statistics",
                "Statistics of the equations",
                "equation",
                result.getEquations().stream().map(EquationFit::getName).toList(),
                columns);
    }

    private static double statistic(EquationFit equation, String name) {
        for (Value value : equation.getStatistics()) {
            if (value.getName().equals(name)) {
                return value.getValue();
            }
        }
        return Double.NaN;
    }

    public Sheet covariance() {
        return new Sheet(
                "covariance",
                "Covariance of the residuals",
                "equation",
                result.getCovariance().stream().map(Series::getName).toList(),
                result.getCovariance().stream()
                        .map(row -> new Sheet.Column(row.getName(), row.getValues()))
                        .toList());
    }

    public Sheet fitted() {
        return overPeriods("fitted", "Actual and fitted", EquationFit::getFitted);
    }

    public Sheet residuals() {
        return overPeriods("residuals", "Residuals", EstimationTables::residualsOf);
    }

    static double[] residualsOf(EquationFit equation) {
        return Deviation.DIFFERENCE.of(equation.getActual(), equation.getFitted());
    }

    private Sheet ofEquation(EquationFit equation) {
        return ofEstimates(
                "equation." + equation.getName(),
                "Equation " + equation.getName() + ", " + equation.getSample(),
                result.getCoefficients().stream()
                        .filter(estimate -> equation.getCoefficients().contains(estimate.getName()))
                        .toList());
    }

    private static Sheet ofEstimates(String name, String title, List<Estimate> estimates) {
        return new Sheet(
                name,
                title,
                "coefficient",
                estimates.stream().map(Estimate::getName).toList(),
                List.of(
                        Sheet.Column.of("value", estimates, Estimate::getValue),
                        Sheet.Column.of("std_error", estimates, Estimate::getStandardError),
                        Sheet.Column.of("t", estimates, estimate -> estimate.getValue() / estimate.getStandardError()),
                        Sheet.Column.of("p", estimates, Estimate::getProbability)));
    }

    private Sheet overPeriods(String name, String title, Function<EquationFit, double[]> values) {
        return new Sheet(
                name,
                title,
                Sheet.PERIOD,
                result.getPeriods(),
                result.getEquations().stream()
                        .map(equation -> new Sheet.Column(equation.getName(), values.apply(equation)))
                        .toList());
    }
}
