package org.tervo.formats.nl;

import java.util.List;
import java.util.Map;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.formats.Foreign;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Precedence;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;

/** The operators of the format, by their numbers. */
final class NlOperators {
    static final int PLUS = 0;

    private static final Map<Integer, Operator> BINARY = Map.ofEntries(
            Map.entry(PLUS, Operator.ADD),
            Map.entry(1, Operator.SUBTRACT),
            Map.entry(2, Operator.MULTIPLY),
            Map.entry(3, Operator.DIVIDE),
            Map.entry(5, Operator.POWER),
            Map.entry(20, Operator.OR),
            Map.entry(21, Operator.AND),
            Map.entry(22, Operator.LESS),
            Map.entry(23, Operator.LESS_OR_EQUAL),
            Map.entry(24, Operator.EQUAL),
            Map.entry(28, Operator.GREATER_OR_EQUAL),
            Map.entry(29, Operator.GREATER),
            Map.entry(30, Operator.NOT_EQUAL));

    private static final Map<Integer, Function> UNARY = Map.ofEntries(
            Map.entry(15, Function.ABS),
            Map.entry(37, Function.TANH),
            Map.entry(38, Function.TAN),
            Map.entry(39, Function.SQRT),
            Map.entry(40, Function.SINH),
            Map.entry(41, Function.SIN),
            Map.entry(42, Function.LOG10),
            Map.entry(43, Function.LOG),
            Map.entry(44, Function.EXP),
            Map.entry(45, Function.COSH),
            Map.entry(46, Function.COS),
            Map.entry(47, Function.ATANH),
            Map.entry(49, Function.ATAN),
            Map.entry(50, Function.ASINH),
            Map.entry(51, Function.ASIN),
            Map.entry(52, Function.ACOSH),
            Map.entry(53, Function.ACOS));

    private static final Map<Integer, String> REFUSED = Map.of(
            4,
            "mod",
            13,
            "floor",
            14,
            "ceil",
            48,
            "atan2",
            55,
            "div",
            57,
            "round",
            58,
            "trunc",
            59,
            "count",
            64,
            "of piecewise-linear terms",
            74,
            "alldiff");

    private static final int LESS = 6;
    private static final int MIN = 11;
    private static final int MAX = 12;
    private static final int NEGATE = 16;
    private static final int NOT = 34;
    private static final int IF = 35;
    private static final int SUM = 54;

    private NlOperators() {}

    /** It is 0 where the next line gives it. */
    static int arity(int code, Place place) {
        if (BINARY.containsKey(code) || UNARY.containsKey(code)) {
            return BINARY.containsKey(code) ? 2 : 1;
        }
        return switch (code) {
            case MIN, MAX, SUM -> 0;
            case NEGATE, NOT -> 1;
            case LESS -> 2;
            case IF -> 3;
            default ->
                throw new InputException(
                        place, "The operator " + REFUSED.getOrDefault(code, "number " + code) + " is not supported.");
        };
    }

    static Expression apply(int code, List<Expression> operands) {
        Expression first = operands.get(0);
        Expression[] all = operands.toArray(Expression[]::new);
        return switch (code) {
            case SUM ->
                operands.stream()
                        .reduce((left, right) -> join(left, Operator.ADD, right))
                        .orElseThrow();
            case MIN, MAX -> all.length == 1 ? first : Expressions.call(code == MIN ? Function.MIN : Function.MAX, all);
            case NEGATE -> Expressions.negation(first);
            case NOT -> Expressions.operation(first, Operator.EQUAL, Expressions.number(0));
            case IF -> Expressions.call(Function.IF, all);
            case LESS -> Expressions.call(Function.MAX, join(first, Operator.SUBTRACT, all[1]), Expressions.number(0));
            default ->
                BINARY.containsKey(code)
                        ? join(first, BINARY.getOrDefault(code, Operator.ADD), all[1])
                        : Foreign.unambiguous(Expressions.call(UNARY.getOrDefault(code, Function.ABS), first));
        };
    }

    /** A sum or a product grows in place. */
    private static Expression join(Expression left, Operator operator, Expression right) {
        Precedence level = Precedence.of(operator);
        if (left instanceof Operation chain
                && Precedence.of(chain) == level
                && (level == Precedence.SUM || level == Precedence.PRODUCT)) {
            chain.getOperators().add(operator);
            chain.getOperands().add(right);
            return chain;
        }
        return Expressions.operation(left, operator, right);
    }
}
