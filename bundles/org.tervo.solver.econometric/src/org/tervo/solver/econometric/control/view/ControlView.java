package org.tervo.solver.econometric.control.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.diagram.Readings;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.LossTerm;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.SweepResult;
import org.tervo.model.results.Value;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.report.moved.MovedTables;
import org.tervo.report.picture.Chart;
import org.tervo.report.picture.Figure;
import org.tervo.solver.econometric.simulate.view.PathView;
import org.tervo.solver.stored.Lengths;

/** An optimal policy, held against the path that its search began from. */
@Component(service = ResultView.class)
public final class ControlView extends PathView<ControlResult> implements MovedTables {
    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.CONTROL_RESULT;
    }

    @Override
    public Class<?> tables() {
        return ControlTables.class;
    }

    @Override
    protected List<Sheet> analysisSheets(ControlResult result) {
        return result.getSeries().isEmpty() ? List.of() : new ControlTables(result).all();
    }

    @Override
    protected List<ResultPage> analysisPages(ControlResult result) {
        return new PolicyPages(result).pages();
    }

    @Override
    protected void writeAnalysis(ControlResult result, JsonOutput json) {
        new ControlJson(json, result).write();
    }

    @Override
    protected List<String> leadingSeries(ControlResult result) {
        return new ControlTables(result).concerned();
    }

    @Override
    protected Map<String, double[]> ownBaseline(ControlResult result) {
        Map<String, double[]> starts = new HashMap<>();
        Stream.concat(result.getStarts().stream(), result.getExogenous().stream())
                .forEach(series -> starts.putIfAbsent(series.getName(), series.getValues()));
        return starts;
    }

    @Override
    public String ownBaselineName() {
        return "its scenario";
    }

    @Override
    public Readings readings(ControlResult result, Viewpoint viewpoint) {
        return super.readings(result, viewpoint).noted(new PolicyPages(result).notes());
    }

    @Override
    public List<Value> headline(ControlResult result) {
        List<Value> headline = new ArrayList<>(super.headline(result));
        if (!headline.isEmpty()) {
            headline.addAll(new ControlTables(result).headline());
        }
        return headline;
    }

    /** Where the sweep changes the weight of a term of the loss: each other term against that one. */
    @Override
    public List<ResultPage> sweepPages(SweepResult sweep, Sheet headlines) {
        Map<String, Set<Double>> weights = new HashMap<>();
        for (LossTerm term : Expressions.within(sweep, LossTerm.class)) {
            weights.computeIfAbsent(term.getName(), unseen -> new HashSet<>()).add(term.getWeight());
        }
        List<Sheet.Column> terms = headlines.columns().stream()
                .filter(column -> weights.containsKey(column.name()))
                .toList();
        for (Sheet.Column swept : terms) {
            if (terms.size() > 1 && weights.getOrDefault(swept.name(), Set.of()).size() > 1) {
                Figure chart = Chart.ofColumns(
                        swept.name(),
                        swept.values(),
                        terms.stream().filter(term -> term != swept).toList());
                Sheet sheet = headlines
                        .withColumns(terms)
                        .titled("Trade-off over " + sweep.getParameter())
                        .transposed(sweep.getParameter());
                return List.of(new ResultPage(sheet, names -> Optional.of(chart), true));
            }
        }
        return List.of();
    }

    @Override
    public boolean isWhole(ControlResult result) {
        int periods = result.getPeriods().size();
        return super.isWhole(result)
                && Stream.concat(result.getBounds().stream(), result.getConflict().stream())
                        .allMatch(bound -> Lengths.are(
                                periods, bound.getLower(), bound.getUpper(), bound.getPrices(), bound.getBinding()));
    }
}
