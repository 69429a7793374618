package org.tervo.solver.fit.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.tervo.data.Table;
import org.tervo.diagram.Declarations;
import org.tervo.diagram.Presentation;
import org.tervo.diagram.Readings;
import org.tervo.diagram.scene.Role;
import org.tervo.diagram.scene.Scene;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.ModelKind;
import org.tervo.language.syntax.Names;
import org.tervo.model.core.Symbol;
import org.tervo.model.fit.DataColumn;
import org.tervo.model.fit.FitData;
import org.tervo.model.fit.FitModel;
import org.tervo.model.fit.Observation;
import org.tervo.model.program.Decision;
import org.tervo.report.Grid;

/** Columns of the data and variables lead to the observations. */
@Component
public final class FitPresentation implements Presentation {
    private static final Role COLUMN = new Role("Data column", Role.Outline.BOX, 2, false, "columns");
    private static final Role VARIABLE = new Role("Variable", Role.Outline.ROUNDED, 0, false, "variables");
    private static final Role OBSERVATION = new Role("Observation", Role.Outline.SLANTED, 1, false);

    @Override
    public ModelKind kind() {
        return ModelKind.FIT;
    }

    @Override
    public String template(String name) {
        return "fit " + Names.written(name) + "\n\n" + """
                # Synthetic. For your own, write: data "measurements.csv", and use its columns by name.
                set Point = 1..5
                param x[Point] = [0, 1, 2, 3, 4]
                param y[Point] = [10.1, 5.9, 3.8, 2.1, 1.4]

                var level start 1
                var decay start 1

                observe curve[i in Point]: y[i] ~ level*exp(-decay*x[i])
                """;
    }

    @Override
    public List<Tool> palette() {
        return Declarations.palette(
                Tool.inserting(VARIABLE, "b", Decision.class, "var @ start 1"),
                Tool.inserting(OBSERVATION, "curve", Observation.class, "observe @: 0 ~ 0"));
    }

    @Override
    public Scene scene(LoadedModel model) {
        return Declarations.scene(
                model,
                Stream.concat(((FitModel) model.root()).getColumns().stream(), model.all(Symbol.class).stream())
                        .toList(),
                Map.of(DataColumn.class, COLUMN, Decision.class, VARIABLE, Observation.class, OBSERVATION),
                Stream.empty());
    }

    @Override
    public List<Grid> tables(LoadedModel model, Readings readings) {
        List<Grid> grids = new ArrayList<>(List.of(
                Declarations.table("Variables", model.all(Decision.class), "bounds", readings),
                Declarations.table("Observations", model.all(Observation.class), "formula", readings),
                Declarations.commonTable(model, readings)));
        for (FitData data : model.all(FitData.class)) {
            grids.add(gridOf(model.inputs().table(data.getPath())));
        }
        return grids;
    }

    private static Grid gridOf(Table table) {
        List<Grid.Row> rows = new ArrayList<>();
        for (int row = 0; row < table.rowCount(); row++) {
            List<String> cells = new ArrayList<>();
            for (int column = 0; column < table.header().size(); column++) {
                cells.add(table.text(row, column));
            }
            rows.add(new Grid.Row("", cells, new double[0]));
        }
        return new Grid("Data", table.header(), rows);
    }
}
