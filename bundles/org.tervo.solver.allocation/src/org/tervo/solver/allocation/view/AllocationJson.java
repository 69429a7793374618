package org.tervo.solver.allocation.view;

import java.util.List;
import java.util.function.Function;
import org.tervo.model.results.AllocationResult;
import org.tervo.model.results.Division;
import org.tervo.model.results.Value;
import org.tervo.report.json.JsonOutput;

/** The fields of an allocation. */
record AllocationJson(JsonOutput json, AllocationResult result) {
    void write() {
        byRule("shares", Division::getShares);
        byRule("prices", Division::getPrices);
        byRule("std_errors", Division::getErrors);
        result.getFindings().forEach(finding -> json.name(finding.getName()).flag(finding.isAnswer()));
        List<Division> opposed = result.getDivisions().stream()
                .filter(division -> division.getObjection() > 0)
                .toList();
        json.name("objections").byName(opposed, division -> json.object(() -> objection(division)));
        if (result.getShape() != null) {
            json.name("shape").text(result.getShape());
            json.name("gaps").byName(members(), new AllocationTables(result).gap());
            json.name("agreement").byName(members(), result.getAgreement());
        }
    }

    private void byRule(String field, Function<Division, double[]> numbers) {
        List<Division> given = result.getDivisions().stream()
                .filter(division -> numbers.apply(division).length > 0)
                .toList();
        json.name(field).byName(given, division -> json.byName(members(), numbers.apply(division)));
    }

    private void objection(Division division) {
        json.name("coalition").array(division.getObjectors(), json::text);
        json.name("gain").number(division.getObjection());
    }

    private List<String> members() {
        return result.getValues().stream().map(Value::getName).toList();
    }
}
