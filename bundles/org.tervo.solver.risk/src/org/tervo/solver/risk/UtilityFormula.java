package org.tervo.solver.risk;

import java.util.Map;
import java.util.function.DoublePredicate;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Terms;
import org.tervo.math.quadrature.Legendre;
import org.tervo.math.size.NaturalSizes;

/** A utility that is written as a formula in wealth, the variable 0 of a graph, around a capital. */
final class UtilityFormula {
    private static final Legendre RULE = Legendre.of(5);

    /** A change below this share of the utility's terms loses three digits or more in a difference. */
    private static final double SMALL = 1e-3;

    /** The share of those terms, a few rounding errors, to which a difference is known. */
    private static final double ROUNDING = 1e-15;

    /** The ends of the domain are sought within so many times the size of wealth. */
    private static final double FURTHEST = 1e12;

    /** The search for an end begins at this share of the size of wealth. */
    private static final double NEAREST = 1.0 / 64;
    /** Its steps grow slowly, so as not to pass over a pole beyond which the formula goes on. */
    private static final double GROWTH = 1.1;

    private final Graph graph;
    private final int utility;
    private final int slope;
    private final double capital;
    private final double level;
    private final double firstSlope;

    /** The size of wealth: that of the capital, or without one what the formula suggests. */
    private final double unit;

    UtilityFormula(Graph graph, int formula, double capital) {
        this.graph = graph;
        this.capital = capital;
        // Beside the 1 of (wealth^-2 - 1)/-2, a wealth of billions is lost in rounding.
        Map<Integer, Double> terms = Terms.of(graph, formula);
        terms.remove(Graph.ONE);
        utility = Terms.sum(graph, terms);
        slope = Gradient.dense(graph, utility, 0)[0];
        level = valueAfter(0, utility);
        firstSlope = slopeAfter(0);
        unit = capital != 0
                ? Math.abs(capital)
                : new NaturalSizes(graph, 1, wealth -> 0, none -> 0, new int[] {utility}).ofUnknown(0);
    }

    boolean risesAtCapital() {
        return Double.isFinite(level) && firstSlope > 0 && Double.isFinite(firstSlope);
    }

    double slopeAfter(double change) {
        return valueAfter(change, slope);
    }

    double aversion() {
        return -valueAfter(0, Gradient.dense(graph, slope, 0)[0]) / firstSlope + 0.0;
    }

    /** Shifted and scaled to be 0 with a slope of 1 at no change. */
    double ofChange(double change) {
        double difference = (valueAfter(change, utility) - level) / firstSlope;
        double terms = Math.abs(level) / firstSlope + Math.abs(capital);
        if (Math.abs(change) > SMALL * terms) {
            return difference;
        }
        // The integral of the slope keeps all digits, but is wrong across a kink.
        double integral = RULE.integral(this::slopeAfter, 0, change) / firstSlope;
        return Math.abs(integral - difference) <= ROUNDING * terms ? integral : difference;
    }

    /** The loss, as a negative change, at which the formula ends or has a pole. */
    double ruin() {
        double end = edge(change -> ofChange(change) < 0, -unit);
        double turn = edge(change -> slopeAfter(change) >= 0, -unit);
        return turn > end && ofChange(turn) < -FURTHEST * unit ? turn : end;
    }

    /** The gain past which it falls. */
    double peak() {
        return edge(change -> slopeAfter(change) >= 0, unit);
    }

    private double valueAfter(double change, int node) {
        return graph.evaluate(new double[] {capital + change}, node)[0];
    }

    /** The first change, in the direction of a step, at which a condition no longer holds. */
    private static double edge(DoublePredicate holds, double step) {
        double inside = 0;
        for (double share = NEAREST; share < FURTHEST; share *= GROWTH) {
            if (!holds.test(share * step)) {
                return Bisection.last(holds, inside, share * step);
            }
            inside = share * step;
        }
        return Math.copySign(Double.POSITIVE_INFINITY, step);
    }
}
