package org.tervo.solver.econometric.system;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;

/**
 * A few formulas of a system in a graph of their own, so that work on them takes no lock and no time that grows with
 * the model.
 */
public record Excerpt(Graph graph, int[] formulas) {
    /** For a variable that is replaced by its value. */
    public static final int FIXED = -1;

    /** The variables keep their numbers. */
    public static Excerpt of(PeriodView view, int... formulas) {
        return of(view, variable -> variable, formulas);
    }

    /**
     * Gives each variable a new number, or makes it {@link #FIXED} at its value in the period. A product with a fixed 0
     * is 0, so what is switched off drops out.
     */
    public static Excerpt of(PeriodView view, IntUnaryOperator numbers, int... formulas) {
        Graph source = view.system().graph();
        Graph graph = new Graph();
        synchronized (source) {
            int[] nodes = source.under(formulas);
            int[] copies = new int[nodes.length];
            int[] operands = new int[Op.SELECT.arity()];
            for (int i = 0; i < nodes.length; i++) {
                Op op = source.op(nodes[i]);
                for (int position = 0; position < op.arity(); position++) {
                    int operand = source.operand(nodes[i], position);
                    operands[position] = copies[Arrays.binarySearch(nodes, operand)];
                }
                if (op == Op.CONSTANT) {
                    copies[i] = graph.constant(source.valueOf(nodes[i]));
                } else if (op == Op.VARIABLE) {
                    int variable = source.variableOf(nodes[i]);
                    int number = numbers.applyAsInt(variable);
                    copies[i] = number == FIXED ? graph.constant(view.value(variable)) : graph.variable(number);
                } else {
                    copies[i] = apply(graph, op, operands);
                }
            }
            int[] roots = new int[formulas.length];
            Arrays.setAll(roots, i -> copies[Arrays.binarySearch(nodes, formulas[i])]);
            return new Excerpt(graph, roots);
        }
    }

    /**
     * The slope of a formula in one variable, for where the general derivative is 0 times infinity: that of (k/m)^0.3
     * in m is 0 while k is 0. It is not finite if there is none.
     */
    public static double slope(PeriodView view, int formula, int variable) {
        Excerpt alone = of(view, other -> other == variable ? 0 : FIXED, formula);
        int derivative = Gradient.dense(alone.graph, alone.formulas[0], 0)[0];
        return new Evaluation(alone.graph, only -> view.value(variable), derivative).value(derivative);
    }

    private static int apply(Graph graph, Op op, int[] operands) {
        boolean product = op == Op.MULTIPLY || op == Op.SCALE;
        if ((product || op == Op.DIVIDE) && operands[0] == Graph.ZERO && operands[1] != Graph.ZERO
                || product && operands[1] == Graph.ZERO) {
            return Graph.ZERO;
        }
        return switch (op.arity()) {
            case 1 -> graph.apply(op, operands[0]);
            case 2 -> graph.apply(op, operands[0], operands[1]);
            default -> graph.select(operands[0], operands[1], operands[2]);
        };
    }
}
