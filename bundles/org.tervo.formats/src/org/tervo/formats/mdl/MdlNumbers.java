package org.tervo.formats.mdl;

import org.tervo.language.syntax.Token;
import org.tervo.language.syntax.Tokens;

/** The whole numbers in MDL's statements. */
final class MdlNumbers {
    private MdlNumbers() {}

    static int whole(Tokens tokens, int least, int most, String what, String example) {
        Token token = tokens.peek();
        double value =
                token.kind() == Token.Kind.NUMBER ? Double.parseDouble(token.text()) : Double.NaN;
        if (value != (int) value || value < least || value > most) {
            throw tokens.expected(what + ", a whole number from " + least + " to " + most, example);
        }
        tokens.next();
        return (int) value;
    }
}
