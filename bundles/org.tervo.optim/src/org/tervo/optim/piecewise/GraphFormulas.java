package org.tervo.optim.piecewise;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntList;
import org.tervo.math.size.TermSizes;
import org.tervo.optim.nonlinear.Grg;

/**
 * A program as nodes of a graph whose variables are its columns.
 *
 * @param objective is to be minimised
 * @param lower over the columns and then the rows, whose nodes may hold constant terms
 */
public record GraphFormulas(Graph graph, int objective, int[] rows, double[] lower, double[] upper) {
    /** Whether any of some kinks is at its tie, in the objective or in a row that has a price. */
    public boolean isAtKink(Grg.Solution solution, IntPredicate among) {
        IntList priced = new IntList();
        priced.add(objective);
        for (int row = 0; row < rows.length; row++) {
            if (solution.reducedCosts()[columns() + row] != 0) {
                priced.add(rows[row]);
            }
        }
        int[] kinks = Arrays.stream(Kinks.under(graph, column -> true, priced.toArray()))
                .filter(among)
                .toArray();
        TermSizes terms = new TermSizes(graph, kinks).moveTo(column -> solution.values()[column]);
        return Arrays.stream(kinks).anyMatch(kink -> Kinks.isNear(graph, kink, terms, Kinks.TIE));
    }

    int columns() {
        return lower.length - rows.length;
    }

    /** The rows and then the objective. */
    int[] roots() {
        int[] roots = Arrays.copyOf(rows, rows.length + 1);
        roots[rows.length] = objective;
        return roots;
    }

    /** The same node in another graph, given the copies of its operands by their numbers in this one. */
    int copy(int node, Graph into, int[] copies) {
        return copy(graph, node, into, copies);
    }

    /** The same for a node of any graph. */
    public static int copy(Graph graph, int node, Graph into, int[] copies) {
        Op op = graph.op(node);
        if (op.arity() == 0) {
            return op == Op.CONSTANT ? into.constant(graph.valueOf(node)) : into.variable(graph.variableOf(node));
        }
        int a = copies[graph.operand(node, 0)];
        int b = copies[graph.operand(node, 1)];
        return switch (op.arity()) {
            case 1 -> into.apply(op, a);
            case 2 -> into.apply(op, a, b);
            default -> into.select(a, b, copies[graph.operand(node, 2)]);
        };
    }
}
