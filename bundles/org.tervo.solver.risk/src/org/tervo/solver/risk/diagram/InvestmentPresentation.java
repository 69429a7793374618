package org.tervo.solver.risk.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.tervo.diagram.Declarations;
import org.tervo.diagram.Presentation;
import org.tervo.diagram.Readings;
import org.tervo.diagram.scene.Role;
import org.tervo.diagram.scene.Scene;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.ModelKind;
import org.tervo.language.syntax.Names;
import org.tervo.model.core.Symbol;
import org.tervo.model.investment.Capital;
import org.tervo.model.investment.Prospect;
import org.tervo.model.investment.Utility;
import org.tervo.report.Grid;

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
        List<Scene.Link> links = new ArrayList<>();
        for (Utility utility : model.all(Utility.class)) {
            for (Capital capital : model.all(Capital.class)) {
                links.add(Declarations.link(capital, utility, Scene.Timing.TIMELESS));
            }
            for (Prospect prospect : model.all(Prospect.class)) {
                links.add(Declarations.link(utility, prospect, Scene.Timing.TIMELESS));
            }
        }
        return Declarations.scene(
                model,
                model.all(Symbol.class),
                Map.of(Capital.class, CAPITAL, Utility.class, UTILITY, Prospect.class, PROSPECT),
                links.stream());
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
}
