package org.tervo.language.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tervo.base.Place;
import org.tervo.language.Places;
import org.tervo.language.TervoResource;
import org.tervo.language.print.ModelPrinter;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Names;
import org.tervo.language.syntax.Token;
import org.tervo.model.core.Element;
import org.tervo.model.core.Expression;
import org.tervo.model.core.ListLiteral;
import org.tervo.model.core.Symbol;
import org.tervo.model.core.TextLiteral;
import org.tervo.model.program.Chance;
import org.tervo.model.program.Decision;
import org.tervo.model.program.Goal;
import org.tervo.model.program.RandomVariable;
import org.tervo.model.program.Requirement;
import org.tervo.model.program.Row;

/**
 * What a program's declarations say: a variable's bounds, a constraint's relation, an objective's
 * sense and value.
 */
final class ProgramFormulas {
    private static final Pattern SENSE = Pattern.compile("(minimize|maximize)\\b\\s*");

    private ProgramFormulas() {}

    static boolean covers(Symbol symbol) {
        return symbol instanceof Decision
                || symbol instanceof RandomVariable
                || symbol instanceof Row;
    }

    static String of(Symbol symbol) {
        String sense =
                symbol instanceof Goal goal ? goal.isMaximize() ? "maximize " : "minimize " : "";
        if (symbol.eResource() instanceof TervoResource resource && resource.isForeign()) {
            String line = ModelPrinter.line(symbol);
            return sense
                    + line.substring(
                                    line.indexOf(' ')
                                            + Names.written(symbol.getName()).length()
                                            + 1)
                            .replaceFirst("^:", "")
                            .strip();
        }
        ModelText text = new ModelText(Places.of(symbol).source());
        return sense + text.text().substring(headEnd(symbol, text), ModelText.end(symbol)).strip();
    }

    static List<TextEdit> set(Symbol symbol, String written, ModelText text) {
        List<TextEdit> edits = new ArrayList<>();
        Matcher sense = SENSE.matcher(written);
        boolean sensed = symbol instanceof Goal && sense.lookingAt();
        if (sensed) {
            edits.add(
                    new TextEdit(symbol.getOffset(), sense.group(1).length(), sense.group(1))
                            .trimmed(text.text()));
        }
        String rest = sensed ? written.substring(sense.end()) : written;
        edits.add(
                TextEdit.between(
                                headEnd(symbol, text),
                                ModelText.end(symbol),
                                rest.isEmpty() ? "" : " " + rest)
                        .trimmed(text.text()));
        return edits;
    }

    /**
     * The side that a new term joins: the middle of a range, else the left unless that is a bound.
     * In a chance block it is in the last row, where a random variable joins the right; for a
     * random variable it is the mean.
     */
    static Expression growingSide(Symbol target, Symbol source) {
        if (target instanceof Goal goal) {
            return goal.getValue();
        }
        if (target instanceof RandomVariable random) {
            if (random.getMean() == null
                    || random.getMean() instanceof ListLiteral
                    || random.getMean() instanceof TextLiteral) {
                throw new Refusal(
                        "A link adds to the mean of "
                                + target.getName()
                                + ", which is no formula. Edit it in place.");
            }
            return random.getMean();
        }
        List<Expression> sides =
                (target instanceof Chance chance
                                ? chance.getRows().get(chance.getRows().size() - 1).getRelation()
                                : ((Requirement) target).getRelation())
                        .getOperands();
        if (source instanceof RandomVariable) {
            return sides.get(1);
        }
        if (target instanceof Chance
                && sides.size() == 2
                && Expressions.literalValue(sides.get(0)).orElse(1) == 0) {
            return sides.get(0);
        }
        boolean boundFirst =
                Expressions.literalValue(sides.get(0)).isPresent()
                        && Expressions.literalValue(sides.get(1)).isEmpty();
        return sides.get(sides.size() == 3 || boundFirst ? 1 : 0);
    }

    /** Where a side ends, with the brackets around it. */
    static int endOf(Expression side, ModelText text) {
        return text
                .tokens(
                        ModelText.end(side),
                        ModelText.end(
                                side.eContainer() instanceof RandomVariable
                                        ? side
                                        : (Element) side.eContainer()))
                .stream()
                .filter(token -> token.kind() != Token.Kind.COMMENT)
                .takeWhile(token -> token.is(")"))
                .mapToInt(Token::end)
                .max()
                .orElse(ModelText.end(side));
    }

    /** After the name, its indices and its colon. */
    private static int headEnd(Symbol symbol, ModelText text) {
        Place name = Places.ofName(symbol);
        int end = Math.min(name.offset() + name.length(), ModelText.end(symbol));
        int depth = 0;
        for (Token token :
                symbol instanceof Row row && row.isUnlabelled()
                        ? List.<Token>of()
                        : text.tokens(end, ModelText.end(symbol))) {
            if (depth == 0 && !token.is("[") && !token.is(":")) {
                break;
            }
            depth += token.is("[") ? 1 : token.is("]") ? -1 : 0;
            end = token.end();
        }
        return end;
    }
}
