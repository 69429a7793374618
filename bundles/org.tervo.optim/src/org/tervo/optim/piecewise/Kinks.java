package org.tervo.optim.piecewise;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntList;
import org.tervo.math.ints.IntSet;
import org.tervo.math.size.TermSizes;

/** The nodes at which a function changes its formula: abs, min, max and comparisons. */
public final class Kinks {
    /** Two sides are tied if they differ by no more than this share of their terms. */
    public static final double TIE = 1e-8;

    private Kinks() {}

    /** Those under some roots that depend on the given variables. */
    public static int[] under(Graph graph, IntPredicate moving, int... roots) {
        IntSet moved = graph.dependents(moving, roots);
        IntList found = new IntList();
        for (int node : graph.under(roots)) {
            if (isKink(graph.op(node)) && moved.contains(node)) {
                found.add(node);
            }
        }
        return found.toArray();
    }

    /** The uses of floor, ceil, round and sign under some roots that depend on the given variables. */
    public static int[] steps(Graph graph, IntPredicate moving, int... roots) {
        IntSet moved = graph.dependents(moving, roots);
        return Arrays.stream(graph.under(roots))
                .filter(node -> graph.op(node).isStep() && moved.contains(node))
                .toArray();
    }

    /** Whether the two sides of a kink differ by at most a share of their terms. */
    public static boolean isNear(Graph graph, int kink, TermSizes terms, double share) {
        int a = graph.operand(kink, 0);
        if (graph.op(kink) == Op.ABS) {
            return Math.abs(terms.value(a)) <= share * terms.size(a);
        }
        int b = graph.operand(kink, 1);
        return Math.abs(terms.value(a) - terms.value(b)) <= share * (terms.size(a) + terms.size(b));
    }

    static boolean isKink(Op op) {
        return op == Op.ABS || op == Op.MIN || op == Op.MAX || isComparison(op);
    }

    static boolean isComparison(Op op) {
        return op == Op.LESS || op == Op.AT_MOST;
    }
}
