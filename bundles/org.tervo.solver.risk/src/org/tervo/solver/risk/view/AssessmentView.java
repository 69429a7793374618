package org.tervo.solver.risk.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Numbers;
import org.tervo.diagram.Declarations;
import org.tervo.diagram.Readings;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.model.results.Assessment;
import org.tervo.model.results.AssessmentResult;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.Value;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.report.moved.MovedTables;
import org.tervo.solver.Annotations;
import org.tervo.solver.stored.Lengths;

/** The prospects in their ranks. The diagram shows the fair price of each. */
@Component(service = ResultView.class)
public final class AssessmentView implements ResultView<AssessmentResult>, MovedTables {
    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.ASSESSMENT_RESULT;
    }

    @Override
    public Class<?> tables() {
        return AssessmentTables.class;
    }

    @Override
    public List<Sheet> sheets(AssessmentResult result) {
        return List.of(new AssessmentTables(result).prospects());
    }

    @Override
    public List<Value> headline(AssessmentResult result) {
        return new AssessmentTables(result).headline();
    }

    @Override
    public void writeFields(AssessmentResult result, JsonOutput json) {
        json.name("prospects").byName(result.getProspects(), prospect -> json.values(prospect.getFigures()));
    }

    @Override
    public List<ResultPage> pages(AssessmentResult result, Viewpoint viewpoint) {
        return new RiskPages(result).all();
    }

    @Override
    public Readings readings(AssessmentResult result, Viewpoint viewpoint) {
        Map<String, Readings.Note> notes = new HashMap<>();
        Declarations.bySymbol(result.getProspects()).forEach((key, family) -> notes.put(key, noteOf(family.get(0))));
        notes.put(
                Declarations.keyOf(result.getMeasures().get(0)),
                new Readings.Note("risk aversion", Readings.Stress.NONE));
        List<Value> values = new ArrayList<>(result.getValues());
        values.addAll(result.getMeasures());
        for (Assessment prospect : result.getProspects()) {
            values.add(Annotations.value(
                    prospect.getName(), prospect.getElement(), AssessmentTables.figure(prospect, "fair_price")));
        }
        return Declarations.readings(viewpoint, values.stream(), notes);
    }

    @Override
    public boolean isWhole(AssessmentResult result) {
        return !result.getProspects().isEmpty()
                && !result.getMeasures().isEmpty()
                && Lengths.are(Lengths.of(result.getSpreads()), result.getPremiums())
                && result.getProspects().stream().allMatch(AssessmentView::hasCurves);
    }

    private static boolean hasCurves(Assessment prospect) {
        int outcomes = Lengths.of(prospect.getOutcomes());
        return outcomes > 0
                && Lengths.are(outcomes, prospect.getDensities())
                && Lengths.are(
                        Lengths.of(prospect.getPrices()), prospect.getAbsoluteRisks(), prospect.getRelativeRisks());
    }

    private static Readings.Note noteOf(Assessment best) {
        boolean ruinous = Double.isInfinite(AssessmentTables.figure(best, "absolute_risk"));
        return new Readings.Note(
                ruinous
                        ? "can ruin"
                        : "no. "
                                + (int) AssessmentTables.figure(best, "rank")
                                + ", risk "
                                + Numbers.rounded(AssessmentTables.figure(best, "relative_risk"), 2),
                ruinous ? Readings.Stress.FAULT : Readings.Stress.NONE);
    }
}
