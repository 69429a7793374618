package org.tervo.math.size;

import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.expression.Terms;
import org.tervo.math.ints.IntList;

/** Finds the places in some formulas where derivatives do not tell the whole story. */
public final class Corners {
    private Corners() {}

    /**
     * The nodes of which a root, or another power below 1, is taken inside a product or a function. A root that is a
     * term by itself is left out, as its slope is plainly infinite.
     */
    public static int[] radicands(Graph graph, int... formulas) {
        IntList inner = new IntList();

        for (int formula : formulas) {
            for (int term : Terms.of(graph, formula).keySet()) {
                for (int position = 0; position < graph.op(term).arity(); position++) {
                    inner.add(graph.operand(term, position));
                }
            }
        }
        return radicandsUnder(graph, inner.toArray());
    }

    /** Whether any of the formulas holds abs, min, max, a condition or a step such as floor. */
    public static boolean anyKink(Graph graph, int... formulas) {
        for (int node : graph.under(formulas)) {
            switch (graph.op(node)) {
                case FLOOR, CEIL, ROUND, SIGNUM, ABS, SIGN, MIN, MAX, SELECT, LESS, AT_MOST, EQUAL -> {
                    return true;
                }
                default -> {}
            }
        }
        return false;
    }

    /** Those of all roots, terms by themselves too. */
    public static int[] radicandsUnder(Graph graph, int... nodes) {
        IntList found = new IntList();
        for (int node : graph.under(nodes)) {
            if (isRoot(graph, node) && !graph.isConstant(graph.operand(node, 0))) {
                found.add(graph.operand(node, 0));
            }
        }
        return found.toArray();
    }

    private static boolean isRoot(Graph graph, int node) {
        if (graph.op(node) != Op.POWER) {
            return graph.op(node) == Op.SQRT;
        }
        int exponent = graph.operand(node, 1);
        return !graph.isConstant(exponent) || graph.valueOf(exponent) < 1;
    }
}
