package org.tervo.math.expression;

import java.util.Arrays;
import java.util.Random;

/** Seeded expressions over all operations. */
public final class RandomGraphs {
    public static final int VARIABLES = 4;
    private static final Op[] OPS =
            Arrays.stream(Op.values()).filter(op -> op.arity() > 0).toArray(Op[]::new);

    private RandomGraphs() {}

    public static int node(Graph graph, Random random, int depth) {
        if (depth == 0) {
            return random.nextInt(4) == 0
                    ? graph.constant(random.nextDouble() * 3)
                    : graph.variable(random.nextInt(VARIABLES));
        }
        Op op = random.nextBoolean() ? OPS[random.nextInt(4)] : OPS[random.nextInt(OPS.length)];
        int a = node(graph, random, depth - 1);
        return switch (op.arity()) {
            case 1 -> graph.apply(op, a);
            case 2 -> graph.apply(op, a, node(graph, random, random.nextInt(depth)));
            default ->
                graph.select(
                        graph.apply(Op.LESS, a, Graph.ONE),
                        node(graph, random, depth - 1),
                        node(graph, random, depth - 1));
        };
    }

    public static double[] point(Random random) {
        return random.doubles(VARIABLES, 0.1, 0.9).toArray();
    }

    public static double value(Graph graph, int node, double[] point) {
        return new Evaluation(graph, variable -> point[variable], node).value(node);
    }
}
