package org.tervo.math.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tervo.math.convexity.Enclosure;
import org.tervo.math.convexity.Ranges;

class StepFunctionsTest {
    @Test
    void roundingSendsAHalfAwayFromZeroAndNothingLess() {
        assertEquals(3, Functions.round(2.5));
        assertEquals(-3, Functions.round(-2.5));
        assertEquals(0, Functions.round(Math.nextDown(0.5)));
        assertEquals(0x1p52 + 1, Functions.round(0x1p52 + 1));
    }

    @ParameterizedTest
    @EnumSource(names = {"FLOOR", "CEIL", "ROUND", "SIGNUM", "LOGISTIC", "NORMINV"})
    void valuesSlopesAndEnclosuresAgree(Op op) {
        Graph graph = new Graph();
        int node = graph.apply(op, graph.variable(0));
        int slope = Partials.of(graph, node, 0);
        assertTrue(Double.isNaN(op.apply(Double.NaN, 0, 0)));
        Random random = new Random(3);
        for (int trial = 0; trial < 200; trial++) {
            double x = op == Op.NORMINV ? 0.01 + 0.98 * random.nextDouble() : 4 * random.nextGaussian();
            double[] at = graph.evaluate(new double[] {x}, node, slope);
            assertEquals((op.apply(x + 1e-6, 0, 0) - op.apply(x - 1e-6, 0, 0)) / 2e-6, at[1], 1e-6);
            Enclosure box = new Enclosure(x - random.nextDouble(), x + random.nextDouble());
            Enclosure range = new Ranges(graph, graph.under(node), variable -> box).of(node);
            assertTrue(range.low() <= at[0] && at[0] <= range.high());
        }
    }
}
