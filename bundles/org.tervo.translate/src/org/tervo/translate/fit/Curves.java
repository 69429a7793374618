package org.tervo.translate.fit;

import java.util.List;
import java.util.Optional;
import org.tervo.base.Place;
import org.tervo.data.Table;
import org.tervo.language.Places;
import org.tervo.math.expression.Graph;
import org.tervo.model.fit.DataColumn;
import org.tervo.model.fit.Observation;
import org.tervo.translate.Constants;
import org.tervo.translate.program.ExpandedProgram;

/**
 * A fit as a run sees it. The graph's variables are the parameters and then the columns that its formulas read.
 *
 * @param data for each of those columns, its cells; NaN where one is missing
 */
public record Curves(
        Graph graph,
        List<ExpandedProgram.Column> parameters,
        List<DataColumn> columns,
        Optional<Table> table,
        double[][] data,
        List<Part> parts) {
    /**
     * One real residual of each row, as nodes.
     *
     * @param observation the two parts of a complex one have the same number, and are left out together
     */
    public record Part(String name, Observation source, int observation, int measured, int formula, int weight) {}

    /** @throws InputException at the first fault */
    public static Curves of(Constants constants) {
        return constants.model().memo(Curves.class, constants, () -> new CurveTranslator(constants).translate());
    }

    /** Of a variable of the graph. */
    public String name(int variable) {
        return variable < parameters.size()
                ? parameters.get(variable).name()
                : columns.get(variable - parameters.size()).getName();
    }

    /** Without a table, each observation counts once. */
    public int rows() {
        return table.map(Table::rowCount).orElse(1);
    }

    public Place place(int row, Part part) {
        return table.map(own -> own.place(row, 0)).orElseGet(() -> Places.of(part.source()));
    }
}
