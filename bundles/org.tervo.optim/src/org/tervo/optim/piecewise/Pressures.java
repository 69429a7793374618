package org.tervo.optim.piecewise;

import org.tervo.math.convexity.Enclosure;
import org.tervo.math.convexity.Ranges;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;

/**
 * Which way a program would have each node move. A max that the objective and all constraints press downwards can give
 * way to a variable above both of its operands, since none gains by its slack.
 */
public final class Pressures {
    private static final int DOWN = 1;
    private static final int UP = 2;
    private static final int BOTH = DOWN | UP;

    private final Graph graph;
    private final Ranges ranges;
    private final int[] pressures;

    public Pressures(GraphFormulas formulas) {
        graph = formulas.graph();
        int[] nodes = graph.under(formulas.roots());
        ranges = new Ranges(graph, nodes, column -> new Enclosure(formulas.lower()[column], formulas.upper()[column]));
        pressures = new int[graph.size()];
        pressures[formulas.objective()] = DOWN;
        for (int row = 0; row < formulas.rows().length; row++) {
            int variable = formulas.columns() + row;
            pressures[formulas.rows()[row]] |= (Double.isFinite(formulas.upper()[variable]) ? DOWN : 0)
                    | (Double.isFinite(formulas.lower()[variable]) ? UP : 0);
        }
        for (int i = nodes.length - 1; i >= 0; i--) {
            int node = nodes[i];
            for (int position = 0; position < graph.op(node).arity(); position++) {
                pressures[graph.operand(node, position)] |= passed(pressures[node], slopeSign(node, position));
            }
        }
    }

    /** Whether a node is an abs or a max that is only pressed down, or a min only pressed up. */
    public boolean isConvexUse(int node) {
        return switch (graph.op(node)) {
            case ABS, MAX -> pressures[node] == DOWN;
            case MIN -> pressures[node] == UP;
            default -> false;
        };
    }

    /** The values that a node can have within the columns' bounds. A hidden variable keeps them. */
    public Enclosure range(int node) {
        return ranges.of(node);
    }

    private static int passed(int pressure, int sign) {
        if (pressure == 0 || sign > 0) {
            return pressure;
        }
        return sign == 0 || pressure == BOTH ? BOTH : BOTH - pressure;
    }

    /** 1 if a node never falls as an operand rises, -1 if it never rises, and else 0. */
    private int slopeSign(int node, int position) {
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        return switch (graph.op(node)) {
            case ADD, MIN, MAX, EXP, LOG, LOG10, SQRT, ATAN, SINH, TANH, ERF, NORMCDF, ASINH -> 1;
            case LOGISTIC, NORMINV, FLOOR, CEIL, ROUND, SIGNUM -> 1;
            case SUBTRACT -> position == 0 ? 1 : -1;
            case NEGATE -> -1;
            case ABS -> sign(a);
            case MULTIPLY -> sign(position == 0 ? b : a);
            case DIVIDE -> position == 0 ? sign(b) : -sign(a) * Math.abs(sign(b));
            case POWER -> position == 0 ? ofBase(a, b) : 0;
            case SELECT -> position == 0 ? 0 : 1;
            default -> 0;
        };
    }

    private int ofBase(int base, int exponent) {
        boolean fractional = graph.op(exponent) == Op.CONSTANT && graph.valueOf(exponent) % 1 != 0;
        return fractional || sign(base) > 0 ? sign(exponent) : 0;
    }

    private int sign(int node) {
        Enclosure range = ranges.of(node);
        return range.low() >= 0 ? 1 : range.high() <= 0 ? -1 : 0;
    }
}
