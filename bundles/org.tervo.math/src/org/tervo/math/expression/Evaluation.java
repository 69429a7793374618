package org.tervo.math.expression;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The value of every node under some roots at one point. Slow, and meant for explanations. */
public final class Evaluation {
    private final Graph graph;
    private final int[] nodes;
    private final double[] values;

    /**
     * Evaluates the roots.
     *
     * @param point gives the value of a variable by its number
     */
    public Evaluation(Graph graph, IntToDoubleFunction point, int... roots) {
        this.graph = graph;
        nodes = graph.under(roots);
        values = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            int node = nodes[i];
            values[i] = switch (graph.op(node)) {
                case CONSTANT -> graph.valueOf(node);
                case VARIABLE -> point.applyAsDouble(graph.variableOf(node));
                default -> graph.op(node).apply(operand(node, 0), operand(node, 1), operand(node, 2));
            };
        }
    }

    public double value(int node) {
        return values[Arrays.binarySearch(nodes, node)];
    }

    /**
     * Where a value that is not finite comes from: a variable without a value, or an operation that failed on finite
     * operands. Branches not taken are passed over.
     */
    public int origin(int failed) {
        int node = failed;
        for (int cause = failedOperand(node); cause >= 0; cause = failedOperand(node)) {
            node = cause;
        }
        return node;
    }

    /**
     * How large the quantities are that make up a node: to first order, its rounding error is at most this size times
     * the relative error of one operation. It exceeds the value where terms cancel.
     */
    public double magnitude(int root) {
        double[] magnitudes = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            magnitudes[i] = Math.abs(values[i]);
            for (int position = 0; position < graph.op(nodes[i]).arity(); position++) {
                double inherited = Math.abs(partial(nodes[i], position))
                        * magnitudes[Arrays.binarySearch(nodes, graph.operand(nodes[i], position))];
                magnitudes[i] += Double.isFinite(inherited) ? inherited : 0;
            }
        }
        return magnitudes[Arrays.binarySearch(nodes, root)];
    }

    private double partial(int node, int position) {
        Graph scratch = new Graph();
        Op op = graph.op(node);
        int a = scratch.variable(0);
        int b = scratch.variable(1);
        int copy = op.arity() == 1
                ? scratch.apply(op, a)
                : op.arity() == 2 ? scratch.apply(op, a, b) : scratch.select(a, b, scratch.variable(2));
        int formula = Partials.of(scratch, copy, position);
        return new Evaluation(scratch, variable -> operand(node, variable), formula).value(formula);
    }

    private int failedOperand(int node) {
        Op op = graph.op(node);
        if (op == Op.SELECT && !Double.isNaN(operand(node, 0))) {
            return graph.operand(node, operand(node, 0) != 0 ? 1 : 2);
        }
        int infinite = -1;
        for (int position = 0; position < op.arity(); position++) {
            if (Double.isNaN(operand(node, position))) {
                return graph.operand(node, position);
            }
            if (infinite < 0 && Double.isInfinite(operand(node, position))) {
                infinite = graph.operand(node, position);
            }
        }
        return infinite;
    }

    private double operand(int node, int position) {
        return position < graph.op(node).arity() ? value(graph.operand(node, position)) : 0;
    }
}
