package org.tervo.formats.dynare;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.base.InputException;
import org.tervo.formats.Foreign;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Token;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Shift;
import org.tervo.model.core.Statement;

/**
 * The option differentiate_forward_vars. Dynare writes x(+1) as x plus a change that is 0 after the last period, so a
 * lead past the end reads the last period in place of the terminal value.
 */
final class FlatEnd {
    /** Each period of a lead nests one more choice, and the language limits the depth. */
    private static final int LONGEST_LEAD = 40;

    private final ModNames names;
    private final ModNotes notes;
    private final Set<String> listed = new HashSet<>();
    private boolean ofAll;

    FlatEnd(ModNames names, ModNotes notes) {
        this.names = names;
        this.notes = notes;
    }

    /** Takes the option's list of variables. Without one, it covers every lead. */
    void ask(String list, ModStatements.Piece model) {
        ofAll |= list.isEmpty();
        for (String name : list.split("[(),\\s]+")) {
            if (!name.isEmpty()
                    && names.kindOf(name)
                            .filter(ModNames.Kind.ENDOGENOUS::equals)
                            .isEmpty()) {
                throw new InputException(
                        model.place(),
                        "differentiate_forward_vars lists " + name + ", which is no endogenous variable.");
            }
            listed.add(name);
        }
    }

    void apply(List<Statement> model) {
        for (Statement statement : model) {
            for (Shift shift : Expressions.within(statement, Shift.class)) {
                int lead = (int) Expressions.literalValue(shift.getAmount()).orElse(0);
                if (lead > 0 && (ofAll || listed.contains(shift.getSeries().getName()))) {
                    EcoreUtil.replace(shift, flattened(shift, lead));
                }
            }
        }
    }

    /**
     * A longer lead is a chain of auxiliary variables in Dynare. A list does not cover those, so there only the period
     * just after the last is flat.
     */
    private Expression flattened(Shift shift, int lead) {
        String name = shift.getSeries().getName();
        Token at = new Token(Token.Kind.WORD, name, shift.getOffset(), shift.getLength(), false);
        if (ofAll && lead > LONGEST_LEAD) {
            throw notes.fault(
                    at, "With differentiate_forward_vars, a lead can be at most " + LONGEST_LEAD + " periods.");
        }
        Expression value = ahead(name, lead);
        for (int step = lead - 1; step >= (ofAll ? 0 : lead - 1); step--) {
            value = Expressions.call(Function.IF, ahead(names.lastPeriod(at), step), ahead(name, step), value);
        }
        return Foreign.placedAt(value, at.offset(), at.length());
    }

    private static Expression ahead(String name, int periods) {
        return periods == 0 ? Expressions.reference(name) : Expressions.shift(Expressions.reference(name), periods);
    }
}
