package org.tervo.math.expression;

import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a node as a formula for a message. What would make it long is shown as dots. */
public final class Formula {
    private static final int LONGEST = 80;
    private static final int DEEPEST = 8;
    private static final int SUM = 4;
    private static final int PRODUCT = 5;
    private static final int SIGNED = 6;
    private static final int POWER = 7;

    private final Graph graph;
    private final IntFunction<String> names;
    private final DoubleFunction<String> numbers;

    public Formula(Graph graph, IntFunction<String> names, DoubleFunction<String> numbers) {
        this.graph = graph;
        this.names = names;
        this.numbers = numbers;
    }

    public String of(int node) {
        int depth = DEEPEST;
        String text = write(node, 0, depth);
        while (text.length() > LONGEST && depth > 1) {
            text = write(node, 0, --depth);
        }
        return text;
    }

    private String write(int node, int context, int depth) {
        Op op = graph.op(node);
        if (depth == 0 && op.arity() > 0) {
            return "...";
        }
        return switch (op) {
            case CONSTANT -> bracketed(numbers.apply(graph.valueOf(node)), graph.valueOf(node) < 0 && context > SIGNED);
            case VARIABLE -> names.apply(graph.variableOf(node));
            case OR -> infix(node, " or ", 1, context, depth);
            case AND -> infix(node, " and ", 2, context, depth);
            case LESS -> infix(node, " < ", 3, context, depth);
            case AT_MOST -> infix(node, " <= ", 3, context, depth);
            case EQUAL -> infix(node, " == ", 3, context, depth);
            case ADD -> infix(node, " + ", SUM, context, depth);
            case SUBTRACT -> infix(node, " - ", SUM, context, depth);
            case MULTIPLY, SCALE -> infix(node, "*", PRODUCT, context, depth);
            case DIVIDE -> infix(node, "/", PRODUCT, context, depth);
            case POWER -> infix(node, "^", POWER, context, depth);
            case SIGNUM -> "sign(" + write(graph.operand(node, 0), 0, depth - 1) + ")";
            case NEGATE -> bracketed("-" + write(graph.operand(node, 0), SIGNED, depth - 1), context > SIGNED);
            default ->
                IntStream.range(0, op.arity())
                        .mapToObj(position -> write(graph.operand(node, position), 0, depth - 1))
                        .collect(Collectors.joining(", ", (op == Op.SELECT ? "if" : op.word()) + "(", ")"));
        };
    }

    private String infix(int node, String symbol, int level, int context, int depth) {
        String left = write(graph.operand(node, 0), level == POWER ? level + 1 : level, depth - 1);
        return bracketed(left + symbol + write(graph.operand(node, 1), level + 1, depth - 1), level < context);
    }

    private static String bracketed(String text, boolean needed) {
        return needed ? "(" + text + ")" : text;
    }
}
