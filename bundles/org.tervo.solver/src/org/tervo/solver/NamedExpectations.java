package org.tervo.solver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.language.syntax.Expressions;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Graph;
import org.tervo.model.core.Expectation;
import org.tervo.model.core.Reference;
import org.tervo.model.results.ExpectationResult;
import org.tervo.model.results.RunResult;
import org.tervo.translate.Bindings;
import org.tervo.translate.Conditions;
import org.tervo.translate.Explanation;
import org.tervo.translate.Instance;
import org.tervo.translate.Timeless;
import org.tervo.translate.Translator;

/** A run's expectations, over numbers that its result gives to some names. */
public final class NamedExpectations implements Timeless {
    private static final int MOST_VALUES = 6;
    private final Graph graph = new Graph();
    private final List<String> names;
    private final Map<Expectation, Integer> conditions = new LinkedHashMap<>();

    /** @throws InputException if one is no condition, or uses any other name that is no constant */
    public NamedExpectations(Request request, List<String> names) {
        this.names = names;
        Translator translator = new Translator(request.constants(), graph, this);
        Expressions.within(request.run(), Expectation.class)
                .forEach(source -> conditions.put(source, translator.node(Conditions.of(source), Bindings.NONE, 0)));
    }

    @Override
    public int node(Reference use, Instance instance, int shift) {
        if (!names.contains(instance.name())) {
            throw Timeless.noNumber(use, instance);
        }
        return graph.variable(names.indexOf(instance.name()));
    }

    @Override
    public OptionalInt named(Reference use) {
        return names.contains(use.getName())
                ? OptionalInt.of(graph.variable(names.indexOf(use.getName())))
                : OptionalInt.empty();
    }

    /** Takes a value for each name, and adds the outcomes to the result. */
    public void test(double[] values, RunResult result) {
        conditions.forEach((source, condition) -> result.getExpectations()
                .add(outcome(source, graph, condition, names::get, variable -> values[variable], List.of())));
    }

    /** The outcome of one condition. Where it fails, it tells the values in it and some further facts. */
    public static ExpectationResult outcome(
            Expectation source,
            Graph graph,
            int condition,
            IntFunction<String> names,
            IntToDoubleFunction values,
            List<String> facts) {
        return outcome(source, graph, condition, names, values, facts, variable -> new int[0]);
    }

    /** Also takes the equations that settle each variable, as a {@link RoundedCondition} does. */
    public static ExpectationResult outcome(
            Expectation source,
            Graph graph,
            int condition,
            IntFunction<String> names,
            IntToDoubleFunction values,
            List<String> facts,
            IntFunction<int[]> equationsOf) {
        Evaluation evaluation = new Evaluation(graph, values, condition);
        double truth = evaluation.value(condition);
        if (Double.isNaN(truth)) {
            return Annotations.expectation(
                    source,
                    Optional.of("has no value: "
                            + new Explanation(graph, names).ofOperation(evaluation, evaluation.origin(condition))));
        }
        int[] variables = graph.variablesUnder(condition);
        List<String> told = new ArrayList<>();
        if (variables.length <= MOST_VALUES) {
            for (int variable : variables) {
                told.add(names.apply(variable) + " is " + Numbers.brief(values.applyAsDouble(variable)));
            }
        }
        told.addAll(facts);
        RoundedCondition rounded = new RoundedCondition(graph, condition, equationsOf);
        return Annotations.expectation(
                source,
                rounded.holds(values)
                        ? Optional.empty()
                        : Optional.of(
                                "fails" + (told.isEmpty() ? "" : ", where " + Words.all(told)) + rounded.nearMiss()));
    }
}
