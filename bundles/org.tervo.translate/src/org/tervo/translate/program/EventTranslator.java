package org.tervo.translate.program;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tervo.base.InputException;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.language.Places;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.math.expression.Affine;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.math.normal.Vectors;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Reference;
import org.tervo.model.program.Chance;
import org.tervo.model.program.ChanceRow;
import org.tervo.model.program.RandomVariable;
import org.tervo.translate.Bindings;
import org.tervo.translate.Constants;
import org.tervo.translate.Instance;
import org.tervo.translate.Timeless;
import org.tervo.translate.Translator;
import org.tervo.translate.Unknowns;

/** Takes each row of a chance block apart into its mean and its loadings on independent normal axes. */
final class EventTranslator implements Timeless {
    /** The graph's variables from this number on are random. */
    private static final int RANDOM = 1 << 30;

    /** A loading below this share of its variable's deviation is the rounding error of 0. */
    private static final double LOST_LOADING = 1e-14;

    private static final int MOST_ROWS = 5000;
    private static final int MOST_TEXT = 48;
    private final Translator atMeans;
    private final Translator withNoise;
    private final Unknowns others;
    private final Constants constants;
    private final Graph graph;
    private final Noise noise;

    EventTranslator(Translator atMeans, Unknowns others, Constants constants, Graph graph, Noise noise) {
        this.atMeans = atMeans;
        this.others = others;
        this.constants = constants;
        this.graph = graph;
        this.noise = noise;
        withNoise = new Translator(constants, graph, this);
    }

    @Override
    public int node(Reference use, Instance instance, int shift) {
        return instance.symbol() instanceof RandomVariable
                ? graph.variable(RANDOM + noise.numberOf(instance))
                : others.node(use, instance, shift);
    }

    /** Outside a chance block, a random variable has no one meaning. */
    void requireCertain(String name, Expression formula, Bindings bindings) {
        List<String> random = noise.isEmpty() ? List.of() : randomUnder(withNoise.node(formula, bindings, 0));
        if (!random.isEmpty()) {
            throw new InputException(
                    Places.of(formula),
                    name
                            + " depends on the "
                            + Words.named("random variable", random)
                            + ", which only a chance block can. Move it into one, or write the"
                            + " mean.");
        }
    }

    Event event(Chance chance, Instance instance) {
        double level = constants.evaluate(instance, chance.getLevel());
        if (!(level > 0 && level < 1)) {
            String message = "The level of "
                    + instance.name()
                    + " is "
                    + Numbers.exact(level)
                    + ", but a probability to reach must lie strictly between 0 and 1."
                    + (level > 1 && level < 100
                            ? " For " + Numbers.exact(level) + "%, write " + Numbers.brief(level / 100) + "."
                            : "");
            throw new InputException(Places.of(chance.getLevel()), message);
        }
        Map<String, Event.Row> rows = new LinkedHashMap<>();
        for (ChanceRow row : chance.getRows()) {
            constants.sets().forEach(row.getIndices(), row.getFilter(), instance.bindings(), bindings -> {
                if (row.getFilter() == null || constants.number(row.getFilter(), bindings) != 0) {
                    addSides(row, bindings, rows);
                }
                if (rows.size() > MOST_ROWS) {
                    throw new InputException(
                            Places.ofName(chance), instance.name() + " has more than " + MOST_ROWS + " rows.");
                }
            });
        }
        return new Event(instance.name(), chance, level, graph, List.copyOf(rows.values()));
    }

