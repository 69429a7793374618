package org.tervo.language.validation;

import java.util.HashSet;
import java.util.Set;
import org.tervo.base.Optionals;
import org.tervo.base.Place;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.language.Roles;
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
                model.diagnostics()
                        .unknown(
                                place,
                                "The model has no parameter '" + name + "' to override.",
                                name,
                                model.all(Parameter.class).stream()
                                        .map(Parameter::getName)
                                        .toList());
            } else if (!(symbol instanceof Adjustable || symbol instanceof Coefficient)) {
                model.diagnostics()
                        .error(
                                place,
                                "'"
                                        + name
                                        + "' is "
                                        + Roles.of(symbol)
                                        + ", but a run overrides only parameters and"
                                        + " coefficients.");
            } else if (!seen.add(name)) {
                model.diagnostics().error(place, "This run already sets '" + name + "'.");
            }
        }
    }
}
