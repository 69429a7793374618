package org.tervo.solver.econometric.estimate.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.diagram.Readings;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.model.results.EquationFit;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.HypothesisTest;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.Series;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.Sheets;
import org.tervo.report.json.JsonOutput;
import org.tervo.report.moved.MovedTables;
import org.tervo.solver.stored.Lengths;

/** The estimates with their errors, and each equation's fit. */
@Component(service = ResultView.class)
public final class EstimationView implements ResultView<EstimationResult>, MovedTables {
    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.ESTIMATION_RESULT;
    }

    @Override
    public Class<?> tables() {
        return EstimationTables.class;
    }

    @Override
    public List<Sheet> sheets(EstimationResult result) {
        List<Sheet> sheets = new ArrayList<>(new EstimationTables(result).all());
        sheets.addAll(Sheets.values(result));
        return sheets;
    }

    @Override
    public List<ResultPage> pages(EstimationResult result, Viewpoint viewpoint) {
        return new EstimationPages(viewpoint, result).pages();
    }

    @Override
    public Readings readings(EstimationResult result, Viewpoint viewpoint) {
        return new EstimationPages(viewpoint, result).readings();
    }

    @Override
    public void writeFields(EstimationResult result, JsonOutput json) {
        json.name("method").text(result.getMethod());
        json.name("errors").text(Objects.requireNonNullElse(result.getErrors(), "classical"));
        json.name("coefficients")
                .byName(result.getCoefficients(), estimate -> json.object(() -> writeEstimate(estimate, json)));
        json.name("periods").array(result.getPeriods(), json::text);
        json.name("equations")
                .byName(result.getEquations(), equation -> json.object(() -> writeEquation(equation, json)));
        List<String> names =
                result.getCovariance().stream().map(Series::getName).toList();
        json.name("residual_covariance").byName(result.getCovariance(), row -> json.byName(names, row.getValues()));
    }

    @Override
    public boolean isWhole(EstimationResult result) {
        int equations = result.getCovariance().size();
        int periods = result.getPeriods().size();
        return result.getCovariance().stream().allMatch(row -> Lengths.are(equations, row.getValues()))
                && result.getEquations().stream()
                        .allMatch(fit -> Lengths.are(periods, fit.getActual(), fit.getFitted()));
    }

    private static void writeEstimate(Estimate estimate, JsonOutput json) {
        json.name("value").number(estimate.getValue());
        json.name("std_error").number(estimate.getStandardError());
        json.name("t").number(estimate.getValue() / estimate.getStandardError());
        json.name("p").number(estimate.getProbability());
        if (estimate.getHeldFrom() != null) {
            json.name("held_from").text(estimate.getHeldFrom());
        }
    }

    private static void writeTests(String name, List<HypothesisTest> tests, JsonOutput json) {
        json.name(name).byName(tests, test -> json.object(() -> writeTest(test, json)));
    }

    private static void writeTest(HypothesisTest test, JsonOutput json) {
        json.name("statistic").number(test.getValue());
        json.name("p").number(test.getProbability());
        json.name("distribution").text(test.getDistribution());
    }

    private static void writeEquation(EquationFit equation, JsonOutput json) {
        json.name("sample").text(equation.getSample());
        equation.getStatistics().forEach(value -> json.name(value.getName()).number(value.getValue()));
        json.name("gaps").array(equation.getGaps(), json::text);
        writeTests("tests", equation.getTests(), json);
        writeTests("first_stages", equation.getFirstStages(), json);
        writeTests("restrictions", equation.getRestrictions(), json);
        json.name("fitted").numbers(equation.getFitted());
        json.name("residuals").numbers(EstimationTables.residualsOf(equation));
    }
}