    private void addSides(ChanceRow row, Bindings bindings, Map<String, Event.Row> rows) {
        Operation relation = row.getRelation();
        for (int sign = 0; sign < relation.getOperators().size(); sign++) {
            boolean rising = relation.getOperators().get(sign) == Operator.LESS_OR_EQUAL;
            Expression greater = relation.getOperands().get(rising ? sign + 1 : sign);
            Expression lesser = relation.getOperands().get(rising ? sign : sign + 1);
            String base = nameOf(row, sign, bindings);
            String name = base;
            for (int copy = 2; rows.containsKey(name); copy++) {
                name = base + " #" + copy;
            }
            int slack = graph.subtract(withNoise.node(greater, bindings, 0), withNoise.node(lesser, bindings, 0));
            requireAffine(slack, relation);
            int mean = graph.subtract(atMeans.node(greater, bindings, 0), atMeans.node(lesser, bindings, 0));
            double constant = Affine.of(graph, mean).constant();
            boolean endless = Math.abs(constant) >= Expansion.INFINITE / 2;
            rows.put(
                    name,
                    endless
                            ? new Event.Row(name, graph.constant(Math.signum(constant)), Map.of())
                            : new Event.Row(name, mean, loadings(slack)));
        }
    }

    /** Its label, or what it says. */
    private static String nameOf(ChanceRow row, int sign, Bindings bindings) {
        Operation relation = row.getRelation();
        if (row.getLabel() != null) {
            boolean lower = sign == 0 == (relation.getOperators().get(0) == Operator.LESS_OR_EQUAL);
            return bindings.nameOf(row.getLabel(), row.getIndices())
                    + (relation.getOperators().size() == 1 ? "" : lower ? " (lower)" : " (upper)");
        }
        String text = ExpressionPrinter.print(relation.getOperands().get(sign))
                + " "
                + relation.getOperators().get(sign).getLiteral()
                + " "
                + ExpressionPrinter.print(relation.getOperands().get(sign + 1));
        return (text.length() > MOST_TEXT
                        ? text.substring(0, MOST_TEXT / 2) + "…" + text.substring(text.length() - MOST_TEXT / 2)
                        : text)
                + row.getIndices().stream()
                        .filter(index -> index.getName() != null)
                        .map(index -> ", "
                                + index.getName()
                                + " = "
                                + bindings.member(index).label())
                        .collect(Collectors.joining());
    }

    private Map<Integer, Integer> loadings(int slack) {
        Gradient gradient = new Gradient(graph, slack, variable -> variable >= RANDOM);
        Map<Integer, Integer> loadings = new TreeMap<>();
        double terms = 0;
        for (int i = 0; i < gradient.size(); i++) {
            Noise.Source source = noise.source(gradient.variable(i) - RANDOM);
            int weight = gradient.derivative(i);
            double deviation = Vectors.norm(source.loadings());
            terms += graph.isConstant(weight) ? Math.abs(graph.valueOf(weight)) * deviation : 0;
            for (int axis = 0; axis < source.loadings().length; axis++) {
                if (Math.abs(source.loadings()[axis]) > LOST_LOADING * deviation) {
                    loadings.merge(
                            source.firstAxis() + axis,
                            graph.multiply(graph.constant(source.loadings()[axis]), weight),
                            graph::add);
                }
            }
        }
        // With a singular covariance, the risks of a row can cancel.
        for (int loading : loadings.values()) {
            if (!graph.isConstant(loading) || !(Math.abs(graph.valueOf(loading)) <= Geometry.ROUNDING * terms)) {
                return loadings;
            }
        }
        return Map.of();
    }

    private void requireAffine(int slack, Operation relation) {
        OptionalInt bend = Affine.firstBend(graph, variable -> variable >= RANDOM, slack);
        if (bend.isPresent()) {
            throw new InputException(
                    Places.of(relation),
                    "A chance row must be affine in the random variables, but this one is not"
                            + " in "
                            + Words.all(randomUnder(bend.getAsInt()))
                            + ". They may be added up, and multiplied by numbers or by formulas of"
                            + " the decisions.");
        }
    }

    private List<String> randomUnder(int node) {
        return Arrays.stream(graph.variablesUnder(node))
                .filter(variable -> variable >= RANDOM)
                .sorted()
                .mapToObj(variable -> noise.source(variable - RANDOM).name())
                .toList();
    }
}
