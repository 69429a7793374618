package org.tervo.formats;

import java.util.List;
import org.tervo.base.InputException;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Token;
import org.tervo.language.syntax.Tokens;
import org.tervo.model.core.Call;
import org.tervo.model.core.Element;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Negation;
import org.tervo.model.core.NumberLiteral;
import org.tervo.model.core.Operator;

/** What all importers need in reading and making expressions. */
public final class Foreign {
    private Foreign() {}

    /** Gives made-up parts of an element the place of what they were made from. */
    public static <T extends Element> T placedAt(T made, int offset, int length) {
        for (Element part : Expressions.within(made, Element.class)) {
            if (part.getLength() == 0) {
                part.setOffset(offset);
                part.setLength(length);
            }
        }
        return made;
    }

    /** Takes a whole number within bounds, or throws an {@link InputException}. */
    public static int whole(Tokens tokens, int least, int most, String what, String example) {
        Token token = tokens.peek();
        double value = token.kind() == Token.Kind.NUMBER ? Double.parseDouble(token.text()) : Double.NaN;
        if (value != (int) value || value < least || value > most) {
            throw tokens.expected(what + ", a whole number from " + least + " to " + most, example);
        }
        tokens.next();
        return (int) value;
    }

    /** Printed as exp(-1), a call would be a lag wherever a series is called exp. */
    public static Call unambiguous(Call call) {
        List<Expression> arguments = call.getArguments();
        if (arguments.size() == 1
                && arguments.get(0) instanceof Negation minus
                && minus.getOperand() instanceof NumberLiteral number) {
            arguments.set(0, Expressions.operation(Expressions.number(0), Operator.SUBTRACT, number));
        }
        return call;
    }
}
