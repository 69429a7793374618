package org.tervo.diagram.program;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.tervo.diagram.Presentation;
import org.tervo.diagram.Readings;
import org.tervo.diagram.SweepPages;
import org.tervo.diagram.Viewpoint;
import org.tervo.diagram.scene.Role;
import org.tervo.diagram.scene.Scene;
import org.tervo.language.LoadedModel;
import org.tervo.language.Scope;
import org.tervo.language.edit.Formulas;
import org.tervo.language.syntax.ModelKind;
import org.tervo.language.syntax.Names;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Symbol;
import org.tervo.model.program.Chance;
import org.tervo.model.program.Decision;
import org.tervo.model.program.Goal;
import org.tervo.model.program.RandomVariable;
import org.tervo.model.program.Requirement;
import org.tervo.model.program.Row;
import org.tervo.model.results.ProgramResult;
import org.tervo.report.Grid;
import org.tervo.report.ResultPage;

/** The scene, palette, tables and result pages of programs. */
@Component
public final class ProgramPresentation implements Presentation {
    @Override
    public ModelKind kind() {
        return ModelKind.PROGRAM;
    }

    @Override
    public String template(String name) {
        return "program "
                + Names.written(name)
                + "\n\n"
                + """
                var chairs >= 0
                var tables >= 0

                constraint wood: 2*chairs + 5*tables <= 100
                constraint labour: 3*chairs + 2*tables <= 62

                maximize profit: 20*chairs + 30*tables
                """;
    }

    @Override
    public List<Tool> palette() {
        return List.of(
                Tool.inserting(ProgramScene.VARIABLE, "x", Decision.class, "var @ >= 0"),
                Tool.inserting(
                        ProgramScene.CONSTRAINT,
                        "limit",
                        Requirement.class,
                        "constraint @: 0 <= 1"),
                Tool.inserting(ProgramScene.OBJECTIVE, "goal", Goal.class, "minimize @: 0"),
                Tool.inserting(
                        ProgramScene.RANDOM,
                        "demand",
                        RandomVariable.class,
                        "random @ ~ normal(mean = 0, sd = 1)"),
                Tool.inserting(
                        ProgramScene.CHANCE, "safe", Chance.class, "chance @ >= 0.95 { 0 >= 0 }"),
                Tool.inserting(Role.DEFINITION, "term", Definition.class, "let @ = 0"),
                Tool.inserting(Role.PARAMETER, "rate", Parameter.class, "param @ = 1"));
    }

    @Override
    public Scene scene(LoadedModel model) {
        return ProgramScene.of(model);
    }

    @Override
    public List<Grid> tables(LoadedModel model, Readings readings) {
        Stream<Grid> symbols =
                Stream.of(
                        table("Variables", model.all(Decision.class), "bounds", readings),
                        table("Constraints", model.all(Row.class), "formula", readings),
                        table(
                                "Parameters and expressions",
                                model.all(Symbol.class).stream()
                                        .filter(
                                                symbol ->
                                                        !(symbol instanceof Decision
                                                                || symbol instanceof Row
                                                                || symbol
                                                                        instanceof RandomVariable))
                                        .toList(),
                                "formula",
                                readings));
        return Stream.concat(symbols, RandomGrids.of(model).stream()).toList();
    }

    @Override
    public Readings readings(Viewpoint viewpoint) {
        return viewpoint.result() instanceof ProgramResult result
                ? new ProgramReadings(result, viewpoint.stale()).all()
                : viewpoint.withoutValues();
    }

    @Override
    public List<ResultPage> pages(Viewpoint viewpoint) {
        List<ResultPage> pages = new ArrayList<>();
        pages.addAll(SweepPages.of(viewpoint.result()));
        if (viewpoint.result() instanceof ProgramResult result) {
            pages.addAll(new ProgramPages(viewpoint, result).all());
        }
        return pages;
    }

    private static Grid table(
            String title, List<? extends Symbol> symbols, String heading, Readings readings) {
        return new Grid(
                title,
                List.of("name", heading, "description", "state", "value"),
                symbols.stream()
                        .map(
                                symbol -> {
                                    String key = Scope.keyOf(symbol);
                                    String state =
                                            readings.of(key).size() > 1
                                                    ? readings.describe(key)
                                                    : readings.note(key).text();
                                    return new Grid.Row(
                                            key,
                                            List.of(
                                                    symbol.getName(),
                                                    oneLine(Formulas.of(symbol)),
                                                    oneLine(Formulas.description(symbol)),
                                                    state),
                                            new double[] {readings.single(key)});
                                })
                        .toList());
    }

    private static String oneLine(String text) {
        return text.lines().map(String::strip).collect(Collectors.joining(" "));
    }
}
