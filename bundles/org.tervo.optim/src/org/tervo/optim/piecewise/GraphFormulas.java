package org.tervo.optim.piecewise;

import java.util.Arrays;
import org.tervo.math.expression.Graph;
import org.tervo.math.size.TermSizes;

/**
 * A program as nodes of a graph whose variables are its columns.
 *
 * @param objective is to be minimised
 * @param lower over the columns and then the rows, whose nodes may hold constant terms
 */
public record GraphFormulas(
        Graph graph, int objective, int[] rows, double[] lower, double[] upper) {
    /** Whether any kink is at its tie. */
    public boolean isAtKink(double[] x) {
        int[] kinks = Kinks.under(graph, column -> true, roots());
        TermSizes terms = new TermSizes(graph, kinks).moveTo(column -> x[column]);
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
}
