package org.tervo.math.convexity;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.expression.Terms;

/**
 * Convex and concave forms that composition alone does not show: means and other monomials, norms, and logarithms of
 * sums of exponentials.
 */
record Patterns(Graph graph, Composition known) {
    private static final int MOST_FACTORS = 64;
    /** A few units in the last place, by which exponents such as 0.3 and 0.7 may miss a sum of 1. */
    private static final double ROUNDING = 1e-15;

    Optional<Composition.Rule> of(int node) {
        Op op = graph.op(node);
        Optional<Composition.Rule> special = op == Op.SQRT
                ? norm(graph.operand(node, 0))
                : op == Op.LOG ? logOfSum(graph.operand(node, 0)) : Optional.empty();
        return special.or(() -> powers(node).flatMap(this::monomial));
    }

    /** The node as a positive multiple of a product of powers of several factors that are not negative. */
    Optional<Map<Integer, Double>> powers(int node) {
        Map<Integer, Double> powers = new TreeMap<>();
        return gather(node, 1, powers, new int[] {4 * MOST_FACTORS}) && powers.size() > 1
                ? Optional.of(powers)
                : Optional.empty();
    }

    private boolean gather(int node, double power, Map<Integer, Double> powers, int[] steps) {
        Op op = graph.op(node);
        if (steps[0]-- < 0 || known.ranges().of(node).low() < 0) {
            return false;
        }
        boolean whole =
                op.arity() == 0 || known.ranges().of(graph.operand(node, 0)).low() < 0;
        if (!whole
                && (op == Op.MULTIPLY || op == Op.DIVIDE)
                && known.ranges().of(graph.operand(node, 1)).low() >= 0) {
            return gather(graph.operand(node, 0), power, powers, steps)
                    && gather(graph.operand(node, 1), op == Op.DIVIDE ? -power : power, powers, steps);
        }
        if (!whole && (op == Op.SQRT || op == Op.POWER && graph.isConstant(graph.operand(node, 1)))) {
            return gather(
                    graph.operand(node, 0),
                    power * (op == Op.SQRT ? 0.5 : graph.valueOf(graph.operand(node, 1))),
                    powers,
                    steps);
        }
        return addFactor(node, power, powers);
    }

    private boolean addFactor(int node, double power, Map<Integer, Double> powers) {
        if (graph.isConstant(node)) {
            return graph.valueOf(node) > 0;
        }
        powers.merge(node, power, Double::sum);
        return true;
    }

    private Optional<Composition.Rule> monomial(Map<Integer, Double> powers) {
        double sum = powers.values().stream().mapToDouble(Double::doubleValue).sum();
        List<Integer> factors = List.copyOf(powers.keySet());
        List<Integer> above = factors.stream()
                .filter(factor -> powers.getOrDefault(factor, 0.0) > 0)
                .toList();
        boolean concaveBelow = factors.stream()
                .allMatch(factor -> above.contains(factor) || known.of(factor).concave());
        if (above.size() == factors.size()
                && sum <= 1 + ROUNDING
                && factors.stream().allMatch(factor -> known.of(factor).concave())) {
            return Optional.of(new Composition.Rule(
                    Bend.CONCAVE,
                    "a product of concave factors that are not negative, with positive"
                            + " powers that add up to at most 1",
                    factors));
        }
        boolean convexAbove = above.isEmpty()
                || above.size() == 1
                        && sum >= 1 - ROUNDING
                        && known.of(above.get(0)).convex();
        if (!concaveBelow || !convexAbove) {
            return Optional.empty();
        }
        String form = above.isEmpty()
                ? "a constant over powers of concave ones, none of them negative"
                : "a power of a convex factor over powers of concave ones, none of them negative, whose degree is at least 1";
        return Optional.of(new Composition.Rule(Bend.CONVEX, form, factors));
    }

    private Optional<Composition.Rule> norm(int sum) {
        return arguments(sum, this::isSquare)
                .filter(bases -> bases.stream().allMatch(this::hasConvexSize))
                .map(bases -> new Composition.Rule(
                        Bend.CONVEX, "a Euclidean norm of parts that are affine, or convex and not negative", bases));
    }

    private boolean isSquare(int node) {
        return graph.op(node) == Op.POWER && graph.operand(node, 1) == graph.constant(2)
                || graph.op(node) == Op.MULTIPLY && graph.operand(node, 0) == graph.operand(node, 1);
    }

    private boolean hasConvexSize(int node) {
        return known.of(node).isAffine()
                || known.of(node).convex() && known.ranges().of(node).low() >= 0;
    }

    private Optional<Composition.Rule> logOfSum(int sum) {
        return arguments(sum, term -> graph.op(term) == Op.EXP)
                .filter(exponents -> exponents.stream()
                        .allMatch(exponent -> known.of(exponent).convex()))
                .map(exponents -> new Composition.Rule(
                        Bend.CONVEX, "the logarithm of a sum of exponentials of convex parts", exponents));
    }

    /** Of the terms of a sum, if no weight is negative and all but the constant have a form. */
    private Optional<List<Integer>> arguments(int sum, IntPredicate form) {
        Map<Integer, Double> terms = Terms.of(graph, sum);
        return terms.entrySet().stream()
                        .allMatch(term ->
                                term.getValue() >= 0 && (term.getKey() == Graph.ONE || form.test(term.getKey())))
                ? Optional.of(terms.keySet().stream()
                        .filter(term -> term != Graph.ONE)
                        .map(term -> graph.operand(term, 0))
                        .toList())
                : Optional.empty();
    }
}
