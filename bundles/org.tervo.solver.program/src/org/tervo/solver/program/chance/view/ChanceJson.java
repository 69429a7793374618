package org.tervo.solver.program.chance.view;

import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.Plan;
import org.tervo.model.results.Reliability;
import org.tervo.report.json.JsonOutput;

/** The fields of a program's chance blocks. */
record ChanceJson(JsonOutput json, ChanceResult result) {
    void write() {
        json.name("probabilities").byName(result.getProbabilities(), block -> json.object(() -> reliability(block)));
        if (!result.getPlans().isEmpty()) {
            json.name("plans").byName(result.getPlans(), plan -> json.object(() -> plan(plan)));
        }
    }

    private void plan(Plan plan) {
        json.name("status").text(plan.getStatus());
        json.name("objective").number(plan.getObjective());
        json.name("probabilities")
                .byName(
                        result.getProbabilities().stream()
                                .map(Reliability::getName)
                                .toList(),
                        plan.getProbabilities());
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
}
