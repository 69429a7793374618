package org.tervo.math.convexity;

import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tervo.math.expression.Functions;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntMap;

/** Encloses the values of a graph's nodes over a box, and says whether each is defined all over it. */
public final class Ranges {
    private static final Enclosure TRUTH = new Enclosure(0, 1);

    /** The normal quantile is an approximation, with a relative error and, where it is 0, an absolute one. */
    private static final Enclosure QUANTILE_ERROR = new Enclosure(1 - 1e-11, 1 + 1e-11);

    private static final Enclosure NEAR_MEDIAN = new Enclosure(-1e-15, 1e-15);
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /**
     * The relative error of the normal tail is about x^2 roundings, or 2e-13 where it underflows; this leaves a margin.
     */
    private static final double TAIL_ERROR = 1e-11;

    private final Graph graph;
    private final IntMap places = new IntMap();
    private final Enclosure[] ranges;
    private final BitSet partial = new BitSet();

    /** Takes the nodes, each after its operands, and the range of each variable by its number. */
    public Ranges(Graph graph, int[] nodes, IntFunction<Enclosure> box) {
        this.graph = graph;
        ranges = new Enclosure[nodes.length];
        for (int place = 0; place < nodes.length; place++) {
            int node = nodes[place];
            places.put(node, place);
            ranges[place] = graph.isConstant(node)
                    ? Enclosure.of(graph.valueOf(node))
                    : graph.op(node) == Op.VARIABLE ? box.apply(graph.variableOf(node)) : computed(node);
            partial.set(
                    place,
                    graph.op(node).arity() > 0
                            && !(staysInDomain(node) && usedOperands(node).allMatch(this::isDefined)));
        }
    }

    public Enclosure of(int node) {
        return ranges[places.get(node)];
    }

    public boolean isDefined(int node) {
        return !partial.get(places.get(node));
    }

    /** The operand that a conditional takes all over the box, or -1. */
    int branch(int select) {
        Enclosure condition = operand(select, 0);
        return !condition.holds(0) ? graph.operand(select, 1) : condition.isPoint() ? graph.operand(select, 2) : -1;
    }

    private IntStream usedOperands(int node) {
        return graph.op(node) == Op.SELECT && branch(node) >= 0
                ? IntStream.of(graph.operand(node, 0), branch(node))
                : IntStream.range(0, graph.op(node).arity()).map(position -> graph.operand(node, position));
    }

    private Enclosure operand(int node, int position) {
        return of(graph.operand(node, position));
    }

    private boolean staysInDomain(int node) {
        Enclosure a = operand(node, 0);
        return switch (graph.op(node)) {
            case DIVIDE -> !operand(node, 1).holds(0);
            case LOG, LOG10 -> a.low() > 0;
            case SQRT -> a.low() >= 0;
            case ASIN, ACOS -> a.size() <= 1;
            case ACOSH -> a.low() >= 1;
            case NORMINV -> a.low() > 0 && a.high() < 1;
            case ATANH -> a.size() < 1;
            case TAN -> !a.meets(Math.PI / 2, Math.PI);
            case POWER -> hasPower(a, operand(node, 1));
            default -> true;
        };
    }

    private static boolean hasPower(Enclosure base, Enclosure exponent) {
        boolean whole = exponent.isPoint() && exponent.low() == Math.rint(exponent.low());
        return (whole || base.low() >= 0) && (exponent.low() >= 0 || !base.holds(0));
    }

    private Enclosure computed(int node) {
        Op op = graph.op(node);
        if (op == Op.SELECT) {
            return branch(node) >= 0 ? of(branch(node)) : operand(node, 1).hull(operand(node, 2));
        }
        if (op == Op.MULTIPLY && graph.operand(node, 0) == graph.operand(node, 1)) {
            return operand(node, 0).square();
        }
        return op.arity() == 1 ? unary(op, operand(node, 0)) : binary(op, operand(node, 0), operand(node, 1));
    }

    private static Enclosure binary(Op op, Enclosure a, Enclosure b) {
        return switch (op) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY, SCALE -> a.times(b);
            case DIVIDE -> a.over(b);
            case POWER ->
                b.isPoint()
                        ? a.power(b.low())
                        : a.low() >= 0 ? unary(Op.EXP, b.times(unary(Op.LOG, a))) : Enclosure.ALL;
            case MIN -> new Enclosure(Math.min(a.low(), b.low()), Math.min(a.high(), b.high()));
            case MAX -> new Enclosure(Math.max(a.low(), b.low()), Math.max(a.high(), b.high()));
            case LESS -> truth(a.high() < b.low(), a.low() >= b.high());
            case AT_MOST -> truth(a.high() <= b.low(), a.low() > b.high());
            default -> TRUTH;
        };
    }

    private static Enclosure unary(Op op, Enclosure a) {
        DoubleUnaryOperator function = x -> op.apply(x, 0, 0);
        return switch (op) {
            case NEGATE -> a.negated();
            case ABS -> a.abs();
            case EXP -> a.rising(function).within(0, INFINITY);
            case LOG, LOG10 -> a.within(0, INFINITY).rising(function);
            case SQRT -> a.within(0, INFINITY).rising(function).within(0, INFINITY);
            case SIGN -> new Enclosure(Functions.sign(a.low()), Functions.sign(a.high()));
            case FLOOR, CEIL, ROUND, SIGNUM ->
                new Enclosure(function.applyAsDouble(a.low()), function.applyAsDouble(a.high()));
            case LOGISTIC -> loosened(a.rising(function));
            case NORMINV ->
                a.within(0, 1).rising(function).times(QUANTILE_ERROR).plus(NEAR_MEDIAN);
            case SIN, COS -> a.wave(op == Op.COS);
            case TAN -> a.meets(Math.PI / 2, Math.PI) ? Enclosure.ALL : a.rising(function);
            case ASIN, ATANH -> a.within(-1, 1).rising(function);
            case ACOSH -> a.within(1, INFINITY).rising(function);
            case ACOS -> a.within(-1, 1).negated().rising(x -> Math.acos(-x)).within(0, 4);
            case COSH -> a.abs().rising(function);
            case NORMPDF -> loosened(a.abs().negated().rising(function));
            case NORMCDF -> loosened(a.rising(function));
            case NOT -> TRUTH;
            default -> a.rising(function);
        };
    }

    /** The normal tail loses digits as its exponent grows. */
    private static Enclosure loosened(Enclosure probability) {
        return probability.times(new Enclosure(1 - TAIL_ERROR, 1 + TAIL_ERROR)).within(0, 1);
    }

    private static Enclosure truth(boolean always, boolean never) {
        return always ? Enclosure.ONE : never ? Enclosure.ZERO : TRUTH;
    }
}
