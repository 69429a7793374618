package org.tervo.math.expression;

import java.util.OptionalInt;
import org.tervo.math.ints.IntSet;

/**
 * Solves an equation for a variable by undoing the operations around it, where each has exactly one inverse. The
 * formula is undefined where the equation has no solution or more than one.
 */
public final class Isolation {
    private static final int IMPOSSIBLE = -1;
    private static final int DEEPEST_BRANCHING = 64;

    private final Graph graph;
    private final IntSet holders;
    private int branchings;

    private Isolation(Graph graph, IntSet holders) {
        this.graph = graph;
        this.holders = holders;
    }

    /** A formula free of the variable that makes the residual zero, if one can be had this way. */
    public static OptionalInt solve(Graph graph, int residual, int variable) {
        IntSet holders = graph.dependents(other -> other == variable, residual);
        int formula = new Isolation(graph, holders).isolate(residual, Graph.ZERO);
        return formula == IMPOSSIBLE ? OptionalInt.empty() : OptionalInt.of(formula);
    }

    private int isolate(int side, int otherSide) {
        int node = side;
        int value = otherSide;
        while (value != IMPOSSIBLE && holders.contains(node)) {
            Op op = graph.op(node);
            if (op == Op.VARIABLE) {
                return value;
            }
            if (op == Op.SELECT) {
                return eachBranch(node, value);
            }
            int a = graph.operand(node, 0);
            int b = graph.operand(node, 1);
            boolean inFirst = holders.contains(a);
            if (inFirst && op.arity() == 2 && holders.contains(b)) {
                return IMPOSSIBLE;
            }
            value = inFirst ? undoFirst(op, value, b) : undoSecond(op, value, a);
            node = inFirst ? a : b;
        }
        return IMPOSSIBLE;
    }

    private int eachBranch(int node, int value) {
        int condition = graph.operand(node, 0);
        if (holders.contains(condition) || ++branchings > DEEPEST_BRANCHING) {
            return IMPOSSIBLE;
        }
        int ifTrue = isolate(graph.operand(node, 1), value);
        int ifFalse = isolate(graph.operand(node, 2), value);
        return ifTrue == IMPOSSIBLE || ifFalse == IMPOSSIBLE ? IMPOSSIBLE : graph.select(condition, ifTrue, ifFalse);
    }

    private int undoFirst(Op op, int value, int second) {
        return switch (op) {
            case ADD -> graph.subtract(value, second);
            case SUBTRACT -> graph.add(second, value);
            case MULTIPLY -> graph.divide(value, second);
            case DIVIDE -> graph.multiply(value, second);
            case NEGATE -> graph.negate(value);
            case EXP -> graph.apply(Op.LOG, value);
            case LOG -> graph.apply(Op.EXP, value);
            case NORMINV -> graph.apply(Op.NORMCDF, value);
            case ASINH -> graph.apply(Op.SINH, value);
            case ATANH -> graph.apply(Op.TANH, value);
            case LOG10 -> graph.apply(Op.POWER, graph.constant(10), value);
            default -> IMPOSSIBLE;
        };
    }

    private int undoSecond(Op op, int value, int first) {
        return switch (op) {
            case ADD -> graph.subtract(value, first);
            case SUBTRACT -> graph.subtract(first, value);
            case MULTIPLY -> graph.divide(value, first);
            case DIVIDE -> graph.divide(first, value);
            default -> IMPOSSIBLE;
        };
    }
}
