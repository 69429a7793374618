package org.tervo.math.convexity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;

/**
 * Convexity by the rules for sums, multiples, extremes and compositions. A function that is undefined in part of the
 * box is judged where it is defined, which the rules keep a convex set.
 */
final class Composition {
    private static final Rule AFFINE = new Rule(Bend.AFFINE, "", List.of());
    private static final Rule UNKNOWN = new Rule(Bend.UNKNOWN, "", List.of());
    private final Graph graph;
    private final Ranges ranges;
    private final Map<Integer, Rule> rules = new HashMap<>();

    /** What is known of a node, with the form and the parts that show it. */
    record Rule(Bend bend, String form, List<Integer> parts) {}

    /** A node as a function of one other. */
    record Applied(Outer outer, int inner) {}

    /** Judges the roots and all nodes under them. */
    Composition(Graph graph, IntFunction<Enclosure> box, int... roots) {
        this.graph = graph;
        int[] nodes = graph.under(roots);
        ranges = new Ranges(graph, nodes, box);
        Degrees degrees = new Degrees(graph, ranges);
        for (int node : nodes) {
            Rule rule = graph.op(node).arity() == 0 ? AFFINE : judged(node);
            if (rule.bend().equals(Bend.UNKNOWN)) {
                rule = new Patterns(graph, this)
                        .of(node)
                        .or(() -> new Entropy(graph, this).of(node))
                        .orElseGet(() -> byDegrees(degrees.bend(node, this)));
            }
            rules.put(node, rule);
            degrees.note(node, this);
        }
    }

    private static Rule byDegrees(Bend bend) {
        return new Rule(
                bend,
                "made of products and sums of powers, like a Cobb-Douglas or CES function, whose"
                        + " degrees allow that",
                List.of());
    }

    Bend of(int node) {
        return rule(node).bend();
    }

    Rule rule(int node) {
        return rules.getOrDefault(node, UNKNOWN);
    }

    Ranges ranges() {
        return ranges;
    }

    Optional<Applied> applied(int node) {
        Op op = graph.op(node);
        if (op.arity() != 2) {
            return op.arity() == 1
                    ? Optional.of(new Applied(Outer.of(op, ranges.of(graph.operand(node, 0))), graph.operand(node, 0)))
                    : Optional.empty();
        }
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        if (op == Op.MULTIPLY && a == b || op == Op.POWER && ranges.of(b).isPoint()) {
            return Optional.of(
                    new Applied(Outer.power(op == Op.POWER ? ranges.of(b).low() : 2, ranges.of(a)), a));
        }
        if (op == Op.POWER && ranges.of(a).isPoint() && ranges.of(a).low() > 0) {
            return Optional.of(new Applied(
                    new Outer(Bend.CONVEX, ranges.of(a).low() >= 1, ranges.of(a).low() <= 1), b));
        }
        return op == Op.DIVIDE && ranges.of(a).isPoint()
                ? Optional.of(new Applied(Outer.power(-1, ranges.of(b)).times(ranges.of(a)), b))
                : Optional.empty();
    }

    private Rule judged(int node) {
        Optional<Applied> applied = applied(node);
        if (applied.isPresent()) {
            Outer outer = applied.get().outer();
            Bend inner = of(applied.get().inner());
            return new Rule(
                    outer.after(inner),
                    outer.describe(inner),
                    List.of(applied.get().inner()));
        }
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        return switch (graph.op(node)) {
            case ADD, SUBTRACT ->
                new Rule(
                        of(a).and(graph.op(node) == Op.ADD ? of(b) : of(b).negated()),
                        "a sum of terms that bend that way, with their signs",
                        List.of(a, b));
            case MULTIPLY -> ranges.of(a).isPoint() ? multiple(a, b) : multiple(b, a);
            case DIVIDE -> multiple(b, a);
            case MAX -> new Rule(of(a).and(of(b)).and(Bend.CONVEX), "the greater of two convex parts", List.of(a, b));
            case MIN -> new Rule(of(a).and(of(b)).and(Bend.CONCAVE), "the lesser of two concave parts", List.of(a, b));
            case SELECT ->
                ranges.isDefined(a)
                        ? new Rule(
                                of(ranges.branch(node)),
                                "the one branch that it takes within the bounds",
                                List.of(ranges.branch(node)))
                        : UNKNOWN;
            default -> UNKNOWN;
        };
    }

    private Rule multiple(int factor, int other) {
        return ranges.of(factor).isPoint() && ranges.isDefined(factor)
                ? new Rule(
                        of(other).times(ranges.of(factor)),
                        ranges.of(factor).low() < 0 ? "a negative multiple" : "a positive multiple",
                        List.of(other))
                : UNKNOWN;
    }
}
