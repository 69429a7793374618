package org.tervo.translate;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.language.Places;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.model.core.Call;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;

/** Translates the built-in functions. */
final class Calls {
    private static final int FARTHEST = 100_000;

    private final Translator translator;
    private final Constants constants;
    private final Graph graph;
    private final Map<Use, Integer> nested = new HashMap<>();
    private int nesting;

    private record Use(Call call, Bindings bindings, int shift) {}

    Calls(Translator translator, Constants constants, Graph graph) {
        this.translator = translator;
        this.constants = constants;
        this.graph = graph;
    }

    int node(Call call, Bindings bindings, int shift) {
        IntUnaryOperator argument =
                position -> translator.node(call.getArguments().get(position), bindings, shift);
        return switch (call.getFunction()) {
            case IF -> conditional(argument);
            case LAG, LEAD, DIFF, DLOG, MOVAVG, MOVSUM ->
                    remembered(new Use(call, bindings, shift));
            case COMPLEX ->
                    graph.add(
                            argument.applyAsInt(0),
                            graph.multiply(argument.applyAsInt(1), translator.imaginaryUnit(call)));
            case ROWS, COLUMNS ->
                    throw new InputException(
                            Places.of(call), "A number is needed here, but this is a set.");
            case MIN, MAX ->
                    IntStream.range(0, call.getArguments().size())
                            .map(argument)
                            .reduce((a, b) -> graph.apply(opOf(call), a, b))
                            .orElseThrow();
            default -> graph.apply(opOf(call), argument.applyAsInt(0));
        };
    }

    int shifted(int shift, long more, Expression at) {
        if (Math.abs(shift + more) > FARTHEST) {
            throw new InputException(
                    Places.of(at), "A lag or lead can be at most " + FARTHEST + " periods.");
        }
        return (int) (shift + more);
    }

    private static Op opOf(Call call) {
        return Op.valueOf(call.getFunction().name());
    }

    /** A branch that a constant rules out is not looked at, so the condition may guard an index. */
    private int conditional(IntUnaryOperator argument) {
        int condition = argument.applyAsInt(0);
        return graph.isConstant(condition)
                ? argument.applyAsInt(condition == Graph.ZERO ? 2 : 1)
                : graph.select(condition, argument.applyAsInt(1), argument.applyAsInt(2));
    }

    /**
     * Differences of differences meet the same terms again and again, which would double the work
     * at each level.
     */
    private int remembered(Use use) {
        Integer known = nested.get(use);
        if (known != null) {
            return known;
        }
        nesting++;
        try {
            int node = overTime(use.call(), use.bindings(), use.shift());
            if (nesting > 1) {
                nested.put(use, node);
            }
            return node;
        } finally {
            if (--nesting == 0) {
                nested.clear();
            }
        }
    }

    private int overTime(Call call, Bindings bindings, int shift) {
        Function function = call.getFunction();
        int periods =
                call.getArguments().size() == 1
                        ? 1
                        : constants.whole(call.getArguments().get(1), bindings);
        int least = function == Function.LAG || function == Function.LEAD ? 0 : 1;
        if (periods < least) {
            throw new InputException(
                    Places.of(call.getArguments().get(1)),
                    function.getLiteral()
                            + " needs at least "
                            + Words.count(least, "period")
                            + ", but this is "
                            + periods
                            + "."
                            + (least == 0
                                    ? " lag looks back and lead ahead, each by a positive number."
                                    : ""));
        }
        IntUnaryOperator earlier =
                lag ->
                        translator.node(
                                call.getArguments().get(0),
                                bindings,
                                shifted(shift, -(long) lag, call));
        return switch (function) {
            case LAG -> earlier.applyAsInt(periods);
            case LEAD -> earlier.applyAsInt(-periods);
            case DIFF -> graph.subtract(earlier.applyAsInt(0), earlier.applyAsInt(periods));
            case DLOG ->
                    graph.subtract(
                            graph.apply(Op.LOG, earlier.applyAsInt(0)),
                            graph.apply(Op.LOG, earlier.applyAsInt(periods)));
            default ->
                    graph.divide(
                            IntStream.range(0, periods).map(earlier).reduce(Graph.ZERO, graph::add),
                            graph.constant(function == Function.MOVAVG ? periods : 1));
        };
    }
}
