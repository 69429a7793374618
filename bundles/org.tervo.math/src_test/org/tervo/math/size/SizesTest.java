package org.tervo.math.size;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;

class SizesTest {
    private final Graph graph = new Graph();

    private int times(double factor, int node) {
        return graph.multiply(graph.constant(factor), node);
    }

    private int power(int node, double exponent) {
        return graph.apply(Op.POWER, node, graph.constant(exponent));
    }

    private NaturalSizes sizes(int unknowns, int objective, int... formulas) {
        return new NaturalSizes(graph, unknowns, variable -> variable, variable -> 0, formulas, objective);
    }

    /** Of 10*K^0.3*L^0.5 - 2*K - 3*L, in some units. */
    private NaturalSizes firm(double ofCapital, double ofLabour, double ofProfit) {
        int capital = times(1 / ofCapital, graph.variable(0));
        int labour = times(1 / ofLabour, graph.variable(1));
        int output = graph.multiply(times(10, power(capital, 0.3)), power(labour, 0.5));
        int profit = graph.subtract(graph.subtract(output, times(2, capital)), times(3, labour));
        return sizes(2, times(ofProfit, profit));
    }

    @Test
    void termsThatAreAddedComeOutAlike() {
        // 10*K^0.3*L^0.5 = 2*K = 3*L has one solution.
        double capital = Math.pow(5 * Math.sqrt(2.0 / 3), 5);
        assertEquals(1, firm(1, 1, 1).ofUnknown(0) / capital, 1e-4);
        assertEquals(2.0 / 3, firm(1, 1, 1).ofUnknown(1) / capital, 1e-4);
    }

    @Test
    void sizesChangeWithTheUnits() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 50; trial++) {
            double[] units = random.doubles(3, -28, 28).map(Math::exp).toArray();
            NaturalSizes changed = firm(units[0], units[1], units[2]);
            for (int unknown = 0; unknown < 2; unknown++) {
                double expected = units[unknown] * firm(1, 1, 1).ofUnknown(unknown);
                assertEquals(1, changed.ofUnknown(unknown) / expected, 1e-3);
            }
        }
    }

    @Test
    void aBoundThatOnlyMeansLargeMovesLittle() {
        int gap = graph.subtract(graph.variable(0), graph.constant(3));
        NaturalSizes sizes = sizes(1, graph.add(power(gap, 2), graph.constant(1e9)));
        sizes.suggest(0, 1e15, NaturalSizes.BOUND);
        assertEquals(3, sizes.ofUnknown(0), 1);
    }

    @Test
    void aDifferenceIsAsLargeAsItsTerms() {
        int difference = graph.subtract(graph.variable(0), graph.variable(1));
        int grown = graph.apply(Op.EXP, times(1e-9, difference));
        TermSizes terms = new TermSizes(graph, difference, grown).moveTo(variable -> 4e9);
        assertEquals(0, terms.value(difference));
        assertEquals(8e9, terms.size(difference));
        assertEquals(8, terms.size(grown), 1e-4);
    }
}
