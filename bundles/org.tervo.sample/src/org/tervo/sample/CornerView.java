package org.tervo.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Words;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Value;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.Sheets;
import org.tervo.report.picture.Bars;
import org.tervo.report.picture.Figure;

/** Shows the best corners as a table and as bars. Its JSON and its readings are the generic ones. */
@Component
public final class CornerView implements ResultView<RunResult> {
    @Override
    public EClass resultClass() {
        return CornerResults.CORNER_RESULT;
    }

    @Override
    public List<Sheet> sheets(RunResult result) {
        List<Sheet> sheets = new ArrayList<>(Sheets.values(result));
        sheets.add(ranking(result));
        return sheets;
    }

    @Override
    public List<ResultPage> pages(RunResult result, Viewpoint viewpoint) {
        List<Bars.Bar> bars = new ArrayList<>();
        for (Value corner : CornerResults.ranking(result)) {
            bars.add(new Bars.Bar(corner.getName(), corner.getValue(), bars.isEmpty()));
        }
        Figure chart = new Bars("Objective at the best corners", bars);
        List<ResultPage> pages = new ArrayList<>();
        pages.add(new ResultPage(ranking(result), selected -> Optional.of(chart), true));
        Sheets.values(result).forEach(values -> pages.add(ResultPage.of(values)));
        return pages;
    }

    @Override
    public boolean isWhole(RunResult result) {
        return !CornerResults.ranking(result).isEmpty();
    }

    private static Sheet ranking(RunResult result) {
        List<Value> corners = CornerResults.ranking(result);
        return new Sheet(
                "ranking",
                "The best " + corners.size() + " of " + Words.count(CornerResults.feasible(result), "feasible corner"),
                "corner",
                corners.stream().map(Value::getName).toList(),
                List.of(Sheet.Column.of("objective", corners, Value::getValue)));
    }
}
