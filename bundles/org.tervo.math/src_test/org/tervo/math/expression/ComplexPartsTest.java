package org.tervo.math.expression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class ComplexPartsTest {
    @Test
    void eachOperationAgreesWithHipparchus() {
        Graph graph = new Graph();
        int z = graph.add(graph.variable(0), graph.multiply(graph.variable(1), graph.variable(9)));
        int w = graph.subtract(graph.variable(9), graph.constant(2));
        Complex other = new Complex(-2, 1);
        Map<Integer, UnaryOperator<Complex>> cases = Map.of(
                graph.apply(Op.EXP, z),
                Complex::exp,
                graph.apply(Op.LOG, z),
                Complex::log,
                graph.apply(Op.SQRT, z),
                Complex::sqrt,
                graph.apply(Op.TAN, z),
                Complex::tan,
                graph.apply(Op.TANH, z),
                Complex::tanh,
                graph.apply(Op.ABS, z),
                Complex::abs,
                graph.divide(w, z),
                other::divide,
                graph.apply(Op.POWER, z, w),
                own -> own.pow(other),
                graph.apply(Op.POWER, z, graph.constant(3)),
                own -> own.pow(3));
        Random random = new Random(1);
        cases.forEach((node, function) -> IntStream.range(0, 40).forEach(trial -> {
            double[] point = random.doubles(2, -2, 2).toArray();
            ComplexParts.Parts parts = new ComplexParts(graph, graph.variable(9)).of(node);
            Complex expected = function.apply(new Complex(point[0], point[1]));
            assertArrayEquals(
                    new double[] {expected.getReal(), expected.getImaginary()},
                    graph.evaluate(point, parts.real(), parts.imaginary()),
                    1e-12 * (1 + expected.norm()));
        }));
    }
}
