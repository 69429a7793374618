package org.tervo.solver.program.convexity.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Words;
import org.tervo.diagram.Declarations;
import org.tervo.diagram.Readings;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.model.results.Classification;
import org.tervo.model.results.ConvexityResult;
import org.tervo.model.results.Property;
import org.tervo.model.results.ResultsPackage;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.report.moved.MovedTables;
import org.tervo.solver.stored.Lengths;

/** The verdicts on a program's functions, with the evidence for them. */
@Component(service = ResultView.class)
public final class ConvexityView implements ResultView<ConvexityResult>, MovedTables {
    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.CONVEXITY_RESULT;
    }

    @Override
    public Class<?> tables() {
        return ConvexityTables.class;
    }

    @Override
    public List<Sheet> sheets(ConvexityResult result) {
        return new ConvexityTables(result).all();
    }

    @Override
    public void writeFields(ConvexityResult result, JsonOutput json) {
        new ConvexityJson(json).write(result);
    }

    @Override
    public List<ResultPage> pages(ConvexityResult result, Viewpoint viewpoint) {
        return sheets(result).stream().map(ResultPage::withoutChart).toList();
    }

    @Override
    public Readings readings(ConvexityResult result, Viewpoint viewpoint) {
        Map<String, Readings.Note> notes = new HashMap<>();
        Declarations.bySymbol(result.getFunctions()).forEach((key, family) -> notes.put(key, noteOf(family)));
        return Declarations.readings(viewpoint, Stream.empty(), notes);
    }

    @Override
    public boolean isWhole(ConvexityResult result) {
        for (Classification function : result.getFunctions()) {
            int length = ConvexityJson.POINTS * (function.getVariables().size() + 1);
            for (Property property : function.getProperties()) {
                if (property.getVerdict() == null
                        || !Lengths.are(0, property.getPoints()) && !Lengths.are(length, property.getPoints())) {
                    return false;
                }
            }
        }
        return !result.isHasObjective() || !result.getFunctions().isEmpty();
    }

    private static Readings.Note noteOf(List<Classification> family) {
        return new Readings.Note(
                Words.anyOf(
                        family.stream().map(ConvexityTables::summary).distinct().toList()),
                Readings.Stress.NONE);
    }
}
