package org.tervo.math.expression;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.tervo.math.ints.IntList;
import org.tervo.math.ints.IntSet;

/**
 * An expression taken apart: a constant, multiples of variables, and the rest.
 *
 * @param rest a node; {@link Graph#ZERO} if the expression is affine
 */
public record Affine(double constant, int[] variables, double[] coefficients, int rest) {
    /** Takes time in proportion to the affine part, however often its pieces are shared. */
    public static Affine of(Graph graph, int root) {
        return new Splitter(graph).split(root);
    }

    /** The first node under a root that is not affine in some variables, whatever the others are. */
    public static OptionalInt firstBend(Graph graph, IntPredicate variables, int root) {
        IntSet moving = graph.dependents(variables, root);
        return Arrays.stream(graph.under(root))
                .filter(node -> moving.contains(node) && bends(graph, node, moving))
                .findFirst();
    }

    private static boolean bends(Graph graph, int node, IntSet moving) {
        return switch (graph.op(node)) {
            case VARIABLE, ADD, SUBTRACT, NEGATE -> false;
            case MULTIPLY -> moving.contains(graph.operand(node, 0)) && moving.contains(graph.operand(node, 1));
            case DIVIDE -> moving.contains(graph.operand(node, 1));
            case SELECT -> moving.contains(graph.operand(node, 0));
            default -> true;
        };
    }

    public boolean isLinear() {
        return rest == Graph.ZERO;
    }

    /** Hands weights down from node to operand, the greatest node first, so that each is whole when it is visited. */
    private static final class Splitter {
        private final Graph graph;
        private final TreeMap<Integer, Double> weights = new TreeMap<>();

        Splitter(Graph graph) {
            this.graph = graph;
        }

        Affine split(int root) {
            IntList variables = new IntList();
            DoubleStream.Builder coefficients = DoubleStream.builder();
            double constant = 0;
            int rest = Graph.ZERO;
            give(root, 1);
            for (var next = weights.pollLastEntry(); next != null; next = weights.pollLastEntry()) {
                int node = next.getKey();
                double weight = next.getValue();
                if (graph.isConstant(node)) {
                    constant += weight * graph.valueOf(node);
                } else if (weight != 0 && graph.op(node) == Op.VARIABLE) {
                    variables.add(graph.variableOf(node));
                    coefficients.add(weight);
                } else if (weight != 0 && !passDown(node, weight)) {
                    rest = graph.add(rest, graph.multiply(graph.constant(weight), node));
                }
            }
            return new Affine(
                    constant, variables.toArray(), coefficients.build().toArray(), rest);
        }

        private boolean passDown(int node, double weight) {
            int a = graph.operand(node, 0);
            int b = graph.operand(node, 1);
            return switch (graph.op(node)) {
                case ADD -> give(a, weight) && give(b, weight);
                case SUBTRACT -> give(a, weight) && give(b, -weight);
                case NEGATE -> give(a, -weight);
                case MULTIPLY ->
                    graph.isConstant(a)
                            ? give(b, weight * graph.valueOf(a))
                            : graph.isConstant(b) && give(a, weight * graph.valueOf(b));
                case DIVIDE -> graph.isConstant(b) && give(a, weight / graph.valueOf(b));
                default -> false;
            };
        }

        private boolean give(int node, double weight) {
            if (Double.isFinite(weight)) {
                weights.merge(node, weight, Double::sum);
            }
            return Double.isFinite(weight);
        }
    }
}
