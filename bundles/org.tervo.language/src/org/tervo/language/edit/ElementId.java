package org.tervo.language.edit;

import java.util.Optional;
import org.tervo.language.LoadedModel;
import org.tervo.language.Scope;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Run;
import org.tervo.model.econometric.Scenario;
import org.tervo.model.fit.DataColumn;

/** A top-level declaration by its name, which outlasts the objects of one load. */
public record ElementId(Space space, String name) {
    /** The namespaces of a model. */
    public enum Space {
        SYMBOL,
        SCENARIO,
        RUN
    }

    public static ElementId symbol(String name) {
        return new ElementId(Space.SYMBOL, name);
    }

    public static ElementId run(String name) {
        return new ElementId(Space.RUN, name);
    }

    public static ElementId of(Declaration declaration) {
        return new ElementId(
                declaration instanceof Run
                        ? Space.RUN
                        : declaration instanceof Scenario ? Space.SCENARIO : Space.SYMBOL,
                Scope.keyOf(declaration));
    }

    public Optional<Declaration> find(LoadedModel model) {
        return switch (space) {
            case SYMBOL -> model.scope().linked(name).map(Declaration.class::cast);
            case SCENARIO -> Optional.ofNullable(model.scope().scenarios().get(name));
            case RUN ->
                model.runs().stream()
                        .filter(run -> run.getName().equals(name))
                        .findFirst()
                        .map(Declaration.class::cast);
        };
    }

    Declaration require(LoadedModel model) {
        return find(model).orElseThrow(() -> new Refusal("The model no longer has " + name + "."));
    }

    /** The declaration, which must stand in the root file. */
    Declaration editable(LoadedModel model) {
        Declaration declaration = require(model);
        if (declaration instanceof DataColumn) {
            throw new Refusal(name + " is a column of the data. Change it in the table's file.");
        }
        Inlining.requireOwn(model, declaration);
        return declaration;
    }
}
