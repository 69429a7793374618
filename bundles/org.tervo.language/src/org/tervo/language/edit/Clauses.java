package org.tervo.language.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tervo.base.Place;
import org.tervo.language.Places;
import org.tervo.language.TervoResource;
import org.tervo.language.print.ModelPrinter;
import org.tervo.language.syntax.Names;
import org.tervo.language.syntax.Token;
import org.tervo.model.allocation.JointFunction;
import org.tervo.model.core.Row;
import org.tervo.model.core.Symbol;
import org.tervo.model.investment.Capital;
import org.tervo.model.investment.Prospect;
import org.tervo.model.program.Decision;
import org.tervo.model.program.Goal;
import org.tervo.model.program.RandomVariable;

/**
 * What the declarations without an equals sign say: all that follows the name, after the keyword where that is a
 * choice.
 */
final class Clauses {
    private static final Pattern SENSE = Pattern.compile("(minimize|maximize|income|cost)\\b\\s*");

    private Clauses() {}

    static boolean covers(Symbol symbol) {
        return symbol instanceof Decision
                || symbol instanceof RandomVariable
                || symbol instanceof Row
                || symbol instanceof Capital
                || symbol instanceof Prospect;
    }

    static String of(Symbol symbol) {
        String sense = symbol instanceof Goal goal
                ? goal.isMaximize() ? "maximize " : "minimize "
                : symbol instanceof JointFunction function ? function.isCost() ? "cost " : "income " : "";
        if (symbol.eResource() instanceof TervoResource resource && resource.isForeign()) {
            String line = ModelPrinter.line(symbol);
            int afterName = line.indexOf(' ') + Names.written(symbol.getName()).length() + 1;
            return sense + line.substring(afterName).replaceFirst("^:", "").strip();
        }
        ModelText text = new ModelText(Places.of(symbol).source());
        return sense
                + text.text()
                        .substring(headEnd(symbol, text), ModelText.end(symbol))
                        .strip();
    }

    static List<TextEdit> set(Symbol symbol, String written, ModelText text) {
        List<TextEdit> edits = new ArrayList<>();
        Matcher sense = SENSE.matcher(written);
        boolean sensed = sense.lookingAt()
                && (sense.group(1).endsWith("mize") ? symbol instanceof Goal : symbol instanceof JointFunction);
        if (sensed) {
            String old =
                    symbol instanceof JointFunction function ? (function.isCost() ? "cost" : "income") : sense.group(1);
            edits.add(new TextEdit(symbol.getOffset(), old.length(), sense.group(1)).trimmed(text.text()));
        }
        String rest = sensed ? written.substring(sense.end()) : written;
        edits.add(TextEdit.between(headEnd(symbol, text), ModelText.end(symbol), rest.isEmpty() ? "" : " " + rest)
                .trimmed(text.text()));
        return edits;
    }

    /** After the name, its indices and its colon. */
    private static int headEnd(Symbol symbol, ModelText text) {
        Place name = Places.ofName(symbol);
        int end = Math.min(name.offset() + name.length(), ModelText.end(symbol));
        int depth = 0;
        for (Token token : symbol instanceof Row row && row.isUnlabelled()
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
