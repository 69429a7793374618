package org.tervo.math.convexity;

import java.util.HashMap;
import java.util.Map;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;

/**
 * Writes nodes as powers of concave or convex functions that are not negative, which shows the curvature of
 * Cobb-Douglas and CES functions however they are nested, scaled and signed.
 *
 * <p>A weighted geometric mean of concave functions is concave, so degrees add up in a product. A sum of r-th powers is
 * the r-th power of a mean, which is concave for r up to 1 and convex from 1.
 */
final class Degrees {
    /** Exponents such as r and 1/r multiply to 1 only to rounding. */
    private static final double ROUNDING = 4e-15;

    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Form UNKNOWN = new Form(0, NONE, NONE, 0);

    private final Graph graph;
    private final Ranges ranges;
    private final Map<Integer, Form> forms = new HashMap<>();

    /**
     * What is known of the size of a node whose sign is certain.
     *
     * @param rising the least r for which it is the r-th power of a concave function
     * @param falling the least r for which it is 1 over such a power
     * @param convex the greatest r for which it is the r-th power of a convex function
     */
    private record Form(int sign, double rising, double falling, double convex) {
        boolean isConstant() {
            return rising == 0 && falling == 0;
        }

        Form signed(int newSign) {
            return new Form(newSign, rising, falling, convex);
        }

        Form times(Form other) {
            double power = isConstant() ? other.convex : other.isConstant() ? convex : 0;
            return new Form(sign * other.sign, rising + other.rising, falling + other.falling, power);
        }

        Form plus(Form other) {
            if (sign != other.sign) {
                return UNKNOWN;
            }
            double greatest = Math.max(rising, other.rising);
            double least = Math.min(convex, other.convex);
            return new Form(
                    sign,
                    greatest <= 1 + ROUNDING ? greatest : NONE,
                    Math.max(falling, other.falling),
                    least >= 1 - ROUNDING ? least : 0);
        }

        Form power(double exponent) {
            return exponent > 0
                    ? new Form(sign, exponent * rising, exponent * falling, exponent * convex)
                    : new Form(sign, -exponent * falling, -exponent * rising, 0);
        }
    }

    Degrees(Graph graph, Ranges ranges) {
        this.graph = graph;
        this.ranges = ranges;
    }

    /** What the degrees of its operands, which must have been noted, show of a node. */
    Bend bend(int node, Composition known) {
        if (graph.op(node) == Op.LOG || graph.op(node) == Op.LOG10) {
            Form argument = of(graph.operand(node, 0));
            return argument.sign() > 0 ? new Bend(argument.falling() < NONE, argument.rising() < NONE) : Bend.UNKNOWN;
        }
        Form form = derived(node, known);
        Bend ofSize = new Bend(form.falling() < NONE || form.convex() >= 1 - ROUNDING, form.rising() <= 1 + ROUNDING);
        return form.sign() == 0 ? Bend.UNKNOWN : ofSize.times(Enclosure.of(form.sign()));
    }

    /** Notes the degrees of a node whose curvature has been judged. */
    void note(int node, Composition known) {
        Enclosure range = ranges.of(node);
        int sign = range.low() >= 0 ? 1 : range.high() <= 0 ? -1 : 0;
        if (range.isPoint() && ranges.isDefined(node)) {
            forms.put(node, new Form(sign, 0, 0, NONE));
        } else if (sign != 0) {
            Form derived = derived(node, known);
            Form form = derived.sign() == sign ? derived : UNKNOWN;
            Bend bend = known.of(node).times(Enclosure.of(sign));
            forms.put(
                    node,
                    new Form(
                            sign,
                            Math.min(form.rising(), bend.concave() ? 1 : NONE),
                            form.falling(),
                            Math.max(form.convex(), bend.convex() ? 1 : 0)));
        }
    }

    private Form of(int node) {
        return forms.getOrDefault(node, UNKNOWN);
    }

    private Form derived(int node, Composition known) {
        if (graph.op(node).arity() == 0) {
            return UNKNOWN;
        }
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        return switch (graph.op(node)) {
            case NEGATE -> of(a).signed(-of(a).sign());
            case ADD -> of(a).plus(of(b));
            case SUBTRACT -> of(a).plus(of(b).signed(-of(b).sign()));
            case MULTIPLY -> of(a).times(of(b));
            case DIVIDE -> of(a).times(of(b).isConstant() ? of(b) : of(b).power(-1));
            case SQRT -> power(a, 0.5, known);
            case POWER ->
                ranges.of(b).isPoint() && ranges.isDefined(b)
                        ? power(a, ranges.of(b).low(), known)
                        : UNKNOWN;
            default -> UNKNOWN;
        };
    }

    private Form power(int base, double exponent, Composition known) {
        if (exponent == 0 || !Double.isFinite(exponent)) {
            return UNKNOWN;
        }
        if (of(base).sign() > 0) {
            return of(base).power(exponent);
        }
        Bend bend = known.of(base);
        // A fractional power is defined only where its base is not negative. For a concave base
        // that is a convex set.
        if (exponent != Math.rint(exponent) && bend.concave()) {
            return new Form(1, 1, NONE, bend.convex() ? 1 : 0).power(exponent);
        }
        return exponent > 0 && exponent % 2 == 0 && bend.isAffine() ? new Form(1, NONE, NONE, exponent) : UNKNOWN;
    }
}
