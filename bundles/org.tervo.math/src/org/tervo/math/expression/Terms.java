package org.tervo.math.expression;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Takes an expression apart into multiples of nodes that are no sums. */
public final class Terms {
    private Terms() {}

    /**
     * The weights by node; the constant is that of {@link Graph#ONE}. Each node is visited once, however often it is
     * shared.
     */
    public static SortedMap<Integer, Double> of(Graph graph, int root) {
        TreeMap<Integer, Double> waiting = new TreeMap<>(Map.of(root, 1.0));
        SortedMap<Integer, Double> terms = new TreeMap<>();
        while (!waiting.isEmpty()) {
            Map.Entry<Integer, Double> next = waiting.pollLastEntry();
            int node = next.getKey();
            double weight = next.getValue();
            Op op = graph.op(node);
            int a = operand(graph, node, 0);
            int b = operand(graph, node, 1);
            if (op == Op.ADD || op == Op.SUBTRACT) {
                waiting.merge(a, weight, Double::sum);
                waiting.merge(b, op == Op.ADD ? weight : -weight, Double::sum);
            } else if (op == Op.NEGATE) {
                waiting.merge(a, -weight, Double::sum);
            } else if (op == Op.MULTIPLY && (graph.isConstant(a) || graph.isConstant(b))) {
                waiting.merge(
                        graph.isConstant(a) ? b : a, weight * graph.valueOf(graph.isConstant(a) ? a : b), Double::sum);
            } else if (op == Op.DIVIDE && graph.isConstant(b) && graph.valueOf(b) != 0) {
                waiting.merge(a, weight / graph.valueOf(b), Double::sum);
            } else if (op == Op.CONSTANT) {
                terms.merge(Graph.ONE, weight * graph.valueOf(node), Double::sum);
            } else {
                terms.put(node, weight);
            }
        }
        return terms;
    }

    /** The node for a sum of such terms. */
    public static int sum(Graph graph, Map<Integer, Double> terms) {
        return terms.entrySet().stream()
                .mapToInt(term -> graph.multiply(graph.constant(term.getValue()), term.getKey()))
                .reduce(Graph.ZERO, graph::add);
    }

    private static int operand(Graph graph, int node, int position) {
        return position < graph.op(node).arity() ? graph.operand(node, position) : node;
    }
}
