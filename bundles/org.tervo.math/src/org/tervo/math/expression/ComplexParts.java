package org.tervo.math.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits expressions in which one node is the root of -1 into their real and imaginary parts. Roots and logarithms are
 * the principal ones.
 */
public final class ComplexParts {
    private final Graph graph;
    private final Map<Integer, Parts> complex = new HashMap<>();

    /** Two nodes. The imaginary one is {@link Graph#ZERO} for an expression that is real by its form. */
    public record Parts(int real, int imaginary) {}

    /** An operation that has no meaning for complex operands. */
    public static final class NotAnalytic extends IllegalArgumentException {
        private static final long serialVersionUID = 1;
        private final Op op;

        NotAnalytic(Op op) {
            this.op = op;
        }

        public Op op() {
            return op;
        }
    }

    public ComplexParts(Graph graph, int imaginaryUnit) {
        this.graph = graph;
        complex.put(imaginaryUnit, new Parts(Graph.ZERO, Graph.ONE));
    }

    public Parts of(int root) {
        for (int node : graph.under(root)) {
            if (!complex.containsKey(node)
                    && IntStream.range(0, graph.op(node).arity())
                            .anyMatch(position -> complex.containsKey(graph.operand(node, position)))) {
                complex.put(node, split(node));
            }
        }
        return known(root);
    }

    private Parts known(int node) {
        return complex.getOrDefault(node, real(node));
    }

    private Parts split(int node) {
        Op op = graph.op(node);
        List<Parts> operands = IntStream.range(0, op.arity())
                .mapToObj(position -> known(graph.operand(node, position)))
                .toList();
        Parts a = operands.get(0);
        if (operands.stream().allMatch(operand -> operand.imaginary == Graph.ZERO)) {
            int plain =
                    switch (op.arity()) {
                        case 1 -> graph.apply(op, a.real);
                        case 2 -> graph.apply(op, a.real, operands.get(1).real);
                        default -> graph.select(a.real, operands.get(1).real, operands.get(2).real);
                    };
            return real(plain);
        }
        if (op == Op.SELECT && a.imaginary == Graph.ZERO) {
            return new Parts(
                    graph.select(a.real, operands.get(1).real, operands.get(2).real),
                    graph.select(a.real, operands.get(1).imaginary, operands.get(2).imaginary));
        }
        return op.arity() == 1 ? unary(op, a) : binary(op, a, operands.get(1));
    }

    private Parts binary(Op op, Parts a, Parts b) {
        return switch (op) {
            case ADD -> new Parts(graph.add(a.real, b.real), graph.add(a.imaginary, b.imaginary));
            case SUBTRACT -> binary(Op.ADD, a, unary(Op.NEGATE, b));
            case MULTIPLY ->
                new Parts(
                        graph.subtract(times(a.real, b.real), times(a.imaginary, b.imaginary)),
                        graph.add(times(a.real, b.imaginary), times(a.imaginary, b.real)));
            case DIVIDE ->
                b.imaginary == Graph.ZERO
                        ? new Parts(graph.divide(a.real, b.real), graph.divide(a.imaginary, b.real))
                        : binary(Op.DIVIDE, binary(Op.MULTIPLY, a, conjugate(b)), real(squaredModulus(b)));
            case POWER -> power(a, b);
            default -> throw new NotAnalytic(op);
        };
    }

    private Parts unary(Op op, Parts a) {
        return switch (op) {
            case NEGATE -> new Parts(graph.negate(a.real), graph.negate(a.imaginary));
            case ABS -> real(graph.apply(Op.SQRT, squaredModulus(a)));
            case EXP -> product(a, Op.EXP, Op.COS, Op.EXP, Op.SIN);
            case SIN -> product(a, Op.SIN, Op.COSH, Op.COS, Op.SINH);
            case COS -> product(conjugate(a), Op.COS, Op.COSH, Op.SIN, Op.SINH);
            case SINH -> product(a, Op.SINH, Op.COS, Op.COSH, Op.SIN);
            case COSH -> product(a, Op.COSH, Op.COS, Op.SINH, Op.SIN);
            case TAN -> binary(Op.DIVIDE, unary(Op.SIN, a), unary(Op.COS, a));
            case TANH -> binary(Op.DIVIDE, unary(Op.SINH, a), unary(Op.COSH, a));
            case LOG -> new Parts(times(graph.constant(0.5), graph.apply(Op.LOG, squaredModulus(a))), angle(a));
            case LOG10 -> binary(Op.DIVIDE, unary(Op.LOG, a), real(graph.constant(Math.log(10))));
            case LOGISTIC ->
                binary(Op.DIVIDE, real(Graph.ONE), binary(Op.ADD, real(Graph.ONE), unary(Op.EXP, unary(Op.NEGATE, a))));
            case ASINH -> asinh(a);
            case ACOSH -> acosh(a);
            case ATANH -> atanh(a);
            case SQRT -> power(a, real(graph.constant(0.5)));
            default -> throw new NotAnalytic(op);
        };
    }

