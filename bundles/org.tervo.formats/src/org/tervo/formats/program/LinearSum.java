package org.tervo.formats.program;

import org.tervo.formats.Foreign;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;

/** Builds a sum as a person would write it: without factors of 1, and with minus signs between its terms. */
public final class LinearSum {
    private final Operation sum = CoreFactory.eINSTANCE.createOperation();

    /** The language has no negative numbers, only a minus before one. */
    public static Expression signed(double value) {
        return value < 0 ? Expressions.negation(Expressions.number(-value)) : Expressions.number(value + 0.0);
    }

    public void add(double coefficient, String name, int offset, int length) {
        Expression term = Expressions.reference(name);
        double factor = sum.getOperands().isEmpty() ? coefficient : Math.abs(coefficient);
        term = factor == 1
                ? term
                : factor == -1
                        ? Expressions.negation(term)
                        : Expressions.operation(signed(factor), Operator.MULTIPLY, term);
        append(coefficient < 0, Foreign.placedAt(term, offset, length));
    }

    public void add(double constant) {
        if (constant != 0) {
            append(constant < 0, signed(sum.getOperands().isEmpty() ? constant : Math.abs(constant)));
        }
    }

    public void add(Expression term) {
        if (Expressions.literalValue(term).orElse(1) != 0) {
            append(false, term);
        }
    }

    /** It can be taken once. */
    public Expression toExpression() {
        return sum.getOperands().isEmpty()
                ? Expressions.number(0)
                : sum.getOperands().size() == 1 ? sum.getOperands().remove(0) : sum;
    }

    private void append(boolean subtracted, Expression term) {
        if (!sum.getOperands().isEmpty()) {
            sum.getOperators().add(subtracted ? Operator.SUBTRACT : Operator.ADD);
        }
        sum.getOperands().add(term);
    }
}
