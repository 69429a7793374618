package org.tervo.math.expression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class AffineTest {
    @Test
    void thePartsAddUpToTheWhole() {
        Random random = new Random(5);
        for (int trial = 0; trial < 500; trial++) {
            Graph graph = new Graph();
            int node = graph.subtract(
                    graph.multiply(graph.constant(3), RandomGraphs.node(graph, random, 3)),
                    graph.variable(trial % RandomGraphs.VARIABLES));
            double[] point = RandomGraphs.point(random);
            double whole = RandomGraphs.value(graph, node, point);
            Affine parts = Affine.of(graph, node);
            double sum = parts.constant() + graph.evaluate(point, parts.rest())[0];
            for (int i = 0; i < parts.variables().length; i++) {
                sum += parts.coefficients()[i] * point[parts.variables()[i]];
            }
            if (Double.isFinite(whole)) {
                assertEquals(whole, sum, 1e-9 * (1 + Math.abs(whole)));
            }
        }
    }

    @Test
    void sharedPiecesAreVisitedOnce() {
        Graph graph = new Graph();
        int node = graph.variable(0);
        for (int i = 0; i < 100; i++) {
            node = graph.add(node, node);
        }
        Affine parts = Affine.of(graph, node);
        assertTrue(parts.isLinear());
        assertArrayEquals(new double[] {Math.pow(2, 100)}, parts.coefficients());
    }

    @Test
    void aHessianProductIsTheClosedForm() {
        Graph graph = new Graph();
        int node = graph.multiply(
                graph.variable(0), graph.apply(Op.EXP, graph.multiply(graph.constant(2), graph.variable(1))));
        Gradient product =
                HessianProduct.of(graph, node, variable -> variable < 2, variable -> graph.variable(2 + variable));
        double[] expected = {2 * 7, 2 * 5 + 4 * 3 * 7};
        assertEquals(2, product.size());
        for (int i = 0; i < 2; i++) {
            assertEquals(
                    expected[product.variable(i)],
                    graph.evaluate(new double[] {3, 0, 5, 7}, product.derivative(i))[0],
                    1e-12);
        }
    }
}
