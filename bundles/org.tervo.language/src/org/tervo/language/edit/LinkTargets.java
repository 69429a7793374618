package org.tervo.language.edit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Token;
import org.tervo.model.allocation.JointFunction;
import org.tervo.model.allocation.Participant;
import org.tervo.model.core.Adjustable;
import org.tervo.model.core.Element;
import org.tervo.model.core.Expression;
import org.tervo.model.core.ListLiteral;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Symbol;
import org.tervo.model.core.TextLiteral;
import org.tervo.model.fit.Observation;
import org.tervo.model.investment.Capital;
import org.tervo.model.investment.Prospect;
import org.tervo.model.investment.Utility;
import org.tervo.model.program.Chance;
import org.tervo.model.program.ChanceRow;
import org.tervo.model.program.Goal;
import org.tervo.model.program.RandomVariable;
import org.tervo.model.program.Requirement;

/** Where a link adds its term, in the statements that are no equations. */
final class LinkTargets {
    private LinkTargets() {}

    /** Nothing if the target is not such a statement. @throws Refusal if it is one that has no formula to add to */
    static Optional<Expression> of(Symbol target, Symbol source) {
        if (target instanceof Requirement requirement) {
            return Optional.of(side(requirement.getRelation(), source));
        }
        if (target instanceof Chance chance) {
            return Optional.of(
                    side(chance.getRows().get(chance.getRows().size() - 1).getRelation(), source));
        }
        if (target instanceof Goal goal) {
            return Optional.of(goal.getValue());
        }
        if (target instanceof Observation observation) {
            return Optional.of(observation.getFormula());
        }
        if (target instanceof JointFunction function) {
            return formula(target, "formula", function.getValue());
        }
        if (target instanceof RandomVariable random) {
            return formula(target, "mean", random.getMean());
        }
        if (target instanceof Prospect prospect) {
            return formula(target, "price", prospect.getPrice());
        }
        if (target instanceof Utility utility) {
            return formula(target, "formula", utility.getValue());
        }
        return target instanceof Participant || target instanceof Capital
                ? formula(target, "value", ((Adjustable) target).getValue())
                : Optional.empty();
    }

    /** Where a part ends, with the brackets around it. */
    static int endOf(Expression part, ModelText text) {
        boolean argument = part.eContainer() instanceof RandomVariable
                || part.eContainer() instanceof Utility utility && utility.getFamily() != null;
        return text.tokens(ModelText.end(part), ModelText.end(argument ? part : (Element) part.eContainer())).stream()
                .filter(token -> token.kind() != Token.Kind.COMMENT)
                .takeWhile(token -> token.is(")"))
                .mapToInt(Token::end)
                .max()
                .orElse(ModelText.end(part));
    }

    /**
     * The middle of a range, else the left unless that is a bound. In a chance row, a random variable joins the right.
     */
    private static Expression side(Operation relation, Symbol source) {
        List<Expression> sides = relation.getOperands();
        OptionalDouble left = Expressions.literalValue(sides.get(0));
        boolean emptyLeft = relation.eContainer() instanceof ChanceRow && left.orElse(1) == 0;
        boolean boundFirst = left.isPresent()
                && !emptyLeft
                && Expressions.literalValue(sides.get(1)).isEmpty();
        return sides.get(sides.size() == 3 || boundFirst || source instanceof RandomVariable ? 1 : 0);
    }

    private static Optional<Expression> formula(Symbol target, String what, @Nullable Expression part) {
        if (part == null || part instanceof ListLiteral || part instanceof TextLiteral) {
            throw new Refusal("A link adds a term to the "
                    + what
                    + " of "
                    + target.getName()
                    + ", but it has none that is written as a sum. Edit it in place.");
        }
        return Optional.of(part);
    }
}
