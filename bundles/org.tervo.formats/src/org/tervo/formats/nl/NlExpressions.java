package org.tervo.formats.nl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.formats.Foreign;
import org.tervo.formats.program.Fields;
import org.tervo.formats.program.LinearSum;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Precedence;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Operation;

/**
 * Reads expressions in prefix form, with a stack of its own: a long sum can be nested deeper than the thread's allows.
 */
final class NlExpressions {
    /** What the language can read back, once it is printed. */
    private static final int DEEPEST = 90;

    private final NlLines lines;
    private final int variables;
    private final NlNames names;

    private record Read(Expression expression, int depth) {}

    private record Pending(int code, Place place, int arity, List<Read> operands) {}

    NlExpressions(NlLines lines, int variables, NlNames names) {
        this.lines = lines;
        this.variables = variables;
        this.names = names;
    }

    Expression read() {
        Deque<Pending> pending = new ArrayDeque<>();
        while (true) {
            Fields fields = lines.next();
            Place word = fields.word(0, "");
            if (word.text().startsWith("o")) {
                int code = NlLines.index(NlLines.afterLetter(fields), 100);
                int arity = NlOperators.arity(code, word);
                pending.push(new Pending(
                        code,
                        word,
                        arity > 0 ? arity : Math.max(1, lines.count(lines.next().word(0, ""))),
                        new ArrayList<>()));
                continue;
            }
            Read done = new Read(Foreign.placedAt(leaf(fields), word.offset(), word.length()), 1);
            while (!pending.isEmpty()
                    && pending.element().operands().size() == pending.element().arity() - 1) {
                pending.element().operands().add(done);
                done = apply(pending.pop());
            }
            if (pending.isEmpty()) {
                return done.expression();
            }
            pending.element().operands().add(done);
        }
    }

    private Expression leaf(Fields fields) {
        Place word = fields.word(0, "");
        return switch (word.length() == 0 ? ' ' : word.text().charAt(0)) {
            case 'n', 's', 'l' -> LinearSum.signed(Fields.number(NlLines.afterLetter(fields)));
            case 'v' -> Expressions.reference(names.variable(NlLines.index(NlLines.afterLetter(fields), variables)));
            default ->
                throw new InputException(
                        word, "Expected an operator, a number or a variable, but found '" + word.text() + "'.");
        };
    }

    private static Read apply(Pending operator) {
        List<Read> operands = operator.operands();
        if (operator.code() == NlOperators.PLUS
                        && operands.get(1).depth() > operands.get(0).depth()
                        && operands.get(1).expression() instanceof Operation sum
                        && Precedence.of(sum) == Precedence.SUM
                        && sum.getOperands().size() > 2
                || operator.code() == NlOperators.PLUS && operands.get(1).depth() > DEEPEST / 2) {
            Collections.swap(operands, 0, 1);
        }
        Expression made = NlOperators.apply(
                operator.code(), operands.stream().map(Read::expression).toList());
        int depth = 0;
        for (Read operand : operands) {
            depth = Math.max(depth, operand.depth() + (operand.expression() == made ? 0 : 1));
        }
        if (depth > DEEPEST) {
            throw new InputException(operator.place(), "This is nested more than " + DEEPEST + " deep.");
        }
        made.setOffset(operator.place().offset());
        made.setLength(operator.place().length());
        return new Read(made, depth);
    }
}
