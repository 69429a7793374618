package org.tervo.diagram.investment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Numbers;
import org.tervo.diagram.Declarations;
import org.tervo.diagram.Presentation;
import org.tervo.diagram.Readings;
import org.tervo.diagram.SweepPages;
import org.tervo.diagram.Viewpoint;
import org.tervo.diagram.scene.Role;
import org.tervo.diagram.scene.Scene;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.ModelKind;
import org.tervo.language.syntax.Names;
import org.tervo.model.core.Symbol;
import org.tervo.model.investment.Capital;
import org.tervo.model.investment.Prospect;
import org.tervo.model.investment.Utility;
import org.tervo.model.results.Assessment;
import org.tervo.model.results.AssessmentResult;
import org.tervo.report.AssessmentSheets;
import org.tervo.report.Grid;
import org.tervo.report.ResultPage;
import org.tervo.solver.Annotations;

/** The capital leads to the utility, by which each prospect is judged. */
@Component
public final class InvestmentPresentation implements Presentation {
    private static final Role CAPITAL = new Role("Capital", Role.Outline.BOX, 2, false);
    private static final Role UTILITY = new Role("Utility", Role.Outline.SLANTED, 1, false);
    private static final Role PROSPECT = new Role("Prospect", Role.Outline.ROUNDED, 0, false, "prospects");

    @Override
    public ModelKind kind() {
        return ModelKind.INVESTMENT;
    }

    @Override
    public String template(String name) {
        return "investment " + Names.written(name) + "\n\n" + """
                capital 100
                utility log

                prospect steady ~ uniform(18, 26) price 20
                prospect bold ~ lognormal(3, 0.6) price 20
                """;
    }

    @Override
    public List<Tool> palette() {
        return Declarations.palette(
                Tool.inserting(PROSPECT, "offer", Prospect.class, "prospect @ ~ uniform(8, 18) price 10"),
                Tool.inserting(CAPITAL, "capital", Capital.class, "capital 100"),
                Tool.inserting(UTILITY, "investor", Utility.class, "utility @: log"));
    }

    @Override
    public Scene scene(LoadedModel model) {
        return Declarations.scene(
                model,
                model.all(Symbol.class),
                Map.of(Capital.class, CAPITAL, Utility.class, UTILITY, Prospect.class, PROSPECT),
                model.all(Utility.class).stream()
                        .flatMap(utility -> Stream.concat(
                                model.all(Capital.class).stream()
                                        .map(capital -> Declarations.link(capital, utility, Scene.Timing.TIMELESS)),
                                model.all(Prospect.class).stream()
                                        .map(prospect ->
                                                Declarations.link(utility, prospect, Scene.Timing.TIMELESS)))));
    }

    @Override
    public List<Grid> tables(LoadedModel model, Readings readings) {
        return List.of(
                Declarations.table("Prospects", model.all(Prospect.class), "return", readings),
                Declarations.table(
                        "Investor",
                        Stream.<Symbol>concat(model.all(Capital.class).stream(), model.all(Utility.class).stream())
                                .toList(),
                        "formula",
                        readings),
                Declarations.commonTable(model, readings));
    }

    @Override
    public Readings readings(Viewpoint viewpoint) {
        if (!(viewpoint.result() instanceof AssessmentResult result)) {
            return viewpoint.withoutValues();
        }
        Map<String, Readings.Note> notes = new HashMap<>();
        Declarations.bySymbol(result.getProspects()).forEach((key, family) -> notes.put(key, noteOf(family.get(0))));
        notes.put(
                Declarations.keyOf(result.getMeasures().get(0)),
                new Readings.Note("risk aversion", Readings.Stress.NONE));
        return Declarations.readings(
                viewpoint,
                Stream.of(
                                result.getValues().stream(),
                                result.getMeasures().stream(),
                                result.getProspects().stream()
                                        .map(prospect -> Annotations.value(
                                                prospect.getName(),
                                                prospect.getElement(),
                                                AssessmentSheets.figure(prospect, "fair_price"))))
                        .flatMap(part -> part),
                notes);
    }

    @Override
    public List<ResultPage> pages(Viewpoint viewpoint) {
        return Stream.concat(
                        SweepPages.of(viewpoint.result()).stream(),
                        viewpoint.result() instanceof AssessmentResult result
                                ? new RiskPages(result).all().stream()
                                : Stream.empty())
                .toList();
    }

    private static Readings.Note noteOf(Assessment best) {
        boolean ruinous = Double.isInfinite(AssessmentSheets.figure(best, "absolute_risk"));
        return new Readings.Note(
                ruinous
                        ? "can ruin"
                        : "no. "
                                + (int) AssessmentSheets.figure(best, "rank")
                                + ", risk "
                                + Numbers.rounded(AssessmentSheets.figure(best, "relative_risk"), 2),
                ruinous ? Readings.Stress.FAULT : Readings.Stress.NONE);
    }
}
