package org.tervo.solver.econometric.unitroot.view;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.UnitRootResult;
import org.tervo.model.results.UnitRootTest;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.solver.stored.Lengths;

/** The tests, and the series that were tested. */
@Component(service = ResultView.class)
public final class UnitRootView implements ResultView<UnitRootResult> {
    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.UNIT_ROOT_RESULT;
    }

    @Override
    public List<Sheet> sheets(UnitRootResult result) {
        return List.of(tests(result), series(result).onRequest());
    }

    @Override
    public List<ResultPage> pages(UnitRootResult result, Viewpoint viewpoint) {
        return List.of(ResultPage.withoutChart(tests(result)), ResultPage.ofLines(series(result), false));
    }

    @Override
    public void writeFields(UnitRootResult result, JsonOutput json) {
        json.name("trend").flag(result.isTrend());
        json.name("tests").byName(result.getTests(), test -> json.object(() -> writeTest(test, json)));
        json.name("periods").array(result.getPeriods(), json::text);
        json.name("series").byName(result.getSeries(), series -> json.numbers(series.getValues()));
    }

    @Override
    public boolean isWhole(UnitRootResult result) {
        return result.getSeries().stream()
                .allMatch(series -> Lengths.are(result.getPeriods().size(), series.getValues()));
    }

    private static void writeTest(UnitRootTest test, JsonOutput json) {
        json.name("statistic").number(test.getValue());
        json.name("p").number(test.getProbability());
        json.name("critical_value").number(test.getCriticalValue());
        json.name("distribution").text(test.getDistribution());
        json.name("variables").number(test.getVariables());
        json.name("root").number(test.getRoot());
        json.name("lags").number(test.getLags());
        json.name("sample").text(test.getSample());
        json.name("observations").number(test.getObservations());
    }

    private static Sheet tests(UnitRootResult result) {
        List<UnitRootTest> tests = result.getTests();
        List<Sheet.Column> columns = new ArrayList<>(List.of(
                Sheet.Column.of("statistic", tests, UnitRootTest::getValue),
                Sheet.Column.of("critical_value", tests, UnitRootTest::getCriticalValue),
                Sheet.Column.of("p", tests, UnitRootTest::getProbability),
                Sheet.Column.of("root", tests, UnitRootTest::getRoot),
                Sheet.Column.of("lags", tests, UnitRootTest::getLags),
                Sheet.Column.of("observations", tests, UnitRootTest::getObservations)));
        if (tests.stream().anyMatch(test -> test.getVariables() > 1)) {
            columns.add(Sheet.Column.of("variables", tests, UnitRootTest::getVariables));
        }
        return new Sheet(
                "",
                "Augmented Dickey-Fuller tests, with a constant" + (result.isTrend() ? " and a trend" : ""),
                "series",
                tests.stream().map(UnitRootTest::getName).toList(),
                columns);
    }

    private static Sheet series(UnitRootResult result) {
        List<Sheet.Column> columns = new ArrayList<>();
        result.getSeries().forEach(series -> columns.add(new Sheet.Column(series.getName(), series.getValues())));
        return new Sheet("series", "Tested series", Sheet.PERIOD, result.getPeriods(), columns);
    }
}
