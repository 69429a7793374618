package org.tervo.math.convexity;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.tervo.math.expression.Formula;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;

/** What is proved of random sums, products, powers and entropies must hold on random chords. */
class PowerFormsTest {
    private static final double[] EXPONENTS = {-2, -1, -0.5, 0.25, 0.5, 0.75, 1.5, 2, 3, 4};
    private static final double[] FACTORS = {-2, -0.5, 0.5, 3};
    private static final Enclosure[] SIDES = {
        new Enclosure(0, 4), new Enclosure(0.5, 3), new Enclosure(-2, 3), new Enclosure(-3, 0)
    };
    private static final double ROUNDING = 1e-9;

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void noChordContradictsAProof() {
        int proved = 0;
        for (int trial = 0; trial < Integer.getInteger("forms", 10_000); trial++) {
            Graph graph = new Graph();
            int node = form(graph, random.nextInt(2, 5));
            Enclosure[] box = {side(), side()};
            Bend bend = new Composition(graph, variable -> box[variable], node).of(node);
            if (bend.convex() != bend.concave()) {
                proved++;
                tryChords(graph, node, box, bend.convex() ? 1 : -1);
            }
        }
        assertTrue(proved > 1000, "proved only " + proved);
    }

    private void tryChords(Graph graph, int node, Enclosure[] box, int sign) {
        for (int chord = 0; chord < 30; chord++) {
            double[] from = {within(box[0]), within(box[1])};
            double[] to = {within(box[0]), within(box[1])};
            double[] middle = {(from[0] + to[0]) / 2, (from[1] + to[1]) / 2};
            double first = graph.evaluate(from, node)[0];
            double last = graph.evaluate(to, node)[0];
            double between = graph.evaluate(middle, node)[0];
            double slack = ROUNDING * (1 + Math.abs(first) + Math.abs(last));
            assertTrue(
                    !Double.isFinite(slack) || sign * (between - (first + last) / 2) <= slack,
                    () -> new Formula(graph, variable -> "x" + variable, Double::toString).of(node)
                            + " over "
                            + box[0]
                            + box[1]);
        }
    }

    private int form(Graph graph, int depth) {
        if (depth == 0) {
            // A factor of its own keeps terms from cancelling, which would leave only rounding.
            return graph.divide(graph.variable(random.nextInt(2)), graph.constant(random.nextDouble(0.5, 2)));
        }
        int a = form(graph, depth - 1);
        int b = form(graph, random.nextInt(depth));
        int factor = graph.constant(FACTORS[random.nextInt(FACTORS.length)]);
        return switch (random.nextInt(12)) {
            case 0, 1 -> graph.add(a, b);
            case 2 -> graph.subtract(random.nextBoolean() ? factor : b, a);
            case 3 -> graph.multiply(a, b);
            case 4 -> graph.divide(random.nextBoolean() ? factor : b, a);
            case 5 -> graph.multiply(factor, a);
            case 6 -> graph.apply(Op.LOG, a);
            case 7 ->
                graph.multiply(b, graph.apply(Op.LOG, random.nextBoolean() ? graph.divide(b, a) : graph.divide(a, b)));
            default -> graph.apply(Op.POWER, a, graph.constant(EXPONENTS[random.nextInt(EXPONENTS.length)]));
        };
    }

    private Enclosure side() {
        return SIDES[random.nextInt(3) > 0 ? 0 : random.nextInt(SIDES.length)];
    }

    private double within(Enclosure side) {
        return random.nextDouble(side.low(), side.high());
    }
}
