package org.tervo.math.expression;

/** The derivative of each operation with respect to each of its operands. */
final class Partials {
    private Partials() {}

    static int of(Graph graph, int node, int position) {
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        boolean first = position == 0;
        return switch (graph.op(node)) {
            case ADD -> Graph.ONE;
            case SUBTRACT -> graph.constant(first ? 1 : -1);
            case MULTIPLY, SCALE -> first ? b : a;
            case DIVIDE -> first ? reciprocal(graph, b) : graph.negate(graph.divide(node, b));
            case POWER -> first ? ofBase(graph, a, b) : graph.apply(Op.SCALE, node, graph.apply(Op.LOG, a));
            case NEGATE -> graph.constant(-1);
            case EXP -> node;
            case LOG -> reciprocal(graph, a);
            case LOG10 -> graph.divide(graph.constant(1 / Math.log(10)), a);
            case SQRT -> graph.divide(graph.constant(0.5), node);
            case ABS -> graph.apply(Op.SIGN, a);
            case SIN -> graph.apply(Op.COS, a);
            case COS -> graph.negate(graph.apply(Op.SIN, a));
            case TAN -> graph.add(Graph.ONE, square(graph, node));
            case ASIN -> ofArcsine(graph, a);
            case ACOS -> graph.negate(ofArcsine(graph, a));
            case ATAN -> reciprocal(graph, graph.add(Graph.ONE, square(graph, a)));
            case SINH -> graph.apply(Op.COSH, a);
            case COSH -> graph.apply(Op.SINH, a);
            case TANH -> reciprocal(graph, square(graph, graph.apply(Op.COSH, a)));
            case ASINH -> reciprocal(graph, graph.apply(Op.COSH, node));
            case ACOSH -> reciprocal(graph, graph.apply(Op.SINH, node));
            case ATANH -> reciprocal(graph, graph.multiply(graph.subtract(Graph.ONE, a), graph.add(Graph.ONE, a)));
            case ERF ->
                graph.multiply(
                        graph.constant(2 / Math.sqrt(Math.PI)), graph.apply(Op.EXP, graph.negate(square(graph, a))));
            case NORMCDF -> graph.apply(Op.NORMPDF, a);
            case NORMPDF -> graph.negate(graph.multiply(a, node));
            case LOGISTIC -> graph.multiply(node, graph.apply(Op.LOGISTIC, graph.negate(a)));
            case NORMINV -> reciprocal(graph, graph.apply(Op.NORMPDF, node));
            case FLOOR, CEIL, ROUND, SIGNUM, SIGN, LESS, AT_MOST, EQUAL, AND, OR, NOT, CONSTANT, VARIABLE -> Graph.ZERO;
            case SELECT -> first ? Graph.ZERO : indicator(graph, a, position == 1);
            case MIN -> indicator(graph, graph.apply(Op.AT_MOST, a, b), first);
            case MAX -> indicator(graph, graph.apply(Op.AT_MOST, b, a), first);
        };
    }

    private static int indicator(Graph graph, int condition, boolean when) {
        return when ? graph.select(condition, Graph.ONE, Graph.ZERO) : graph.apply(Op.NOT, condition);
    }

    private static int ofBase(Graph graph, int base, int exponent) {
        if (exponent == Graph.ZERO) {
            return Graph.ZERO;
        }
        int lowered = graph.apply(Op.POWER, base, graph.subtract(exponent, Graph.ONE));
        return graph.apply(graph.isConstant(exponent) ? Op.MULTIPLY : Op.SCALE, exponent, lowered);
    }

    private static int ofArcsine(Graph graph, int a) {
        return reciprocal(graph, graph.apply(Op.SQRT, graph.subtract(Graph.ONE, square(graph, a))));
    }

    private static int reciprocal(Graph graph, int a) {
        return graph.divide(Graph.ONE, a);
    }

    private static int square(Graph graph, int a) {
        return graph.multiply(a, a);
    }
}
