package org.tervo.math.convexity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Formula;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;

class ProverTest {
    private static final Op[] UNARY = {
        Op.EXP,
        Op.LOG,
        Op.SQRT,
        Op.ABS,
        Op.SIN,
        Op.COS,
        Op.ATAN,
        Op.TANH,
        Op.COSH,
        Op.NEGATE,
        Op.NORMCDF,
        Op.ASIN,
        Op.ACOS,
        Op.SINH,
        Op.TAN,
        Op.NORMPDF,
        Op.ASINH,
        Op.ACOSH,
        Op.ATANH
    };
    private static final Op[] BINARY = {
        Op.ADD, Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.MULTIPLY, Op.DIVIDE, Op.DIVIDE, Op.MAX, Op.MIN, Op.POWER
    };
    private static final double[] POWERS = {2, 2, 2, 3, 4, -1, -2, 0.5, 1.5, -0.5, 0.3};
    private final Graph graph = new Graph();
    private final int x = graph.variable(0);
    private final int y = graph.variable(1);

    private Prover prover(int node, Enclosure... box) {
        Prover prover = new Prover(
                graph,
                variable -> box[variable],
                new Formula(graph, variable -> "xy".substring(variable, variable + 1), Double::toString),
                () -> {},
                node);
        prover.allow(1_000_000);
        return prover;
    }

    private int square(int node) {
        return graph.apply(Op.POWER, node, graph.constant(2));
    }

    private int random(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 3 : 12)) {
            case 0, 1 -> random.nextInt(3) == 0 ? y : x;
            case 2 -> graph.constant((random.nextInt(13) - 4) / 2.0);
            case 3, 4 -> graph.apply(UNARY[random.nextInt(UNARY.length)], random(random, depth - 1));
            case 5, 6 ->
                graph.apply(Op.POWER, random(random, depth - 1), graph.constant(POWERS[random.nextInt(POWERS.length)]));
            default ->
                graph.apply(
                        BINARY[random.nextInt(BINARY.length)], random(random, depth - 1), random(random, depth - 1));
        };
    }

    @Test
    void noProofHasACounterexampleAndEveryRangeHoldsItsValues() {
        Random random = new Random(Long.getLong("seed", 1));
        Map<Trait, Integer> proved = new EnumMap<>(Trait.class);
        for (int trial = 0; trial < Integer.getInteger("trials", 1500); trial++) {
            int node = random(random, 2 + trial % 3);
            Enclosure[] box = Stream.generate(() -> (random.nextInt(11) - 5) / 2.0)
                    .limit(2)
                    .map(low -> new Enclosure(low, low + (1 + random.nextInt(5)) / 2.0))
                    .toArray(Enclosure[]::new);
            Prover prover = prover(node, box);
            for (Trait trait : Trait.values()) {
                for (int sign : new int[] {1, -1}) {
                    prover.allow(2000);
                    prover.prove(node, trait, sign).ifPresent(fact -> {
                        proved.merge(trait, 1, Integer::sum);
                        IntStream.range(0, 60)
                                .forEach(chord -> tryChord(random, node, box, prover.range(node), trait, sign, fact));
                    });
                }
            }
        }
        assertTrue(
                proved.values().stream().allMatch(count -> count > 100) && proved.size() == Trait.values().length,
                proved.toString());
    }

    private void tryChord(Random random, int node, Enclosure[] box, Enclosure range, Trait trait, int sign, Fact fact) {
        double[][] ends = Stream.generate(() -> Stream.of(box)
                        .mapToDouble(side -> side.low()
                                + (side.high() - side.low()) * Math.max(0, Math.min(1, random.nextDouble(-0.1, 1.1))))
                        .toArray())
                .limit(2)
                .toArray(double[][]::new);
        double share = random.nextDouble();
        double[] between = IntStream.range(0, 2)
                .mapToDouble(i -> ends[0][i] + share * (ends[1][i] - ends[0][i]))
                .toArray();
        double[] values = Stream.of(ends[0], ends[1], between)
                .mapToDouble(point -> sign * new Evaluation(graph, variable -> point[variable], node).value(node))
                .toArray();
        if (!Stream.of(ends).allMatch(end -> isFiniteThroughout(node, end))) {
            return;
        }
        double distance = Arrays.stream(graph.variablesUnder(node))
                .mapToDouble(i -> Math.pow(ends[0][i] - ends[1][i], 2))
                .sum();
        double allowed = (trait == Trait.CONVEX || trait == Trait.STRONGLY_CONVEX
                        ? values[0] + share * (values[1] - values[0])
                        : Math.max(values[0], values[1]))
                - (trait.isStrong() ? share * (1 - share) * distance * fact.modulus() : 0);
        String story = Arrays.toString(box)
                + Arrays.deepToString(ends)
                + String.join("\n", fact.proof().lines());
        assertTrue(values[2] <= allowed + 1e-9 * (1 + Math.abs(values[0]) + Math.abs(values[1])), story);
        assertTrue(
                Math.abs(sign * values[0] - Math.max(range.low(), Math.min(range.high(), sign * values[0])))
                        <= 1e-9 * (1 + Math.abs(values[0])),
                story);
    }

    private boolean isFiniteThroughout(int node, double[] point) {
        Evaluation evaluation = new Evaluation(graph, variable -> point[variable], node);
        return Arrays.stream(graph.under(node)).allMatch(part -> Double.isFinite(evaluation.value(part)));
    }

    @Test
    void theModuliAreThePapers() {
        Enclosure unit = new Enclosure(-1, 1);
        int bowl = graph.subtract(square(x), graph.constant(4));
        int quotient = graph.divide(bowl, graph.apply(Op.EXP, x));
        assertEquals(
                1 / Math.E,
                prover(quotient, unit)
                        .prove(quotient, Trait.STRONGLY_QUASICONVEX, 1)
                        .orElseThrow()
                        .modulus(),
                1e-12);
        int product = graph.multiply(graph.negate(bowl), graph.add(graph.constant(3), x));
        assertEquals(
                2,
                prover(product, unit)
                        .prove(product, Trait.STRONGLY_QUASICONVEX, -1)
                        .orElseThrow()
                        .modulus(),
                1e-12);
        int composed = graph.apply(Op.LOG, graph.add(Graph.ONE, graph.add(square(x), square(y))));
        assertEquals(
                1.0 / 3,
                prover(composed, unit, unit)
                        .prove(composed, Trait.STRONGLY_QUASICONVEX, 1)
                        .orElseThrow()
                        .modulus(),
                1e-12);
    }

    @Test
    void aSingularQuadraticIsConvexButNotStronglySo() {
        int form = graph.subtract(
                graph.add(square(x), square(y)), graph.multiply(graph.constant(2), graph.multiply(x, y)));
        Prover prover = prover(form, Enclosure.ALL, Enclosure.ALL);
        assertTrue(prover.prove(form, Trait.CONVEX, 1).isPresent());
        assertTrue(prover.prove(form, Trait.STRONGLY_CONVEX, 1).isEmpty());
        assertTrue(prover.refute(form, Trait.CONVEX, -1).isPresent());
    }

    @Test
    void aDentThatNoSampleMeetsStillStopsAProof() {
        int exponent = graph.multiply(graph.constant(-1e16), square(graph.subtract(x, graph.constant(0.3141))));
        int dent = graph.multiply(graph.constant(1e-6), graph.apply(Op.EXP, exponent));
        int dented = graph.subtract(square(x), dent);
        assertTrue(prover(dented, new Enclosure(-1, 1))
                .prove(dented, Trait.QUASICONVEX, 1)
                .isEmpty());
    }
}
