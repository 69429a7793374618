package org.tervo.solver.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.language.syntax.Expressions;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Graph;
import org.tervo.model.core.Expectation;
import org.tervo.model.core.Run;
import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.ExpectationResult;
import org.tervo.model.results.Value;
import org.tervo.solver.Annotations;
import org.tervo.solver.Statuses;
import org.tervo.translate.Bindings;
import org.tervo.translate.Conditions;
import org.tervo.translate.Explanation;
import org.tervo.translate.program.ExpandedProgram;

/** A condition that must hold at the solution. */
record PointExpectation(Expectation source, int condition) {
    private static final int MOST_VALUES = 6;

    /** Translates a run's expectations, or throws an {@link InputException}. */
    static List<PointExpectation> of(Run run, ExpandedProgram program) {
        return Expressions.within(run, Expectation.class).stream()
                .map(
                        source ->
                                new PointExpectation(
                                        source,
                                        program.translator()
                                                .node(Conditions.of(source), Bindings.NONE, 0)))
                .toList();
    }

    /** Tests a run's expectations at the point of its report, if it reached its goal. */
    static void testAll(Run run, Report report) {
        if (Statuses.reachedGoal(report.result().getStatus())) {
            double[] point =
                    DoubleStream.concat(
                                    Arrays.stream(
                                            report.point(), 0, report.program().columns().size()),
                                    report.result() instanceof ChanceResult chance
                                            ? chance.getProbabilities().stream()
                                                    .mapToDouble(Value::getValue)
                                            : DoubleStream.empty())
                            .toArray();
            of(run, report.program())
                    .forEach(
                            expectation ->
                                    report.result()
                                            .getExpectations()
                                            .add(expectation.test(report.program(), point)));
        }
    }

    /** The point holds the columns, and then the probability of each chance block. */
    private ExpectationResult test(ExpandedProgram program, double[] point) {
        int columns = program.columns().size();
        IntFunction<String> names =
                variable ->
                        variable < columns
                                ? program.name(variable)
                                : program.events().get(variable - columns).name();
        Graph graph = program.graph();
        Evaluation evaluation =
                new Evaluation(
                        graph, column -> point[column], condition, program.objective().node());
        double truth = evaluation.value(condition);
        if (Double.isNaN(truth)) {
            return Annotations.expectation(
                    source,
                    Optional.of(
                            "has no value: "
                                    + new Explanation(graph, names::apply)
                                            .ofOperation(
                                                    evaluation, evaluation.origin(condition))));
        }
        int[] variables = graph.variablesUnder(condition);
        List<String> values = new ArrayList<>();
        Arrays.stream(variables)
                .filter(column -> variables.length <= MOST_VALUES)
                .forEach(
                        column ->
                                values.add(
                                        names.apply(column)
                                                + " is "
                                                + Numbers.brief(point[column])));
        values.add(
                "the objective is " + Numbers.brief(evaluation.value(program.objective().node())));
        return Annotations.expectation(
                source,
                truth != 0 ? Optional.empty() : Optional.of("fails, where " + Words.all(values)));
    }
}
