package org.tervo.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tervo.base.Numbers;
import org.tervo.model.results.AllocationResult;
import org.tervo.model.results.AssessmentResult;
import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.FitResult;
import org.tervo.model.results.ProgramResult;
import org.tervo.model.results.Reliability;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SweepResult;
import org.tervo.model.results.Value;
import org.tervo.solver.Annotations;
import org.tervo.solver.Statuses;

/**
 * A sweep at a glance: the objective, the named expressions and the variables at each point, those that change first.
 */
public final class SweepSheet {
    static final String NAME = "sweep";
    private static final String OBJECTIVE = "objective";

    private SweepSheet() {}

    /**
     * Its rows are the values swept. A point that missed its goal is left empty. Nothing if no point has an objective.
     */
    public static Optional<Sheet> of(SweepResult sweep) {
        int count = sweep.getPoints().size();
        Map<String, double[]> figures = new LinkedHashMap<>();
        for (int point = 0; point < count; point++) {
            RunResult result = sweep.getPoints().get(point);
            for (Value value : Statuses.reachedGoal(result.getStatus()) ? headline(result) : List.<Value>of()) {
                figures.computeIfAbsent(value.getName(), unseen -> DoubleStream.generate(() -> Double.NaN)
                                .limit(count)
                                .toArray())[point] =
                        value.getValue();
            }
        }
        return figures.isEmpty()
                ? Optional.empty()
                : Optional.of(new Sheet(
                        NAME,
                        "Sweep over " + sweep.getParameter(),
                        sweep.getParameter(),
                        Arrays.stream(sweep.getParameterValues())
                                .mapToObj(Numbers::exact)
                                .toList(),
                        figures.entrySet().stream()
                                .map(figure -> new Sheet.Column(figure.getKey(), figure.getValue()))
                                .sorted(Comparator.comparing(
                                        column -> !column.name().equals(OBJECTIVE) && isSteady(column)))
                                .toList()));
    }

    /** Nothing for a result that no few numbers sum up. */
    private static List<Value> headline(RunResult result) {
        if (result instanceof AllocationResult allocation) {
            return new AllocationSheets(allocation).headline();
        }
        if (result instanceof AssessmentResult assessment) {
            return new AssessmentSheets(assessment).headline();
        }
        if (result instanceof FitResult fit) {
            return Stream.<Value>concat(fit.getMeasures().stream().limit(1), fit.getCoefficients().stream())
                    .toList();
        }
        List<Value> values = new ArrayList<>(result.getMeasures().stream()
                .filter(measure -> measure.getName().equals(OBJECTIVE))
                .toList());
        if (values.isEmpty()) {
            return values;
        }
        for (Reliability block :
                result instanceof ChanceResult chance ? chance.getProbabilities() : List.<Reliability>of()) {
            values.add(Annotations.value("probability of " + block.getName(), null, block.getValue()));
            values.add(Annotations.value("objective per point of " + block.getName(), null, block.getPrice()));
        }
        values.addAll(result instanceof ProgramResult program ? program.getDefinitions() : List.of());
        values.addAll(result.getValues());
        values.addAll(result instanceof ControlResult control ? new ControlSheets(control).headline() : List.of());
        return values;
    }

    private static boolean isSteady(Sheet.Column column) {
        return Arrays.stream(column.values())
                        .filter(Double::isFinite)
                        .distinct()
                        .count()
                < 2;
    }
}