    /** By the roots of 1 + iz and 1 - iz, as Kahan arranges it to keep the digits of both parts. */
    private Parts asinh(Parts a) {
        Parts left = unary(Op.SQRT, new Parts(graph.subtract(Graph.ONE, a.imaginary), a.real));
        Parts right = unary(Op.SQRT, new Parts(graph.add(Graph.ONE, a.imaginary), graph.negate(a.real)));
        return new Parts(
                graph.apply(Op.ASINH, binary(Op.MULTIPLY, left, conjugate(right)).imaginary),
                angle(new Parts(binary(Op.MULTIPLY, left, right).real, a.imaginary)));
    }

    private Parts acosh(Parts a) {
        Parts below = unary(Op.SQRT, new Parts(graph.subtract(a.real, Graph.ONE), a.imaginary));
        Parts above = unary(Op.SQRT, new Parts(graph.add(a.real, Graph.ONE), a.imaginary));
        int half = angle(new Parts(above.real, below.imaginary));
        return new Parts(
                graph.apply(Op.ASINH, binary(Op.MULTIPLY, conjugate(below), above).real), graph.add(half, half));
    }

    private Parts atanh(Parts a) {
        int half = graph.constant(0.5);
        int square = squaredModulus(a);
        int ratio = graph.divide(graph.add(a.real, a.real), graph.add(Graph.ONE, square));
        Parts turn = new Parts(graph.subtract(Graph.ONE, square), graph.add(a.imaginary, a.imaginary));
        return new Parts(times(half, graph.apply(Op.ATANH, ratio)), times(half, angle(turn)));
    }

    private Parts conjugate(Parts a) {
        return new Parts(a.real, graph.negate(a.imaginary));
    }

    /** A small whole power is a product, which is defined at 0 too. */
    private Parts power(Parts base, Parts exponent) {
        double count = exponent.imaginary == Graph.ZERO && graph.isConstant(exponent.real)
                ? graph.valueOf(exponent.real)
                : Double.NaN;
        if (count >= 1 && count <= 16 && count == Math.rint(count)) {
            return Stream.generate(() -> base)
                    .limit((long) count)
                    .reduce((a, b) -> binary(Op.MULTIPLY, a, b))
                    .orElseThrow();
        }
        return unary(Op.EXP, binary(Op.MULTIPLY, exponent, unary(Op.LOG, base)));
    }

    /** Each part is a function of the real part times one of the imaginary part. */
    private Parts product(Parts a, Op first, Op second, Op third, Op fourth) {
        return new Parts(
                times(graph.apply(first, a.real), graph.apply(second, a.imaginary)),
                times(graph.apply(third, a.real), graph.apply(fourth, a.imaginary)));
    }

    /** By the half angle, from the side on which nothing cancels. */
    private int angle(Parts a) {
        int half = graph.apply(
                Op.ATAN,
                graph.divide(
                        a.imaginary, graph.add(graph.apply(Op.SQRT, squaredModulus(a)), graph.apply(Op.ABS, a.real))));
        int angle = graph.add(half, half);
        return graph.select(
                graph.apply(Op.LESS, a.real, Graph.ZERO),
                graph.subtract(times(graph.constant(Math.PI), graph.apply(Op.SIGN, a.imaginary)), angle),
                angle);
    }

    private int squaredModulus(Parts a) {
        return graph.add(times(a.real, a.real), times(a.imaginary, a.imaginary));
    }

    private int times(int a, int b) {
        return a == Graph.ZERO || b == Graph.ZERO ? Graph.ZERO : graph.multiply(a, b);
    }

    private static Parts real(int node) {
        return new Parts(node, Graph.ZERO);
    }
}
