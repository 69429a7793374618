package org.tervo.solver.allocation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Terms;
import org.tervo.math.ints.IntList;

/**
 * The Aumann-Shapley prices: each member's marginal amount, averaged over the way from no quantities to the given ones.
 *
 * @param jumps whether the function jumps on the way
 * @param tied whether the way runs along a kink, so that the prices are not unique
 * @param undefinedAt a share of the way at which the function has no value
 */
record AumannShapley(double[] prices, boolean jumps, boolean tied, OptionalDouble undefinedAt) {
    /** In nodes. */
    private static final int SMALL_TERM = 200;

    /** The share of a function's terms, a few rounding errors, to which its values are known. */
    private static final double ROUNDING = 1e-15;

    /**
     * The rule is additive, so a small term with kinks is integrated alone: its kinks then cost the other members
     * nothing.
     */
    static AumannShapley of(Graph graph, int function, double[] quantities, Runnable checkpoint) {
        Map<Integer, Double> rest = Terms.of(graph, function);
        List<Integer> parts = new ArrayList<>();
        for (int term : List.copyOf(rest.keySet())) {
            if (isSmallWithKinks(graph, term)) {
                parts.add(Terms.sum(graph, Map.of(term, Objects.requireNonNull(rest.remove(term)))));
            }
        }
        rest.remove(Graph.ONE);
        parts.add(Terms.sum(graph, rest));
        double[] prices = new double[quantities.length];
        double[] point = new double[quantities.length];
        boolean jumps = false;
        boolean tied = false;
        for (int part : parts) {
            DiagonalIntegral integral = new DiagonalIntegral(graph, part, quantities, point, prices, checkpoint);
            double noise = ROUNDING * new Evaluation(graph, member -> quantities[member], part).magnitude(part);
            OptionalDouble fault = integral.integrate(Double.isFinite(noise) ? noise : 0);
            if (fault.isPresent()) {
                return new AumannShapley(prices, jumps, tied, fault);
            }
            jumps |= integral.jumped();
            tied |= integral.tied();
        }
        return new AumannShapley(prices, jumps, tied, OptionalDouble.empty());
    }

    private static boolean isSmallWithKinks(Graph graph, int term) {
        IntList waiting = new IntList();
        waiting.add(term);
        boolean kinked = false;
        for (int visits = 0; !waiting.isEmpty() && visits < SMALL_TERM; visits++) {
            int node = waiting.removeLast();
            kinked |= CompiledFunction.hasSwitch(graph.op(node));
            IntStream.range(0, graph.op(node).arity()).forEach(position -> waiting.add(graph.operand(node, position)));
        }
        return kinked && waiting.isEmpty();
    }
}
