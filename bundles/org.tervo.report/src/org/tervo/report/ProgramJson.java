package org.tervo.report;

import java.util.List;
import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.Level;
import org.tervo.model.results.Limit;
import org.tervo.model.results.ProgramResult;
import org.tervo.model.results.Reliability;
import org.tervo.model.results.SearchResult;

/** The fields of a solved program. */
record ProgramJson(JsonOutput json) {
    void write(ProgramResult result) {
        List<Level> variables = new ProgramSheets(result).variableLevels();
        json.name("method").text(result.getMethod());
        if (!variables.isEmpty()) {
            json.name("constraints").byName(result.getConstraints(), level -> json.number(level.getValue()));
            json.name("expressions").byName(result.getDefinitions(), value -> json.number(value.getValue()));
        }
        if (variables.stream().anyMatch(level -> !Double.isNaN(level.getPrice()))) {
            json.name("duals").byName(result.getConstraints(), level -> json.number(level.getPrice()));
            json.name("reduced_costs").byName(variables, level -> json.number(level.getPrice()));
        }
        if (variables.stream().anyMatch(level -> !Double.isNaN(level.getRangeFrom()))) {
            json.name("cost_ranges").byName(variables, this::range);
            json.name("bound_ranges").byName(result.getConstraints(), this::range);
        }
        if (!result.getConflict().isEmpty()) {
            json.name("conflict")
                    .array(
                            result.getConflict().stream()
                                    .map(Limit::getName)
                                    .distinct()
                                    .toList(),
                            json::text);
            json.name("conflict_bounds").array(result.getConflict(), limit -> json.text(limit.getText()));
        }
        if (result instanceof ChanceResult chance) {
            chance(chance);
        }
        if (result instanceof SearchResult search) {
            MinimaSheet.write(
                    json, "objective", variables.stream().map(Level::getName).toList(), search.getMinima());
        }
        if (!result.getRay().isEmpty()) {
            json.name("ray").byName(result.getRay(), move -> json.number(move.getValue()));
        }
    }

    private void chance(ChanceResult result) {
        json.name("probabilities").byName(result.getProbabilities(), block -> json.object(() -> reliability(block)));
        if (!result.getPlans().isEmpty()) {
            json.name("plans")
                    .byName(
                            result.getPlans(),
                            plan -> json.object(() -> {
                                json.name("status").text(plan.getStatus());
                                json.name("objective").number(plan.getObjective());
                                json.name("probabilities")
                                        .byName(
                                                result.getProbabilities(),
                                                block -> json.number(plan.getProbabilities()[
                                                        result.getProbabilities()
                                                                .indexOf(block)]));
                            }));
        }
    }

    private void reliability(Reliability block) {
        json.name("value").number(block.getValue());
        json.name("error").number(block.getError());
        json.name("level").number(block.getLevel());
        json.name("points").number(block.getPoints());
        json.name("price_per_point").number(block.getPrice());
        json.name("rows").byName(block.getRows(), row -> json.number(row.getValue()));
        if (!block.getGradient().isEmpty()) {
            json.name("gradient").byName(block.getGradient(), slope -> json.number(slope.getValue()));
        }
    }

    private void range(Level level) {
        json.numbers(new double[] {level.getRangeFrom(), level.getRangeTo()});
    }
}
