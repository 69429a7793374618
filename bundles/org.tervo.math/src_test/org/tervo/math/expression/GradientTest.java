package org.tervo.math.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class GradientTest {
    private final Graph graph = new Graph();

    private double slope(int node, double[] point, int variable, double step) {
        double[] up = point.clone();
        double[] down = point.clone();
        up[variable] += step;
        down[variable] -= step;
        return (RandomGraphs.value(graph, node, up) - RandomGraphs.value(graph, node, down)) / (2 * step);
    }

    private double derivative(int node, int variable, double[] point) {
        Gradient gradient = new Gradient(graph, node, other -> other == variable);
        return gradient.size() == 0 ? 0 : RandomGraphs.value(graph, gradient.derivative(0), point);
    }

    @Test
    void agreesWithCentralDifferencesWhereTheySettle() {
        Random random = new Random(1);
        int compared = 0;
        for (int trial = 0; trial < 3000; trial++) {
            int node = RandomGraphs.node(graph, random, 4);
            double[] point = RandomGraphs.point(random);
            int variable = random.nextInt(RandomGraphs.VARIABLES);
            double fine = slope(node, point, variable, 1e-6);
            double exact = derivative(node, variable, point);
            boolean settled = Math.abs(fine - slope(node, point, variable, 1e-5)) < 1e-7 * (1 + Math.abs(fine));
            // A flat stretch may sit at the edge of a domain, as in sqrt(x - x), where no
            // derivative exists.
            if (settled && Math.abs(RandomGraphs.value(graph, node, point)) < 1e3 && Double.isFinite(exact)) {
                assertEquals(fine, exact, 1e-5 * (1 + Math.abs(fine)), "trial " + trial);
                compared++;
            }
        }
        assertTrue(compared > 2200, "compared only " + compared);
    }

    @Test
    void aBranchNotTakenDoesNotSpoilTheDerivative() {
        int x = graph.variable(0);
        int guarded = graph.select(
                graph.apply(Op.LESS, Graph.ZERO, x), graph.apply(Op.SQRT, x), graph.multiply(graph.constant(3), x));
        assertEquals(3, derivative(guarded, 0, new double[] {-4}));
        assertEquals(0.25, derivative(guarded, 0, new double[] {4}));
    }

    @Test
    void aSaturatedLogisticHasSlopeZero() {
        int logistic = graph.divide(Graph.ONE, graph.add(Graph.ONE, graph.apply(Op.EXP, graph.variable(0))));
        assertEquals(0, derivative(logistic, 0, new double[] {1000}), 0);
    }

    @Test
    void equalSubexpressionsAreOneNode() {
        assertEquals(
                graph.apply(Op.LOG, graph.add(graph.variable(0), Graph.ONE)),
                graph.apply(Op.LOG, graph.add(graph.variable(0), graph.constant(1))));
    }

    @Test
    void anIsolatedVariableSolvesItsEquation() {
        int left = graph.subtract(
                graph.apply(Op.LOG, graph.divide(graph.variable(1), graph.variable(0))), graph.variable(2));
        int formula = Isolation.solve(graph, left, 0).orElseThrow();
        assertEquals(6 / Math.exp(0.5), RandomGraphs.value(graph, formula, new double[] {0, 6, 0.5}), 1e-15);
        assertTrue(Isolation.solve(graph, graph.multiply(graph.variable(0), graph.variable(0)), 0)
                .isEmpty());
    }
}
