package org.tervo.solver.econometric.multipliers.view;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.diagram.ResultView;
import org.tervo.model.results.Multiplier;
import org.tervo.model.results.MultiplierResult;
import org.tervo.model.results.ResultsPackage;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.report.moved.MovedTables;
import org.tervo.solver.econometric.simulate.view.PathView;
import org.tervo.solver.stored.Lengths;

/** How each variable answers each instrument, period by period. */
@Component(service = ResultView.class)
public final class MultiplierView extends PathView<MultiplierResult> implements MovedTables {
    private static final int MOST_MATRICES = 24;

    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.MULTIPLIER_RESULT;
    }

    @Override
    public Class<?> tables() {
        return MultiplierTables.class;
    }

    @Override
    protected List<Sheet> analysisSheets(MultiplierResult result) {
        return new MultiplierTables(result).all();
    }

    @Override
    protected List<ResultPage> analysisPages(MultiplierResult result) {
        MultiplierTables tables = new MultiplierTables(result);
        Stream<Sheet> matrices =
                result.getMultipliers().stream().limit(MOST_MATRICES).map(tables::matrix);
        return Stream.concat(tables.responses().stream(), matrices)
                .map(sheet -> ResultPage.ofLines(sheet, true))
                .toList();
    }

    @Override
    protected void writeAnalysis(MultiplierResult result, JsonOutput json) {
        Map<String, List<Multiplier>> byVariable = new MultiplierTables(result).groupedBy(Multiplier::getName);
        json.name("multipliers")
                .object(() -> byVariable.forEach((name, own) -> writeVariable(name, own, result.getPeriods(), json)));
    }

    @Override
    public boolean isWhole(MultiplierResult result) {
        int periods = result.getPeriods().size();
        return super.isWhole(result)
                && result.getMultipliers().stream()
                        .allMatch(each ->
                                each.getInstrument() != null && Lengths.are(periods * periods, each.getValues()));
    }

    private static void writeVariable(
            String name, List<Multiplier> multipliers, List<String> periods, JsonOutput json) {
        for (int then = 0; then < periods.size(); then++) {
            int start = then * periods.size();
            json.name(MultiplierTables.dated(name, periods.get(then)))
                    .object(() -> writeAnswers(multipliers, start, periods, json));
        }
    }

    private static void writeAnswers(List<Multiplier> multipliers, int start, List<String> periods, JsonOutput json) {
        for (Multiplier multiplier : multipliers) {
            for (int when = 0; when < periods.size(); when++) {
                json.name(MultiplierTables.dated(multiplier.getInstrument(), periods.get(when)))
                        .number(multiplier.getValues()[start + when]);
            }
        }
    }
}
