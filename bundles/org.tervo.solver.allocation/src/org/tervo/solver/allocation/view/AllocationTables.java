package org.tervo.solver.allocation.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tervo.base.Optionals;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.AllocationResult;
import org.tervo.model.results.Division;
import org.tervo.model.results.Value;
import org.tervo.report.Sheet;
import org.tervo.solver.Annotations;

/** The tables of an allocation. */
public record AllocationTables(AllocationResult result) {
    List<Sheet> all() {
        return Stream.of(shares(), prices(), gaps(), core())
                .filter(sheet -> !sheet.columns().isEmpty() && !sheet.rows().isEmpty())
                .toList();
    }

    public Sheet shares() {
        return byMember(
                "",
                "Shares",
                result.getDivisions().stream()
                        .flatMap(division -> Stream.of(
                                new Sheet.Column(division.getName(), division.getShares()),
                                new Sheet.Column(division.getName() + " std_error", division.getErrors()))));
    }

    public Sheet prices() {
        return byMember(
                "prices",
                "Prices per unit",
                Stream.concat(
                        Stream.of(Sheet.Column.of("quantity", result.getValues(), Value::getValue)),
                        result.getDivisions().stream()
                                .map(division -> new Sheet.Column(division.getName(), division.getPrices()))));
    }

    public Sheet gaps() {
        return byMember(
                "gaps",
                "Marginal against Aumann-Shapley",
                Stream.of(
                        new Sheet.Column("marginal share above it", gap()),
                        new Sheet.Column(
                                "direction in which they agree",
                                result.getAgreement() == null ? new double[0] : result.getAgreement())));
    }

    public Sheet core() {
        List<Division> checked = result.getDivisions().stream()
                .filter(division -> !Double.isNaN(division.getObjection()))
                .toList();
        return new Sheet(
                "core",
                "Who would walk away",
                "rule",
                checked.stream()
                        .map(division -> division.getName() + ": " + objectors(division))
                        .toList(),
                List.of(new Sheet.Column(
                        result.isCost() ? "would save" : "would gain",
                        checked.stream().mapToDouble(Division::getObjection).toArray())));
    }

    private static String objectors(Division division) {
        return division.getObjectors().isEmpty() ? "nobody" : String.join("+", division.getObjectors());
    }

    /** The marginal shares less Aumann-Shapley's; empty without either. */
    double[] gap() {
        Map<String, double[]> shares =
                result.getDivisions().stream().collect(Collectors.toMap(Division::getName, Division::getShares));
        return Optionals.of(shares.get("marginal"))
                .flatMap(marginal -> Optionals.of(shares.get("aumann_shapley"))
                        .map(rational -> Vectors.difference(marginal, rational)))
                .orElse(new double[0]);
    }

    /** The total, and each rule's shares. */
    List<Value> headline() {
        List<Value> headline =
                new ArrayList<>(result.getMeasures().stream().limit(1).toList());
        for (int member = 0; member < result.getValues().size(); member++) {
            for (Division division : result.getDivisions()) {
                String name = result.getValues().get(member).getName() + ": " + division.getName();
                headline.add(Annotations.value(name, null, division.getShares()[member]));
            }
        }
        return headline;
    }

    private Sheet byMember(String name, String title, Stream<Sheet.Column> columns) {
        return new Sheet(
                name,
                title,
                "member",
                result.getValues().stream().map(Value::getName).toList(),
                columns.filter(column -> Arrays.stream(column.values()).anyMatch(Double::isFinite))
                        .toList());
    }
}
