package org.tervo.language.validation;

import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.model.core.Statement;
import org.tervo.model.core.Symbol;

/** Some statements stand once in a model, and some of those give one number. */
public final class SingleStatements {
    private SingleStatements() {}

    public static void check(LoadedModel model, Statement statement) {
        Statement first = model.all(Statement.class).stream()
                .filter(other -> other.eClass() == statement.eClass())
                .findFirst()
                .orElse(statement);
        if (first != statement
                && !(statement instanceof Symbol symbol && symbol.getName().equals(((Symbol) first).getName()))) {
            String message = "A model has only one such statement, and there is one on "
                    + Places.of(first).seenFrom(Places.of(statement))
                    + ".";
            model.diagnostics().error(Places.of(statement), message);
        } else if (statement instanceof Symbol symbol && !symbol.getIndices().isEmpty()) {
            model.diagnostics()
                    .error(Places.ofName(symbol), "This is one formula, so it takes no index. Use sum(...).");
        }
    }
}
