package org.tervo.report.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tervo.model.results.Minimum;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.solver.stored.Lengths;

/**
 * The local optima that a global search found, in a program or in a fit.
 *
 * @param objective what the number that is optimised is called
 */
public record Minima(String objective, List<String> variables, List<Minimum> minima) {
    public Sheet sheet(String title) {
        List<Sheet.Column> columns = new ArrayList<>();
        columns.add(Sheet.Column.of(objective, minima, Minimum::getObjective));
        for (int i = 0; i < variables.size(); i++) {
            int variable = i;
            columns.add(Sheet.Column.of(variables.get(i), minima, minimum -> minimum.getPoint()[variable]));
        }
        List<String> ranks = IntStream.rangeClosed(1, minima.size())
                .mapToObj(Integer::toString)
                .toList();
        return new Sheet("minima", title, "rank", ranks, columns);
    }

    public void write(JsonOutput json) {
        json.name("minima").array(minima, minimum -> json.object(() -> write(json, minimum)));
    }

    public boolean areWhole() {
        return minima.stream().allMatch(minimum -> Lengths.are(variables.size(), minimum.getPoint()));
    }

    private void write(JsonOutput json, Minimum minimum) {
        json.name(objective).number(minimum.getObjective());
        json.name("values").byName(variables, minimum.getPoint());
    }
}
