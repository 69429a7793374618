package org.tervo.language.validation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tervo.base.Optionals;
import org.tervo.base.Place;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.language.Roles;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Adjustable;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Run;
import org.tervo.model.core.Symbol;
import org.tervo.model.econometric.Coefficient;

/** A run overrides only constants that the model has, each once. */
public final class RunParameters {
    private RunParameters() {}

    public static void check(LoadedModel model, Run run) {
        Set<String> seen = new HashSet<>();
        for (Parameter override : Expressions.within(run, Parameter.class)) {
            String name = override.getName();
            Place place = Places.ofName(override);
            Symbol symbol = Optionals.orNull(model.scope().symbol(name));
            if (symbol == null) {
                List<String> known = model.all(Parameter.class).stream()
                        .map(Parameter::getName)
                        .toList();
                model.diagnostics()
                        .unknown(place, "The model has no parameter '" + name + "' to override.", name, known);
            } else if (!(symbol instanceof Adjustable || symbol instanceof Coefficient)) {
                String message = "'"
                        + name
                        + "' is "
                        + Roles.of(symbol)
                        + ", but a run overrides only parameters and"
                        + " coefficients.";
                model.diagnostics().error(place, message);
            } else if (override.getFilter() == null && !seen.add(nameWithMembers(override))) {
                model.diagnostics().error(place, "This run already sets '" + nameWithMembers(override) + "'.");
            }
        }
    }

    private static String nameWithMembers(Parameter override) {
        List<String> sets = override.getIndices().stream()
                .map(index -> ExpressionPrinter.print(index.getSet()))
                .toList();
        return override.getName() + (sets.isEmpty() ? "" : "[" + String.join(",", sets) + "]");
    }
}
