package org.tervo.language.syntax;

import org.tervo.model.core.Expression;
import org.tervo.model.core.Membership;
import org.tervo.model.core.Negation;
import org.tervo.model.core.Not;
import org.tervo.model.core.NumberLiteral;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Range;

/** How tightly each form of expression binds, loosest first. */
public enum Precedence {
    RANGE,
    OR,
    AND,
    NOT,
    COMPARISON,
    SUM,
    PRODUCT,
    SIGN,
    POWER,
    ATOM;

    public static Precedence of(Operator operator) {
        return switch (operator) {
            case OR -> OR;
            case AND -> AND;
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL -> COMPARISON;
            case ADD, SUBTRACT -> SUM;
            case MULTIPLY, DIVIDE -> PRODUCT;
            case POWER -> POWER;
        };
    }

    public static Precedence of(Expression expression) {
        if (expression instanceof Operation operation) {
            return of(operation.getOperators().get(0));
        }
        if (expression instanceof Negation || expression instanceof NumberLiteral number && number.getValue() < 0) {
            return SIGN;
        }
        if (expression instanceof Membership) {
            return COMPARISON;
        }
        return expression instanceof Not ? NOT : expression instanceof Range ? RANGE : ATOM;
    }

    public Precedence tighter() {
        return values()[ordinal() + 1];
    }
}
