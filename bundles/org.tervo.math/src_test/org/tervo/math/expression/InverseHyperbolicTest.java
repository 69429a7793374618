package org.tervo.math.expression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InverseHyperbolicTest {
    /** The expected values are those of Python's math module. */
    @ParameterizedTest
    @CsvSource({
        "ASINH, -10000000.0, -16.811242831518268",
        "ASINH, 1e-20, 1e-20",
        "ASINH, 0.5, 0.48121182505960347",
        "ASINH, -1e+300, -691.4686750787736",
        "ACOSH, 1.000000000001, 1.4142764231805424e-06",
        "ACOSH, 2.0, 1.3169578969248166",
        "ACOSH, 1e+300, 691.4686750787736",
        "ATANH, -1e-20, -1e-20",
        "ATANH, 0.5, 0.5493061443340548",
        "ATANH, 0.999999999999, 14.162095209226402",
    })
    void keepsItsDigits(Op op, double argument, double expected) {
        assertEquals(expected, op.apply(argument, 0, 0), 4 * Math.ulp(expected));
    }

    @Test
    void isUndefinedOutsideItsDomain() {
        for (double outside : new double[] {-1e20, -3, Double.NaN}) {
            assertTrue(Double.isNaN(Functions.acosh(outside)));
        }
        for (double outside : new double[] {-3, 1.5, 1e20, Double.NaN}) {
            assertTrue(Double.isNaN(Functions.atanh(outside)));
        }
    }

    @Test
    void takesComplexArguments() {
        Graph graph = new Graph();
        int unit = graph.variable(9);
        int z = graph.add(graph.variable(0), graph.multiply(graph.variable(1), unit));
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double[] point = random.doubles(2, -3, 3).toArray();
            Complex at = new Complex(point[0], point[1]);
            Op[] ops = {Op.ASINH, Op.ACOSH, Op.ATANH};
            Complex[] expected = {at.asinh(), at.acosh(), at.atanh()};
            for (int i = 0; i < ops.length; i++) {
                ComplexParts.Parts parts = new ComplexParts(graph, unit).of(graph.apply(ops[i], z));
                assertArrayEquals(
                        new double[] {expected[i].getReal(), expected[i].getImaginary()},
                        graph.evaluate(point, parts.real(), parts.imaginary()),
                        1e-12);
            }
        }
    }
}
