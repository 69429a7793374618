package org.tervo.math.size;

import java.util.function.IntToDoubleFunction;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;

/**
 * The values of formulas at a point, and how large the terms are that make up each. If every variable and every
 * operation is off by a small share, a formula is off by at most that share of its size. It uses no derivative's
 * formula, and takes one pass over the nodes.
 */
public final class TermSizes {
    /** The share of an argument's size over which a function's slope is measured. */
    private static final double STEP = 1e-7;

    private final Graph graph;
    private final int[] nodes;
    private final double[] values;
    private final double[] sizes;

    public TermSizes(Graph graph, int... formulas) {
        this.graph = graph;
        nodes = graph.under(formulas);
        int count = nodes.length == 0 ? 0 : nodes[nodes.length - 1] + 1;
        values = new double[count];
        sizes = new double[count];
    }

    /** Takes the value of each variable by its number. */
    public TermSizes moveTo(IntToDoubleFunction point) {
        for (int node : nodes) {
            Op op = graph.op(node);
            if (op.arity() == 0) {
                values[node] = op == Op.CONSTANT ? graph.valueOf(node) : point.applyAsDouble(graph.variableOf(node));
                sizes[node] = Math.abs(values[node]);
                continue;
            }
            int a = graph.operand(node, 0);
            int b = graph.operand(node, 1);
            values[node] = op.apply(values[a], values[b], values[graph.operand(node, 2)]);
            double inherited = inherited(node, op, a, b);
            sizes[node] = Math.max(Math.abs(values[node]), Double.isFinite(inherited) ? inherited : 0);
        }
        return this;
    }

    public double value(int formula) {
        return values[formula];
    }

    /** At least the size of the value, and more where terms cancel. */
    public double size(int formula) {
        return sizes[formula];
    }

    private double inherited(int node, Op op, int a, int b) {
        return switch (op) {
            case ADD, SUBTRACT -> sizes[a] + sizes[b];
            case NEGATE, ABS -> sizes[a];
            case MULTIPLY, SCALE -> Math.max(sizes[a] * Math.abs(values[b]), sizes[b] * Math.abs(values[a]));
            case DIVIDE -> Math.max(sizes[a], sizes[b] * Math.abs(values[node])) / Math.abs(values[b]);
            case MIN, MAX -> ofChosen(node, a, b);
            case SELECT -> sizes[values[a] != 0 ? b : graph.operand(node, 2)];
            case FLOOR, CEIL, ROUND, SIGNUM, SIGN, LESS, AT_MOST, EQUAL, AND, OR, NOT -> 0;
            case POWER -> ofPower(node, a, b);
            default -> slope(op, values[a], STEP * sizes[a], values[node]) * sizes[a];
        };
    }

    private double ofChosen(int node, int a, int b) {
        double first = values[a] == values[node] ? sizes[a] : 0;
        return Math.max(first, values[b] == values[node] ? sizes[b] : 0);
    }

    private double ofPower(int node, int base, int exponent) {
        if (values[base] == 0) {
            return 0;
        }
        double ofBase = Math.abs(values[exponent] / values[base]) * sizes[base];
        // A root of terms that cancel is no larger than that of the terms.
        double inherited = Math.abs(values[node]) * ofBase;
        if (values[exponent] > 0 && values[exponent] < 1) {
            inherited = Math.min(inherited, Math.pow(sizes[base], values[exponent]));
        }
        if (graph.isConstant(exponent)) {
            return inherited;
        }
        return inherited + Math.abs(values[node] * Math.log(Math.abs(values[base]))) * sizes[exponent];
    }

    /** The gentler of the slopes to both sides, as one may lead to a pole or out of the domain. */
    private static double slope(Op op, double argument, double step, double value) {
        double above = Math.abs(op.apply(argument + step, 0, 0) - value);
        double below = Math.abs(op.apply(argument - step, 0, 0) - value);
        return (above < below || Double.isNaN(below) ? above : below) / step;
    }
}
