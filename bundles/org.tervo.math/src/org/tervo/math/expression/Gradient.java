package org.tervo.math.expression;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tervo.math.ints.IntList;
import org.tervo.math.ints.IntMap;
import org.tervo.math.ints.IntSet;

/**
 * The exact derivatives of one node, as nodes of the same graph, so that they share its subexpressions and can be
 * differentiated again. Variables on which it depends through conditions alone are left out.
 *
 * <p>They come from one symbolic reverse sweep, in time linear in the size of the expression. At a kink, the derivative
 * is that of the branch that gives the value.
 */
public final class Gradient {
    private final Graph graph;
    private final IntSet active;
    private final IntMap adjoints = new IntMap();
    private final IntList variables = new IntList();
    private final IntList derivatives = new IntList();

    public Gradient(Graph graph, int root, IntPredicate wanted) {
        this.graph = graph;
        active = graph.dependents(wanted, root);
        int[] nodes = graph.under(root);
        accumulate(root, Graph.ONE);
        for (int i = nodes.length - 1; i >= 0; i--) {
            int adjoint = adjoints.get(nodes[i]);
            if (adjoint == IntMap.ABSENT || adjoint == Graph.ZERO) {
                continue;
            }
            if (graph.op(nodes[i]) == Op.VARIABLE) {
                variables.add(graph.variableOf(nodes[i]));
                derivatives.add(adjoint);
            } else {
                passDown(nodes[i], adjoint);
            }
        }
    }

    /** How many derivatives are not zero by their form. */
    public int size() {
        return variables.size();
    }

    public int variable(int index) {
        return variables.get(index);
    }

    public int derivative(int index) {
        return derivatives.get(index);
    }

    private void passDown(int node, int adjoint) {
        Op op = graph.op(node);
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        switch (op) {
            case SELECT -> branch(adjoint, a, b, graph.operand(node, 2));
            case MIN -> branch(adjoint, graph.apply(Op.AT_MOST, a, b), a, b);
            case MAX -> branch(adjoint, graph.apply(Op.AT_MOST, b, a), a, b);
            default -> {
                for (int position = 0; position < op.arity(); position++) {
                    int operand = graph.operand(node, position);
                    if (active.contains(operand)) {
                        accumulate(operand, chain(adjoint, Partials.of(graph, node, position)));
                    }
                }
            }
        }
    }

    private void branch(int adjoint, int condition, int ifTrue, int ifFalse) {
        if (active.contains(ifTrue)) {
            accumulate(ifTrue, graph.select(condition, adjoint, Graph.ZERO));
        }
        if (active.contains(ifFalse)) {
            accumulate(ifFalse, graph.select(condition, Graph.ZERO, adjoint));
        }
    }

    /** A zero adjoint must silence an undefined partial: a branch not taken, a saturated logistic. */
    private int chain(int adjoint, int partial) {
        if (partial == Graph.ZERO) {
            return Graph.ZERO;
        }
        boolean plain = graph.isConstant(adjoint) || graph.isConstant(partial);
        return graph.apply(plain ? Op.MULTIPLY : Op.SCALE, adjoint, partial);
    }

    private void accumulate(int node, int contribution) {
        if (active.contains(node)) {
            int sum = adjoints.get(node);
            adjoints.put(node, sum == IntMap.ABSENT ? contribution : graph.add(sum, contribution));
        }
    }

    /**
     * The derivatives by some variables, which must be in rising order; {@link Graph#ZERO} for one that does not occur.
     */
    public static int[] dense(Graph graph, int root, int... variables) {
        Gradient gradient = new Gradient(graph, root, variable -> Arrays.binarySearch(variables, variable) >= 0);
        int[] derivatives = new int[variables.length];
        IntStream.range(0, gradient.size())
                .forEach(i ->
                        derivatives[Arrays.binarySearch(variables, gradient.variable(i))] = gradient.derivative(i));
        return derivatives;
    }
}
