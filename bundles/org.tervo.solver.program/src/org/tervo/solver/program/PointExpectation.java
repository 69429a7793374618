package org.tervo.solver.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.language.syntax.Expressions;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Graph;
import org.tervo.model.core.Expectation;
import org.tervo.model.core.Run;
import org.tervo.model.results.ExpectationResult;
import org.tervo.solver.Annotations;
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

    ExpectationResult test(ExpandedProgram program, double[] point) {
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
                                    + new Explanation(graph, program::name)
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
                                        program.name(column)
                                                + " is "
                                                + Numbers.brief(point[column])));
        values.add(
                "the objective is " + Numbers.brief(evaluation.value(program.objective().node())));
        return Annotations.expectation(
                source,
                truth != 0 ? Optional.empty() : Optional.of("fails, where " + Words.all(values)));
    }
}
