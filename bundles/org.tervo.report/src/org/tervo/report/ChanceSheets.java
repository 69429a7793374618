package org.tervo.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.Plan;
import org.tervo.model.results.Reliability;
import org.tervo.model.results.Value;
import org.tervo.solver.Statuses;

/** The tables of a program's chance blocks. */
public record ChanceSheets(ChanceResult result) {
    private static final String SOLUTION = "joint chance";

    /** Those that have rows. */
    List<Sheet> all() {
        return Stream.of(blocks(), plans(), rows(), gradient())
                .filter(sheet -> !sheet.rows().isEmpty())
                .toList();
    }

    public Sheet blocks() {
        List<Reliability> blocks = result.getProbabilities();
        return new Sheet(
                "probabilities",
                "Chance blocks",
                "block",
                blocks.stream().map(Reliability::getName).toList(),
                Stream.of(
                                column("probability", blocks, Reliability::getValue),
                                column("error", blocks, Reliability::getError),
                                column("level", blocks, Reliability::getLevel),
                                column("objective per point", blocks, Reliability::getPrice))
                        .filter(column -> Arrays.stream(column.values()).anyMatch(Double::isFinite))
                        .toList());
    }

    /** The simpler plans, and the solution if there is one. */
    public Sheet plans() {
        boolean solved =
                Statuses.reachedGoal(result.getStatus()) && !result.getPlans().isEmpty();
        List<String> names = Stream.concat(
                        result.getPlans().stream()
                                .map(plan -> (plan.getName().equals("bonferroni")
                                                ? "Bonferroni"
                                                : plan.getName().replace('_', ' '))
                                        + (Double.isNaN(plan.getObjective()) ? " (" + plan.getStatus() + ")" : "")),
                        Stream.of(SOLUTION).filter(name -> solved))
                .toList();
        List<Sheet.Column> columns = new ArrayList<>();
        columns.add(ofPlans(
                "objective",
                Plan::getObjective,
                result.getGoal() == null ? 0 : result.getGoal().getValue(),
                names.size()));
        for (Reliability block : result.getProbabilities()) {
            columns.add(ofPlans(
                    "probability of " + block.getName(),
                    plan -> plan.getProbabilities()[result.getProbabilities().indexOf(block)],
                    block.getValue(),
                    names.size()));
        }
        return new Sheet("plans", "Beside simpler plans", "plan", names, columns);
    }

    /** The least likely first. */
    public Sheet rows() {
        List<Value> rows = result.getProbabilities().stream()
                .flatMap(block -> block.getRows().stream())
                .sorted(Comparator.comparingDouble(Value::getValue))
                .toList();
        return new Sheet(
                "rows",
                "Each chance row alone",
                "row",
                rows.stream()
                        .map(row -> (result.getProbabilities().size() > 1
                                        ? ((Reliability) row.eContainer()).getName() + ": "
                                        : "")
                                + row.getName())
                        .toList(),
                List.of(column("probability", rows, Value::getValue), column("risk", rows, row -> 1 - row.getValue())));
    }

    public Sheet gradient() {
        return new Sheet(
                "gradient",
                "Derivatives of the probabilities",
                "variable",
                result.getProbabilities().stream()
                        .limit(1)
                        .flatMap(block -> block.getGradient().stream())
                        .map(Value::getName)
                        .toList(),
                result.getProbabilities().stream()
                        .map(block -> column(block.getName(), block.getGradient(), Value::getValue))
                        .toList());
    }

    private Sheet.Column ofPlans(String name, ToDoubleFunction<Plan> number, double ofSolution, int rows) {
        return new Sheet.Column(
                name,
                DoubleStream.concat(result.getPlans().stream().mapToDouble(number), DoubleStream.of(ofSolution))
                        .limit(rows)
                        .toArray());
    }

    private static <T> Sheet.Column column(String name, List<T> items, ToDoubleFunction<T> number) {
        return new Sheet.Column(name, items.stream().mapToDouble(number).toArray());
    }
}
