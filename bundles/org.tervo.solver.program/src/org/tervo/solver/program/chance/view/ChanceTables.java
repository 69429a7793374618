package org.tervo.solver.program.chance.view;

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
import org.tervo.report.Sheet;
import org.tervo.solver.Statuses;

/** The tables of a program's chance blocks. */
public record ChanceTables(ChanceResult result) {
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
                                Sheet.Column.of("probability", blocks, Reliability::getValue),
                                Sheet.Column.of("error", blocks, Reliability::getError),
                                Sheet.Column.of("level", blocks, Reliability::getLevel),
                                Sheet.Column.of("objective per point", blocks, Reliability::getPrice))
                        .filter(column -> Arrays.stream(column.values()).anyMatch(Double::isFinite))
                        .toList());
    }

    /** The simpler plans, and the solution if there is one. */
    public Sheet plans() {
        boolean solved =
                Statuses.reachedGoal(result.getStatus()) && !result.getPlans().isEmpty();
        List<String> names = new ArrayList<>(
                result.getPlans().stream().map(ChanceTables::label).toList());
        if (solved) {
            names.add(SOLUTION);
        }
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
                rows.stream().map(this::nameOf).toList(),
                List.of(
                        Sheet.Column.of("probability", rows, Value::getValue),
                        Sheet.Column.of("risk", rows, row -> 1 - row.getValue())));
    }

    /** With its block, if there are several. */
    private String nameOf(Value row) {
        return result.getProbabilities().size() > 1
                ? ((Reliability) row.eContainer()).getName() + ": " + row.getName()
                : row.getName();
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
                        .map(block -> Sheet.Column.of(block.getName(), block.getGradient(), Value::getValue))
                        .toList());
    }

    private Sheet.Column ofPlans(String name, ToDoubleFunction<Plan> number, double ofSolution, int rows) {
        return new Sheet.Column(
                name,
                DoubleStream.concat(result.getPlans().stream().mapToDouble(number), DoubleStream.of(ofSolution))
                        .limit(rows)
                        .toArray());
    }

    private static String label(Plan plan) {
        String name = plan.getName().equals("bonferroni")
                ? "Bonferroni"
                : plan.getName().replace('_', ' ');
        return Double.isNaN(plan.getObjective()) ? name + " (" + plan.getStatus() + ")" : name;
    }
}
