package org.tervo.solver.econometric.control.report;

import java.util.Arrays;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntMap;
import org.tervo.solver.econometric.control.problem.Bounded;
import org.tervo.solver.econometric.control.problem.ControlProblem;
import org.tervo.solver.econometric.control.problem.Loss;

/**
 * Tells whether a policy has no false optima: its equations are linear, and its loss and constraints are made of
 * squares, abs, min and max in ways that keep them convex.
 */
final class ConvexPolicy {
    private static final int CONVEX = 1;
    private static final int CONCAVE = 2;
    private static final int LINEAR = CONVEX | CONCAVE;

    private final ControlProblem problem;
    private final Graph graph;
    private final IntMap shapes = new IntMap();

    ConvexPolicy(ControlProblem problem) {
        this.problem = problem;
        graph = problem.horizon().system.graph();
    }

    boolean holds() {
        Loss loss = problem.loss();
        if (!Arrays.stream(problem.formulas().nodes, 0, problem.formulas().ofLimit(0))
                .allMatch(loss::isLinear)) {
            return false;
        }
        for (Bounded limit : problem.horizon().limits) {
            int needed = (Arrays.stream(limit.upper()).anyMatch(Double::isFinite) ? CONVEX : 0)
                    | (Arrays.stream(limit.lower()).anyMatch(Double::isFinite) ? CONCAVE : 0);
            if ((shape(limit.node()) & needed) != needed) {
                return false;
            }
        }
        for (Loss.Term term : loss.terms) {
            int needed = (Arrays.stream(term.weights()).anyMatch(weight -> weight > 0) ? CONVEX : 0)
                    | (Arrays.stream(term.weights()).anyMatch(weight -> weight < 0) ? CONCAVE : 0);
            if ((shapeOf(term) & needed) != needed) {
                return false;
            }
        }
        return true;
    }

    private int shapeOf(Loss.Term term) {
        if (!term.isProduct()) {
            return shape(term.first());
        }
        int base = term.first();
        boolean shortfall =
                graph.op(base) == Op.MAX && shape(base) == CONVEX || graph.op(base) == Op.MIN && shape(base) == CONCAVE;
        boolean fromZero = shortfall && (graph.operand(base, 0) == Graph.ZERO || graph.operand(base, 1) == Graph.ZERO);
        return term.isSquare() && (shape(base) == LINEAR || fromZero) ? CONVEX : 0;
    }

    private int shape(int root) {
        for (int node : graph.under(root)) {
            if (shapes.get(node) == IntMap.ABSENT) {
                shapes.put(node, composed(node));
            }
        }
        return shapes.get(root);
    }

    private int composed(int node) {
        if (graph.op(node).arity() == 0) {
            return LINEAR;
        }
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        int first = shapes.get(a);
        int second = graph.op(node).arity() > 1 ? shapes.get(b) : LINEAR;
        int shape =
                switch (graph.op(node)) {
                    case ADD -> first & second;
                    case SUBTRACT -> first & turned(second);
                    case NEGATE -> turned(first);
                    case MULTIPLY -> scaled(first, b) | scaled(second, a);
                    case DIVIDE -> scaled(first, b);
                    case ABS -> first == LINEAR ? CONVEX : 0;
                    case MAX -> first & second & CONVEX;
                    case MIN -> first & second & CONCAVE;
                    default -> 0;
                };
        return shape != LINEAR && problem.loss().isLinear(node) ? LINEAR : shape;
    }

    private int scaled(int shape, int factor) {
        return !graph.isConstant(factor) ? 0 : graph.valueOf(factor) < 0 ? turned(shape) : shape;
    }

    private static int turned(int shape) {
        return shape == CONVEX ? CONCAVE : shape == CONCAVE ? CONVEX : shape;
    }
}
