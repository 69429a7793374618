package org.tervo.math.convexity;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;

/**
 * Convexity by the rules for sums, multiples, extremes and compositions. A function that is
 * undefined in part of the box is judged where it is defined, which the rules keep a convex set.
 */
public final class Composition {
    private final Graph graph;
    private final Ranges ranges;
    private final Map<Integer, Bend> bends = new HashMap<>();

    /** A node as a function of one other. */
    record Applied(Outer outer, int inner) {}

    /** Judges the roots and all nodes under them. */
    public Composition(Graph graph, IntFunction<Enclosure> box, int... roots) {
        this.graph = graph;
        int[] nodes = graph.under(roots);
        ranges = new Ranges(graph, nodes, box);
        for (int node : nodes) {
            bends.put(node, graph.op(node).arity() == 0 ? Bend.AFFINE : judged(node));
        }
    }

    public Bend of(int node) {
        return bends.getOrDefault(node, Bend.UNKNOWN);
    }

    Ranges ranges() {
        return ranges;
    }

    Optional<Applied> applied(int node) {
        Op op = graph.op(node);
        if (op.arity() != 2) {
            return op.arity() == 1
                    ? Optional.of(
                            new Applied(
                                    Outer.of(op, ranges.of(graph.operand(node, 0))),
                                    graph.operand(node, 0)))
                    : Optional.empty();
        }
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        if (op == Op.MULTIPLY && a == b || op == Op.POWER && ranges.of(b).isPoint()) {
            return Optional.of(
                    new Applied(
                            Outer.power(op == Op.POWER ? ranges.of(b).low() : 2, ranges.of(a)), a));
        }
        if (op == Op.POWER && ranges.of(a).isPoint() && ranges.of(a).low() > 0) {
            return Optional.of(
                    new Applied(
                            new Outer(
                                    Bend.CONVEX, ranges.of(a).low() >= 1, ranges.of(a).low() <= 1),
                            b));
        }
        return op == Op.DIVIDE && ranges.of(a).isPoint()
                ? Optional.of(new Applied(Outer.power(-1, ranges.of(b)).times(ranges.of(a)), b))
                : Optional.empty();
    }

    private Bend judged(int node) {
        Optional<Applied> applied = applied(node);
        if (applied.isPresent()) {
            return applied.get().outer().after(of(applied.get().inner()));
        }
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        return switch (graph.op(node)) {
            case ADD -> of(a).and(of(b));
            case SUBTRACT -> of(a).and(of(b).negated());
            case MULTIPLY -> ranges.of(a).isPoint() ? multiple(a, b) : multiple(b, a);
            case DIVIDE -> multiple(b, a);
            case MAX -> of(a).and(of(b)).and(Bend.CONVEX);
            case MIN -> of(a).and(of(b)).and(Bend.CONCAVE);
            case SELECT -> ranges.isDefined(a) ? of(ranges.branch(node)) : Bend.UNKNOWN;
            default -> Bend.UNKNOWN;
        };
    }

    private Bend multiple(int factor, int other) {
        return ranges.of(factor).isPoint() && ranges.isDefined(factor)
                ? of(other).times(ranges.of(factor))
                : Bend.UNKNOWN;
    }
}
